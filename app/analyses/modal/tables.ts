// The results of a modal analysis as text, shared by the terminal and the window.
import { formatNumber, withUnit } from '../../format';
import type { BaseModel } from '../../model/base-model';
import { physicsOf } from '../../physics';
import { describeProbe } from '../../physics/probes';
import type { QuantityRow } from '../../result/quantity-row';
import { formatQuantity } from '../../result/quantity-text';
import { unitSymbol } from '../../units';
import type { TextTable } from '../shared/description';
import { quantityTextTable } from '../shared/text-tables';
import type { Frequency, ModalSummary } from './summary';

function remarkOn({ guaranteed, isUpperGuaranteed, reason = '' }: Frequency): string {
  return !guaranteed && isUpperGuaranteed ? `only the upper end is guaranteed: ${reason}` : reason;
}

/** A row for each frequency, followed by a row for the largest amplitude of each probe. */
export function modalRows(model: BaseModel, { frequencies, response }: ModalSummary): QuantityRow[] {
  const hertz = unitSymbol(model.units, 'frequency');
  const modes = frequencies.map((quantity, index) => ({
    ...formatQuantity(quantity),
    name: `Mode ${index + 1}`,
    meaning: 'frequency',
    unit: hertz,
    quantity,
    remark: remarkOn(quantity),
  }));
  const peaks = Object.entries(response?.probes ?? {}).map(([name, { amplitude }]): QuantityRow => {
    const { meaning, measure } = describeProbe(model, model.probes[name]);
    const value = Math.max(...amplitude);
    return {
      name: `${name}, largest amplitude`,
      meaning,
      unit: unitSymbol(model.units, measure),
      value: formatNumber(value),
      range: '',
      status: 'estimated',
      remark: `at ${formatNumber(response?.frequency[amplitude.indexOf(value)] ?? 0)} ${hertz}`.trim(),
      quantity: { value, guaranteed: false },
    };
  });
  return [...modes, ...peaks];
}

/** The table of modes. The first row holds the headings. */
export function modeTable(model: BaseModel, { frequencies, effectiveMasses, mass }: ModalSummary): string[][] {
  const share = (part: number): string => `${((100 * part) / mass).toFixed(1)} %`;
  return [
    [
      'Mode',
      withUnit(model, 'Frequency', 'frequency'),
      'Range',
      'Status',
      ...physicsOf(model).modalMassDirections.map((axis) => `Mass in ${axis}`),
    ],
    ...frequencies.map((frequency, index) => {
      const { value, range, status } = formatQuantity(frequency);
      const isHalfGuaranteed = !frequency.guaranteed && frequency.isUpperGuaranteed;
      return [
        `${index + 1}`,
        value,
        range,
        isHalfGuaranteed ? 'upper end guaranteed' : status,
        ...effectiveMasses[index].map(share),
      ];
    }),
  ];
}

/** The sentences below the table of modes: the mass, and why some frequencies are only estimated. */
export function modeTableNotes(model: BaseModel, summary: ModalSummary): string {
  const reason = summary.frequencies.find(({ guaranteed }) => !guaranteed)?.reason;
  return [describeMass(model, summary), ...(reason ? [`Estimated: ${reason}.`] : [])].join(' ');
}

function describeMass(model: BaseModel, { mass, rigidModes }: ModalSummary): string {
  const rigid = rigidModes ? `; ${rigidModes} rigid ${rigidModes > 1 ? 'modes are' : 'mode is'} left out` : '';
  return `The mass is ${`${formatNumber(mass)} ${unitSymbol(model.units, 'mass')}`.trim()}${rigid}.`;
}

export function modalTextTables(model: BaseModel, summary: ModalSummary): TextTable[] {
  const peaks = modalRows(model, summary).slice(summary.frequencies.length);
  return [
    { rows: modeTable(model, summary), footnote: modeTableNotes(model, summary) },
    ...(peaks.length ? [quantityTextTable(peaks)] : []),
  ];
}
