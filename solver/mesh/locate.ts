// Finds the elements that contain a point.
import { BoxIndex } from '../../app/geometry/box-index';
import { boxOf, clamp, distance, distanceToSegment, dot, subtract, type Point } from '../../app/geometry/vector';
import { memoised, type Mesh } from './mesh';
import { REFERENCE_CORNERS, mappingsOf } from './element-mapping';
import { Side, type SidePoint } from './side';

/** The box of a curved element is widened by this share of its diameter, so that it includes the bulge of its sides. */
const CURVED_BOX_MARGIN = 0.15;
/**
 * Elements are searched within this many geometric tolerances of the point, so that points on the boundary are found.
 */
const SEARCH_RADIUS_IN_TOLERANCES = 4;
/**
 * The maximum distance of a point outside an element, in search radii. It is large because that distance is only
 * estimated, from the element's diameter.
 */
const MAX_OUTSIDE_IN_SEARCH_RADII = 100;
/** The inverse mapping has succeeded if |map(u, v) − (ξ, η)| is below this. */
const INVERSION_TOLERANCE = 1e-9;
/**
 * An element or a cell also counts as containing the point if it is at most this much further away than the nearest
 * one, in reference coordinates.
 */
const TIE_TOLERANCE = 1e-7;

/**
 * A point in a mesh, given by its element and its (ξ, η) there. An element has three cells, each between the centroid
 * and one side. A field may jump between cells, so the location also names the cell.
 */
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
      boxOf(
        cornersOf(mesh, element),
        mappingsOf(mesh)[element].curved ? CURVED_BOX_MARGIN * mesh.diameter(element) : 0,
      ),
    ),
);

/**
 * Returns every cell that contains the point: several if the point is on a side or a corner, and none if it is outside.
 */
export function locate(mesh: Mesh, point: Point): MeshLocation[] {
  const searchRadius = SEARCH_RADIUS_IN_TOLERANCES * mesh.part.tolerance;
  const found = indexOf(mesh)
    .search(boxOf([point], searchRadius))
    .map((element) => {
      const mapping = mappingsOf(mesh)[element];
      const [xi, eta] = mapping.toReference(point[0] - mapping.x0, point[1] - mapping.y0);
      const [u, v] = mapping.unmap(xi, eta);
      const mapped = mapping.map(clamp(u, 0, 1), clamp(v, 0, 1)).at;
      const inside =
        Math.min(u, v, 1 - u - v) >= 0 && Math.hypot(mapped[0] - xi, mapped[1] - eta) < INVERSION_TOLERANCE;
      const outside = (side: number): number =>
        distanceToSegment([u, v], REFERENCE_CORNERS[side], REFERENCE_CORNERS[(side + 1) % 3]);
      const distanceOutside = inside
        ? 0
        : Math.max(Math.min(outside(0), outside(1), outside(2)), Math.hypot(mapped[0] - xi, mapped[1] - eta));
      return { element, xi, eta, distanceOutside };
    });
  const minDistance = Math.min(...found.map(({ distanceOutside }) => distanceOutside));
  return found
    .filter(
      ({ element, distanceOutside }) =>
        distanceOutside <= minDistance + TIE_TOLERANCE &&
        distanceOutside * mesh.diameter(element) <= MAX_OUTSIDE_IN_SEARCH_RADII * searchRadius,
    )
    .flatMap(({ element, xi, eta }) => {
      // A point is in cell i if the corner opposite side i has the smallest barycentric coordinate.
      const opposite = [eta, 1 - xi - eta, xi];
      return [0, 1, 2]
        .filter((cell) => opposite[cell] <= Math.min(...opposite) + TIE_TOLERANCE)
        .map((cell) => ({ element, cell, xi, eta }));
    });
}

/** The location of the point s of a side, in one of the elements at that side. */
export function locationOnSide(mesh: Mesh, element: number, side: number, s: number): MeshLocation {
  const cell = mesh.localSide(element, side);
  const [xi, eta] = mappingsOf(mesh)[element].onSide(cell, mesh.isForward(element, cell) ? s : -s).at;
  return { element, cell, xi, eta };
}

/** Returns the point on these sides that is nearest to `at`, with its side. */
export function nearestOnSides(mesh: Mesh, sides: readonly number[], at: Point): { side: number; point: SidePoint } {
  return sides
    .map((side) => {
      const geometry = new Side(mesh, side);
      const { middle, half } = geometry;
      return { side, point: geometry.point(clamp(dot(subtract(at, middle), half) / dot(half, half), -1, 1)) };
    })
    .reduce((best, found) => (distance(found.point.at, at) < distance(best.point.at, at) ? found : best));
}
