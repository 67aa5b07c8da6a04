// The tables of a stepped analysis, the same for the terminal, the window and the report.
import { formatNumber, formatOnScale, formatPoint, headingOf, withUnit } from '../../format';
import type { BaseModel } from '../../model/base-model';
import { physicsOf } from '../../physics';
import { fromColumns, type CsvCell } from '../../result/csv-table';
import type { QuantityRow } from '../../result/quantity-row';
import { formatQuantity } from '../../result/quantity-text';
import { unitSymbol } from '../../units';
import type { Channel } from '../shared/channels';
import { channelsOf } from './channels';
import type { ProbeHistory } from './summary';
import type { SteppedTraits, SteppedTypes } from './traits';

/** The maximum number of cracks that get a row. Only the longest are listed, and the JSON has them all. */
const MAX_CRACKS_LISTED = 5;

const historyOf = <Types extends SteppedTypes>(
  traits: SteppedTraits<Types>,
  summary: Types['summary'],
  { probe }: Channel,
): ProbeHistory => (probe === undefined ? traits.parameterHistory(summary) : summary.probes[probe]);

/** The extremes of each channel, followed by the energy and the cracks. */
export function steppedRows<Types extends SteppedTypes>(
  traits: SteppedTraits<Types>,
  model: BaseModel,
  summary: Types['summary'],
): QuantityRow[] {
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
  const channels = channelsOf(model, traits.parameter).filter(
    ({ probe }) => probe !== undefined || traits.isParameterAResult,
  );
  const extremes = channels.flatMap((channel) => {
    const { min, max, peakUncertainty, history } = historyOf(traits, summary, channel);
    const scale = Math.max(-min, max);
    const shown = Object.entries({ highest: max, lowest: min }).filter(
      ([, value]) => formatOnScale(value, scale) !== '0',
    );
    const when = (value: number): string => traits.describeMoment?.(model, summary, history.indexOf(value)) ?? '';
    return (shown.length ? shown : [['highest', 0] as const]).map(([which, value]) =>
      row(`${channel.name}, ${which}`, channel.meaning, channel.unit, value, when(value), peakUncertainty),
    );
  });
  const energy = unitSymbol(model.units, 'energy');
  const length = unitSymbol(model.units, 'length');
  const { dissipated, cracks = [], energies } = summary;
  return [
    ...extremes,
    dissipated === undefined
      ? row(physicsOf(model).words.work, '', energy, energies.work.at(-1) ?? 0)
      : row('Dissipated energy', 'by cracks', energy, dissipated),
    ...cracks
      .slice(0, MAX_CRACKS_LISTED)
      .map((crack, index) =>
        row(`Crack ${index + 1}`, 'length', length, crack.length, `tip at ${formatPoint(crack.tip)}`),
      ),
  ];
}

/** The headings and a row for each step. If there are more than `maxSteps` steps, evenly spaced steps are chosen. */
export function historyTable<Types extends SteppedTypes>(
  traits: SteppedTraits<Types>,
  model: BaseModel,
  summary: Types['summary'],
  maxSteps: number,
): string[][] {
  const channels = channelsOf(model, traits.parameter);
  const histories = channels.map((channel) => historyOf(traits, summary, channel));
  const last = histories[0].history.length - 1;
  const steps = [...histories[0].history.keys()].filter(
    (step) => step % Math.ceil(last / maxSteps) === 0 || step === last,
  );
  return [
    ['Step', ...channels.map(headingOf)],
    ...steps.map((step) => [
      String(step),
      ...histories.map(({ history, min, max }) => formatOnScale(history[step], Math.max(-min, max))),
    ]),
  ];
}

export function steppedCsvTable<Types extends SteppedTypes>(
  traits: SteppedTraits<Types>,
  model: BaseModel,
  summary: Types['summary'],
): CsvCell[][] {
  const [parameter, ...probes] = channelsOf(model, traits.parameter);
  const { history } = traits.parameterHistory(summary);
  return fromColumns([
    ['Step', [...history.keys()]],
    [headingOf(parameter), history],
    ...probes.flatMap((channel): [string, number[]][] => {
      const { history: probeHistory, displacement } = summary.probes[channel.name];
      const other = headingOf({
        ...channel,
        name: `${channel.name}, ${physicsOf(model).words.models[1].toLowerCase()} model`,
      });
      return [
        [headingOf(channel), probeHistory],
        ...(displacement ? [[other, displacement] as [string, number[]]] : []),
      ];
    }),
    ...Object.entries(summary.energies).map(([name, values]): [string, number[]] => [
      withUnit(model, `Energy: ${name}`, 'energy'),
      values,
    ]),
  ]);
}
