// The energy products between two pairs of solutions, integrated over the triangles, the springs and the bars.
import { dot, leftNormal } from '../../../../app/geometry/vector';
import { EnergyProductSum, type EnergyProducts, type IntegrationDomain } from '../../../bounds/energy-products';
import type { Both } from '../../../fem/both';
import { addScaled } from '../../../linalg/vectors';
import { subtractProduct } from '../../../materials/elasticity';
import { mappingsOf } from '../../../mesh/element-mapping';
import { memoised } from '../../../mesh/mesh';
import type { SideSample } from '../../../mesh/side';
import type { DisplacementModel } from '../displacement/model';
import { polynomialValues } from '../equilibrium/curved-particular';
import type { EquilibriumResult } from '../equilibrium/model';
import type { SideBasis } from '../problem/side-basis';
import { relativeDisplacement, type SpringSide } from '../problem/springs';

/** The parts of a `PlanePair` that determine its stresses. A state of a dynamic analysis has these parts too. */
type Pair = EquilibriumResult & { displacementModel: DisplacementModel; displacement: { values: Float64Array } };

const NO_VALUES = new Float64Array(0);
const emptyBuffers = (): Float64Array[] => [NO_VALUES, NO_VALUES];

/** The stress resultants of both models at the quadrature points of an element, written into `buffers`. */
function triangleStresses(pair: Pair, element: number, buffers: Float64Array[]): Both<Float64Array> {
  const { displacementModel, displacement, equilibriumModel, equilibrium, loading, setup } = pair;
  const rule = loading.energyRule(element);
  if (buffers[0].length < 3 * rule.count) {
    buffers[0] = new Float64Array(3 * rule.count);
    buffers[1] = new Float64Array(3 * rule.count);
  }
  const [equilibrated, compatible] = buffers;
  equilibriumModel.stressesOn(equilibrium, element, rule, equilibrated);
  const particular = pair.particular?.get(element);
  if (particular)
    addScaled(equilibrated, 0, 1, polynomialValues(rule, particular, setup.degree + 2), 0, 3 * rule.count);
  displacementModel.elements.stressesOn(displacement.values, element, rule, compatible);
  const initial = loading.initialStrains(element);
  const { stiffness } = setup.elasticity[loading.mesh.faces[element]];
  for (let i = 0; initial && i < initial.length; i += 3) subtractProduct(stiffness, initial, i, compatible, i);
  return [equilibrated, compatible];
}

/** The extension of a spring in both models: its normal and its tangential component at each quadrature point. */
function springExtensions(pair: Pair, springSide: SpringSide): Both<Float64Array> {
  const extensions = (basis: SideBasis, values: Float64Array): Float64Array =>
    Float64Array.from(
      springSide.samples.flatMap((sample) => {
        const extension = relativeDisplacement(basis, values, springSide, sample);
        return [dot(extension, leftNormal(sample.tangent)), dot(extension, sample.tangent)];
      }),
    );
  return [
    extensions(pair.equilibriumModel.basis, pair.equilibrium.sides),
    extensions(pair.displacementModel.basis, pair.displacement.values),
  ];
}

/** The axial force of a bar in both models, at each quadrature point. */
function barForces(pair: Pair, bar: number, samples: SideSample[]): Both<Float64Array> {
  const { equilibriumModel, equilibrium, displacementModel, displacement, loading } = pair;
  return [
    Float64Array.from(samples, ({ s }) => equilibriumModel.bars.axialForce(bar, equilibrium.barForces, s)),
    Float64Array.from(samples, (sample) =>
      displacementModel.bars.axialForce(bar, displacement.values, loading, sample),
    ),
  ];
}

/**
 * Gives an `energyProducts` that computes the stresses in the triangles only once for each pair. It is for pairs that
 * do not change, and that are each multiplied with several others.
 */
export function energyProductsWithStoredStresses(): typeof energyProducts {
  const storedFor = memoised((pair: Pair) =>
    Array.from(pair.loading.mesh.faces, (_, element) => triangleStresses(pair, element, emptyBuffers())),
  );
  return (first, second) => productsOf(first, second, (pair, element) => storedFor(pair)[element]);
}

export function energyProducts(first: Pair, second: Pair): EnergyProducts {
  const firstBuffers = emptyBuffers();
  const secondBuffers = emptyBuffers();
  return productsOf(first, second, (pair, element) =>
    triangleStresses(pair, element, pair === first ? firstBuffers : secondBuffers),
  );
}

function productsOf(
  first: Pair,
  second: Pair,
  stressesIn: (pair: Pair, element: number) => Both<Float64Array>,
): EnergyProducts {
  const { mesh } = first.loading;
  const sum = new EnergyProductSum(mesh.elementCount, first, second);
  const alongSide = (side: number, samples: SideSample[], size: number, metric: number[]): IntegrationDomain => ({
    element: mesh.elementsAt(side)[0],
    size,
    metric: Float64Array.from(metric),
    weights: samples.map(({ weight, speed }) => weight * speed),
    weightFactor: 1,
  });

  mappingsOf(mesh).forEach(({ det }, element) => {
    const metric = first.setup.elasticity[mesh.faces[element]].compliance;
    const weights = first.loading.energyRule(element).weight;
    sum.add({ element, size: 3, metric, weights, weightFactor: det }, (pair) => stressesIn(pair, element));
  });
  for (const springSide of first.displacementModel.springSides) {
    const [normal, tangential] = springSide.stiffness;
    sum.add(alongSide(springSide.side, springSide.samples, 2, [normal, 0, 0, tangential]), (pair) =>
      springExtensions(pair, springSide),
    );
  }
  first.displacementModel.bars.bars.forEach(({ side, rigidity, samples }, bar) =>
    sum.add(alongSide(side, samples, 1, [1 / rigidity]), (pair) => barForces(pair, bar, samples)),
  );
  return sum;
}
