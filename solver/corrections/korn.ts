// Korn's inequalities for a displacement v on one element, with constants that can be computed. ‖ε‖ is the L² norm of
// the strain tensor. The proofs are in docs/theory.md.
import { cross, dot, norm, type Point } from '../../app/geometry/vector';
import type { AreaRule } from '../fem/quadrature';
import type { ElementMapping } from '../mesh/element-mapping';
import { blendedDistortion, cellsOf, chordsOf, singularValues } from '../mesh/element-shape';
import { memoised } from '../mesh/mesh';
import { poincareConstant, traceConstant } from './poincare';
import { normOfLoad, partsByDegree } from './pulled-back-load';

/**
 * Upper limits on C in ‖v − Π v‖ ≤ C ‖ε(v)‖ for triangles with the corners (0, 0), (1, 0) and `apex`. Entry 0 is for the
 * projection Π on the rigid motions, and entry n for the one on the polynomials of degree n. Each is proved by the
 * computation in test/solver/corrections/korn.test.ts.
 */
export const KORN_CONSTANTS: readonly { apex: Point; byDegree: readonly number[] }[] = [
  { apex: [0.5, Math.sqrt(3) / 2], byDegree: [0.383, 0.344, 0.229, 0.156, 0.128, 0.106, 0.094, 0.085] },
  { apex: [0.5, 0.5], byDegree: [0.435, 0.381, 0.228, 0.155, 0.118, 0.098, 0.086, 0.079] },
  { apex: [0.25, Math.sqrt(3) / 4], byDegree: [0.564, 0.527, 0.309, 0.211, 0.158, 0.127, 0.107, 0.094] },
  { apex: [0.5, Math.sqrt(3) / 6], byDegree: [0.571, 0.499, 0.287, 0.183, 0.131, 0.104, 0.088, 0.078] },
];

/**
 * Upper limits on C in ‖v − Π v‖ ≤ C ‖ε(v)‖ for an equilateral triangle, where the left side is taken along a side in its
 * parameter −1 ≤ s ≤ 1. Entry n − 1 is for the projection on the polynomials of degree n. The same test proves them.
 */
export const KORN_TRACE_CONSTANTS: readonly number[] = [1.41, 1.09, 0.935, 0.845, 0.79, 0.75, 0.725, 0.705];

/** A triangle with the corners (0, 0), (length, 0) and (x, y). */
type Shape = readonly [length: number, x: number, y: number];

/** The longest side is laid along the x axis, and the shortest side starts at the origin. */
function shapeOf(mapping: ElementMapping): Shape {
  const [shortest, , longest] = chordsOf(mapping).sort((a, b) => dot(a, a) - dot(b, b));
  const length = norm(longest);
  return [length, Math.abs(dot(longest, shortest)) / length, Math.abs(cross(longest, shortest)) / length];
}

/** The singular values of the affine map from a triangle of `KORN_CONSTANTS` onto the corners of an element. */
const stretchesFrom = (apex: Point, [length, x, y]: Shape): [number, number] =>
  singularValues(length, (x - length * apex[0]) / apex[1], 0, y / apex[1]);

/**
 * The constant on the straight triangle through the corners. An affine map with the singular values σ₁ ≥ σ₂ multiplies
 * the constant of a triangle by at most σ₁² / σ₂, so the best of the known triangles is taken.
 */
function straightConstant(mapping: ElementMapping, degree: number): number {
  const factors = affineFactors(mapping);
  let least = Infinity;
  for (let i = 0; i < factors.length; i++) least = Math.min(least, factors[i] * KORN_CONSTANTS[i].byDegree[degree]);
  return least;
}

const affineFactors = memoised((mapping: ElementMapping): number[] => {
  const shape = shapeOf(mapping);
  return KORN_CONSTANTS.map(({ apex }) => stretchesFrom(apex, shape)).map(
    ([largest, smallest]) => largest ** 2 / smallest,
  );
});

/**
 * K in ‖∇v‖ ≤ K ‖ε(v)‖, for a v whose mean rotation is zero. The element lies within a radius R of its centroid, and is
 * star-shaped with respect to the disc of radius r there. Its inf-sup constant β is then at least
 * r / (R + √(R² − r²)) (Costabel and Dauge 2015), and K² = 1 + 2 / β².
 */
const gradientOverStrain = memoised((mapping: ElementMapping): number => {
  const cells = cellsOf(mapping);
  const ratio =
    Math.max(...cells.map(({ reach }) => reach)) / Math.min(...cells.map((cell) => cell.leastJacobian / cell.speed));
  return Math.sqrt(1 + 2 * (ratio + Math.sqrt(ratio ** 2 - 1)) ** 2);
});

/**
 * A limit on the strain of v pulled back to the straight triangle by the blended map, over the strain of v. It is
 * Infinity if the element bends too much.
 */
function strainGrowth(mapping: ElementMapping): number {
  const { strainFactor, shrink, bend } = blendedDistortion(mapping);
  const left = 1 - (bend * straightConstant(mapping, 0)) / shrink;
  return left > 0 ? strainFactor / left : Infinity;
}

/** The inf-sup constant gives the better limit only on an element whose map raises the constant by more than this. */
const GENTLE_GROWTH = 3;

/** C in ‖v − Π v‖ ≤ C ‖ε(v)‖, with Π as in `KORN_CONSTANTS`. A curved element gets the constant for rigid motions. */
export const kornConstant = (mapping: ElementMapping, degree: number): number =>
  mapping.curved ? curvedConstant(mapping) : straightConstant(mapping, degree);

const curvedConstant = memoised((mapping: ElementMapping): number => {
  const growth = strainGrowth(mapping) * Math.sqrt(blendedDistortion(mapping).dilatation);
  const general = growth < GENTLE_GROWTH ? Infinity : poincareConstant(mapping, 0) * gradientOverStrain(mapping);
  return Math.min(straightConstant(mapping, 0) * growth, general);
});

/**
 * C in ‖v − Π v‖ ≤ C ‖ε(v)‖, where the left side is taken along one side of the element, in its parameter. Π is the
 * projection on the polynomials of the given degree and the rigid motions.
 */
export function kornTraceConstant(mapping: ElementMapping, side: number, degree: number): number {
  const general = gradientOverStrain(mapping) * traceConstant(mapping, side, degree);
  if (mapping.curved || degree < 1) return general;
  const [largest, smallest] = stretchesFrom(KORN_CONSTANTS[0].apex, shapeOf(mapping));
  const equilateral = KORN_TRACE_CONSTANTS[Math.min(degree, KORN_TRACE_CONSTANTS.length) - 1];
  return Math.min(general, equilateral * (largest / smallest) ** 1.5);
}

/**
 * A limit on ∫ b·v / ‖ε(v)‖ for a body force b that is orthogonal to the polynomials of the given degree, which is at
 * least 1. The force is given at the points of the rule.
 */
export function bodyForceNorm(mapping: ElementMapping, rule: AreaRule, forces: Float64Array, degree: number): number {
  const direct = kornConstant(mapping, degree) * normOfLoad(mapping, rule, forces);
  const growth = mapping.curved ? strainGrowth(mapping) : Infinity;
  if (growth === Infinity) return direct;
  const [constant, linear, ...higher] = partsByDegree(mapping, rule, forces, degree).norms;
  const onStraight = higher.reduce(
    (sum, part, i) => sum + straightConstant(mapping, i + 1) * part,
    straightConstant(mapping, 0) * Math.hypot(constant, linear),
  );
  return Math.min(direct, growth * onStraight);
}
