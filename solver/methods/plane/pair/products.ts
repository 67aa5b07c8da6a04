// Energy products between two pairs of solutions, over the sheet, the springs and the bars.
import { dot, leftNormal, type Point } from '../../../../app/geometry/vector';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { SideSample } from '../../../mesh/side';
import type { DisplacementModel } from '../displacement/model';
import type { Balanced } from './dual-model';
import { bilinear, subtractProduct } from '../../../materials/elasticity';
import { stretchOf } from '../problem/springs';

type Pair = Balanced & { displacementModel: DisplacementModel; displacement: { values: Float64Array } };

export interface Products {
  /** Of the two displacement solutions, and of the two equilibrium solutions. */
  compatible: number;
  balanced: number;
  /** Of the two differences between equilibrium and displacement solution, element by element. */
  gaps: Float64Array;
}

/** Three components at each quadrature point, from the displacement model and from the equilibrium model. */
type Fields = [Float64Array, Float64Array];

function sheetFields(pair: Pair, element: number, room: Fields): Fields {
  const { displacementModel, displacement, equilibriumModel, equilibrium, loading, setup } = pair;
  const rule = loading.energyRule(element);
  if (room[0].length < 3 * rule.count)
    [room[0], room[1]] = [new Float64Array(3 * rule.count), new Float64Array(3 * rule.count)];
  displacementModel.elements.stressesOn(displacement.values, element, rule, room[0]);
  equilibriumModel.stressesOn(equilibrium, element, rule, room[1]);
  const free = loading.freeStrains(element);
  const { stiffness } = setup.elasticity[loading.mesh.faces[element]];
  for (let i = 0; free && i < free.length; i += 3) subtractProduct(stiffness, free, i, room[0], i);
  return room;
}

const padded = (samples: SideSample[], read: (sample: SideSample) => readonly number[]): Float64Array =>
  Float64Array.from(samples.flatMap((sample) => [...read(sample), 0, 0].slice(0, 3)));
const diagonal = (first: number, second = 0): Float64Array => Float64Array.of(first, 0, 0, 0, second, 0, 0, 0, 0);

export function energyProducts(first: Pair, second: Pair): Products {
  const { mesh } = first.loading;
  const products: Products = { compatible: 0, balanced: 0, gaps: new Float64Array(mesh.elementCount) };
  const gapA = new Float64Array(3);
  const gapB = new Float64Array(3);

  function add(
    element: number,
    metric: Float64Array,
    weights: ArrayLike<number>,
    measure: number,
    read: (pair: Pair, which: number) => Fields,
  ): void {
    const a = read(first, 0);
    const b = second === first ? a : read(second, 1);
    let compatible = 0;
    let balanced = 0;
    let gap = 0;
    for (let point = 0, i = 0; point < weights.length; point++, i += 3) {
      for (let k = 0; k < 3; k++) {
        gapA[k] = a[1][i + k] - a[0][i + k];
        gapB[k] = b[1][i + k] - b[0][i + k];
      }
      compatible += weights[point] * bilinear(metric, a[0], i, b[0], i);
      balanced += weights[point] * bilinear(metric, a[1], i, b[1], i);
      gap += weights[point] * bilinear(metric, gapA, 0, gapB, 0);
    }
    products.compatible += measure * compatible;
    products.balanced += measure * balanced;
    products.gaps[element] += measure * gap;
  }

  const rooms = [0, 1].map((): Fields => [new Float64Array(0), new Float64Array(0)]);
  mappingsOf(mesh).forEach(({ det }, element) => {
    const { compliance } = first.setup.elasticity[mesh.faces[element]];
    add(element, compliance, first.loading.energyRule(element).weight, det, (pair, which) =>
      sheetFields(pair, element, rooms[which]),
    );
  });

  const lengths = (samples: SideSample[]): number[] => samples.map(({ weight, speed }) => weight * speed);
  const inSideAxes = (moved: Point, { tangent }: SideSample): Point => [
    dot(moved, leftNormal(tangent)),
    dot(moved, tangent),
  ];
  for (const sprung of first.displacementModel.sprung) {
    const { side, stiffness, samples } = sprung;
    add(mesh.elementsAt(side)[0], diagonal(...stiffness), lengths(samples), 1, (pair) => [
      padded(samples, (sample) =>
        inSideAxes(stretchOf(pair.displacementModel.basis, pair.displacement.values, sprung, sample), sample),
      ),
      padded(samples, (sample) =>
        inSideAxes(stretchOf(pair.equilibriumModel.basis, pair.equilibrium.sides, sprung, sample), sample),
      ),
    ]);
  }
  first.displacementModel.bars.bars.forEach(({ side, rigidity, samples }, bar) => {
    add(mesh.elementsAt(side)[0], diagonal(1 / rigidity), lengths(samples), 1, (pair) => [
      padded(samples, (sample) => [
        pair.displacementModel.bars.axialForce(bar, pair.displacement.values, pair.loading, sample),
      ]),
      padded(samples, ({ s }) => [pair.equilibriumModel.bars.axialForce(bar, pair.equilibrium.barForces, s)]),
    ]);
  });
  return products;
}
