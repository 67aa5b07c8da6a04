// The fields that correct the two solutions of a plate on a side. A line force r and a line moment m that have no
// resultant are carried by Southwell's stress functions Φ, with
//   Φ = ∫ (m − Q t) ds,   Q = ∫ r ds   on the side,
//   Mx = ∂Φx/∂y,   My = −∂Φy/∂x,   Mxy = (∂Φy/∂y − ∂Φx/∂x) / 2.
// The shear forces of these moments have the stream function div Φ / 2. In a thick plate they must carry r, so there
// div Φ is prescribed on the side too. docs/theory.md has the proofs.
import {
  along,
  withDivergence,
  type BoundaryData,
  type Components,
  type VectorValues,
} from '../../corrections/boundary-data';
import type { SampledSide } from '../../fem/side-quadrature';
import type { Correction } from '../../corrections/extension';
import type { DisplacementCorrection } from '../../elements/theory';
import { DX, DXX, DXY, DY, DYY, fieldValue, VALUE, type DifferentialOperator } from '../../fem/differential-operator';

/** The vector with these parts along the normal and, if given, along the tangent. */
function fromSideAxes(side: SampledSide, across: Float64Array, tangential?: Float64Array): VectorValues {
  return [
    along(side, ({ tangent: [x, y] }, i) => y * across[i] + x * (tangential?.[i] ?? 0)),
    along(side, ({ tangent: [x, y] }, i) => y * (tangential?.[i] ?? 0) - x * across[i]),
  ];
}

/** Φ and Q on the side, for forces per unit of s on the deflection and on the rotations. */
export function stressFunctions(
  side: SampledSide,
  [force, across, tangential]: Components,
): { values: VectorValues; shear: Float64Array } {
  const shear = side.grid.integral(force);
  const twist = along(side, ({ speed }, i) => (tangential?.[i] ?? 0) - speed * shear[i]);
  const [x, y] = fromSideAxes(side, across, twist);
  return { values: [side.grid.integral(x), side.grid.integral(y)], shear };
}

const SOUTHWELL_MOMENTS: DifferentialOperator[] = [
  [[0, DY, 1]],
  [[1, DX, -1]],
  [
    [0, DX, -0.5],
    [1, DY, 0.5],
  ],
];

export function thinStressCorrection(side: SampledSide, residual: Components): Correction {
  return {
    fields: stressFunctions(side, residual).values.map((values) => ({ values })),
    components: SOUTHWELL_MOMENTS,
  };
}

/** The third field is the stream function of `withDivergence`. It acts like an Airy function, and causes no shear. */
const THICK_STRESSES: DifferentialOperator[] = [
  [...SOUTHWELL_MOMENTS[0], [2, DYY, 1]],
  [...SOUTHWELL_MOMENTS[1], [2, DXX, 1]],
  [...SOUTHWELL_MOMENTS[2], [2, DXY, -1]],
  [
    [0, DXY, 0.5],
    [1, DYY, 0.5],
  ],
  [
    [0, DXX, -0.5],
    [1, DXY, -0.5],
  ],
];

export function thickStressCorrection(side: SampledSide, residual: Components): Correction {
  const { values, shear } = stressFunctions(side, residual);
  return {
    fields: withDivergence(
      side,
      values,
      shear.map((value) => -2 * value),
    ),
    components: THICK_STRESSES,
  };
}

/** The curvatures of a deflection. */
export const curvaturesOf = (field: number): DifferentialOperator[] => [
  [[field, DXX, -1]],
  [[field, DYY, -1]],
  [[field, DXY, -2]],
];

const THIN_STRAINS = curvaturesOf(0);

/** The deflection with these values and this slope across the side. */
function withSlopes(
  side: SampledSide,
  values: Float64Array,
  across: Float64Array,
): BoundaryData & { gradient: VectorValues } {
  const slopes = side.grid.derivative(values);
  return {
    values,
    gradient: fromSideAxes(
      side,
      across,
      along(side, ({ speed }, i) => slopes[i] / speed),
    ),
  };
}

export function thinDisplacementCorrections(side: SampledSide, [w, across]: Components): DisplacementCorrection[] {
  return [{ fields: [withSlopes(side, w, across)], components: THIN_STRAINS, displacements: [fieldValue(0)] }];
}

/** The curvatures and the shear strains of a thick plate, whose fields are w and the two rotations. */
export const THICK_STRAINS: DifferentialOperator[] = [
  [[1, DX, -1]],
  [[2, DY, -1]],
  [
    [1, DY, -1],
    [2, DX, -1],
  ],
  [
    [0, DX, 1],
    [1, VALUE, -1],
  ],
  [
    [0, DY, 1],
    [2, VALUE, -1],
  ],
];

/**
 * The first correction extends w and the rotations separately. That shears the plate, which costs much energy if the
 * side is longer than the thickness. So the second bends it like a thin plate as far as it can, with a fourth field.
 */
export function thickDisplacementCorrections(
  side: SampledSide,
  [w, across, tangential]: Components,
): DisplacementCorrection[] {
  const rotations = fromSideAxes(side, across, tangential);
  // A thin plate's correction must have no slope at the ends, so a cubic with the end slopes of w is left to shear.
  const slopes = side.grid.derivative(w);
  const [start, end] = [-1, 1].map((s) => side.grid.valueAt(slopes, s));
  const sheared = along(side, ({ s }) => ((1 - s * s) * (start * (1 - s) - end * (1 + s))) / 4);
  const bent = withSlopes(
    side,
    w.map((value, i) => value - sheared[i]),
    across,
  );
  const rest = rotations.map((values, axis) => values.map((value, i) => value - bent.gradient[axis][i]));
  return [
    {
      fields: [w, ...rotations].map((values) => ({ values })),
      components: THICK_STRAINS,
      displacements: [0, 1, 2].map(fieldValue),
    },
    {
      fields: [...[sheared, ...rest].map((values) => ({ values })), bent],
      components: THICK_STRAINS.map((strain, i) => [...strain, ...(curvaturesOf(3)[i] ?? [])]),
      displacements: [VALUE, DX, DY].map((derivative, field) => [...fieldValue(field), [3, derivative, 1]]),
    },
  ];
}
