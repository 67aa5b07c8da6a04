import type { Point } from '../../app/geometry/vector';
import type { Problem } from '../../app/model/problem';
import { formatPercent } from '../../app/result/format';
import type { Warning } from '../../app/result/summary';
import { newSample } from '../analysis/probes/reader';
import { solveStatic } from '../analysis/static';
import { formulate } from '../formulations';
import { firstMesh } from '../mesh/generate';
import { locate, nearestOnSides, spotOnSide, type Spot } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';

/** A point on a curved side may lie a hair outside another mesh of the same part. */
function spotIn(mesh: Mesh, face: number, at: Point): Spot {
  const inside = locate(mesh, at).find(({ element }) => mesh.faces[element] === face);
  if (inside) return inside;
  const { side, point } = nearestOnSides(
    mesh,
    mesh.part.faces[face].loops.flat().flatMap(({ edge }) => mesh.edgeSides[edge]),
    at,
  );
  const elements = mesh.elementsAt(side);
  return spotOnSide(mesh, elements.find((element) => mesh.faces[element] === face) ?? elements[0], side, point.s);
}

/** A coupled problem with its heat solved, and the notes on that. Any other is given back as it is. */
export async function withTemperatures(problem: Problem): Promise<{ problem: Problem; notes: Warning[] }> {
  const { thermal } = problem;
  if (!thermal) return { problem, notes: [] };
  const formulation = formulate(thermal);
  const { summary, solutions } = await solveStatic(thermal, await firstMesh(thermal), undefined, formulation).finally(
    () => formulation.release(),
  );
  const [[solution], sample] = [solutions, newSample(thermal.physics)];
  function temperatureAt(face: number, at: Point): number {
    solution.sample(spotIn(solution.mesh, face, at), sample);
    return sample.displacement[0];
  }
  const message = `The temperatures were computed with an error of ${formatPercent(summary.error)} in their gradients, which the ranges here leave out.`;
  const notes = summary.warnings
    .filter(({ code }) => code === 'rigid-motion' || code === 'no-load')
    .map((note) => ({ ...note, message: `In the heat problem: ${note.message}` }));
  return { problem: { ...problem, temperatureAt }, notes: [{ code: 'computed-temperature', message }, ...notes] };
}
