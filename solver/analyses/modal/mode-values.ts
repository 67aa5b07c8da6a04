// The fields of a mode at points. By first-order perturbation theory, a computed mode i contains about
// e_i e_j λ_i / |λ_i − λ_j| of the exact mode j, where e is the relative error in the energy norm and λ = ω².
// That matters only between modes of nearly the same frequency, and there it is added to the uncertainty.
import type { Point } from '../../../app/geometry/vector';
import type { FieldDescription } from '../../../app/model/field-description';
import type { Problem } from '../../../app/problem/problem';
import { addReason, type PointValue } from '../../../app/result/point-value';
import { pointValues } from '../../probes/point-values';
import type { Singularities } from '../../singularities/singularity';
import type { Mode, Spectrum } from './spectrum';

/**
 * Another mode adds to the uncertainty if its eigenvalue differs by less than this fraction. The share of a more
 * distant mode is of the order of the squared error, which the uncertainty of every point value includes already.
 */
const MAX_EIGENVALUE_SEPARATION = 0.2;
/** If the share of another mode is at least this large, the result remarks that the shape is undetermined. */
const MIN_REPORTED_SHARE = 0.1;

/** The share of `other` that the computed `mode` may contain, from 0 to 1. */
function shareOf(mode: Mode, other: Mode): number {
  const separation = Math.abs(mode.value - other.value);
  if (separation > MAX_EIGENVALUE_SEPARATION * mode.value) return 0;
  const coupling = mode.error * other.error * mode.value + mode.rounding;
  return coupling < separation ? coupling / separation : 1;
}

/** `index` counts the modes from 0. The values belong to a mode of unit modal mass. */
export function modeValues(
  { problem, degree, singular }: { problem: Problem; degree: number; singular: Singularities },
  { models, modes }: Spectrum,
  index: number,
  field: FieldDescription,
  points: readonly Point[],
): PointValue[] {
  // `isExcited` refers to the model's loads, which do not act in a mode.
  const inAnyMode = new Map([...singular].map(([vertex, point]) => [vertex, { ...point, isExcited: undefined }]));
  const context = { problem, degree, singular: inAnyMode, scenario: 0 };
  const valuesOf = (mode: Mode): PointValue[] =>
    pointValues(context, { fields: models.stateOf(mode).fields, error: mode.error }, field, points);

  const values = valuesOf(modes[index]);
  modes.forEach((other, otherIndex) => {
    const share = otherIndex === index ? 0 : shareOf(modes[index], other);
    if (!share) return;
    const remark = `mode ${otherIndex + 1} has nearly the same frequency, so the shape may be any mixture of the two`;
    valuesOf(other).forEach(({ value }, point) => {
      const own = values[point];
      own.uncertainty += share * Math.abs(value) + share ** 2 * Math.abs(own.value);
      if (share >= MIN_REPORTED_SHARE) addReason(own, remark);
    });
  });
  return values;
}
