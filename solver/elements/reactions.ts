// The resultants of the loads and of the reactions. Each component is the work of the forces on one unit rigid motion.
import type { Resultant } from '../../app/result/summary';
import { inner } from '../linalg/vectors';
import { memoised } from '../mesh/mesh';
import type { ScalarDiscretisation } from './discretisation';
import type { ScalarPair } from './pair';
import { supportMotions } from './support-motions';

/**
 * A sum that is below this fraction of the sum of its terms' magnitudes is only rounding error, and is reported as
 * zero.
 */
const ROUNDING_IN_SUM = 1e-10;

const withoutRounding = (sum: number, magnitude: number): number =>
  Math.abs(sum) > ROUNDING_IN_SUM * magnitude ? sum : 0;

const magnitudeOfWork = (motion: Float64Array, forces: Float64Array): number =>
  inner(motion.map(Math.abs), forces.map(Math.abs));

const unitMotionsOf = memoised((model: ScalarDiscretisation) =>
  model.setup.theory.rigid.map((motion) => model.rigidValues(() => motion)),
);

/** The resultant of a force vector of one discretisation. */
export function resultantOfForces(model: ScalarDiscretisation, forces: Float64Array): Resultant {
  const works = unitMotionsOf(model).map((motion) =>
    withoutRounding(inner(motion, forces), magnitudeOfWork(motion, forces)),
  );
  return model.setup.theory.resultant(works);
}

/**
 * The force or heat that each support and each convection applies to the part, computed from the equilibrium model.
 * `forces` are the right-hand side of that model.
 */
export function scalarReactions(pair: ScalarPair, forces: Float64Array): Map<string, Resultant> {
  const [model] = pair.models;
  const { theory, problem } = pair.setup;
  const residual = model.residual(forces, pair.values[0]);
  const motions = unitMotionsOf(model);
  const works = new Map(problem.supports.map(({ name }) => [name, motions.map(() => 0)]));
  motions.forEach((motion, i) => {
    for (const { support, dof, amount } of supportMotions(model, theory.rigid[i], motion)) {
      const ofSupport = works.get(support);
      if (ofSupport) ofSupport[i] -= residual[dof] * amount;
    }
  });
  for (const robin of model.robinSides.filter(({ isContact }) => !isContact)) {
    const outflow = robin.samples.reduce(
      (sum, sample) => sum + sample.weight * sample.speed * pair.outflow(0, robin, sample),
      0,
    );
    works.set(robin.name, [(works.get(robin.name)?.[0] ?? 0) - outflow]);
  }
  const magnitudes = motions.map((motion) => magnitudeOfWork(motion, residual));
  return new Map(
    [...works].map(([name, each]) => [
      name,
      theory.resultant(each.map((work, i) => withoutRounding(work, magnitudes[i]))),
    ]),
  );
}
