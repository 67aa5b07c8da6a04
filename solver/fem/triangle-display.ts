import { BoxIndex } from '../../app/geometry/box-index';
import { boxCentre, boxOf, clamp, distance } from '../../app/geometry/vector';
import type { DisplayMesh } from '../../app/result/display';
import { CENTROID, mappingsOf } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import { latticeOn, nodeAt } from './lattice';

const TRIANGLE_BUDGET = 200_000;
const MAX_DIVISIONS = 10;

/**
 * The number of parts into which each side of a cell is divided, so that the whole mesh has at most about `budget`
 * triangles.
 */
export const divisionsOf = (mesh: Mesh, budget = TRIANGLE_BUDGET): number =>
  clamp(Math.floor(Math.sqrt(budget / (3 * mesh.elementCount))), 1, MAX_DIVISIONS);

/** The mesh to draw. Each cell has nodes of its own, since stresses jump between cells. */
export function displayMesh(
  mesh: Mesh,
  singular: ReadonlyMap<number, { radius: number; isShearOnly?: boolean }> = new Map(),
  budget = TRIANGLE_BUDGET,
): DisplayMesh {
  const divisions = divisionsOf(mesh, budget);
  const perCell = nodeAt(divisions + 1, 0);
  const nodes = 3 * perCell * mesh.elementCount;
  const [originX, originY] = boxCentre(mesh.part.box);
  const mappings = mappingsOf(mesh);
  const singularPoints = new BoxIndex([...singular], ([vertex, { radius }]) => boxOf([mesh.point(vertex)], radius));
  const positions = new Float32Array(3 * nodes);
  const element = new Uint32Array(nodes);
  const area = new Float32Array(nodes);
  const nearSingularity = new Uint8Array(nodes);
  mappings.forEach((mapping, index) => {
    const { count, xi, eta } = latticeOn(mapping, divisions);
    const near = singularPoints.search(boxOf([mapping.position(CENTROID, CENTROID)], mesh.diameter(index)));
    for (let point = 0, node = index * count; point < count; point++, node++) {
      const [x, y] = mapping.position(xi[point], eta[point]);
      positions[3 * node] = x - originX;
      positions[3 * node + 1] = y - originY;
      element[node] = index;
      area[node] = mapping.det / (2 * count);
      for (const [vertex, { radius, isShearOnly }] of near)
        if (nearSingularity[node] !== 1 && distance(mesh.point(vertex), [x, y]) < radius)
          nearSingularity[node] = isShearOnly ? 2 : 1;
    }
  });

  const pattern: number[] = [];
  for (let ring = 0; ring < divisions; ring++) {
    for (let i = 0; i <= ring; i++) {
      pattern.push(nodeAt(ring, i), nodeAt(ring + 1, i), nodeAt(ring + 1, i + 1));
      if (i < ring) pattern.push(nodeAt(ring, i), nodeAt(ring + 1, i + 1), nodeAt(ring, i + 1));
    }
  }
  const triangles = new Uint32Array(3 * mesh.elementCount * pattern.length).map(
    (_, i) => Math.floor(i / pattern.length) * perCell + pattern[i % pattern.length],
  );
  const linesOf = (sides: Iterable<number>): Uint32Array => {
    const lines: number[] = [];
    for (const side of sides) {
      const [host] = mesh.elementsAt(side);
      const first = (3 * host + mesh.localSide(host, side)) * perCell + nodeAt(divisions, 0);
      for (let i = 0; i < divisions; i++) lines.push(first + i, first + i + 1);
    }
    return Uint32Array.from(lines);
  };
  const sides = linesOf(Array(mesh.sideCount).keys());
  const outline = linesOf(mesh.segments.keys());
  return {
    origin: [originX, originY, 0],
    positions,
    triangles,
    lines: new Uint32Array(0),
    sides,
    outline,
    element,
    area,
    nearSingularity,
  };
}
