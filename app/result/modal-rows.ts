// A modal analysis in words, the same for the terminal and the window.
import type { Model } from '../model/schema';
import { PHYSICS } from '../physics';
import { unitSymbol } from '../units';
import { formatNumber, formatQuantity, formatUpperBound } from './format';
import type { ModalSummary } from './modal';
import { describeProbe } from './probes';
import type { QuantityRow } from './rows';
import { withUnit } from './stepped-rows';

/** Each frequency, then each probe's largest amplitude. */
export function modalRows(model: Model, { frequencies, response }: ModalSummary): QuantityRow[] {
  const hertz = unitSymbol(model.units, 'frequency');
  const modes = frequencies.map((quantity, index) => ({
    ...formatQuantity(quantity),
    name: `Mode ${index + 1}`,
    meaning: 'frequency',
    unit: hertz,
    quantity,
    remark: `${quantity.isUpperGuaranteed ? 'guaranteed to be ' : ''}at most ${formatUpperBound(quantity.upper, quantity.uncertainty)}`,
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

/** With its headings first. */
export function modeTable(model: Model, { frequencies, effectiveMasses, mass }: ModalSummary): string[][] {
  const share = (part: number): string => `${((100 * part) / mass).toFixed(1)} %`;
  const bound = frequencies.every(({ isUpperGuaranteed }) => isUpperGuaranteed) ? 'guaranteed' : 'estimated';
  return [
    [
      'Mode',
      withUnit(model, 'Frequency', 'frequency'),
      'Estimated',
      `At most, ${bound}`,
      ...PHYSICS[model.physics].translations.map((axis) => `Mass in ${axis}`),
    ],
    ...frequencies.map((frequency, index) => {
      const { value, range } = formatQuantity(frequency);
      return [
        `${index + 1}`,
        value,
        range,
        formatUpperBound(frequency.upper, frequency.uncertainty),
        ...effectiveMasses[index].map(share),
      ];
    }),
  ];
}

export function describeMass(model: Model, { mass, rigidModes }: ModalSummary): string {
  const rigid = rigidModes ? `; ${rigidModes} rigid ${rigidModes > 1 ? 'modes are' : 'mode is'} left out` : '';
  return `The mass is ${`${formatNumber(mass)} ${unitSymbol(model.units, 'mass')}`.trim()}${rigid}.`;
}
