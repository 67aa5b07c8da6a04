// Gauss quadrature on a triangle, cell by cell. A cell is the part of a triangle between its centroid and one side.
// Equilibrium stresses jump between the cells, so each is integrated on its own, as a square collapsed at the centroid.
import { clamp, cross, type Point } from '../../app/geometry/vector';
import { scaledRows, transposedProduct } from '../linalg/dense-matrices';
import { compositeGauss } from '../polynomials/legendre';
import { memoised, type Mesh } from '../mesh/mesh';
import { blendedChange } from '../mesh/element-shape';
import { CENTROID, mappingsOf, PREIMAGE_LENGTH, REFERENCE_MAPPING, type ElementMapping } from '../mesh/element-mapping';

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

/** A piece of a cell, with the degree of its rule. */
export interface CellPanel {
  cell: number;
  /** Its limits in the parameter s of the side, and in the share of the way from the centroid to the side. */
  along: readonly [number, number];
  radial: readonly [number, number];
  degree: number;
}

const rulesOf = memoised<ElementMapping, Map<number, AreaRule>>(() => new Map());

/** On a curved element the integrand is not a polynomial, so this many more points are taken in each direction. */
const EXTRA_POINTS_IF_CURVED = 3;
/**
 * The shape functions of a distorted element have a singularity close to it, so it needs still more points. An element
 * counts as distorted if its blended map may stretch a length by more than this. The numbers are empirical.
 */
const MAX_GENTLE_STRETCH = 1.4;
const POINTS_PER_STRETCH = 5;
const MAX_POINTS_FOR_DISTORTION = 10;

function extraPointsOn(mapping: ElementMapping): number {
  const wanted = Math.ceil(POINTS_PER_STRETCH * (1 + blendedChange(mapping).change - MAX_GENTLE_STRETCH));
  return EXTRA_POINTS_IF_CURVED + clamp(wanted, 0, MAX_POINTS_FOR_DISTORTION);
}

/**
 * The rules integrate the smooth part of a solution on a curved element up to rounding, but not its error. So the error
 * of quadrature is in proportion to the width of a bracket, and the tests find it to be far below this share.
 */
const QUADRATURE_MARGIN = 1e-3;

export const quadratureMargin = memoised((mesh: Mesh): number =>
  mappingsOf(mesh).some(({ curved }) => curved) ? QUADRATURE_MARGIN : 0,
);

/**
 * A rule for the product of two polynomials of this degree. It is exact on a straight element, and nearly so on a
 * curved one. For an integrand that is not smooth, each direction can be divided into several subintervals, and
 * `panels` is their number.
 */
export function areaRule(element: ElementMapping, degree: number, panels = 1): AreaRule {
  const mapping = element.curved ? element : REFERENCE_MAPPING;
  const rules = rulesOf(mapping);
  const key = 1000 * panels + degree;
  const rule = rules.get(key) ?? panelRule(mapping, equalPanels(degree, panels));
  rules.set(key, rule);
  return rule;
}

function equalPanels(degree: number, count: number): CellPanel[] {
  const steps = Array.from({ length: count }, (_, i) => [i / count, (i + 1) / count] as const);
  return [0, 1, 2].flatMap((cell) =>
    steps.flatMap(([from, to]) =>
      steps.map((radial): CellPanel => ({ cell, along: [2 * from - 1, 2 * to - 1], radial, degree })),
    ),
  );
}

/** A rule on panels that together cover an element. */
export function panelRule(element: ElementMapping, panels: readonly CellPanel[]): AreaRule {
  const mapping = element.curved ? element : REFERENCE_MAPPING;
  const cell: number[] = [];
  const xi: number[] = [];
  const eta: number[] = [];
  const weight: number[] = [];
  const extraPoints = mapping.curved ? extraPointsOn(mapping) : 1;
  for (const panel of panels) {
    const count = panel.degree + extraPoints;
    const radial = compositeGauss(count, panel.radial);
    const along = compositeGauss(count + (mapping.chordOffsets[panel.cell] ? EXTRA_POINTS_IF_CURVED : 0), panel.along);
    for (let i = 0; i < along.points.length; i++) {
      const { at, velocity } = mapping.onSide(panel.cell, along.points[i]);
      const ray = [at[0] - CENTROID, at[1] - CENTROID] as const;
      for (let j = 0; j < count; j++) {
        const reach = radial.points[j];
        cell.push(panel.cell);
        xi.push(CENTROID + reach * ray[0]);
        eta.push(CENTROID + reach * ray[1]);
        weight.push(along.weights[i] * radial.weights[j] * reach * cross(ray, velocity));
      }
    }
  }
  return {
    mapping,
    count: cell.length,
    cell: new Uint8Array(cell),
    xi: new Float64Array(xi),
    eta: new Float64Array(eta),
    weight: new Float64Array(weight),
  };
}

/**
 * Splits a table that has a row for each point into the rows of each cell, or leaves it whole if `pieces` is 1. The rule
 * must come from `areaRule`, which lists its points cell after cell.
 */
export function rowsByCell({ cell, count }: AreaRule, table: Float64Array, pieces: number): Float64Array[] {
  if (pieces === 1) return [table];
  const [second, third] = [1, 2].map((each) => (cell.indexOf(each) * table.length) / count);
  return [table.subarray(0, second), table.subarray(second, third), table.subarray(third)];
}

/** Σ weight · a bᵀ over the points of each piece, where the tables have a row for each point. */
export function productsByCell(rule: AreaRule, a: Float64Array, b: Float64Array, pieces: number): Float64Array[] {
  const weighted = rowsByCell(rule, scaledRows(b, rule.weight), pieces);
  const columns = a.length / rule.count;
  return rowsByCell(rule, a, pieces).map((rows, i) => transposedProduct(rows, weighted[i], rows.length / columns));
}

/** For each point of a rule, its place on the reference triangle under the blended map, and the Jacobian there. */
export const preimagesOf = memoised(({ mapping, xi, eta }: AreaRule): Float64Array => {
  const preimages = new Float64Array(PREIMAGE_LENGTH * xi.length);
  for (let point = 0; point < xi.length; point++)
    mapping.writePreimage(xi[point], eta[point], preimages, PREIMAGE_LENGTH * point);
  return preimages;
});

/** The x and y of each point of a rule. */
export const rulePositions = (mapping: ElementMapping, { xi, eta }: AreaRule): Point[] =>
  Array.from(xi, (value, i) => mapping.position(value, eta[i]));
