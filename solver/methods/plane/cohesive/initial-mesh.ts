// The mesh on which cracks start to grow.
import { facesOf } from '../../../../app/geometry/part';
import { scale } from '../../../../app/geometry/vector';
import { crackTips } from '../../../../app/physics/plane/cracks';
import { MeshEditor } from '../../../mesh/editor';
import type { Mesh } from '../../../mesh/mesh';
import { tipSize } from '../../../probes/patch';
import type { PlaneProblem } from '../problem/setup';
import { singularities } from '../problem/singularities';
import { interfaceElements } from './cohesive-element';
import { distanceAhead, lengthOfEdges, processZoneLength, sideLength } from './length-scales';
import { tipsOf } from './tips';

/**
 * The element size at a singular point is divided by this number. The mesh is not adapted to the error later, and a
 * coarse mesh there would make the part too flexible.
 */
const SINGULAR_SIZE_DIVISOR = 6;

/** Refines a mesh along the cohesive interfaces and at the crack tips, as far as the process zones need. */
export function meshForCracks(firstMesh: Mesh, setup: PlaneProblem): Mesh {
  const { problem } = setup;
  const editor = new MeshEditor(firstMesh);
  const cohesiveElements = interfaceElements(firstMesh, setup);
  const tips = tipsOf(firstMesh, setup, cohesiveElements);
  for (const { point, length, chainLength } of tips)
    editor.refine(firstMesh.point(point), firstMesh.point(point), Math.min(length, chainLength / 2), length);
  for (const cohesiveInterface of problem.interfaces) {
    if (cohesiveInterface.type !== 'cohesive') continue;
    const faces = cohesiveInterface.edges.flatMap((edge) => facesOf(problem.part.edges[edge]));
    const zone = Math.min(...faces.map((face) => processZoneLength(setup, face, cohesiveInterface.cohesion)));
    const extent = lengthOfEdges(setup, cohesiveInterface.edges);
    for (const { from, to, points } of cohesiveElements.filter(
      ({ modelInterface }) => modelInterface === cohesiveInterface,
    )) {
      const { at, normal } = points[1];
      const depth = Math.min(...[1, -1].map((sign) => distanceAhead(firstMesh, at, scale(normal, sign))));
      // The bending of a thin arm shortens the process zone (Yang and Cox 2005).
      const length = sideLength(setup, Math.min(zone, (zone * depth ** 3) ** 0.25), 0, extent);
      editor.refine(firstMesh.point(from), firstMesh.point(to), length);
    }
  }
  const cohesiveVertices = cohesiveElements.flatMap(({ softening, from, to }) => (softening ? [from, to] : []));
  const singularVertices = [
    ...singularities(firstMesh, setup).keys(),
    ...crackTips(problem).map(({ vertex }) => vertex),
  ];
  for (const vertex of singularVertices.filter(
    (each) => !cohesiveVertices.includes(each) && !tips.some(({ point }) => point === each),
  ))
    editor.refine(firstMesh.point(vertex), firstMesh.point(vertex), tipSize(firstMesh, vertex) / SINGULAR_SIZE_DIVISOR);
  return problem.model.mesh.adapt === false ? firstMesh : editor.finish();
}
