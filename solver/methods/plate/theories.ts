// The two plate theories. With the deflection w, the rotations β and the pressure q, both have the moments M = −D ∇β,
// the shear forces Q = div M, and the equilibrium div Q + q = 0. Kirchhoff's thin plate has β = ∇w. The thick plate of
// Reissner and Mindlin has Q = S (∇w − β), with the shear stiffness S.
import { scale, type Point } from '../../../app/geometry/vector';
import type { Section } from '../../../app/model/resolved';
import type { Problem } from '../../../app/problem/problem';
import { chooseDegree } from '../../elements/degree';
import {
  combinedOperator,
  directionalDerivative,
  DX,
  DY,
  fieldValue,
  PRIMARY_FIELD,
  scaledOperator,
  type AnalyticField,
  type DifferentialOperator,
} from '../../fem/differential-operator';
import { Polynomials } from '../../elements/polynomials';
import { scalarProblem, type ScalarProblemWithNotes } from '../../elements/setup';
import type { Theory, Trace } from '../../elements/theory';
import { boundaryLayerWarnings } from '../../probes/boundary-layers';
import {
  curvaturesOf,
  THICK_STRAINS,
  thickDisplacementCorrections,
  thickStressCorrection,
  thinDisplacementCorrections,
  thinStressCorrection,
} from './corrections';
import { polygonSupportNotes } from './polygon-supports';
import { plateLaw } from './section-law';
import { plateSingularities } from './singularities';
import { c1Deflections, momentComponent, MOMENTS, SHEARS, thickMoments, thinMoments } from './spaces';

const normalOf = ([x, y]: Point): Point => [y, -x];
const W = PRIMARY_FIELD;

/** The degree is raised automatically up to this limit, so that a polynomial load is represented exactly. */
const HIGHEST_AUTOMATIC_DEGREE = 6;

/** The rigid motion w = a + b x + c y. Fields 1 and 2 are its rotations β = (b, c), which only a thick plate uses. */
const rigidMotion =
  (a: number, b: number, c: number): AnalyticField =>
  ([x, y]) => [a + b * x + c * y, b, c, 0, 0, 0, b, 0, 0, 0, 0, 0, c, 0, 0];

/** The members that the two theories share. */
const COMMON = {
  load: scaledOperator([...directionalDerivative(SHEARS[0], [1, 0]), ...directionalDerivative(SHEARS[1], [0, 1])], -1),
  // A translation, a rotation about the x axis (w = y), and a rotation about the y axis (w = −x).
  rigid: [rigidMotion(1, 0, 0), rigidMotion(0, 0, 1), rigidMotion(0, -1, 0)],
  resultant: ([force, aboutX, aboutY]) => ({ force, moment: [aboutX, aboutY] }),
  usesRelativeDofs: true,
  singularities: plateSingularities,
  freeMotionMessages: {
    unbalanced: (regions) =>
      `The supports leave ${regions} free to move or tip as a rigid body under the loads; add a support against that, or balance the loads.`,
    balanced:
      'The supports leave the plate free to move or tip; the loads are balanced, so deflections are given with the mean of that motion removed.',
  },
} satisfies Partial<Theory>;

// The tractions on a side: the shear force Qn, the bending moment −Mnn and the twisting moment Mnt.
const shearAcross = (tangent: Point): DifferentialOperator => combinedOperator(SHEARS, normalOf(tangent));
const bending = (tangent: Point): DifferentialOperator =>
  momentComponent(normalOf(tangent), scale(normalOf(tangent), -1));
const twisting = (tangent: Point): DifferentialOperator => momentComponent(normalOf(tangent), tangent);

