// How the bounds measure a pair of scalar solutions.
import { lostLoad, requireBalance } from '../bounds/balance';
import type { MeasuredPair } from '../bounds/dual-pair';
import type { PairMeasures } from '../bounds/gap';
import { inner, sumOf } from '../linalg/dense';
import { CENTROID } from '../mesh/element-mapping';
import { energyProducts } from './products';
import { displacementResiduals, equilibriumResiduals } from './residuals';
import type { ScalarLoading } from './setup';
import type { StaticScalarPair } from './solver';

/** Each unknown is taken to be wrong by 1e-13 of itself. An energy goes as the square of that. */
const UNKNOWN_ROUNDING_SQUARED = 1e-26;
/** The relative rounding in an energy. These elements are built by dense inversions, which lose a few digits. */
const ENERGY_ROUNDING = 1e-10;

export const SCALAR_MEASURES: PairMeasures<StaticScalarPair> = {
  energyProducts: (first, second) => energyProducts(first.solutions, second.solutions),
  work: ({ sources }, { solutions }) => inner(sources[1], solutions.values[1]),
  equilibriumResiduals: ({ solutions }) => equilibriumResiduals(solutions),
  displacementResiduals: (pair, other) => displacementResiduals(pair.solutions, other.solutions),
  rounding: ({ solutions: { models, values }, rounding, imbalance }) => ({
    unbalanced: rounding,
    noise: UNKNOWN_ROUNDING_SQUARED * sumOf(models.map((model, index) => model.diagonalEnergy(values[index]))),
    relative: ENERGY_ROUNDING,
    imbalance,
  }),
};

/** Throws if the reactions do not balance the loads. The lost load is judged by the work that it could do. */
export function checkReactions({ pair, gap }: MeasuredPair<ScalarLoading, StaticScalarPair>): void {
  const { solutions, reactions, applied } = pair;
  if (!(gap.stressEnergy > gap.noise)) return;
  const [lost] = lostLoad(reactions, applied);
  const levels = Array.from(solutions.mesh.faces, (_, element) =>
    solutions.mainAt({ element, cell: 0, xi: CENTROID, eta: CENTROID }),
  );
  const range = levels.reduce((a, b) => Math.max(a, b)) - levels.reduce((a, b) => Math.min(a, b));
  requireBalance(Math.abs(lost) * range, gap.stressEnergy);
}
