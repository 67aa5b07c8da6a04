// Linear statics, or the steady state: one solution for all loads together, and one for each case and combination.
import { InputError } from '../../errors';
import { formatPercent } from '../../format';
import { describeScenario, scenarioKey } from '../../model/scenarios';
import { suggest } from '../../names';
import { envelopeBound } from '../../result/contour';
import { adaptiveVerdict } from '../shared/adaptive';
import type { AnalysisDescription } from '../shared/description';
import { staticSchema, type StaticTypes } from './input';
import { staticBlocks } from './report';
import { envelopeRows, quantityRows, summaryOf } from './rows';
import { yieldFailureOf } from './safety';
import { staticCsvTable, staticTextTables } from './tables';

export const staticDescription: AnalysisDescription<StaticTypes> = {
  label: 'Static',
  schema: staticSchema,
  initialEntry: { type: 'static' },
  suits: () => true,
  resolve: () => ({ type: 'static' }),
  needsLoad: () => true,
  refinesMesh: true,
  hasStressIntensity: true,
  describe: ({ physics, tolerance }) =>
    `${physics.initialValueMeasure ? 'Steady state' : 'Linear static'}, tolerance ${formatPercent(tolerance)}.`,

  verdict: adaptiveVerdict,
  failure: yieldFailureOf,
  rows(model, summary) {
    const envelope = envelopeRows(model, summary);
    return envelope.length ? envelope : quantityRows(model, summary);
  },
  scenarioRows: (model, summary, scenario) => quantityRows(model, summaryOf(summary, scenario)),
  hasEnvelope: ({ envelope }) => envelope !== undefined,
  convergence: {
    subject: ({ words, energyMeasure }) => ({ name: words.energy, measure: energyMeasure }),
    lowerLabel: 'Lower',
    of: (summary) => summary,
  },
  textTables: staticTextTables,
  csvTable: staticCsvTable,
  extraFormats: ['cuts.csv', 'inp'],
  reportBlocks: staticBlocks,

  initialField: ({ initialField }) => initialField,
  states({ problem, result: { display } }) {
    const { scenarios } = problem;
    if (!display) return [];
    return display.fields.map((fields, index) => ({
      problem,
      mesh: display.mesh,
      fields,
      cracks: [],
      instant: index,
      scenario: scenarios[index],
      caption: scenarios.length > 1 ? describeScenario(scenarios[index]) : '',
    }));
  },
  selectState(_solved, states, view) {
    const { loads = '' } = view;
    const keys = states.map(({ scenario }) => scenarioKey(scenario));
    const index = envelopeBound(view) ? 0 : keys.indexOf(loads);
    if (index < 0) throw new InputError(`There is no ${loads}; ${suggest(loads, keys.slice(1))}`);
    return states[index];
  },
};
