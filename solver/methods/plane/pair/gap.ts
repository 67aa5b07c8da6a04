// The distance between the two solutions (Prager and Synge 1947):
//   ‖u − u_h‖² + ‖σ − σ_h‖² = ∫ (σ_h − Dε_h)·C (σ_h − Dε_h) = gap².
// It is integrated from the two stress fields, since a difference of energies would be lost to rounding.
import type { Gap } from '../../../bounds/energy';
import { largestMagnitude, sumOf } from '../../../linalg/dense';
import { mappingsOf } from '../../../mesh/element-mapping';
import { workOn, type Pair } from './dual-model';
import { bilinear } from '../../../materials/elasticity';
import { energyProducts } from './products';
import { displacementResiduals, equilibriumResiduals } from './residuals';

/** The energy that the free strains would store if nothing could move, and that which they store out of the plane. */
function strainEnergies({ loading, setup }: Pair): { restrained: number; locked: number } {
  let restrained = 0;
  let locked = 0;
  mappingsOf(loading.mesh).forEach((mapping, element) => {
    const free = loading.freeStrains(element);
    if (!free) return;
    const face = loading.mesh.faces[element];
    const { stiffness, lockedEnergy } = setup.elasticity[face];
    const { weight, xi, eta } = loading.energyRule(element);
    weight.forEach((share, point) => {
      restrained += (share * mapping.det * bilinear(stiffness, free, 3 * point, free, 3 * point)) / 2;
      if (lockedEnergy)
        locked +=
          share * mapping.det * lockedEnergy * loading.riseAt(face, mapping.position(xi[point], eta[point])) ** 2;
    });
  });
  return { restrained, locked };
}

export function measureGap(pair: Pair): Gap {
  const { setup, displacementModel, displacement, equilibriumModel, equilibrium } = pair;
  const { compatible, balanced, gaps } = energyProducts(pair, pair);
  const unbalanced = equilibriumResiduals(pair);
  const missed = displacementResiduals(pair, pair);
  const { restrained, locked } = strainEnergies(pair);
  const trace = displacementModel.system.factor.trace + equilibriumModel.system.factor.trace;
  const incompressibility = Math.max(
    ...setup.elasticity.map(({ stiffness, softest }) => largestMagnitude(stiffness) / softest),
  );
  return {
    squares: gaps.map(
      (gap, element) =>
        (Math.sqrt(Math.abs(gap)) + Math.sqrt(unbalanced[element]) + Math.sqrt(missed.residuals[element])) ** 2,
    ),
    gap: Math.sqrt(Math.abs(sumOf(gaps))),
    unbalanced: Math.sqrt(sumOf(unbalanced)) + 2 * Math.sqrt(equilibrium.rounding),
    missed: Math.sqrt(sumOf(missed.residuals)),
    missedWork: missed.work,
    strainEnergy: compatible / 2,
    stressEnergy: balanced / 2,
    restrainedEnergy: restrained,
    knownEnergy: locked,
    loadWork: workOn(pair, pair),
    noise: (1e-14 * largestMagnitude(displacement.values)) ** 2 * trace + 1e-26 * restrained,
    rounding: 1e-11 + 1e-15 * incompressibility + 20 * pair.imbalance,
  };
}
