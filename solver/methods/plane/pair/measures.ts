// The energies, residuals and rounding errors of a pair of plane solutions, from which the bounds are computed.
import type { Gap, PairMeasures, Rounding } from '../../../bounds/gap';
import { SQUARE_TOLERANCE } from '../../../fem/load-quadrature';
import { quadratureMargin } from '../../../fem/quadrature';
import { HIGHEST_EXACT_DEGREE } from '../../../fem/side-quadrature';
import { largestMagnitude } from '../../../linalg/vectors';
import { bilinear } from '../../../materials/elasticity';
import { mappingsOf } from '../../../mesh/element-mapping';
import { memoised } from '../../../mesh/mesh';
import { stressDegree } from '../problem/setup';
import { workOn, type PlanePair } from './discretisations';
import { energyProducts } from './energy-products';
import { displacementResiduals, mismatchesOf, workOnMismatches } from './displacement-correction';
import { sideResidualNorms } from './stress-correction';
import { temperatureError } from './temperature-error';

/**
 * The energy that the initial strains would store if the part were fully restrained, and the known energy. The known
 * energy is stored in plane strain, where the material cannot expand normal to the plane.
 */
function initialStrainEnergies({ loading, setup }: PlanePair): Pick<Gap, 'restrainedEnergy' | 'knownEnergy'> {
  let restrained = 0;
  let locked = 0;
  mappingsOf(loading.mesh).forEach((mapping, element) => {
    const strains = loading.initialStrains(element);
    if (!strains) return;
    const { stiffness, lockedEnergy } = setup.elasticity[loading.mesh.faces[element]];
    const rises = lockedEnergy ? loading.temperatureRises(element) : undefined;
    loading.energyRule(element).weight.forEach((share, point) => {
      restrained += (share * mapping.det * bilinear(stiffness, strains, 3 * point, strains, 3 * point)) / 2;
      if (rises) locked += share * mapping.det * lockedEnergy * rises[point] ** 2;
    });
  });
  return { restrainedEnergy: restrained, knownEnergy: locked };
}

/**
 * A displacement is taken to be wrong by this fraction of the largest one, which is about 50 units in the last place.
 */
const DISPLACEMENT_ROUNDING = 1e-14;
/** An initial strain that is a polynomial is taken to be wrong by this fraction of itself. */
const STRAIN_ROUNDING = 1e-13;
/** The relative rounding error in an energy that is summed over the mesh. */
const ENERGY_ROUNDING = 1e-11;
/**
 * A nearly incompressible material adds a relative rounding error of this value × largest stiffness / smallest
 * stiffness.
 */
const ROUNDING_PER_STIFFNESS_RATIO = 1e-15;

function rounding(pair: PlanePair, restrainedEnergy: number): Rounding {
  const { setup, displacementModel, displacement, equilibriumModel, equilibrium, imbalance } = pair;
  const trace = displacementModel.system.factor.trace + equilibriumModel.system.factor.trace;
  const stiffnessRatio = Math.max(
    ...setup.elasticity.map(({ stiffness, softest }) => largestMagnitude(stiffness) / softest),
  );
  const strainError = stressDegree(setup) > HIGHEST_EXACT_DEGREE ? SQUARE_TOLERANCE : STRAIN_ROUNDING;
  return {
    unbalanced: equilibrium.rounding,
    unresolved: displacement.rounding,
    noise:
      (DISPLACEMENT_ROUNDING * largestMagnitude(displacement.values)) ** 2 * trace +
      strainError ** 2 * restrainedEnergy,
    relative: ENERGY_ROUNDING + ROUNDING_PER_STIFFNESS_RATIO * stiffnessRatio,
    imbalance,
    quadrature: quadratureMargin(pair.loading.mesh),
  };
}

export const knownMismatches = memoised((pair: PlanePair) => mismatchesOf(pair));

export const PLANE_MEASURES: PairMeasures<PlanePair> = {
  energyProducts,
  work: workOn,
  equilibriumResiduals: (pair) => ({
    norms: sideResidualNorms(pair).map((norm, element) => norm + pair.equilibrium.remainders[element]),
    unenclosedLoad: pair.loading.unenclosed,
  }),
  displacementResiduals: (pair) => displacementResiduals(pair, knownMismatches(pair)),
  missedWork: (reactions, displacements) => workOnMismatches(reactions, displacements, knownMismatches(displacements)),
  initialStrainEnergies,
  initialStrainError: ({ loading, setup }) => temperatureError(loading, setup),
  rounding,
};
