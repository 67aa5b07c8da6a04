// A summary in words, the same for the terminal and the window.
import type { Model } from '../model/schema';
import type { Scenario } from '../model/problem';
import { own } from '../names';
import { PHYSICS } from '../physics';
import type { Progress } from '../protocol/solver';
import { unitSymbol, type Measure } from '../units';
import {
  formatCount,
  formatNumber,
  formatOnScale,
  formatPercent,
  formatPoint,
  formatQuantity,
  type QuantityText,
} from './format';
import { modalRows } from './modal-rows';
import { describeProbe, INTENSITY_SYMBOLS } from './probes';
import { isModal, isStepped, type AnySummary } from './stepped';
import { steppedRows, withUnit } from './stepped-rows';
import { componentsOfResultant, type Quantity, type Summary, type Tip, type Warning } from './summary';

export interface QuantityRow extends QuantityText {
  name: string;
  /** The probe that it belongs to. */
  probe?: string;
  /** What it is, such as `mean uy`. */
  meaning: string;
  unit: string;
  /** Where it is, and why it is not guaranteed. */
  remark: string;
  quantity: Quantity;
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** A quantity's row and, if it is singular, that of the regular peak beside it. */
function rowsOf(
  model: Model,
  name: string,
  quantity: Quantity,
  meaning: string,
  measure: Measure,
  from?: string,
): QuantityRow[] {
  const remark = [from && `from ${from}`, quantity.at && `at ${formatPoint(quantity.at)}`, quantity.reason]
    .filter(Boolean)
    .join('; ');
  const row = { ...formatQuantity(quantity), name, meaning, unit: unitSymbol(model.units, measure), remark, quantity };
  return [row, ...(quantity.regular ? rowsOf(model, `${name}, regular peak`, quantity.regular, meaning, measure) : [])];
}

function probeRows(model: Model, probe: string, name: string, quantity: Quantity, from?: string): QuantityRow[] {
  const { meaning, measure } = describeProbe(model, model.probes[probe]);
  return rowsOf(model, name, quantity, meaning, measure, from).map((row) => ({ ...row, probe }));
}

function safetyRows(model: Model, safety?: Quantity, from?: string): QuantityRow[] {
  const rows = safety ? rowsOf(model, 'Safety factor', safety, 'against yield', 'number', from) : [];
  return rows.map((row) => (row.status === 'singular' ? { ...row, value: 'none' } : row));
}

function tipRows(model: Model, { at, K1, K2, kink }: Tip, index: number): QuantityRow[] {
  const row = (what: string, quantity: Quantity | undefined, measure: Measure): QuantityRow[] =>
    quantity ? rowsOf(model, `Tip ${index + 1}, ${what}`, { ...quantity, at }, '', measure) : [];
  return [
    ...row(INTENSITY_SYMBOLS[1], K1, 'intensity'),
    ...row(INTENSITY_SYMBOLS[2], K2, 'intensity'),
    ...row('kink angle', kink, 'angle'),
  ];
}

/** The probes, then the strength, then the energy. */
export function quantityRows(model: Model, summary: Summary): QuantityRow[] {
  return [
    ...Object.entries(summary.probes).flatMap(([name, quantity]) => probeRows(model, name, name, quantity)),
    ...Object.entries(summary.stiffeners ?? {}).flatMap(([name, quantity]) =>
      rowsOf(model, name, quantity, 'axial stress', 'stress'),
    ),
    ...(summary.tips ?? []).flatMap((tip, index) => tipRows(model, tip, index)),
    ...safetyRows(model, summary.safety),
    ...rowsOf(model, PHYSICS[model.physics].words.energy, summary.energy, '', PHYSICS[model.physics].energyMeasure),
  ];
}

/** Each probe's extremes, and the least safety factor. */
export function envelopeRows(model: Model, { envelope = {}, cases = {}, combinations = {} }: Summary): QuantityRow[] {
  const over = Object.entries(Object.keys(combinations).length ? combinations : cases);
  const rank = ({ safety }: Summary): number =>
    safety ? (safety.regular ?? safety).value - (safety.singular ? 1e9 : 0) : Infinity;
  const [weakest] = over.toSorted(([, a], [, b]) => rank(a) - rank(b));
  return [
    ...Object.entries(envelope).flatMap(([name, { max, min }]) => [
      ...probeRows(model, name, `${name}, highest`, max, max.from),
      ...probeRows(model, name, `${name}, lowest`, min, min.from),
    ]),
    ...(weakest ? safetyRows(model, weakest[1].safety, weakest[0]) : []),
  ];
}

/** What a model is asked for: its envelope if it has load cases, and otherwise its quantities. */
export function answerRows(model: Model, summary: AnySummary): QuantityRow[] {
  if (isStepped(summary)) return steppedRows(model, summary);
  if (isModal(summary)) return modalRows(model, summary);
  const envelope = envelopeRows(model, summary);
  return envelope.length ? envelope : quantityRows(model, summary);
}

/** The summary of one of a problem's scenarios. */
export function summaryOf(summary: Summary, { kind, name }: Scenario): Summary {
  return (
    (kind === 'all' ? undefined : own((kind === 'case' ? summary.cases : summary.combinations) ?? {}, name)) ?? summary
  );
}

export const resultantHeadings = (model: Model): string[] =>
  PHYSICS[model.physics].resultants.map(({ heading, measure }) => withUnit(model, heading, measure));
/** Each support's reaction, their total, and the total of the loads, which should cancel it. */
export function resultantRows(
  model: Model,
  { reactions, applied }: Summary,
  withSum = false,
): { name: string; values: string[]; isTotal: boolean }[] {
  const { resultants } = PHYSICS[model.physics];
  const each = Object.entries(reactions).map(([name, resultant]) => ({
    name,
    values: componentsOfResultant(resultant),
    isTotal: false,
  }));
  const total = resultants.map((_, i) => each.reduce((sum, { values }) => sum + values[i], 0));
  const rows = [
    ...each,
    { name: 'All reactions', values: total, isTotal: true },
    { name: 'All loads', values: componentsOfResultant(applied), isTotal: true },
    ...(withSum
      ? [
          {
            name: 'Out of balance',
            values: componentsOfResultant(applied).map((value, i) => value + total[i]),
            isTotal: true,
          },
        ]
      : []),
  ];
  const largest = (columns: number[]): number =>
    Math.max(...rows.flatMap(({ values }) => columns.map((i) => Math.abs(values[i]))));
  const scales = resultants.map(({ measure }) =>
    largest([...resultants.keys()].filter((i) => resultants[i].measure === measure)),
  );
  // A column is read down, so all of it takes an exponent if its largest does.
  const printed = (value: number, scale: number): string => {
    const text = formatOnScale(value, scale, 5);
    return text !== '0' && formatNumber(scale, 5).includes('e')
      ? Number(text).toExponential().replace('e+', 'e')
      : text;
  };
  return rows.map((row) => ({ ...row, values: row.values.map((value, i) => printed(value, scales[i])) }));
}

export function describeMesh({ elements, degree, unknowns, mesher }: AnySummary): string {
  return `${counted(elements, 'element')} of degree ${degree}, ${counted(unknowns, 'unknown')}, ${mesher === 'stored' ? 'from the stored mesh' : `meshed by ${mesher}`}`;
}

export function describeError({ error, tolerance, passes }: Pick<Summary, 'error' | 'tolerance' | 'passes'>): string {
  return `error ${formatPercent(error)} against a tolerance of ${formatPercent(tolerance)}, after ${counted(passes.length, 'pass', 'passes')}`;
}

export function describeProgress({ stage, elements, passes, stepping }: Progress): string {
  if (stepping)
    return `Step ${Math.min(stepping.done + 1, stepping.steps)} of ${stepping.steps}: ${counted(elements, 'element')}…`;
  if (stage === 'meshing') return 'Meshing…';
  if (stage === 'reading') return 'Reading the results…';
  const last = passes.at(-1);
  return `Pass ${passes.length + 1}: ${counted(elements, 'element')}${last ? `, error so far ${formatPercent(last.error)}` : ''}…`;
}

/** Singular points of one kind share a sentence. */
export function messagesOf(warnings: readonly Warning[]): string[] {
  const places = new Map<string, string[]>();
  for (const { code, message, at } of warnings) {
    const place = code === 'singular-point' && at ? formatPoint(at) : '';
    const pattern = place ? message.replace(place, '\0') : message;
    places.set(pattern, [...(places.get(pattern) ?? []), place]);
  }
  return [...places].map(([pattern, all]) =>
    pattern.replace('\0', all.length > 1 ? `each of ${all.join(', ')}` : all[0]),
  );
}
