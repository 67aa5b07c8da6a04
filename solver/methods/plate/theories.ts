// Plates, with M = −D ∇β, Q = div M and div Q + q = 0. Kirchhoff's has β = ∇w; Reissner and Mindlin's has Q = S (∇w − β).
import { scale, type Point } from '../../../app/geometry/vector';
import type { Problem, Section } from '../../../app/model/problem';
import type { Warning } from '../../../app/result/summary';
import { chooseDegree } from '../../elements/degree';
import {
  combinedRows,
  DX,
  DXX,
  DXY,
  DY,
  DYY,
  Polynomials,
  rowAlong,
  scaledRow,
  VALUE,
  type Row,
} from '../../elements/polynomials';
import { scalarProblem, type ScalarProblem } from '../../elements/setup';
import type { Jets, Theory } from '../../elements/theory';
import { plateLaw } from './laws';
import { facetNotes, plateSingularities } from './singularities';
import { field, momentBetween, SHEARS, smoothDeflections, thickMoments, thinMoments } from './spaces';

const normalOf = ([x, y]: Point): Point => [y, -x];
const W = field(0);
const MOMENTS = [0, 1, 2].map(field);

/** The plane w = a + b x + c y, with the rotations that go with it. */
const plane =
  (a: number, b: number, c: number): Jets =>
  ([x, y]) => [a + b * x + c * y, b, c, 0, 0, 0, b, 0, 0, 0, 0, 0, c, 0, 0];

const COMMON = {
  load: scaledRow([...rowAlong(SHEARS[0], [1, 0]), ...rowAlong(SHEARS[1], [0, 1])], -1),
  // A turn about x lifts y, and one about y lowers x.
  rigid: [plane(1, 0, 0), plane(0, 0, 1), plane(0, -1, 0)],
  resultant: ([force, aboutX, aboutY]: number[]) => ({ force, moment: [aboutX, aboutY] }),
  hasDatums: true,
  singularities: plateSingularities,
  unheld: {
    unbalanced:
      'The supports leave % free to move or tip as a rigid body under the loads; add a support against that, or balance the loads.',
    balanced:
      'The supports leave the plate free to move or tip; the loads are balanced, so deflections are given with the mean of that motion removed.',
  },
};

const shearAcross = (tangent: Point): Row => combinedRows(SHEARS, normalOf(tangent));
const bending = (tangent: Point): Row => momentBetween(normalOf(tangent), scale(normalOf(tangent), -1));
const twisting = (tangent: Point): Row => momentBetween(normalOf(tangent), tangent);

/** Moments of degree p on the whole triangle, against C¹ deflections of degree p + 2. */
export function thinTheory(sections: readonly Section[], degree: number): Theory {
  const moments = thinMoments(degree);
  return {
    ...COMMON,
    degree,
    displacements: smoothDeflections(degree + 2),
    nodal: [W, [[0, DX, 1]], [[0, DY, 1]]],
    strain: [[[0, DXX, -1]], [[0, DYY, -1]], [[0, DXY, -2]]],
    stresses: () => moments,
    stress: MOMENTS,
    loadDegree: Math.max(0, degree - 2),
    cornerForce: twisting,
    extras: SHEARS,
    traces: [
      {
        key: 'w',
        degree: degree - 1,
        moments: degree - 1,
        of: () => W,
        // Kirchhoff's shear Qn + ∂Mnt/∂s, where n and t turn along a curved side.
        traction: (tangent, curvature) => [
          ...shearAcross(tangent),
          ...rowAlong(twisting(tangent), tangent),
          ...scaledRow([...momentBetween(tangent, tangent), ...bending(tangent)], curvature),
        ],
        atEnd: (tangent) => [[1], [0, ...tangent]],
      },
      {
        key: 'across',
        degree,
        moments: degree,
        traction: bending,
        of: (tangent) => rowAlong(W, normalOf(tangent)),
        atEnd: (tangent) => [[0, ...normalOf(tangent)]],
      },
    ],
    laws: sections.map((section) => plateLaw(section, false)),
  };
}

/**
 * Deflections of degree p + 2 with rotations of degree p + 1. From p = 3 these hold every C¹ quintic with its slopes,
 * so a thin plate does not lock.
 */
function thickTheory(sections: readonly Section[], degree: number): Theory {
  const moments = thickMoments(degree);
  const rotation = (
    key: string,
    directionOf: (tangent: Point) => Point,
    traction: (tangent: Point) => Row,
  ): Theory['traces'][number] => ({
    key,
    degree,
    moments: degree,
    traction,
    of: (tangent) => combinedRows([1, 2].map(field), directionOf(tangent)),
    atEnd: (tangent) => [[0, ...directionOf(tangent)]],
  });
  const sheared = (axis: number): Row => [
    [0, DX + axis, 1],
    [1 + axis, VALUE, -1],
  ];
  return {
    ...COMMON,
    degree,
    displacements: Polynomials.complete([degree + 2, degree + 1, degree + 1]),
    nodal: [0, 1, 2].map(field),
    strain: [
      [[1, DX, -1]],
      [[2, DY, -1]],
      [...rowAlong(field(1), [0, -1]), ...rowAlong(field(2), [-1, 0])],
      sheared(0),
      sheared(1),
    ],
    stresses: () => moments,
    stress: [...MOMENTS, ...SHEARS],
    loadDegree: degree - 2,
    extras: [],
    traces: [
      { key: 'w', degree: degree - 1, moments: degree + 1, of: () => W, traction: shearAcross, atEnd: () => [[1]] },
      rotation('across', normalOf, bending),
      rotation(
        'along',
        (tangent) => tangent,
        (tangent) => scaledRow(twisting(tangent), -1),
      ),
    ],
    laws: sections.map((section) => plateLaw(section, true)),
  };
}

export function plateSetup(
  problem: Problem,
  isThick: boolean,
  { hasInertia = false } = {},
): { setup: ScalarProblem; notes: Warning[] } {
  const isPlain = !hasInertia && problem.part.edges.every(({ curve }) => curve.straight);
  // Below degree 3 an element takes only the mean of its load. The moment that this loses spreads over the whole plate,
  // where no local residual can measure it.
  const varies = problem.loads.some(({ value }) => value.some((part) => part.degree > 0));
  const { degree, notes } = chooseDegree(problem, {
    lowest: isThick || varies ? 3 : isPlain ? 1 : 2,
    highest: 6,
    lags: [2, 1],
  });
  const setup = scalarProblem(problem, (isThick ? thickTheory : thinTheory)(problem.sections, degree));
  return { setup, notes: [...notes, ...facetNotes(setup)] };
}
