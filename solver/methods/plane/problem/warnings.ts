// Warnings about a plane problem that can be given before it is solved.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Warning } from '../../../../app/result/summary';
import { mergedCasesWarning } from '../../../contracts/warnings';
import type { PlaneProblem } from './setup';

/**
 * A singular value below this is rounding error. The matrix contains displacements of free motions, which are of order
 * 1.
 */
const RANK_TOLERANCE = 1e-8;

/** Warns about the model's settings that apply only to a static analysis. */
export function ignoredSettings({ problem, degree }: PlaneProblem): Warning[] {
  const { element, degree: wanted = degree } = problem.model.mesh;
  const warnings: Warning[] = [];
  if (element === 'plain') {
    const message = 'Split elements are used, since plain ones could have spurious modes in this analysis.';
    warnings.push({ code: 'element-changed', message });
  }
  warnings.push(...mergedCasesWarning(problem));
  if (degree > wanted) {
    const message = `Degree ${degree} is used, since degree 1 cannot balance a force that varies over an element.`;
    warnings.push({ code: 'degree-raised', message });
  }
  return warnings;
}

/** The number of independent free motions that the point supports fix. */
function motionsFixedByPoints({ rigid, boundaryConditions: { unloadedPoints } }: PlaneProblem): number {
  if (!unloadedPoints.length) return 0;
  const rows = unloadedPoints.map((point) => rigid.free.map((motion) => rigid.displacementAlong(motion, point)));
  const { diagonal } = new SingularValueDecomposition(new Matrix(rows), { autoTranspose: true });
  return diagonal.filter((value) => value > RANK_TOLERANCE).length;
}

/** Warns of the free rigid-body motions that the point supports do not fix either. */
export function rigidMotionWarnings(setup: PlaneProblem): Warning[] {
  const { rigid } = setup;
  if (!rigid.free.length) return [];
  const count = rigid.free.length - motionsFixedByPoints(setup);
  if (!count) return [];
  const { subject, action } = rigid.describe(rigid.free[0]);
  const freedom =
    rigid.free.length === 1
      ? `Nothing holds ${subject}, which could ${action}`
      : `The supports leave ${count} rigid ${count > 1 ? 'motions' : 'motion'} free`;
  return [
    {
      code: 'rigid-motion',
      message: `${freedom}; the loads are balanced, so displacements are given with the mean of that motion removed.`,
    },
  ];
}
