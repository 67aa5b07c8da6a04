import { errorAt } from '../../app/errors';
import type { Part } from '../../app/geometry/part';
import { Mesh } from './mesh';

/** Makes the mesh of a part that is slit along its cracks, from the mesh of the same part without the slits. */
export function slitMesh(whole: Mesh, part: Part): Mesh {
  const segments = [...whole.segments.values()].flatMap((segment) => {
    const { twin } = part.edges[segment.edge];
    return twin === undefined ? [segment] : [segment, { ...segment, edge: twin }];
  });
  const mesh = new Mesh(part, { ...whole, segments });
  checkFacesConnected(mesh);
  return mesh;
}

/**
 * Throws if the slits cut a face into separate pieces. Rigid-body modes are found for whole faces, so the modes of the
 * separate pieces would be missed.
 */
function checkFacesConnected(mesh: Mesh): void {
  const reached = new Uint8Array(mesh.elementCount);
  const bodyOfFace = new Map<number, number>();
  for (let seed = 0; seed < mesh.elementCount; seed++) {
    for (const queue = [seed]; queue.length;) {
      const [element] = queue.splice(-1);
      if (reached[element]) continue;
      reached[element] = 1;
      const face = mesh.faces[element];
      if ((bodyOfFace.get(face) ?? seed) !== seed) {
        throw errorAt(
          ['regions', mesh.part.faces[face].name],
          'interfaces cut the region into separate pieces; make each piece a region of its own.',
          mesh.point(mesh.triangles[3 * element]),
        );
      }
      bodyOfFace.set(face, seed);
      for (const side of mesh.elementSides.subarray(3 * element, 3 * element + 3)) queue.push(...mesh.elementsAt(side));
    }
  }
}
