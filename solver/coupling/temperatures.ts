// One-way thermal coupling: the heat problem is solved first, on a mesh of its own, and its temperatures load the part.
import type { AnySummary } from '../../app/analyses';
import { formatPercent } from '../../app/format';
import type { Problem } from '../../app/problem/problem';
import type { Quantity } from '../../app/result/summary';
import { solveStatic } from '../analyses/static';
import { DualFormulation } from '../dual-analysis/formulation';
import { ScalarStatics } from '../elements/static';
import { setUpHeat } from '../methods/heat/theory';
import { HeatSolution } from './computed-temperature';

/**
 * Widens the range of every estimated quantity in a summary, or in a piece of one, by the fraction `share` of its
 * value.
 */
function widen(node: unknown, share: number): void {
  if (typeof node !== 'object' || node === null) return;
  for (const child of Object.values(node)) widen(child, share);
  const quantity = node as Partial<Quantity>;
  if (quantity.value === undefined || quantity.uncertainty === undefined) return;
  // A frequency has bounds too, and does not depend on the temperature.
  if (quantity.lower === undefined) quantity.uncertainty += share * Math.abs(quantity.value);
}

/** No heat problem is solved to a smaller error than this, since rounding would stop its refinement. */
const FINEST_TOLERANCE = 1e-7;
/** A second heat solution aims to use this share of the tolerance of the stresses. */
const SHARE_OF_TOLERANCE = 0.25;

export interface Coupled {
  problem: Problem;
  amend(summary: AnySummary): void;
  widenValues(values: Quantity[]): void;
  /**
   * The same problem with a smaller tolerance for its temperatures, if their error was too large for this analysis.
   * `loadError` is the relative error that they caused.
   */
  sharpened?(loadError: number): Problem | undefined;
}

/**
 * Solves the heat problem of a coupled problem, and returns the problem with those temperatures. The brackets include
 * their error, and `amend` adds it to the estimates and the warnings of the final summary. A problem that is not
 * coupled is returned unchanged.
 */
export async function withTemperatures(problem: Problem): Promise<Coupled> {
  const { thermal } = problem;
  if (!thermal) return { problem, amend: () => undefined, widenValues: () => undefined };
  const formulation = new DualFormulation(new ScalarStatics(thermal, setUpHeat));
  const first = await formulation.meshing.generate();
  const { summary, solutions } = await solveStatic(thermal, formulation, {
    first,
    mesh: first.mesh,
    isForFields: true,
  });
  formulation.release();
  const [{ bounded }] = solutions as ReturnType<typeof formulation.solve>;
  const computedTemperature = new HeatSolution(bounded, first.mesh);
  const message = `The temperatures were computed with an error of ${formatPercent(summary.error)} in their gradients. The ranges here allow for that.`;
  const notes = summary.warnings
    .filter(({ code }) => code === 'rigid-motion' || code === 'no-load')
    .map((note) => ({ ...note, message: `In the heat problem: ${note.message}` }));
  return {
    problem: { ...problem, computedTemperature },
    amend(stresses) {
      widen(stresses, summary.error);
      stresses.warnings.push({ code: 'computed-temperature', message }, ...notes);
    },
    widenValues: (values) => widen(values, summary.error),
    sharpened(loadError) {
      const tolerance = Math.max(
        FINEST_TOLERANCE,
        (summary.error * SHARE_OF_TOLERANCE * problem.tolerance) / loadError,
      );
      const canHelp = loadError > problem.tolerance / 2 && summary.converged && tolerance < summary.error;
      return canHelp ? { ...problem, thermal: { ...thermal, tolerance } } : undefined;
    },
  };
}
