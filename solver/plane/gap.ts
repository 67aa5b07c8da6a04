// The distance between the two solutions (Prager and Synge 1947):
//   ‖u − u_h‖² + ‖σ − σ_h‖² = ∫ (σ_h − Dε_h)·C (σ_h − Dε_h) = gap².
// It is integrated from the two stress fields, since a difference of energies would be lost to rounding.
import type { Gap } from '../analysis/energy-bracket';
import { largestMagnitude, sumOf } from '../linalg/dense';
import { areaRule } from '../mesh/area-rule';
import { shapesOf } from '../mesh/shape';
import type { Pair } from './dual-model';
import { bilinear } from './elasticity';
import { displacementResiduals, equilibriumResiduals } from './residuals';

export function measureGap(pair: Pair): Gap {
  const { setup, displacementModel, displacement, equilibriumModel, equilibrium } = pair;
  const { mesh } = pair.loading;
  const gaps = new Float64Array(mesh.elementCount);
  let [compatible, balanced] = [new Float64Array(0), new Float64Array(0)];
  let [strainEnergy, stressEnergy] = [0, 0];
  shapesOf(mesh).forEach((shape, element) => {
    const rule = areaRule(shape, setup.degree);
    const { compliance } = setup.elasticity[mesh.faces[element]];
    if (balanced.length < 3 * rule.count)
      [compatible, balanced] = [new Float64Array(3 * rule.count), new Float64Array(3 * rule.count)];
    displacementModel.elements.stressesOn(displacement.values, element, rule, compatible);
    equilibriumModel.stressesOn(equilibrium, element, rule, balanced);
    let [strain, stress] = [0, 0];
    for (let point = 0, i = 0; point < rule.count; point++, i += 3) {
      const area = rule.weight[point] * shape.det;
      strain += area * bilinear(compliance, compatible, i, compatible, i);
      stress += area * bilinear(compliance, balanced, i, balanced, i);
      for (let component = i; component < i + 3; component++) balanced[component] -= compatible[component];
      gaps[element] += area * Math.abs(bilinear(compliance, balanced, i, balanced, i));
    }
    strainEnergy += strain / 2;
    stressEnergy += stress / 2;
  });

  const unbalanced = equilibriumResiduals(pair);
  const missed = displacementResiduals(pair);
  const trace = displacementModel.system.factor.trace + equilibriumModel.system.factor.trace;
  const incompressibility = Math.max(
    ...setup.elasticity.map(({ stiffness, softest }) => largestMagnitude(stiffness) / softest),
  );
  return {
    squares: gaps.map(
      (gap, element) => (Math.sqrt(gap) + Math.sqrt(unbalanced[element]) + Math.sqrt(missed.residuals[element])) ** 2,
    ),
    gap: Math.sqrt(sumOf(gaps)),
    unbalanced: Math.sqrt(sumOf(unbalanced)) + 2 * Math.sqrt(equilibrium.rounding),
    missed: Math.sqrt(sumOf(missed.residuals)),
    missedWork: missed.work,
    strainEnergy,
    stressEnergy,
    loadWork: displacement.work,
    noise: (1e-14 * largestMagnitude(displacement.values)) ** 2 * trace,
    rounding: 1e-11 + 1e-15 * incompressibility + 20 * pair.imbalance,
  };
}