/** The equilibrium element has moments of degree p. The displacement element has C¹ deflections of degree p + 2. */
export function thinTheory(sections: readonly Section[], degree: number): Theory {
  const moments = thinMoments(degree);
  return {
    ...COMMON,
    degree,
    displacementSpace: c1Deflections(degree + 2),
    vertexDofs: [W, [[0, DX, 1]], [[0, DY, 1]]],
    strain: curvaturesOf(0),
    stresses: () => moments,
    stress: MOMENTS,
    loadDegree: Math.max(0, degree - 2),
    cornerForce: twisting,
    derivedResults: SHEARS,
    traces: [
      {
        key: 'w',
        degree: degree - 1,
        sideDofCount: degree - 1,
        operator: () => W,
        // Kirchhoff's effective shear force Qn + ∂Mnt/∂s. The last term arises because n and t turn along a curved
        // side.
        traction: (tangent, curvature) => [
          ...shearAcross(tangent),
          ...directionalDerivative(twisting(tangent), tangent),
          ...scaledOperator([...momentComponent(tangent, tangent), ...bending(tangent)], curvature),
        ],
        vertexConstraints: (tangent) => [[1], [0, ...tangent]],
      },
      {
        key: 'across',
        degree,
        sideDofCount: degree,
        traction: bending,
        operator: (tangent) => directionalDerivative(W, normalOf(tangent)),
        vertexConstraints: (tangent) => [[0, ...normalOf(tangent)]],
      },
    ],
    stressCorrection: thinStressCorrection,
    displacementCorrections: thinDisplacementCorrections,
    laws: sections.map((section) => plateLaw(section, false)),
  };
}

/**
 * The displacement element has deflections of degree p + 2 and rotations of degree p + 1. For p ≥ 3 these include every
 * C¹ quintic together with its slopes, so the element has no shear locking when the plate is thin.
 */
function thickTheory(sections: readonly Section[], degree: number): Theory {
  const moments = thickMoments(degree);
  const rotationTrace = (
    key: string,
    directionOf: (tangent: Point) => Point,
    traction: (tangent: Point) => DifferentialOperator,
  ): Trace => ({
    key,
    degree,
    sideDofCount: degree,
    traction,
    operator: (tangent) => combinedOperator([1, 2].map(fieldValue), directionOf(tangent)),
    vertexConstraints: (tangent) => [[0, ...directionOf(tangent)]],
  });
  return {
    ...COMMON,
    degree,
    displacementSpace: Polynomials.complete([degree + 2, degree + 1, degree + 1]),
    vertexDofs: [0, 1, 2].map(fieldValue),
    strain: THICK_STRAINS,
    stresses: () => moments,
    stress: [...MOMENTS, ...SHEARS],
    loadDegree: degree - 2,
    derivedResults: [],
    traces: [
      {
        key: 'w',
        degree: degree - 1,
        sideDofCount: degree + 1,
        operator: () => W,
        traction: shearAcross,
        vertexConstraints: () => [[1]],
      },
      rotationTrace('across', normalOf, bending),
      rotationTrace(
        'along',
        (tangent) => tangent,
        (tangent) => scaledOperator(twisting(tangent), -1),
      ),
    ],
    stressCorrection: thickStressCorrection,
    displacementCorrections: thickDisplacementCorrections,
    laws: sections.map((section) => plateLaw(section, true)),
  };
}

function lowestDegree({ loads, part }: Problem, isThick: boolean, hasInertia: boolean): number {
  // Below degree 3 a thick element has spurious modes, and a thin element balances only the mean of its load. The
  // moment of a varying load would then be lost. That error spreads over the whole plate, so no local residual can
  // measure it.
  const hasVaryingLoad = loads.some(({ value }) => value.some(({ degree }) => degree > 0));
  if (isThick || hasVaryingLoad) return 3;
  const hasCurvedEdge = part.edges.some(({ curve }) => !curve.straight);
  return hasInertia || hasCurvedEdge ? 2 : 1;
}

/** Chooses the theory and its degree. `hasInertia` says that the problem is set up for a modal analysis. */
export function plateSetup(problem: Problem, isThick: boolean, { hasInertia = false } = {}): ScalarProblemWithNotes {
  const { degree, notes } = chooseDegree(problem, {
    lowest: lowestDegree(problem, isThick, hasInertia),
    highest: HIGHEST_AUTOMATIC_DEGREE,
    deficits: { area: 2, line: () => 1 },
  });
  const setup = scalarProblem(problem, (isThick ? thickTheory : thinTheory)(problem.sections, degree));
  return { setup, notes: [...notes, ...polygonSupportNotes(setup), ...boundaryLayerWarnings(problem)] };
}
