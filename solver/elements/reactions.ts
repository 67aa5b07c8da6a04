// The resultants of the loads and of the reactions. Each component is the work of the forces on one unit rigid motion.
import { wholeSupport, type OwnerOf, type ReactionOwner } from '../../app/model/support-pieces';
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
  const { problem, robinConditions } = pair.setup;
  const convections = robinConditions.filter(({ isContact }) => !isContact);
  const names = new Set([...problem.supports, ...convections].map(({ name }) => name));
  return reactionsByOwner(pair, forces, [...names], wholeSupport);
}

/** The reactions of some supports, convection loads or pieces of them, with moments about the origin. */
export function reactionsByOwner<Owner extends ReactionOwner>(
  pair: ScalarPair,
  forces: Float64Array,
  owners: readonly Owner[],
  ownerOf: OwnerOf,
): Map<Owner, Resultant> {
  const [model] = pair.models;
  const { theory } = pair.setup;
  const residual = model.residual(forces, pair.values[0]);
  const motions = unitMotionsOf(model);
  const works = owners.map(() => motions.map(() => 0));
  const worksByOwner = new Map<ReactionOwner, number[]>(owners.map((owner, index) => [owner, works[index]]));
  const subtract = (owner: ReactionOwner, motion: number, work: number): void => {
    const ofOwner = worksByOwner.get(owner);
    if (ofOwner) ofOwner[motion] -= work;
  };
  motions.forEach((motion, i) => {
    for (const { support, dof, amount } of supportMotions(model, theory.rigid[i], motion, ownerOf))
      subtract(support, i, residual[dof] * amount);
  });
  for (const robin of model.robinSides.filter(({ isContact }) => !isContact)) {
    const outflow = robin.samples.reduce(
      (sum, sample) => sum + sample.weight * sample.speed * pair.outflow(0, robin, sample),
      0,
    );
    subtract(ownerOf(robin.name, robin), 0, outflow);
  }
  const magnitudes = motions.map((motion) => magnitudeOfWork(motion, residual));
  return new Map(
    owners.map((owner, index) => [
      owner,
      theory.resultant(works[index].map((work, i) => withoutRounding(work, magnitudes[i]))),
    ]),
  );
}
