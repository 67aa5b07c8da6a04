// Results as tables, with every digit.
import { InputError } from '../errors';
import { between, distance } from '../geometry/vector';
import type { Model } from '../model/schema';
import { PHYSICS } from '../physics';
import { envelopeRows, quantityRows, type QuantityRow } from '../result/rows';
import { driverOf, isModal, isStepped, type AnySummary, type SteppedSummary } from '../result/stepped';
import { channelsOf, headingOf, withUnit } from '../result/stepped-rows';
import type { ModalSummary } from '../result/modal';
import type { Summary } from '../result/summary';
import { writable } from './markup';
import type { ExportRequest } from './request';

export type Cell = string | number | undefined;

/** A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. */
function written(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = writable(cell).replace(/^(?=\s*[=+\-@＝＋－＠])/, "'");
  return /[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Excel reads UTF-8 only after a byte-order mark, which plain ASCII does without. */
export function csvOf(rows: Cell[][]): string {
  const text = rows.map((row) => `${row.map(written).join(',')}\r\n`).join('');
  return /[^\p{ASCII}]/u.test(text) ? `\ufeff${text}` : text;
}

const fromColumns = (columns: [string, readonly Cell[]][]): Cell[][] => [
  columns.map(([name]) => name),
  ...columns[0][1].map((_, row) => columns.map(([, values]) => values[row])),
];

export const QUANTITY_HEADINGS = [
  'Quantity',
  'Meaning',
  'Unit',
  'Value',
  'Lower',
  'Upper',
  'Uncertainty',
  'Status',
  'Remark',
];

/** A singular quantity has no value, since the one computed only reflects the mesh. */
export function quantityCells({ name, meaning, unit, status, remark, quantity }: QuantityRow): Cell[] {
  const { value, lower, upper, uncertainty }: Partial<QuantityRow['quantity']> = quantity.singular ? {} : quantity;
  return [name, meaning, unit, value, lower, upper, uncertainty, status, remark];
}

function staticTable(model: Model, summary: Summary): Cell[][] {
  const named = (kind: string, all: Summary['cases'] = {}): [string, QuantityRow[]][] =>
    Object.entries(all).map(([name, each]) => [`${kind} ${name}`, quantityRows(model, each)]);
  const groups: [string, QuantityRow[]][] = [
    ['all', quantityRows(model, summary)],
    ...named('case', summary.cases),
    ...named('combination', summary.combinations),
    ['envelope', envelopeRows(model, summary)],
  ];
  return [
    ['Loads', ...QUANTITY_HEADINGS],
    ...groups.flatMap(([loads, rows]) => rows.map((row) => [loads, ...quantityCells(row)])),
  ];
}

function historyTable(model: Model, summary: SteppedSummary): Cell[][] {
  const [driver, ...probes] = channelsOf(model);
  const { history } = driverOf(summary);
  return fromColumns([
    ['Step', [...history.keys()]],
    [headingOf(driver), history],
    ...probes.flatMap((channel): [string, number[]][] => {
      const { history: own, displacement } = summary.probes[channel.name];
      const other = headingOf({
        ...channel,
        name: `${channel.name}, ${PHYSICS[model.physics].words.models[1].toLowerCase()} model`,
      });
      return [[headingOf(channel), own], ...(displacement ? [[other, displacement] as [string, number[]]] : [])];
    }),
    ...Object.entries(summary.energies).map(([name, values]): [string, number[]] => [
      withUnit(model, `Energy: ${name}`, 'energy'),
      values,
    ]),
  ]);
}

function modeTable(model: Model, { frequencies, effectiveMasses }: ModalSummary): Cell[][] {
  return [
    [
      'Mode',
      ...['Frequency', 'Uncertainty', 'At most'].map((name) => withUnit(model, name, 'frequency')),
      'Upper bound',
      ...PHYSICS[model.physics].translations.map((axis) => withUnit(model, `Mass in ${axis}`, 'mass')),
    ],
    ...frequencies.map(({ value, uncertainty, upper, isUpperGuaranteed }, index) => [
      index + 1,
      value,
      uncertainty,
      upper,
      isUpperGuaranteed ? 'guaranteed' : 'estimated',
      ...effectiveMasses[index],
    ]),
  ];
}

export function resultTable(model: Model, summary: AnySummary): Cell[][] {
  if (isStepped(summary)) return historyTable(model, summary);
  return isModal(summary) ? modeTable(model, summary) : staticTable(model, summary);
}

export function responseTable(model: Model, summary: AnySummary): Cell[][] {
  const response = isModal(summary) ? summary.response : undefined;
  if (!response) throw new InputError('There is no frequency response; add a load, and a probe of one component.');
  return fromColumns([
    [withUnit(model, 'Frequency', 'frequency'), response.frequency],
    ...channelsOf(model).flatMap(({ probe, unit }): [string, number[]][] =>
      probe === undefined || !Object.hasOwn(response.probes, probe)
        ? []
        : [
            [headingOf({ name: `${probe}, amplitude`, unit }), response.probes[probe].amplitude],
            [`${probe}, phase (degrees)`, response.probes[probe].phase],
          ],
    ),
  ]);
}

export function cutTable(model: Model, cuts: ExportRequest['cuts'] = []): Cell[][] {
  if (!cuts.length) throw new InputError('There is no cut; add a probe of the type "cut", or draw a cut line.');
  return [
    [
      'Cut',
      ...['Distance', 'x', 'y'].map((name) => withUnit(model, name, 'length')),
      ...['Normal stress', 'Shear stress'].map((name) => withUnit(model, name, 'stress')),
    ],
    ...cuts.flatMap(({ name, from, to, stretches }) =>
      stretches.flatMap(({ distances, normal, shear }) =>
        distances.map((along, i) => [
          name,
          along,
          ...between(from, to, along / distance(from, to)),
          normal[i],
          shear[i],
        ]),
      ),
    ),
  ];
}
