// The output that all stepped analyses share.
import { formatPercent } from '../../format';
import { paragraph } from '../../result/blocks';
import { nearestStep } from '../../result/recording';
import type { AnalysisOutput, Verdict } from '../shared/description';
import { quantityTextTable } from '../shared/text-tables';
import { describeStep } from './channels';
import { steppedBlocks } from './report';
import { historyTable, steppedCsvTable, steppedRows } from './tables';
import type { SteppedTraits, SteppedTypes } from './traits';

/** The maximum number of steps that the terminal lists, so that they fit on a screen. The JSON has them all. */
const MAX_STEPS_SHOWN = 40;

function steppedVerdict<Types extends SteppedTypes>(traits: SteppedTraits<Types>, summary: Types['summary']): Verdict {
  const difference = traits.modelDifference?.(summary);
  const accuracy =
    difference === undefined
      ? `energy balanced to ${formatPercent(summary.energyBalance)}`
      : `the two models differ by ${formatPercent(difference)}`;
  const steps = `${traits.parameterHistory(summary).history.length - 1} steps, ${accuracy}`;
  if (summary.converged)
    return {
      terminal: `Finished: ${steps}`,
      window: `Finished, estimated: ${steps}`,
      report: paragraph(`Finished: ${steps}. Every result is an estimate.`, 'doubtful'),
    };
  return {
    terminal: `STOPPED SHORT: ${steps}`,
    window: `Stopped short: ${steps}`,
    report: paragraph(`STOPPED SHORT after ${steps}. The results reach only as far as that.`, 'bad'),
  };
}

export function steppedOutput<Types extends SteppedTypes>(
  traits: SteppedTraits<Types>,
): Omit<AnalysisOutput<Types>, 'initialField'> {
  return {
    verdict: (summary) => steppedVerdict(traits, summary),
    rows: (model, summary) => steppedRows(traits, model, summary),
    stepping: { parameter: traits.parameter, initialAxes: traits.initialAxes, pathOf: ({ course }) => course },
    textTables: (model, summary) => [
      quantityTextTable(steppedRows(traits, model, summary)),
      { rows: historyTable(traits, model, summary, MAX_STEPS_SHOWN) },
    ],
    csvTable: (model, summary) => steppedCsvTable(traits, model, summary),
    extraFormats: [],
    reportBlocks: (solved, tools) => steppedBlocks(traits, solved, tools),
    describeMethod: ({ course }) =>
      course.others
        ? undefined
        : 'The model is solved with equilibrium elements, whose stresses balance the loads exactly. Nothing bounds the error of a cracking part; solve it on a second mesh to judge that.',
    states: ({ problem, recording }) =>
      recording?.snapshots.map((snapshot) => ({
        ...snapshot,
        problem,
        scenario: problem.scenarios[0],
        caption: describeStep(problem.model, traits.parameter, recording, snapshot.step),
        instant: traits.instantOf(problem.analysis, snapshot.step),
      })) ?? [],
    selectState({ recording }, states, { step = recording?.steps ?? 0 }) {
      const steps = recording?.snapshots.map((snapshot) => snapshot.step) ?? [];
      return states[nearestStep(steps, step)];
    },
  };
}
