import { formatNumber, formatPoint } from '../../../../app/format';
import type { Warning } from '../../../../app/result/summary';
import { largestMagnitude } from '../../../linalg/vectors';
import { pointSupportError } from '../problem/rigid-motions';
import type { PlanePair } from './discretisations';
import { pointMisfit } from './rigid-motion-fit';

/**
 * A point support is satisfied, up to rounding error, if its misfit is below this fraction of the largest displacement.
 */
const MISFIT_ROUNDING = 1e-9;
/** A misfit above this fraction is too large to be discretisation error, so the support would have carried a force. */
const MAX_MISFIT = 1e-2;

/**
 * Checks that the solution satisfies the point supports. A single point cannot carry a force in plane elasticity, so
 * the solution was computed without those supports, and it is valid only if they were not needed.
 */
export function reviewPointSupports({ setup, loading, displacement: { values } }: PlanePair, error: number): Warning[] {
  const { mesh } = loading;
  const largest = largestMagnitude(values);
  return setup.boundaryConditions.unloadedPoints.flatMap((condition) => {
    const { support, vertex } = condition;
    const misfit = Math.abs(pointMisfit(mesh, loading.loading, values, condition));
    if (misfit <= MISFIT_ROUNDING * largest) return [];
    if (misfit > Math.min(MAX_MISFIT, error / 2) * largest) throw pointSupportError(mesh.part, support, vertex);
    const at = mesh.point(vertex);
    const message = `Support "${support}" is taken to carry no force at ${formatPoint(at)}, which moves by ${formatNumber(misfit, 2)} without it.`;
    return [{ code: 'idle-point-support', message, at }];
  });
}
