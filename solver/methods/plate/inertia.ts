// The inertia forces of a vector of the displacement model, as loads on the equilibrium model. An equilibrium element
// balances them up to degree p − 2, and `particular-stresses.ts` the next two degrees. Poincaré's inequality bounds the rest.
import type { Inertia } from '../../contracts/modal';
import { normOfParts } from '../../corrections/poincare';
import { partsByDegree } from '../../corrections/pulled-back-load';
import type { ScalarDiscretisation } from '../../elements/discretisation';
import { elementTypesOf } from '../../elements/element-types';
import { areaResidualNorm } from '../../elements/stress-correction';
import type { Both } from '../../fem/both';
import { PRIMARY_FIELD, scaledOperator } from '../../fem/differential-operator';
import type { AreaRule } from '../../fem/quadrature';
import { matrixProduct, quadraticForm } from '../../linalg/dense-matrices';
import { linearCombination, scaledVector } from '../../linalg/vectors';
import { mappingsOf } from '../../mesh/element-mapping';
import { blendedDistortion } from '../../mesh/element-shape';
import { memoised } from '../../mesh/mesh';
import { polynomialCount } from '../../polynomials/orthogonal';
import { firstCarried, particularStresses, type ParticularStresses } from './particular-stresses';
import { rotationLimit } from './section-law';

export interface PlateInertia extends Inertia {
  /** For each curved element that has particular solutions, the amplitudes c that its stress modes take over. */
  amplitudes: Map<number, Float64Array>;
}

const knownParticulars = memoised<ScalarDiscretisation, ParticularStresses[]>(() => []);

/**
 * The weights of the particular solutions for a load that the element does not balance, and a limit on the energy norm
 * of the correction that is then left.
 */
export function carried(
  model: ScalarDiscretisation,
  element: number,
  rule: AreaRule,
  load: Float64Array,
  { corrections, straightMoments }: ParticularStresses,
): { weights: Float64Array; norm: number } {
  const { theory } = model.setup;
  const mapping = mappingsOf(model.mesh)[element];
  const law = theory.laws[model.mesh.faces[element]];
  const first = firstCarried(theory);
  const { moments, norms } = partsByDegree(mapping, rule, load, theory.degree);
  // The polynomials have the mean square 1, and the Piola transform divides a load by twice the area.
  const weights = scaledVector(moments.subarray(first), 2);
  const left = norms.map((part, n) => (polynomialCount(n) > first && n <= theory.degree ? 0 : part));
  const slopeDegree = mapping.curved ? undefined : theory.loadDegree && theory.degree - 1;
  let norm = Math.sqrt(Math.abs(quadraticForm(corrections, weights)));
  norm += normOfParts(mapping, left) * law.gradientLimit(mapping, slopeDegree);
  if (straightMoments) {
    // A map that bends leaves the moments out of balance by a load on the rotations.
    const { bend, shrink } = blendedDistortion(mapping);
    norm +=
      (bend / shrink) * Math.sqrt(Math.abs(quadraticForm(straightMoments, weights))) * rotationLimit(law, mapping);
  }
  return { weights, norm };
}

export function inertiaOf([equilibrated, compatible]: Both<ScalarDiscretisation>, vector: Float64Array): PlateInertia {
  const { mesh, setup } = equilibrated;
  const { equilibrium } = elementTypesOf(setup.theory);
  const particulars = knownParticulars(equilibrated);
  const inertia: PlateInertia = {
    forces: new Float64Array(equilibrated.numbering.count),
    particularForces: new Float64Array(equilibrated.numbering.count),
    unseen: new Float64Array(mesh.elementCount),
    amplitudes: new Map(),
  };
  mappingsOf(mesh).forEach((mapping, element) => {
    const { primarySpace, toPrimarySpace } = compatible.elements[element];
    const rule = equilibrium.projectionRule(mapping);
    const mass = setup.theory.laws[mesh.faces[element]].inertia();
    const field = primarySpace.combined(
      matrixProduct(toPrimarySpace, compatible.elementValues(element, vector), primarySpace.size),
    );
    const density = field.apply(mapping, [scaledOperator(PRIMARY_FIELD, mass)]).valuesOn(rule);
    equilibrated.addAreaLoad(element, rule, density, inertia.forces);
    const projected = equilibrium.primarySpace.combined(equilibrium.project(mapping, density)).valuesOn(rule);
    const rest = linearCombination([density, projected], [1, -1]);
    const particular = (particulars[element] ??= particularStresses(equilibrated, element, rule));
    const { weights, norm } = carried(equilibrated, element, rule, rest, particular);
    // On a badly distorted element, the inequalities alone give the smaller limit.
    const plain = mapping.curved ? areaResidualNorm(equilibrated, element, rule, rest) : Infinity;
    const isCarried = norm < plain;
    inertia.unseen[element] = (isCarried ? norm : plain) ** 2;
    if (!isCarried) return;
    const forces = matrixProduct(particular.forces, weights, weights.length);
    equilibrated.addBalancedForces(element, forces, inertia.particularForces);
    if (mapping.curved) inertia.amplitudes.set(element, matrixProduct(particular.amplitudes, weights, weights.length));
  });
  return inertia;
}
