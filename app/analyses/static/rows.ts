// The results of a static analysis as rows of text, shared by the terminal and the window.
import { formatNumber, formatOnScale, formatPoint } from '../../format';
import type { BaseModel } from '../../model/base-model';
import type { Scenario } from '../../model/resolved';
import { own } from '../../names';
import { physicsOf } from '../../physics';
import { INTENSITY_SYMBOLS } from '../../physics/plane/probes';
import { describeProbe } from '../../physics/probes';
import { largestName, mainFieldOf } from '../../result/largest';
import type { QuantityRow } from '../../result/quantity-row';
import { formatQuantity } from '../../result/quantity-text';
import { regularOf, type Quantity } from '../../result/summary';
import { unitSymbol, type Measure } from '../../units';
import { envelopedSummaries, lowestSafetyFactor, safetyStatusOf } from './safety';
import type { LinearisedSection, SafetyFactor, Summary, TipIntensity } from './summary';

interface Subject {
  name: string;
  meaning: string;
  measure: Measure;
  /** 1 if a higher value is worse, and −1 if a lower value is worse. */
  worse?: number;
  /** The case or combination that gives this value of an envelope. */
  from?: string;
  /** The first part of the remark. */
  note?: string;
  /** The last part of the remark, which is used only if the quantity lies beside a singular point. */
  caution?: string;
}

/** Describes the discs around singular points that were excluded from the search for an extreme. */
function exclusionOf(model: BaseModel, { radius, beside, singular }: Quantity): string | undefined {
  const length = (value: number): string => `${formatNumber(value)} ${unitSymbol(model.units, 'length')}`.trim();
  if (singular || !radius) return undefined;
  return beside
    ? `${length(beside.radius)} from the singular point ${formatPoint(beside.at)}`
    : `leaving out up to ${length(radius)} round singular points`;
}

function rowOf(
  model: BaseModel,
  quantity: Quantity,
  { name, meaning, measure, worse, from, note, caution }: Subject,
): QuantityRow {
  // If the quantity lies beside a singular point, its `reason` is omitted: `exclusionOf` says the same with numbers.
  const { at } = quantity;
  const reason = quantity.beside && !quantity.singular ? caution : quantity.reason;
  const remark = [note, from && `from ${from}`, at && `at ${formatPoint(at)}`, exclusionOf(model, quantity), reason]
    .filter(Boolean)
    .join('; ');
  return {
    ...formatQuantity(quantity, worse),
    name,
    meaning,
    unit: unitSymbol(model.units, measure),
    remark,
    quantity,
  };
}

/**
 * The rows of a probe. A singular extreme has two rows: the regular peak (the extreme outside the discs around singular
 * points), and then the singular point.
 */
function probeRows(
  model: BaseModel,
  probe: string,
  name: string,
  quantity: Quantity & { from?: string },
): QuantityRow[] {
  const entry = model.probes[probe];
  const worse = entry.type === 'max' ? 1 : entry.type === 'min' ? -1 : 0;
  const subject = { ...describeProbe(model, entry), name, worse, from: quantity.from };
  const { regular }: { regular?: Quantity & { from?: string } } = quantity;
  const note = quantity.singular ? 'the point is singular, though some components may be bounded' : undefined;
  if (!regular) return [{ ...rowOf(model, quantity, { ...subject, note }), probe }];
  // At a weak singular point the extreme lies at the regular peak, so its position is not that of the singular point.
  const atPoint =
    String(quantity.at) === String(regular.at)
      ? { ...quantity, at: undefined, reason: 'it passes the regular peak only within a tenth of the radius' }
      : quantity;
  return [
    rowOf(model, regular, { ...subject, from: regular.from ?? quantity.from, note: 'the regular peak' }),
    rowOf(model, atPoint, { ...subject, name: `${name}, at a singular point` }),
  ].map((row) => ({ ...row, probe }));
}

const BASES: Record<SafetyFactor['basis'], string> = {
  peak: 'by the peak stress',
  section: 'by the linearised section',
  stiffener: 'by a stiffener’s stress',
};

function safetyRow(model: BaseModel, factor: SafetyFactor, from?: string): QuantityRow {
  const subject = { name: 'Safety factor', meaning: 'against yield', measure: 'number', worse: -1 } as const;
  const caution = 'the point itself yields, and a real fillet there may give a lower factor';
  const shown = factor.basis === 'peak' ? factor : { ...factor, radius: undefined };
  const row = rowOf(model, shown, { ...subject, from, caution, note: BASES[factor.basis] });
  return { ...row, status: safetyStatusOf(factor) ?? row.status };
}

