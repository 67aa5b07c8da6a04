// A singular zone is the disc around a singular point that is excluded from the search for a regular (finite) extreme.
// Whether a point has one depends on the field and on the loads; see "Singular points" in docs/peaks.md.
import type { Point } from '../../app/geometry/vector';
import { isAffectedBy } from '../../app/result/field';
import { discrepancyAround } from './discrepancy';
import type { ProbeContext } from './evaluator';
import type { FieldReader } from './field-reader';
import { fieldScale } from './field-scale';

/**
 * Polynomials cannot represent a singularity, so the two models differ wherever the loads excite one. A discrepancy
 * below this share of the field's root mean square is only rounding error, and shows that the singularity is not
 * excited.
 */
const MIN_SINGULAR_DISCREPANCY = 1e-7;

export interface SingularZone {
  vertex: number;
  at: Point;
  radius: number;
  /** The field varies as r^(exponent − 1), or as ln r if the exponent is 1. */
  exponent: number;
  /** The field stays finite, but oscillates at distances from the point that are too small for the theory to hold. */
  isBounded: boolean;
}

/** The zones of the reader's field and solution. Only the given vertices are examined; the default is all of them. */
export function singularZones(
  { singular, scenario }: ProbeContext,
  reader: FieldReader,
  vertices: Iterable<number> = singular.keys(),
): SingularZone[] {
  const { solution, field } = reader;
  if (solution.isStressFree) return [];
  return [...vertices].flatMap((vertex) => {
    const point = singular.get(vertex);
    if (!point || !isAffectedBy(field, point.isShearOnly)) return [];
    if (!field.isTransverseShear && point.isExcited?.(scenario, solution.reactions) === false) return [];
    const isExcited = discrepancyAround(reader, vertex) > MIN_SINGULAR_DISCREPANCY * fieldScale(reader);
    const isBounded = Boolean(point.isOscillating) && !field.isTransverseShear;
    return isExcited
      ? { isBounded, vertex, at: solution.mesh.point(vertex), radius: point.radius, exponent: point.exponent }
      : [];
  });
}
