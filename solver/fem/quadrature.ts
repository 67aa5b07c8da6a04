import { cross } from '../../app/geometry/vector';
import { compositeGauss, evenBreaks } from '../polynomials/legendre';
import { memoised } from '../mesh/mesh';
import { CENTROID, REFERENCE_MAPPING, type ElementMapping } from '../mesh/element-mapping';

/** Quadrature over the three cells between an element's centroid and its sides. Times `det`, the weights are areas. */
export interface AreaRule {
  /** The element whose cells these are; all straight elements share the reference one. */
  mapping: ElementMapping;
  count: number;
  cell: Uint8Array;
  xi: Float64Array;
  eta: Float64Array;
  weight: Float64Array;
}

const rulesOf = memoised<ElementMapping, Map<number, AreaRule>>(() => new Map());

/** A rule for products of two polynomials of this degree: exact if the element is straight, else close to it. */
export function areaRule(element: ElementMapping, degree: number, panels = 1): AreaRule {
  const mapping = element.curved ? element : REFERENCE_MAPPING;
  const rules = rulesOf(mapping);
  const key = 1000 * panels + degree;
  const rule = rules.get(key) ?? buildRule(mapping, degree, evenBreaks(panels));
  rules.set(key, rule);
  return rule;
}

function buildRule(mapping: ElementMapping, degree: number, breaks: number[]): AreaRule {
  const count = degree + (mapping.curved ? 3 : 1);
  const radial = compositeGauss(count, breaks);
  const [cell, xi, eta, weight]: number[][] = [[], [], [], []];
  for (let side = 0; side < 3; side++) {
    const along = compositeGauss(count + (mapping.chordOffsets[side] ? 3 : 0), breaks);
    along.points.forEach((s, i) => {
      const { at, velocity } = mapping.onSide(side, s);
      const ray = [at[0] - CENTROID, at[1] - CENTROID] as const;
      radial.points.forEach((r, j) => {
        const reach = (1 + r) / 2;
        cell.push(side);
        xi.push(CENTROID + reach * ray[0]);
        eta.push(CENTROID + reach * ray[1]);
        weight.push((along.weights[i] * radial.weights[j] * reach * cross(ray, velocity)) / 2);
      });
    });
  }
  return {
    mapping,
    count: cell.length,
    cell: Uint8Array.from(cell),
    xi: Float64Array.from(xi),
    eta: Float64Array.from(eta),
    weight: Float64Array.from(weight),
  };
}