/** The membrane, bending and shear stresses of a linearised section, to the precision of its total stress. */
export function sectionStresses({ membrane, bending, shear, stress }: LinearisedSection): string[] {
  return [membrane.value, bending.value, Math.abs(shear.value)].map((value) => formatOnScale(value, stress.value, 3));
}

function sectionRow(model: BaseModel, section: LinearisedSection, from?: string): QuantityRow {
  const [membrane, bending, shear] = sectionStresses(section);
  const note = `through the singular point ${formatPoint(section.at)}, to ${formatPoint(section.to)}: membrane ${membrane}, bending ${bending}, shear ${shear}`;
  const subject = { name: 'Section stress', meaning: 'linearised', measure: 'stress' } as const;
  return rowOf(model, section.stress, { ...subject, from, note });
}

/** A list that holds only the row with the highest value. It is empty if there are no rows. */
const highest = (rows: QuantityRow[]): QuantityRow[] =>
  rows.sort((a, b) => b.quantity.value - a.quantity.value).slice(0, 1);

function largestRow(model: BaseModel, largest: Quantity, from?: string): QuantityRow {
  const physics = physicsOf(model);
  return rowOf(model, largest, {
    name: largestName(physics),
    meaning: '',
    measure: mainFieldOf(physics).measure,
    worse: 1,
    from,
  });
}

function tipRows(model: BaseModel, { at, K1, K2, kink }: TipIntensity, index: number): QuantityRow[] {
  const row = (what: string, quantity: Quantity | undefined, measure: Measure): QuantityRow[] =>
    quantity ? [rowOf(model, { ...quantity, at }, { name: `Tip ${index + 1}, ${what}`, meaning: '', measure })] : [];
  return [
    ...row(INTENSITY_SYMBOLS[1], K1, 'intensity'),
    ...row(INTENSITY_SYMBOLS[2], K2, 'intensity'),
    ...row('kink angle', kink, 'angle'),
  ];
}

/**
 * The rows of the probes, followed by the results that are always given: the strength, the largest displacement and the
 * energy.
 */
export function quantityRows(model: BaseModel, summary: Summary): QuantityRow[] {
  const { probes, stiffeners = {}, tips = [], linearised = [], safety, largest, energy } = summary;
  const { words, energyMeasure } = physicsOf(model);
  const isProbed = Object.entries(probes).some(
    ([name, { value }]) => model.probes[name].type === 'max' && value === largest.value,
  );
  return [
    ...Object.entries(probes).flatMap(([name, quantity]) => probeRows(model, name, name, quantity)),
    ...Object.entries(stiffeners).map(([name, stress]) =>
      rowOf(model, stress, { name, meaning: 'axial stress', measure: 'stress' }),
    ),
    ...tips.flatMap((tip, index) => tipRows(model, tip, index)),
    ...(safety ? [safetyRow(model, regularOf(safety))] : []),
    ...highest(linearised.map((section) => sectionRow(model, section))),
    ...(isProbed ? [] : [largestRow(model, largest)]),
    rowOf(model, energy, { name: words.energy, meaning: '', measure: energyMeasure }),
  ];
}

/**
 * The extremes of each probe, followed by the worst safety factor, section and displacement. Returns no rows if there
 * are no load cases.
 */
export function envelopeRows(model: BaseModel, summary: Summary): QuantityRow[] {
  const enveloped = envelopedSummaries(summary);
  if (!enveloped.length) return [];
  const weakest = lowestSafetyFactor(summary);
  return [
    ...Object.entries(summary.envelope ?? {}).flatMap(([name, { max, min }]) => [
      ...probeRows(model, name, `${name}, highest`, max),
      ...probeRows(model, name, `${name}, lowest`, min),
    ]),
    ...(weakest ? [safetyRow(model, weakest.factor, weakest.from)] : []),
    ...highest(
      enveloped.flatMap(([from, { linearised = [] }]) => linearised.map((section) => sectionRow(model, section, from))),
    ),
    ...highest(enveloped.map(([from, { largest }]) => largestRow(model, largest, from))),
  ];
}

/** The summary of one of a problem's scenarios. */
export function summaryOf(summary: Summary, { kind, name }: Scenario): Summary {
  return (
    (kind === 'all' ? undefined : own((kind === 'case' ? summary.cases : summary.combinations) ?? {}, name)) ?? summary
  );
}
