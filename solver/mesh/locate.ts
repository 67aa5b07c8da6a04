import { BoxIndex } from '../../app/geometry/box-index';
import { boxOf, clamp, distance, distanceToSegment, dot, subtract, type Point } from '../../app/geometry/vector';
import { memoised, type Mesh } from './mesh';
import { REFERENCE_CORNERS, mappingsOf } from './element-mapping';
import { Side, type SidePoint } from './side';

/** A point of one of the three cells of an element, which lie between its centroid and its sides. */
export interface MeshLocation {
  element: number;
  cell: number;
  xi: number;
  eta: number;
}

const cornersOf = (mesh: Mesh, element: number): Point[] =>
  [0, 1, 2].map((local) => mesh.point(mesh.triangles[3 * element + local]));

const indexOf = memoised(
  (mesh: Mesh) =>
    new BoxIndex([...mesh.faces.keys()], (element) =>
      boxOf(cornersOf(mesh, element), mappingsOf(mesh)[element].curved ? 0.15 * mesh.diameter(element) : 0),
    ),
);

/** Every cell that holds the point: several where it lies on a side or a corner, none outside the mesh. */
export function locate(mesh: Mesh, point: Point): MeshLocation[] {
  const reach = 4 * mesh.part.tolerance;
  const found = indexOf(mesh)
    .search(boxOf([point], reach))
    .map((element) => {
      const mapping = mappingsOf(mesh)[element];
      const [xi, eta] = mapping.toReference(point[0] - mapping.x0, point[1] - mapping.y0);
      const [u, v] = mapping.curved ? mapping.unmap(xi, eta).at : [xi, eta];
      const mapped = mapping.map(clamp(u, 0, 1), clamp(v, 0, 1)).at;
      const inside = Math.min(u, v, 1 - u - v) >= 0 && Math.hypot(mapped[0] - xi, mapped[1] - eta) < 1e-9;
      const outside = (side: number): number =>
        distanceToSegment([u, v], REFERENCE_CORNERS[side], REFERENCE_CORNERS[(side + 1) % 3]);
      const miss = inside
        ? 0
        : Math.max(Math.min(outside(0), outside(1), outside(2)), Math.hypot(mapped[0] - xi, mapped[1] - eta));
      return { element, xi, eta, miss };
    });
  const least = Math.min(...found.map(({ miss }) => miss));
  return found
    .filter(({ element, miss }) => miss <= least + 1e-7 && miss * mesh.diameter(element) <= 100 * reach)
    .flatMap(({ element, xi, eta }) => {
      // Cell i is where the corner opposite side i has the least weight.
      const opposite = [eta, 1 - xi - eta, xi];
      return [0, 1, 2]
        .filter((cell) => opposite[cell] <= Math.min(...opposite) + 1e-7)
        .map((cell) => ({ element, cell, xi, eta }));
    });
}

/** The point s of a side, as seen from one of its elements. */
export function locationOnSide(mesh: Mesh, element: number, side: number, s: number): MeshLocation {
  const cell = mesh.localSide(element, side);
  const [xi, eta] = mappingsOf(mesh)[element].onSide(cell, mesh.isForward(element, cell) ? s : -s).at;
  return { element, cell, xi, eta };
}

/** The point of these sides that is nearest to a point. */
export function nearestOnSides(mesh: Mesh, sides: readonly number[], at: Point): { side: number; point: SidePoint } {
  return sides
    .map((side) => {
      const geometry = new Side(mesh, side);
      const { middle, half } = geometry;
      return { side, point: geometry.point(clamp(dot(subtract(at, middle), half) / dot(half, half), -1, 1)) };
    })
    .reduce((best, found) => (distance(found.point.at, at) < distance(best.point.at, at) ? found : best));
}
