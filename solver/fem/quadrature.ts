// Gauss quadrature on a triangle, cell by cell. A cell is the part of a triangle between its centroid and one side.
// Equilibrium stresses jump between the cells, so each is integrated on its own, as a square collapsed at the centroid.
import { cross } from '../../app/geometry/vector';
import { compositeGauss, evenBreaks } from '../polynomials/legendre';
import { memoised } from '../mesh/mesh';
import { CENTROID, REFERENCE_MAPPING, type ElementMapping } from '../mesh/element-mapping';

/** Points in local coordinates, each with its cell. A weight times the mapping's `det` is an area. */
export interface AreaRule {
  /** The element that the rule is for. All straight elements share the rule of the reference triangle. */
  mapping: ElementMapping;
  count: number;
  cell: Uint8Array;
  xi: Float64Array;
  eta: Float64Array;
  weight: Float64Array;
}

const rulesOf = memoised<ElementMapping, Map<number, AreaRule>>(() => new Map());

/** On a curved element the integrand is not a polynomial, so this many more points are taken in each direction. */
const EXTRA_POINTS_IF_CURVED = 3;

/**
 * A rule for the product of two polynomials of this degree. It is exact on a straight element, and nearly so on a
 * curved one. For an integrand that is not smooth, each direction can be divided into several subintervals, and
 * `panels` is their number.
 */
export function areaRule(element: ElementMapping, degree: number, panels = 1): AreaRule {
  const mapping = element.curved ? element : REFERENCE_MAPPING;
  const rules = rulesOf(mapping);
  const key = 1000 * panels + degree;
  const rule = rules.get(key) ?? buildRule(mapping, degree, evenBreaks(panels));
  rules.set(key, rule);
  return rule;
}

function buildRule(mapping: ElementMapping, degree: number, breaks: number[]): AreaRule {
  const count = degree + (mapping.curved ? EXTRA_POINTS_IF_CURVED : 1);
  const radial = compositeGauss(count, breaks);
  const cell: number[] = [];
  const xi: number[] = [];
  const eta: number[] = [];
  const weight: number[] = [];
  for (let side = 0; side < 3; side++) {
    const along = compositeGauss(count + (mapping.chordOffsets[side] ? EXTRA_POINTS_IF_CURVED : 0), breaks);
    along.points.forEach((s, i) => {
      const { at, velocity } = mapping.onSide(side, s);
      const ray = [at[0] - CENTROID, at[1] - CENTROID] as const;
      radial.points.forEach((r, j) => {
        const radialFraction = (1 + r) / 2;
        cell.push(side);
        xi.push(CENTROID + radialFraction * ray[0]);
        eta.push(CENTROID + radialFraction * ray[1]);
        weight.push((along.weights[i] * radial.weights[j] * radialFraction * cross(ray, velocity)) / 2);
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
