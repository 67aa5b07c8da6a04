// The shape functions of an equilibrium element on one side. On a straight side they are the Legendre polynomials of
// each trace. The traces of a rigid rotation on a curved side are not polynomials, so two of the functions also get what
// the polynomials miss of them. The side can then rotate without strain, and its residual forces have no moment.
import { leftNormal, add, scale } from '../../app/geometry/vector';
import { applyOperator } from '../fem/differential-operator';
import { solveDense } from '../linalg/dense-matrices';
import { dotProduct } from '../linalg/vectors';
import type { Side, SidePoint } from '../mesh/side';
import { legendre } from '../polynomials/legendre';
import { dofsPerSide, traceStart, type DofLayout } from './element';
import { legendreCoefficients } from './side-integrals';
import type { Theory } from './theory';

/** For one trace at one point, the value of the shape function of each of the side's degrees of freedom. */
export type SideShapeFunctions = (trace: number, point: SidePoint) => Float64Array;

/** One trace of a rigid motion about the middle of a side. */
export function rigidTrace(theory: Theory, { half }: Side, motion: number, trace: number, point: SidePoint): number {
  const at = add(scale(half, point.s), scale(leftNormal(half), point.offset));
  return applyOperator(theory.traces[trace].operator(point.tangent), theory.rigid[motion](at));
}

export function sideShapeFunctions(theory: Theory, layout: DofLayout, side: Side): SideShapeFunctions {
  const counts = layout.traceDofCounts;
  const polynomials: SideShapeFunctions = (trace, { s }) => {
    const values = new Float64Array(dofsPerSide(layout));
    values.set(legendre(counts[trace] - 1, s), traceStart(layout, trace));
    return values;
  };
  if (!side.chordOffset || theory.rigid.length === 1) return polynomials;
  const samples = side.samples(theory.degree);
  const rotations = [1, 2].map((motion) =>
    Float64Array.from(
      counts.flatMap((count, trace) =>
        legendreCoefficients(samples, count, (sample) => rigidTrace(theory, side, motion, trace, sample)),
      ),
    ),
  );
  // The linear part of the primary field and the mean of the second trace determine a rotation.
  const carriers = [1, traceStart(layout, 1)];
  const toRotations = solveDense(Float64Array.from(carriers.flatMap((dof) => rotations.map((each) => each[dof]))), 2);
  return (trace, point) => {
    const values = polynomials(trace, point);
    const missed = rotations.map(
      (dofs, i) => rigidTrace(theory, side, i + 1, trace, point) - dotProduct(dofs, 0, values, 0, values.length),
    );
    carriers.forEach((dof, k) => (values[dof] += missed[0] * toRotations[k] + missed[1] * toRotations[2 + k]));
    return values;
  };
}
