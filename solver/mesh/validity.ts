// Checks that a mesh is a valid mesh of its part.
import { assert } from '../../app/errors';
import { OUTSIDE } from '../../app/geometry/part';
import { NONE, type Mesh } from './mesh';
import { mappingsOf } from './element-mapping';

/**
 * A curved element whose quality is below this is split. A higher value would add elements for little gain in accuracy.
 */
export const GOOD_QUALITY = 0.3;
/**
 * An element whose quality is below this must not be used. The limit is above 0 because the quality is computed only at
 * sample points.
 */
export const MIN_USABLE_QUALITY = 0.02;
/**
 * The relative difference allowed between a face's area and its elements' areas. A gap or an overlap gives much more.
 */
const AREA_TOLERANCE = 1e-7;

/** Returns the elements whose quality is below `minQuality`. */
export function distortedElements(mesh: Mesh, minQuality: number): number[] {
  return mappingsOf(mesh).flatMap((mapping, element) => (mapping.quality() >= minQuality ? [] : [element]));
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

/** Throws unless the topology is right, no element is inverted, and the elements cover each face exactly once. */
export function checkMesh(mesh: Mesh): void {
  checkTopology(mesh);
  assert(!distortedElements(mesh, MIN_USABLE_QUALITY).length, 'no element is turned inside out');
  const areas = mesh.part.faces.map(() => 0);
  mappingsOf(mesh).forEach((mapping, element) => {
    areas[mesh.faces[element]] += mapping.area();
  });
  mesh.part.faces.forEach(({ name, area }, face) => {
    const allowed = AREA_TOLERANCE * area + mesh.part.tolerance * mesh.part.size;
    assert(Math.abs(areas[face] - area) <= allowed, `the mesh covers region "${name}" once`);
  });
}
