// Free vibration: the lowest natural frequencies and their mode shapes, and the frequency response to the loads.
import { InputError } from '../../errors';
import { counted, formatPercent } from '../../format';
import { mainFieldOf } from '../../result/largest';
import { formatQuantity } from '../../result/quantity-text';
import { unitSymbol } from '../../units';
import { adaptiveVerdict } from '../shared/adaptive';
import type { AnalysisDescription } from '../shared/description';
import { frequencyResponseTable, modalCsvTable } from './csv';
import { modalSchema, resolveModal, type ModalTypes } from './input';
import { modalBlocks } from './report';
import { modalRows, modalTextTables } from './tables';

export const modalDescription: AnalysisDescription<ModalTypes> = {
  label: 'Modal',
  schema: modalSchema,
  initialEntry: { type: 'modal' },
  suits: ({ modalMassDirections }) => modalMassDirections.length > 0,
  resolve: resolveModal,
  visitValues: ({ analysis }, visit) => visit(analysis, 'damping', 'number'),
  needsLoad: () => false,
  refinesMesh: true,
  describe: ({ analysis, tolerance }) =>
    `The lowest ${counted(analysis.modes, 'mode')}, tolerance ${formatPercent(tolerance)}.`,

  verdict: adaptiveVerdict,
  rows: modalRows,
  modeCount: ({ frequencies }) => frequencies.length,
  convergence: {
    subject: () => ({ name: 'First frequency', measure: 'frequency' }),
    lowerLabel: 'Lower, estimated',
    of: (summary) => summary,
  },
  textTables: modalTextTables,
  csvTable: modalCsvTable,
  responseTable: frequencyResponseTable,
  extraFormats: ['response.csv'],
  reportBlocks: modalBlocks,

  initialField: (physics) => mainFieldOf(physics).name,
  hasArbitraryScale: true,
  states({ problem, result: { summary, display } }) {
    if (!display) return [];
    const unit = unitSymbol(problem.model.units, 'frequency');
    return display.fields.map((fields, index) => ({
      problem,
      mesh: display.mesh,
      fields,
      cracks: [],
      instant: index + 1,
      scenario: problem.scenarios[0],
      caption: `Mode ${index + 1}, ${formatQuantity(summary.frequencies[index]).value} ${unit}`.trim(),
    }));
  },
  selectState(_solved, states, { mode = 1 }) {
    if (mode > states.length)
      throw new InputError(`There is no mode ${mode}, as ${states.length} were found; ask for more.`);
    return states[mode - 1];
  },
};
