// The polynomial spaces of the plate elements, on the reference triangle.
import { leftNormal, type Point } from '../../../app/geometry/vector';
import { cellBoundaryPoints, jumpOf } from '../../elements/cell-continuity';
import {
  combinedOperator,
  directionalDerivative,
  DX,
  DY,
  fieldValue,
  PRIMARY_FIELD,
  type DifferentialOperator,
} from '../../fem/differential-operator';
import { Polynomials, type FieldTransform } from '../../elements/polynomials';
import { areaRule } from '../../fem/quadrature';
import { nullSpace } from '../../linalg/dense-matrices';
import { CENTROID, REFERENCE_MAPPING, type ElementMapping } from '../../mesh/element-mapping';
import { memoised } from '../../mesh/mesh';

/** The fields of a moment space: Mx, My and Mxy. */
export const MOMENTS = [0, 1, 2].map(fieldValue);

/** The component a·M b of the moment tensor. */
export const momentComponent = (a: Point, b: Point): DifferentialOperator =>
  combinedOperator(MOMENTS, [a[0] * b[0], a[1] * b[1], a[0] * b[1] + a[1] * b[0]]);

/** The shear forces Q = div M. */
export const SHEARS: DifferentialOperator[] = [
  [
    [0, DX, 1],
    [2, DY, 1],
  ],
  [
    [2, DX, 1],
    [1, DY, 1],
  ],
];

/**
 * The Piola transform M = J M̂ Jᵀ / det. It keeps the continuity that moments and shears have on the reference
 * triangle.
 */
export const piola: FieldTransform = memoised(({ xXi: a, xEta: b, yXi: c, yEta: d, det }: ElementMapping) =>
  [
    [a * a, b * b, 2 * a * b],
    [c * c, d * d, 2 * c * d],
    [a * c, b * d, a * d + b * c],
  ].map((row) => row.map((entry) => entry / det)),
);

/**
 * Deflections that are polynomials on each of the three cells, with continuous slopes between the cells. Degree 3 gives
 * the element of Hsieh, Clough and Tocher. The curvatures may jump at the vertices.
 */
export function c1Deflections(degree: number): Polynomials {
  const all = Polynomials.complete([degree], 3);
  const jumps = [...cellBoundaryPoints(degree + 1)].flatMap(({ points, along }) =>
    [PRIMARY_FIELD, directionalDerivative(PRIMARY_FIELD, leftNormal(along))].map((operator) =>
      jumpOf(all, points, operator),
    ),
  );
  return all.combined(...nullSpace(jumps, all.size));
}

/**
 * All linear moment fields, and one quadratic field that balances a uniform pressure. `quadratic` gives its three
 * moments.
 */
export function linearMomentsWith(
  quadratic: (xi: number, eta: number) => number[],
  transform?: FieldTransform,
): Polynomials {
  const all = Polynomials.complete([2, 2, 2], 1, transform);
  const scalars = Polynomials.complete([2]);
  const rule = areaRule(REFERENCE_MAPPING, 2);
  const quadraticWeights = [0, 1, 2].flatMap((field) => [
    ...scalars.integralsWith(
      REFERENCE_MAPPING,
      rule,
      rule.xi.map((xi, i) => 2 * quadratic(xi, rule.eta[i])[field]),
    ),
  ]);
  const linear = [...quadraticWeights.keys()]
    .filter((index) => index % scalars.size < 3)
    .map((index) => new Float64Array(all.size).fill(1, index, index + 1));
  return all.combined(...linear, Float64Array.from(quadraticWeights));
}

/**
 * The moments of a thin plate: all polynomials up to the given degree. Linear moments balance no pressure, so degree 1
 * has a tenth mode, Σ Lᵢ Lⱼ e⊗e over the sides e, with the area coordinates L (Fraeijs de Veubeke and Sander 1968).
 */
export function thinMoments(degree: number): Polynomials {
  if (degree > 1) return Polynomials.complete([degree, degree, degree]);
  return linearMomentsWith((xi, eta) => [xi * (1 - xi), eta * (1 - eta), -xi * eta], piola);
}

/**
 * The lattice on which the shears of the three cells are compared is the reference triangle, shrunk about its centroid
 * by this factor. Each cell's polynomial is evaluated outside that cell, where it grows quickly, so the points are kept
 * close.
 */
const LATTICE_SCALE = 0.5;

/**
 * The moments of a thick plate: polynomials on each of the three cells. Their tractions are continuous between the
 * cells, and their shear forces are the same polynomial on all three. From degree 3 up, the element has no spurious
 * modes.
 *
 * The modes without shear come first. On an element of size h they are (h / thickness)² times as flexible as the
 * others, and rounding error would hide that small flexibility if the two kinds were mixed.
 */
export function thickMoments(degree: number): Polynomials {
  const all = Polynomials.complete([degree, degree, degree], 3, piola);
  const tractionJumps = [...cellBoundaryPoints(degree + 1)].flatMap(({ points, along }) =>
    [along, leftNormal(along)].map((direction) => jumpOf(all, points, momentComponent(leftNormal(along), direction))),
  );
  const latticeCoordinate = (step: number): number => CENTROID + LATTICE_SCALE * (step / (degree - 1) - CENTROID);
  const shearJumps: Float64Array[] = [];
  const shearValues: Float64Array[] = [];
  // The shears have degree p − 1, so their values on a triangular lattice with p points along each side determine them.
  for (let i = 0; i < degree; i++) {
    for (let j = 0; i + j < degree; j++) {
      const xi = latticeCoordinate(i);
      const eta = latticeCoordinate(j);
      shearValues.push(...SHEARS.map((operator) => all.evaluate(REFERENCE_MAPPING, { cell: 0, xi, eta }, operator)));
      for (const cell of [1, 2])
        shearJumps.push(
          ...SHEARS.map((operator) =>
            jumpOf(
              all,
              [
                { cell, xi, eta },
                { cell: 0, xi, eta },
              ],
              operator,
            ),
          ),
        );
    }
  }
  const shearFree = nullSpace([...tractionJumps, ...shearJumps, ...shearValues], all.size);
  return all.combined(...shearFree, ...nullSpace([...tractionJumps, ...shearJumps, ...shearFree], all.size));
}
