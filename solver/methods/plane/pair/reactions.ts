// The resultants of the reactions and of the applied loads, and the check that they balance.
import { cross, scale, type Point } from '../../../../app/geometry/vector';
import { wholeSupport, type OwnerOf, type ReactionOwner } from '../../../../app/model/support-pieces';
import { componentsOfResultant, type Resultant } from '../../../../app/result/summary';
import { forceImbalance, requireBalance } from '../../../bounds/balance';
import { sumOf } from '../../../linalg/vectors';
import { leverArmOf } from '../../../mesh/edge-samples';
import type { EquilibriumResult } from '../equilibrium/model';
import { distributedReactions, excessForce, loadSamples } from './tractions';

/** A resultant below this fraction of the sum of its terms' magnitudes is rounding error, and is reported as zero. */
const SUM_ROUNDING = 1e-11;
/**
 * A reaction also has rounding error from the forces inside the mesh. To allow for that, the term (largest internal
 * force) / INTERNAL_FORCE_DIVISOR is added to its sum of magnitudes.
 */
const INTERNAL_FORCE_DIVISOR = 10;

/** Sums forces and their moments about the origin. */
class ForceSum {
  private readonly sums = [0, 0, 0];
  private readonly magnitudes: number[];

  constructor(force = 0, leverArm = 0) {
    this.magnitudes = [force, force, force * leverArm];
  }

  add(at: Point, force: Point): void {
    const size = Math.hypot(...force);
    [...force, cross(at, force)].forEach((term, i) => (this.sums[i] += term));
    [size, size, size * Math.hypot(...at)].forEach((term, i) => (this.magnitudes[i] += term));
  }

  resultant(): Resultant {
    const [x, y, moment] = this.sums.map((sum, i) => (Math.abs(sum) > SUM_ROUNDING * this.magnitudes[i] ? sum : 0));
    return { force: [x, y], moment };
  }
}

/**
 * The reaction of each support. The reactions come from the equilibrium model, so they balance the loads up to rounding
 * error.
 */
export function reactionsOf(pair: EquilibriumResult): Map<string, Resultant> {
  const names = pair.setup.problem.supports.map(({ name }) => name);
  return reactionsByOwner(pair, names, wholeSupport);
}

/** The reactions of some supports or pieces of supports, with moments about the origin. */
export function reactionsByOwner<Owner extends ReactionOwner>(
  pair: EquilibriumResult,
  owners: readonly Owner[],
  ownerOf: OwnerOf,
): Map<Owner, Resultant> {
  const { problem, boundaryConditions } = pair.setup;
  const sums = new Map(
    owners.map((owner) => [
      owner,
      new ForceSum(pair.equilibrium.largestForce / INTERNAL_FORCE_DIVISOR, problem.part.size),
    ]),
  );
  const sumsByOwner: ReadonlyMap<ReactionOwner, ForceSum> = sums;
  boundaryConditions.byEdge.forEach((conditions, edge) => {
    if (
      !conditions.length &&
      !boundaryConditions.springs[edge].length &&
      !boundaryConditions.means.some(({ edges }) => edges.includes(edge))
    )
      return;
    for (const side of pair.loading.mesh.edgeSides[edge]) {
      for (const sample of loadSamples(pair, side)) {
        const force = excessForce(pair, side, edge, sample);
        const [first, second] = conditions.map(({ direction }) => direction(sample.tangent));
        const shares = second
          ? [
              scale(first, cross(force, second) / cross(first, second)),
              scale(second, cross(first, force) / cross(first, second)),
            ]
          : [force];
        const all = [
          ...conditions.map(({ support }, i) => ({ support, force: shares[i] })),
          ...distributedReactions(pair, side, edge, sample),
        ];
        for (const each of all)
          sumsByOwner
            .get(ownerOf(each.support, { edge }))
            ?.add(sample.at, scale(each.force, sample.weight * sample.speed));
      }
    }
  });
  for (const { condition, at, force } of pair.equilibrium.jointReactions)
    sumsByOwner.get(ownerOf(condition.support, condition))?.add(at, force);
  return new Map([...sums].map(([owner, sum]) => [owner, sum.resultant()]));
}

export function appliedBy({ loading }: EquilibriumResult): Resultant {
  const sum = new ForceSum();
  loading.forEachForce((_, at, force) => sum.add(at, force));
  return sum.resultant();
}

/** Throws if the reactions do not balance the loads, relative to the sum of the magnitudes of both. */
export function checkReactions(
  { setup, equilibrium }: EquilibriumResult,
  reactions: ReadonlyMap<string, Resultant>,
  applied: Resultant,
): void {
  // Moments are taken about the origin, so dividing by this lever arm turns them into forces of a comparable size.
  const leverArm = leverArmOf(setup.problem.part);
  const magnitudeOf = ([x, y, moment]: number[]): number => Math.hypot(x, y, moment / leverArm);
  const magnitudes = [...reactions.values(), applied].map(componentsOfResultant).map(magnitudeOf);
  requireBalance(magnitudeOf(forceImbalance(reactions, applied)), equilibrium.largestForce + sumOf(magnitudes));
}
