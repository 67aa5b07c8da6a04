import type { FieldDescription } from '../model/field-description';
import type { PhysicsDescription } from '../model/physics-description';
import type { DisplayMesh } from './display';

/** A field at each node of the display mesh. */
export interface NodeField {
  values: Float32Array;
  /** The nodes with the least and the greatest value. */
  lowest: number;
  highest: number;
  /** The nodes with the least and the greatest value outside the discs around singular points. */
  regular: [number, number];
  /** The default colour range, which runs between the values at the two `regular` nodes. */
  range: [number, number];
  /** Whether a node is in the disc around a point at which this field is singular. */
  isNearSingularity(node: number): boolean;
}

/** Whether a field can be unbounded at a singular point. */
export const isAffectedBy = (
  { derivative, isTransverseShear = false }: FieldDescription,
  isShearOnly = false,
): boolean => derivative && (isTransverseShear || !isShearOnly);

function withExtremes(values: Float32Array, isNearSingularity: (node: number) => boolean = () => false): NodeField {
  let lowest = 0;
  let highest = 0;
  let least = -1;
  let most = -1;
  for (let node = 0; node < values.length; node++) {
    if (values[node] < values[lowest]) lowest = node;
    if (values[node] > values[highest]) highest = node;
    if (isNearSingularity(node)) continue;
    if (least < 0 || values[node] < values[least]) least = node;
    if (most < 0 || values[node] > values[most]) most = node;
  }
  const regular: [number, number] = least < 0 ? [lowest, highest] : [least, most];
  return { values, lowest, highest, regular, range: [values[regular[0]], values[regular[1]]], isNearSingularity };
}

/**
 * Evaluates a field at each node. Of several solutions, the highest value is taken, or the lowest if `sign` is
 * negative.
 */
export function nodeField(
  mesh: DisplayMesh,
  solutions: Float32Array[],
  physics: PhysicsDescription,
  field: FieldDescription,
  sign = 1,
): NodeField {
  const values = new Float32Array(mesh.element.length).fill(-sign * Infinity);
  for (const components of solutions) {
    for (let node = 0; node < values.length; node++)
      values[node] = sign * Math.max(sign * values[node], sign * field.of(components, node * physics.componentCount));
  }
  const affects = [false, isAffectedBy(field), isAffectedBy(field, true)];
  return withExtremes(values, (node) => affects[mesh.nearSingularity[node]]);
}

/** Each element's part of the error, in per cent. */
export function errorField(mesh: DisplayMesh, gap: Float32Array): NodeField {
  const field = withExtremes(Float32Array.from(mesh.element, (element) => 100 * gap[element]));
  return { ...field, range: [0, field.range[1]] };
}

/**
 * The largest magnitude of the given components at any node. Where a field that is computed from them is far smaller
 * than this, it is only rounding error.
 */
export function magnitudeOf(components: Float32Array, physics: PhysicsDescription, indices: readonly number[]): number {
  let largest = 0;
  for (let start = 0; start < components.length; start += physics.componentCount) {
    for (const index of indices) largest = Math.max(largest, Math.abs(components[start + index]));
  }
  return largest;
}

/**
 * A field that varies by less than this fraction of its magnitude is uniform, up to the rounding of single precision.
 */
export const UNIFORM_SPREAD = 1e-5;

/** Widens the range of a uniform field to ±1 % of its magnitude, so that rounding does not show as a pattern. */
export function usableRange([least, most]: readonly [number, number], magnitude: number): [number, number] {
  if (most - least > UNIFORM_SPREAD * magnitude) return [least, most];
  const middle = (least + most) / 2;
  const half = 0.01 * magnitude || 1;
  return [middle - half, middle + half];
}

/**
 * The colour range of a recording leaves out this fraction of the area at either end. Otherwise the peak at a moving
 * crack tip or wave front would take up most of the range.
 */
const OUTLYING_AREA = 0.002;
/**
 * The stride with which nodes are sampled. It has no common factor with the number of nodes in an element, so all parts
 * of an element are seen.
 */
const SAMPLING_STRIDE = 13;

export function bulkRange({ area }: DisplayMesh, values: Float32Array): [number, number] {
  const order = Uint32Array.from(
    { length: Math.ceil(values.length / SAMPLING_STRIDE) },
    (_, i) => SAMPLING_STRIDE * i,
  ).sort((a, b) => values[a] - values[b]);
  const outlying = OUTLYING_AREA * order.reduce((sum, node) => sum + area[node], 0);
  const firstInside = (nodes: Uint32Array): number => {
    let passed = 0;
    return values[nodes.find((node) => (passed += area[node]) > outlying) ?? 0];
  };
  return [firstInside(order), firstInside(order.reverse())];
}
