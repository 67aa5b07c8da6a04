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
 * The triangles at a singular point are made this many times smaller. The mesh is not adapted to the error later, and a
 * coarse mesh there would make the part too flexible.
 */
const SINGULAR_GRADING = 6;

/** Refines a mesh along the cohesive interfaces and at the crack tips, as far as the process zones need. */
export function meshForCracks(first: Mesh, setup: PlaneProblem): Mesh {
  const { problem } = setup;
  const editor = new MeshEditor(first);
  const cohesiveElements = interfaceElements(first, setup);
  const tips = tipsOf(first, setup, cohesiveElements);
  for (const { point, length, behind } of tips)
    editor.refine(first.point(point), first.point(point), Math.min(length, behind / 2), length);
  for (const joint of problem.interfaces) {
    if (joint.type !== 'cohesive') continue;
    const faces = joint.edges.flatMap((edge) => facesOf(problem.part.edges[edge]));
    const zone = Math.min(...faces.map((face) => processZoneLength(setup, face, joint.cohesion)));
    const extent = lengthOfEdges(setup, joint.edges);
    for (const { from, to, points } of cohesiveElements.filter(({ given }) => given === joint)) {
      const { at, normal } = points[1];
      const depth = Math.min(...[1, -1].map((sense) => distanceAhead(first, at, scale(normal, sense))));
      // The bending of a thin arm shortens the process zone (Yang and Cox 2005).
      const length = sideLength(setup, Math.min(zone, (zone * depth ** 3) ** 0.25), 0, extent);
      editor.refine(first.point(from), first.point(to), length);
    }
  }
  const bonded = cohesiveElements.flatMap(({ softening, from, to }) => (softening ? [from, to] : []));
  const sharp = [...singularities(first, setup).keys(), ...crackTips(problem).map(({ vertex }) => vertex)];
  for (const vertex of sharp.filter((each) => !bonded.includes(each) && !tips.some(({ point }) => point === each)))
    editor.refine(first.point(vertex), first.point(vertex), tipSize(first, vertex) / SINGULAR_GRADING);
  return problem.model.mesh.adapt === false ? first : editor.finish();
}
