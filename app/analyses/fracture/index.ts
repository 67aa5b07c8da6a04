// Quasi-static cracking, followed step by step under the control of the load factor or of a probe.
import { counted, formatAmount } from '../../format';
import type { Measure } from '../../units';
import type { AnalysisDescription, ModelWith, ProblemWith } from '../shared/description';
import { firstProbeChannel } from '../stepped/channels';
import { steppedOutput } from '../stepped/output';
import type { SteppedTraits } from '../stepped/traits';
import { controlMeasure, fractureSchema, resolveFracture, type FractureTypes } from './input';

function describeFracture({ model, analysis: { probe, targets, steps } }: ProblemWith<FractureTypes>): string {
  const amounts = targets.map((target) => formatAmount(model.units, target, controlMeasure(model, probe)));
  const controlled = probe === undefined ? 'the load factor' : `“${probe}”`;
  return `Fracture, driving ${controlled} to ${amounts.join(', then ')}, in ${counted(steps, 'step')} a leg.`;
}

/** Chooses a chart of load against displacement, whether the analysis controls the load or the displacement. */
function loadDisplacementAxes(model: ModelWith<FractureTypes>): [number, number] {
  const firstOf = (wanted: Measure): number => firstProbeChannel(model, ({ measure }) => measure === wanted);
  const controlled = firstProbeChannel(model, ({ name }) => name === model.analysis.control.probe);
  const scalesNoLoad = Object.values(model.loads).every(({ constant }) => constant);
  if (scalesNoLoad) return [controlled, firstOf('force') || (controlled ? 0 : firstProbeChannel(model))];
  return [controlled || firstOf('length') || firstProbeChannel(model), 0];
}

const traits: SteppedTraits<FractureTypes> = {
  parameter: { name: 'Load factor', measure: 'number' },
  parameterHistory: ({ factor }) => factor,
  isParameterAResult: true,
  chartsStoredEnergy: () => true,
  initialAxes: loadDisplacementAxes,
  instantOf: (_analysis, step) => step,
};

export const fractureDescription: AnalysisDescription<FractureTypes> = {
  label: 'Fracture',
  schema: fractureSchema,
  initialEntry: { type: 'fracture', control: { to: 1 }, steps: 40 },
  suits: ({ cracking }) => cracking !== undefined,
  resolve: resolveFracture,
  visitValues(model, visit) {
    const { control } = model.analysis;
    visit(control, 'to', controlMeasure(model, control.probe));
  },
  renameProbe({ control }, name, next) {
    if (control.probe === name) control.probe = next;
  },
  needsLoad: () => true,
  refinesMesh: true,
  embedsCracks: () => true,
  describe: describeFracture,
  describeTiming: ({ constant }) => (constant ? 'not scaled' : undefined),

  ...steppedOutput(traits),
  initialField: ({ cracking, initialField }) => cracking?.field ?? initialField,
};
