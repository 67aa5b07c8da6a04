import type { Problem } from '../../app/model/problem';
import type { Warning } from '../../app/result/summary';
import { degreesNeeded, scenarioLoadings } from './setup';

export interface DegreeRule {
  lowest: number;
  /** The highest that is chosen unasked. */
  highest: number;
  /** How far the degree of a load over an area, and along a line, lags that of the elements. */
  lags: [number, number];
}

/** Finer tolerances repay higher degrees, and a polynomial load is carried exactly if it can be. */
export function chooseDegree(
  problem: Problem,
  { lowest, highest, lags }: DegreeRule,
): { degree: number; notes: Warning[] } {
  const { tolerance, model } = problem;
  const { degree: given } = model.mesh;
  const efficient = tolerance >= 5e-3 ? 3 : tolerance >= 3e-4 ? 4 : 5;
  const needed = degreesNeeded(scenarioLoadings(problem)[0], lags[0], () => lags[1]).filter(
    ({ degree }) => degree <= highest,
  );
  const degree = Math.max(lowest, given ?? needed.reduce((most, each) => Math.max(most, each.degree), efficient));
  const message = `Degree ${degree} is used, since it is the lowest that serves this model.`;
  return { degree, notes: degree > (given ?? degree) ? [{ code: 'degree-raised', message }] : [] };
}
