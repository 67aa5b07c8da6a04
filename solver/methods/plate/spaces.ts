// The polynomial spaces of the plate elements, on the reference triangle.
import { leftNormal, type Point } from '../../../app/geometry/vector';
import {
  combinedRows,
  DX,
  DY,
  innerLines,
  jumpOf,
  Polynomials,
  rowAlong,
  VALUE,
  type Mixing,
  type Row,
} from '../../elements/polynomials';
import { nullSpace } from '../../linalg/small';
import { areaRule } from '../../fem/quadrature';
import { memoised } from '../../mesh/mesh';
import { CENTROID, REFERENCE_MAPPING, type ElementMapping } from '../../mesh/element-mapping';

export const field = (index: number): Row => [[index, VALUE, 1]];

/** Mx, My and Mxy are fields 0, 1 and 2. This is a·M b. */
export const momentBetween = (a: Point, b: Point): Row =>
  combinedRows([0, 1, 2].map(field), [a[0] * b[0], a[1] * b[1], a[0] * b[1] + a[1] * b[0]]);

/** Q = div M. */
export const SHEARS: Row[] = [
  [
    [0, DX, 1],
    [2, DY, 1],
  ],
  [
    [2, DX, 1],
    [1, DY, 1],
  ],
];

/** M = J M̂ Jᵀ / det keeps moments and shears continuous where they were. */
const piola: Mixing = memoised(({ xXi: a, xEta: b, yXi: c, yEta: d, det }: ElementMapping) =>
  [
    [a * a, b * b, 2 * a * b],
    [c * c, d * d, 2 * c * d],
    [a * c, b * d, a * d + b * c],
  ].map((row) => row.map((entry) => entry / det)),
);

/** C¹ on the three cells. Degree 3 is Hsieh, Clough and Tocher's. Curvatures are free to jump at vertices. */
export function smoothDeflections(degree: number): Polynomials {
  const all = Polynomials.complete([degree], 3);
  const jumps = [...innerLines(degree + 1)].flatMap(({ places, along }) =>
    [field(0), rowAlong(field(0), leftNormal(along))].map((row) => jumpOf(all, places, row)),
  );
  return all.combined(...nullSpace(jumps, all.size));
}

/** The linear moments, and one quadratic field, given at the points of a rule, that carries a uniform pressure. */
export function linearMomentsWith(loaded: (xi: number, eta: number) => number[], mixing?: Mixing): Polynomials {
  const all = Polynomials.complete([2, 2, 2], 1, mixing);
  const scalars = Polynomials.complete([2]);
  const rule = areaRule(REFERENCE_MAPPING, 2);
  const extra = [0, 1, 2].flatMap((own) => [
    ...scalars.moments(
      REFERENCE_MAPPING,
      rule,
      rule.xi.map((xi, i) => 2 * loaded(xi, rule.eta[i])[own]),
    ),
  ]);
  const linear = [...extra.keys()]
    .filter((index) => index % scalars.size < 3)
    .map((index) => new Float64Array(all.size).fill(1, index, index + 1));
  return all.combined(...linear, Float64Array.from(extra));
}

/** Complete polynomials. At degree 1 the tenth field is Σ Lᵢ Lⱼ e⊗e over the sides (Fraeijs de Veubeke and Sander 1968). */
export function thinMoments(degree: number): Polynomials {
  if (degree > 1) return Polynomials.complete([degree, degree, degree]);
  return linearMomentsWith((xi, eta) => [xi * (1 - xi), eta * (1 - eta), -xi * eta], piola);
}

/**
 * Moments on the three cells whose tractions are continuous, and whose shears are one polynomial on all three.
 * From degree 3 up this has no spurious modes.
 *
 * The fields without shear come first. On an element of size h they are (h / thickness)² times as flexible as the
 * others, and rounding would hide that if the two kinds were mixed.
 */
export function thickMoments(degree: number): Polynomials {
  const all = Polynomials.complete([degree, degree, degree], 3, piola);
  const tractions = [...innerLines(degree + 1)].flatMap(({ places, along }) =>
    [along, leftNormal(along)].map((direction) => jumpOf(all, places, momentBetween(leftNormal(along), direction))),
  );
  const [shears, sheared]: Float64Array[][] = [[], []];
  for (let i = 0; i < degree; i++) {
    for (let j = 0; i + j < degree; j++) {
      const [xi, eta] = [i, j].map((step) => CENTROID + 0.5 * (step / (degree - 1) - CENTROID));
      sheared.push(...SHEARS.map((row) => all.evaluate(REFERENCE_MAPPING, { cell: 0, xi, eta }, row)));
      for (const cell of [1, 2])
        shears.push(
          ...SHEARS.map((row) =>
            jumpOf(
              all,
              [
                { cell, xi, eta },
                { cell: 0, xi, eta },
              ],
              row,
            ),
          ),
        );
    }
  }
  const shearFree = nullSpace([...tractions, ...shears, ...sheared], all.size);
  return all.combined(...shearFree, ...nullSpace([...tractions, ...shears, ...shearFree], all.size));
}
