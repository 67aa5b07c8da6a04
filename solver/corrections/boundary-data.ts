// The values on a side from which a field is extended into an element. All are given at the points of a grid.
import { norm } from '../../app/geometry/vector';
import type { SampledSide } from '../fem/side-quadrature';
import type { SideSample } from '../mesh/side';

/** A vector function along a side, as one array of values for each component. Forces are per unit of s. */
export type Components = Float64Array[];

/** The x and y components of a vector along a side. */
export type VectorValues = readonly [Float64Array, Float64Array];

/**
 * One field on a side. Without `gradient` its extension has square-integrable first derivatives, and with it second
 * derivatives too. All data must be continuous, and zero at both ends of the side.
 */
export interface BoundaryData {
  values: Float64Array;
  gradient?: VectorValues;
}

/** The values of a function at the points of a side. */
export function along({ samples }: SampledSide, f: (sample: SideSample, i: number) => number): Float64Array {
  const values = new Float64Array(samples.length);
  for (let i = 0; i < values.length; i++) values[i] = f(samples[i], i);
  return values;
}

/** The work of forces on displacements. */
export function workAlong({ grid }: SampledSide, forces: Components, displacements: Components): number {
  let work = 0;
  for (let k = 0; k < forces.length; k++)
    for (let i = 0; i < grid.weights.length; i++) work += grid.weights[i] * forces[k][i] * displacements[k][i];
  return work;
}

/** The values times the square roots of their weights, so that the scalar product of two such lists is an integral. */
export const weightedValues = ({ grid }: SampledSide, components: Components): number[] =>
  components.flatMap((values) => Array.from(values, (value, i) => value * Math.sqrt(grid.weights[i])));

/** The field that has this gradient on the side, and is zero at its start. */
export function withGradient(side: SampledSide, gradient: VectorValues): BoundaryData {
  const slopes = along(
    side,
    ({ tangent, speed }, i) => speed * (tangent[0] * gradient[0][i] + tangent[1] * gradient[1][i]),
  );
  return { values: side.grid.integral(slopes), gradient };
}

/**
 * Writes a vector field with given values and a given divergence on the side as Ψ + (∂φ/∂y, −∂φ/∂x). Returns the data
 * of Ψx, Ψy and φ. The stream function φ cannot carry a net flow through the side, so Ψ carries that, and the divergence.
 */
export function withDivergence(side: SampledSide, values: VectorValues, divergence?: Float64Array): BoundaryData[] {
  const { half } = side.geometry;
  const length = norm(half);
  const normal = [half[1] / length, -half[0] / length];
  const flow = along(side, ({ tangent, speed }, i) => speed * (values[0][i] * tangent[1] - values[1][i] * tangent[0]));
  // Ψ is normal to the chord and proportional to (1 − s²)², whose integral is 16/15.
  const amplitude = (15 * side.grid.total(flow)) / (16 * length);
  const sizes = along(side, ({ s }) => amplitude * (1 - s * s) ** 2);
  const slopes = along(side, ({ s, speed }) => (-4 * amplitude * s * (1 - s * s)) / speed);
  const carriers = [0, 1].map((component): BoundaryData => {
    const derivative = (axis: number): Float64Array =>
      along(side, ({ tangent }, i) => {
        const across = [tangent[1], -tangent[0]];
        const stretch = (divergence?.[i] ?? 0) - slopes[i] * (normal[0] * tangent[0] + normal[1] * tangent[1]);
        return slopes[i] * normal[component] * tangent[axis] + stretch * across[component] * across[axis];
      });
    return { values: sizes.map((size) => size * normal[component]), gradient: [derivative(0), derivative(1)] };
  });
  const rest = (component: number): Float64Array => values[component].map((v, i) => v - carriers[component].values[i]);
  return [...carriers, withGradient(side, [rest(1).map((value) => -value), rest(0)])];
}
