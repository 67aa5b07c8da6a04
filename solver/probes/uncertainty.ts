// The rules that turn the discrepancy between the two models into the uncertainty of an estimated value, and that say
// when the uncertainty is small enough. They are heuristics, not bounds; see "Estimates" in docs/theory.md.
import type { Part } from '../../app/geometry/part';
import { tangent } from '../../app/geometry/pieces';
import { clamp, type Point } from '../../app/geometry/vector';
import type { Quantity } from '../../app/result/summary';
import { spansPlane } from '../mesh/corners';
import { memoised, type Mesh } from '../mesh/mesh';
import type { ProbeContext } from './evaluator';
import type { FieldReader } from './field-reader';
import { errorScale } from './field-scale';
import { cornersOf } from './patch';

/**
 * The error of a value is assumed to be at most this factor times the discrepancy. The factor is empirical: a smaller
 * one misses the exact value more often, and a larger one asks for refinement that is not needed.
 */
export const DISCREPANCY_FACTOR = 1.5;
/**
 * At a corner of the part, even a bounded field can have a cusp. Both models smooth the cusp in the same way, so their
 * discrepancy shows less of the error and needs a larger factor.
 */
const CORNER_DISCREPANCY_FACTOR = 3 * DISCREPANCY_FACTOR;
/** The allowance for rounding errors, relative to the size of a value. */
export const RELATIVE_ROUNDING = 1e-11;
/**
 * The error goal for point values and extremes is this share of the tolerance, because an engineer makes decisions from
 * them.
 */
const TOLERANCE_SHARE = 0.5;
/** A goal is never below this share of the value, so that the allowance for rounding alone cannot exceed it. */
const MIN_RELATIVE_GOAL = 1e-10;
/**
 * The minimum number of bisections of an element in one pass. Two halve its diameter, and fewer would reduce the error
 * too little.
 */
const MIN_BISECTIONS = 2;
/**
 * The maximum number of bisections of an element in one pass. It is limited because the predicted reduction of the
 * error is unreliable on a coarse mesh.
 */
const MAX_BISECTIONS = 4;
/**
 * The lower limit on the power 1 − λ in `unresolvedRise`. For a logarithm (λ = 1) the formula would divide by zero.
 * With this small power it gives almost the logarithm.
 */
const MIN_POWER = 1e-3;

/** A value with an estimated uncertainty and no guaranteed bounds. */
export const estimate = (value: number, uncertainty: number): Quantity => ({ value, guaranteed: false, uncertainty });

/**
 * The part of an integrated value's uncertainty that remains even where the two models agree. The error of such a value
 * is of second order in `error`, the relative error in the energy norm.
 */
export const baseUncertainty = (error: number, magnitude: number): number =>
  (error ** 2 + RELATIVE_ROUNDING) * magnitude;

/** The vertices at which edges meet at an angle. */
const cornersOfPart = memoised((part: Part): Set<number> => {
  const tangents = part.vertices.map((): Point[] => []);
  for (const { curve, from, to } of part.edges) {
    tangents[from].push(tangent(curve, 0));
    tangents[to].push(tangent(curve, 1));
  }
  return new Set([...tangents.keys()].filter((vertex) => spansPlane(tangents[vertex])));
});

/** The factor that turns an element's discrepancy into the uncertainty of a value in that element. */
export const discrepancyFactorIn = (mesh: Mesh, element: number): number =>
  cornersOf(mesh, element).some((point) => cornersOfPart(mesh.part).has(point))
    ? CORNER_DISCREPANCY_FACTOR
    : DISCREPANCY_FACTOR;

/** The uncertainty below which a value needs no more refinement. */
export function uncertaintyGoal({ problem }: ProbeContext, reader: FieldReader, value: number): number {
  if (reader.field.derivative && reader.solution.isStressFree) return Infinity;
  return TOLERANCE_SHARE * problem.tolerance * errorScale(reader, value) + MIN_RELATIVE_GOAL * Math.abs(value);
}

/** The number of bisections that divides a pointwise error by `excess`. Each divides it by about 2^(degree / 2). */
export const bisectionsFor = (excess: number, degree: number): number =>
  clamp(Math.ceil((2 * Math.log2(excess)) / degree), MIN_BISECTIONS, MAX_BISECTIONS);

/**
 * An element at a singular point cannot represent the field's rise as r^(λ − 1) inside it. This gives the rise from the
 * element's far side to a point that is `closeness` times nearer to the singular point. The result is a multiple of the
 * derivative of the field by ln r at the far side.
 */
export function unresolvedRise(closeness: number, exponent: number): number {
  const power = Math.max(1 - exponent, MIN_POWER);
  return Math.max(0, (closeness ** power - 1) / power);
}
