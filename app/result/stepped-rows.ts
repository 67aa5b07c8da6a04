// A stepped analysis in words and curves, the same for the terminal and the window.
import type { Model } from '../model/schema';
import { own } from '../names';
import { PHYSICS } from '../physics';
import { ownPart } from '../physics/coupling';
import { unitSymbol, type Measure } from '../units';
import { formatNumber, formatOnScale, formatPercent, formatPoint, formatQuantity } from './format';
import { describeProbe } from './probes';
import type { QuantityRow } from './rows';
import { driverOf, type Course, type ProbeHistory, type SteppedSummary } from './stepped';

/** One thing that a stepped analysis follows. */
export interface Channel {
  /** Absent for the driver. */
  probe?: string;
  name: string;
  meaning: string;
  unit: string;
}

/** The driver, then the probes. */
export function channelsOf(model: Model): Channel[] {
  const probes = Object.entries(ownPart(model).probes).map(([probe, entry]) => {
    const { meaning, measure } = describeProbe(model, entry);
    return { probe, name: probe, meaning, unit: unitSymbol(model.units, measure) };
  });
  const isTimed = model.analysis.type === 'transient';
  return [
    { name: isTimed ? 'Time' : 'Load factor', meaning: '', unit: unitSymbol(model.units, isTimed ? 'time' : 'number') },
    ...probes,
  ];
}

export const headingOf = ({ name, unit }: Pick<Channel, 'name' | 'unit'>): string =>
  unit ? `${name} (${unit})` : name;

export const withUnit = ({ units }: Pick<Model, 'units'>, name: string, measure: Measure): string =>
  headingOf({ name, unit: unitSymbol(units, measure) });

export const valuesOf = (course: Course, { probe }: Channel): number[] =>
  probe === undefined ? course.driver : (own(course.probes, probe) ?? []);

const historyOf = (summary: SteppedSummary, { probe }: Channel): ProbeHistory =>
  probe === undefined ? driverOf(summary) : summary.probes[probe];

/** The channels to plot by default, as [x, y]: load against movement, whichever of them is driven. */
export function usualAxes(model: Model): [number, number] {
  const entries = Object.entries(ownPart(model).probes);
  const first = (measure: Measure): number =>
    1 + entries.findIndex(([, entry]) => describeProbe(model, entry).measure === measure);
  if (model.analysis.type === 'transient') return [0, first('length') || Math.min(1, entries.length)];
  const control = model.analysis.type === 'fracture' ? model.analysis.control.probe : undefined;
  const driven = 1 + entries.findIndex(([name]) => name === control);
  const isMoved = !Object.values(model.loads).some(({ constant }) => !constant);
  if (isMoved) return [driven, first('force') || (driven ? 0 : Math.min(1, entries.length))];
  return [driven || first('length') || Math.min(1, entries.length), 0];
}

/** Each channel's extremes, then the energy and the cracks. */
export function steppedRows(model: Model, summary: SteppedSummary): QuantityRow[] {
  const row = (
    name: string,
    meaning: string,
    unit: string,
    value: number,
    remark = '',
    uncertainty?: number,
  ): QuantityRow => {
    const quantity = { value, guaranteed: false, uncertainty };
    const text = uncertainty
      ? formatQuantity(quantity, Math.sign(value))
      : { value: formatNumber(value), range: '', status: 'estimated' as const };
    return { ...text, name, meaning, unit, remark, quantity };
  };
  const channels = channelsOf(model).filter(({ probe }) => probe !== undefined || summary.analysis === 'fracture');
  const extremes = channels.flatMap((channel) => {
    const { min, max, peakUncertainty, history } = historyOf(summary, channel);
    const scale = Math.max(-min, max);
    const shown = Object.entries({ highest: max, lowest: min }).filter(
      ([, value]) => formatOnScale(value, scale) !== '0',
    );
    const when = (value: number): string =>
      summary.analysis === 'transient'
        ? `at ${formatNumber(summary.time.history[history.indexOf(value)] ?? 0)} ${unitSymbol(model.units, 'time')}`.trim()
        : '';
    return (shown.length ? shown : [['highest', 0] as const]).map(([which, value]) =>
      row(`${channel.name}, ${which}`, channel.meaning, channel.unit, value, when(value), peakUncertainty),
    );
  });
  const [energy, length] = (['energy', 'length'] as const).map((measure) => unitSymbol(model.units, measure));
  const { dissipated, cracks = [], energies } = summary;
  return [
    ...extremes,
    dissipated === undefined
      ? row(PHYSICS[model.physics].words.work, '', energy, energies.work.at(-1) ?? 0)
      : row('Dissipated energy', 'by cracks', energy, dissipated),
    ...cracks
      .slice(0, 5)
      .map((crack, index) =>
        row(`Crack ${index + 1}`, 'length', length, crack.length, `tip at ${formatPoint(crack.tip)}`),
      ),
  ];
}

/** A row for each step, or for evenly spaced ones if there are more than `most`. */
export function historyTable(model: Model, summary: SteppedSummary, most: number): string[][] {
  const channels = channelsOf(model);
  const histories = channels.map((channel) => historyOf(summary, channel));
  const last = histories[0].history.length - 1;
  const steps = [...histories[0].history.keys()].filter((step) => step % Math.ceil(last / most) === 0 || step === last);
  return [
    ['Step', ...channels.map(headingOf)],
    ...steps.map((step) => [
      String(step),
      ...histories.map(({ history, min, max }) => formatOnScale(history[step], Math.max(-min, max))),
    ]),
  ];
}

export function describeSteps(summary: SteppedSummary): string {
  const steps = `${driverOf(summary).history.length - 1} steps`;
  const error = summary.analysis === 'transient' ? summary.error : undefined;
  return error === undefined
    ? `${steps}, energy balanced to ${formatPercent(summary.energyBalance)}`
    : `${steps}, the two models differ by ${formatPercent(error)}`;
}
