// The choice of the polynomial degree p of the elements.
import type { Problem } from '../../app/problem/problem';
import type { Warning } from '../../app/result/summary';
import { scenarioLoadings, type ScalarLoading } from './loading';

/**
 * How far the degree of a load must stay below that of the elements. Elements of degree p balance area loads of degree
 * p − `area` exactly, and line loads of degree p − `line(trace)`.
 */
interface LoadDegreeDeficits {
  area: number;
  line(trace: number): number;
}

export interface DegreeRule {
  lowest: number;
  /** The highest degree that is chosen automatically. The user may ask for a higher one. */
  highest: number;
  deficits: LoadDegreeDeficits;
}

/**
 * The smallest tolerances for which degrees 3 and 4 are chosen. A higher degree converges faster but costs more for
 * each element, so it saves time only if the tolerance is small. The values are empirical.
 */
const FINEST_TOLERANCE_FOR_DEGREE_3 = 5e-3;
const FINEST_TOLERANCE_FOR_DEGREE_4 = 3e-4;

function efficientDegree(tolerance: number): number {
  if (tolerance >= FINEST_TOLERANCE_FOR_DEGREE_3) return 3;
  return tolerance >= FINEST_TOLERANCE_FOR_DEGREE_4 ? 4 : 5;
}

/** For each load and each prescribed value, the lowest degree p of the elements that represents it exactly. */
function degreesNeeded({ areas, lines, prescribed, ambients }: ScalarLoading, deficits: LoadDegreeDeficits): number[] {
  return [
    ...areas.map(({ degree }) => degree + deficits.area),
    ...lines.map(({ degree, trace }) => degree + deficits.line(trace)),
    ...[...ambients.values()].map(({ degree }) => degree),
    ...[...prescribed.values()].map(({ degree }) => degree - 1),
  ];
}

/**
 * Takes the user's degree if there is one. Otherwise the degree follows from the tolerance, and is raised where that
 * lets the elements represent a polynomial load exactly, since it then needs no correction.
 */
export function chooseDegree(
  problem: Problem,
  { lowest, highest, deficits }: DegreeRule,
): { degree: number; notes: Warning[] } {
  const userDegree = problem.model.mesh.degree;
  const automatic = degreesNeeded(scenarioLoadings(problem)[0], deficits)
    .filter((degree) => degree <= highest)
    .reduce((most, needed) => Math.max(most, needed), efficientDegree(problem.tolerance));
  const degree = Math.max(lowest, userDegree ?? automatic);
  const message = `Degree ${degree} is used, since it is the lowest that serves this model.`;
  return { degree, notes: degree > (userDegree ?? degree) ? [{ code: 'degree-raised', message }] : [] };
}
