import { sumOf } from '../linalg/vectors';
import { mappingsOf } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';

/** A load of constant intensity on some elements of one face. */
export interface PatchLoad {
  name: string;
  face: number;
  degree: number;
  elements: readonly number[];
  intensity: number;
}

/** A unit load spread evenly over some triangles, face by face. Its work is the mean displacement there. */
export function patchLoads(mesh: Mesh, elements: readonly number[]): PatchLoad[] {
  const area = sumOf(elements.map((element) => mappingsOf(mesh)[element].det / 2));
  const faces = new Set(elements.map((element) => mesh.faces[element]));
  return [...faces].map((face) => ({ name: 'patch', face, degree: 0, elements, intensity: 1 / area }));
}
