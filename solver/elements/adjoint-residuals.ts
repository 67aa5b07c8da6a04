// The residuals of an adjoint problem on the curved sides of a scalar problem, for `solver/bounds/reciprocal-bounds.ts`. A
// pair computes only the solutions of the elements that are read, which are those at these sides.
import type { SideResiduals } from '../bounds/reciprocal-bounds';
import { workAlong } from '../corrections/boundary-data';
import { sampledSide } from '../corrections/side-residual';
import { euclideanNorm, linearCombination, sumOf } from '../linalg/vectors';
import { displacementResiduals, forcesOnMismatch, missedWork, traceAlong } from './displacement-correction';
import { elementTypesOf } from './element-types';
import type { ScalarPair } from './pair';
import { sideResiduals, sideShapesOf } from './stress-correction';

/** The work of the forces on a side, on the displacement solution minus the equilibrium model's own displacement there. */
function workOnDifference(pair: ScalarPair, index: number): number {
  const { mesh, setup, models, values } = pair;
  const side = sampledSide(mesh, index, setup.theory.degree, []);
  const { traces } = setup.theory;
  const shapes = sideShapesOf(setup.theory, side);
  const { layout } = elementTypesOf(setup.theory).equilibrium;
  const works = mesh.elementsAt(index).map((element) => {
    const first = 3 * layout.vertexDofs.length + mesh.localSide(element, index) * shapes.length;
    const amplitudes = Array.from(models[0].elementValues(element, values[0]).subarray(first, first + shapes.length));
    const differences = traces.map((_, trace) => {
      const own = linearCombination(
        shapes.map((shape) => shape[trace]),
        amplitudes,
      );
      return linearCombination([traceAlong(pair, element, side, trace), own], [1, -1]);
    });
    return workAlong(side, forcesOnMismatch(pair, { element, side }), differences);
  });
  return sumOf(works);
}

/** The adjoint must have no loads, but only prescribed rigid motions. */
export function adjointResiduals(adjoint: ScalarPair, primals: readonly ScalarPair[]): SideResiduals | undefined {
  const missed = displacementResiduals(adjoint);
  if (missed.caveat) return undefined;
  const curved = [...adjoint.mesh.segments].filter(([, { chordOffset }]) => chordOffset);
  return {
    work: sumOf(curved.map(([index]) => workOnDifference(adjoint, index))),
    unbalanced: euclideanNorm(sideResiduals(adjoint).norms),
    missed: euclideanNorm(missed.norms),
    missedWorks: primals.map((primal) => missedWork(primal, adjoint) + missedWork(adjoint, primal)),
  };
}
