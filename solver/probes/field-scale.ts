// The typical size of a field, against which errors and small differences are judged.
import { sumOf } from '../linalg/vectors';
import { CENTROID, mappingsOf } from '../mesh/element-mapping';
import { memoised } from '../mesh/mesh';
import type { FieldReader } from './field-reader';

/**
 * Each element is sampled at one point well inside its first cell. The centroid is avoided, because the stresses jump
 * between the cells there.
 */
const SAMPLE_POINT = { xi: CENTROID + 0.1, eta: CENTROID - 0.2 };
/** A difference below this share of the field's root mean square is treated as numerical noise. */
const NOISE_SHARE = 1e-6;

/** A field's mean and standard deviation, weighted by area. */
const statisticsOf = memoised((reader: FieldReader): { mean: number; deviation: number } => {
  const mappings = mappingsOf(reader.solution.mesh);
  const values = mappings.map(
    (_, element) => reader.at({ element, cell: 0, xi: SAMPLE_POINT.xi, eta: SAMPLE_POINT.eta })[0],
  );
  const area = sumOf(mappings.map(({ det }) => det));
  const average = (of: (value: number) => number): number =>
    sumOf(values.map((value, i) => mappings[i].det * of(value))) / area;
  const mean = average((value) => value);
  return { mean, deviation: Math.sqrt(average((value) => (value - mean) ** 2)) };
});

/** The root mean square of a field. */
export function fieldScale(reader: FieldReader): number {
  const { mean, deviation } = statisticsOf(reader);
  return Math.hypot(mean, deviation);
}

/** The size below which a difference between two values of a field is numerical noise. */
export const noiseLevel = (reader: FieldReader): number => NOISE_SHARE * fieldScale(reader);

/**
 * The size by which the error of a value is divided to give a relative error. For a value near zero, the typical size
 * of the whole field is used. The zero of temperature is arbitrary, so a temperature is measured from the field's mean.
 */
export function errorScale(reader: FieldReader, value: number): number {
  const { mean, deviation } = statisticsOf(reader);
  return reader.field.measure === 'temperatureLevel'
    ? Math.max(Math.abs(value - mean), deviation)
    : Math.max(Math.abs(value), fieldScale(reader));
}
