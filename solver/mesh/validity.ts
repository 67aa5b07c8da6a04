import { assert } from '../../app/errors';
import { OUTSIDE } from '../../app/geometry/part';
import { NONE, type Mesh } from './mesh';
import { mappingsOf } from './element-mapping';

/** Below this soundness a curved element is worth mending. */
export const SOUND = 0.3;
/** Below this it must not be used. */
export const USABLE = 0.02;

/** The elements whose soundness is below `least`. */
export function unsoundElements(mesh: Mesh, least: number): number[] {
  return mappingsOf(mesh).flatMap((mapping, element) => (mapping.soundness() >= least ? [] : [element]));
}

/** Throws unless the triangles meet side to side and are bounded by the part's edges, and by nothing else. */
export function checkTopology(mesh: Mesh): void {
  const faceOf = (element: number): number => (element === NONE ? OUTSIDE : mesh.faces[element]);
  for (let side = 0; side < mesh.sideCount; side++) {
    const left = faceOf(mesh.sideElements[2 * side]);
    const right = faceOf(mesh.sideElements[2 * side + 1]);
    const segment = mesh.segments.get(side);
    const edge = segment && mesh.part.edges[segment.edge];
    if (edge) assert(left === edge.left && right === edge.right, `the mesh follows curve "${edge.name}"`);
    else assert(left === right, 'the mesh has no gaps');
  }
  const used = new Set(mesh.triangles);
  for (const face of mesh.part.faces) {
    assert(
      face.embeddedVertices.every((vertex) => used.has(vertex)),
      `the mesh has the points of "${face.name}"`,
    );
  }
}

/** The check that every mesh passes, whatever made it. */
export function checkMesh(mesh: Mesh): void {
  checkTopology(mesh);
  assert(!unsoundElements(mesh, USABLE).length, 'no element is turned inside out');
  const areas = mesh.part.faces.map(() => 0);
  mappingsOf(mesh).forEach((mapping, element) => {
    areas[mesh.faces[element]] += mapping.area();
  });
  mesh.part.faces.forEach(({ name, area }, face) => {
    const allowed = 1e-7 * area + mesh.part.tolerance * mesh.part.size;
    assert(Math.abs(areas[face] - area) <= allowed, `the mesh covers region "${name}" once`);
  });
}
