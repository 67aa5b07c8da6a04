// Finds the loads that may jump inside a region. Quadrature does not follow a jump inside an element, and no estimate
// of the error can see a small loaded patch that lies between the quadrature points.
import type { Load } from '../model/resolved';
import type { Oversight } from './oversights';
import type { Problem } from './problem';

const STEP_CALL = /(?<![\p{L}\p{N}_])step\s*\(/u;

export function mayJumpInRegion({ name, target, value }: Load, { model }: Problem): boolean {
  if (!target.faces.length || value.every(({ degree }) => Number.isFinite(degree))) return false;
  return [model.loads[name].value].flat().some((text) => STEP_CALL.test(String(text)));
}

export function discontinuousLoads(problem: Problem): Oversight[] {
  const own = problem.loads
    .filter((load) => mayJumpInRegion(load, problem))
    .map(({ name }): Oversight => {
      const message = `Load "${name}" uses step() on a region. The mesh does not follow its jumps, so the results can be wrong by more than their ranges, and a small patch can be missed completely; draw the loaded patch as a region of its own.`;
      return { code: 'discontinuous-load', message, collection: 'loads', names: [name] };
    });
  return problem.thermal ? [...own, ...discontinuousLoads(problem.thermal)] : own;
}
