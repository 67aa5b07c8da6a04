// The energies, residuals and rounding errors of a pair of scalar solutions, in the form that the bounds need.
import { forceImbalance, requireBalance } from '../bounds/balance';
import type { MeasuredPair } from '../bounds/dual-pair';
import { NOISE_MARGIN, type PairMeasures } from '../bounds/gap';
import { quadratureMargin } from '../fem/quadrature';
import { inner, sumOf } from '../linalg/vectors';
import { CENTROID } from '../mesh/element-mapping';
import { displacementResiduals, missedWork } from './displacement-correction';
import type { ScalarLoading } from './loading';
import { energyProducts } from './products';
import type { StaticScalarPair } from './static-solver';
import { equilibriumResiduals } from './stress-correction';

/** The square of the relative rounding error, 1e-13, that is assumed for each degree of freedom. */
const DOF_ROUNDING_SQUARED = 1e-26;
/** The relative rounding error of an energy. These elements are built by dense inversions, which lose a few digits. */
const ENERGY_ROUNDING = 1e-10;

export const SCALAR_MEASURES: PairMeasures<StaticScalarPair> = {
  energyProducts: (first, second) => energyProducts(first.solutions, second.solutions),
  work: ({ sources }, { solutions }) => inner(sources[1], solutions.values[1]),
  equilibriumResiduals: ({ solutions }) => equilibriumResiduals(solutions),
  displacementResiduals: ({ solutions }) => displacementResiduals(solutions),
  missedWork: (reactions, displacements) => missedWork(reactions.solutions, displacements.solutions),
  rounding: ({ solutions: { mesh, models, values }, rounding, imbalance }) => ({
    unbalanced: rounding[0],
    unresolved: rounding[1],
    noise: DOF_ROUNDING_SQUARED * sumOf(models.map((model, index) => model.diagonalEnergy(values[index]))),
    relative: ENERGY_ROUNDING,
    imbalance,
    quadrature: quadratureMargin(mesh),
  }),
};

/**
 * Throws if rounding has left the reactions out of balance with the loads. The imbalance is multiplied by the range of
 * the primary field, which gives the work that it could do, and that work is compared with the energy.
 */
export function checkReactions({ pair, gap }: MeasuredPair<ScalarLoading, StaticScalarPair>): void {
  const { solutions, reactions, applied } = pair;
  // A part that only moves rigidly has stresses from rounding alone, and they give no scale for the check.
  if (!(gap.stressEnergy > NOISE_MARGIN * gap.noise)) return;
  const [unbalancedForce] = forceImbalance(reactions, applied);
  const atCentroids = Array.from(solutions.mesh.faces, (_, element) =>
    solutions.primaryAt({ element, cell: 0, xi: CENTROID, eta: CENTROID }),
  );
  const range = atCentroids.reduce((a, b) => Math.max(a, b)) - atCentroids.reduce((a, b) => Math.min(a, b));
  requireBalance(Math.abs(unbalancedForce) * range, gap.stressEnergy);
}
