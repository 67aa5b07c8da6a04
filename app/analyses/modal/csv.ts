import { headingOf, withUnit } from '../../format';
import type { BaseModel } from '../../model/base-model';
import { physicsOf } from '../../physics';
import { fromColumns, type CsvCell } from '../../result/csv-table';
import { probeChannels } from '../shared/channels';
import type { ModalSummary } from './summary';

export function modalCsvTable(model: BaseModel, { frequencies, effectiveMasses }: ModalSummary): CsvCell[][] {
  return [
    [
      'Mode',
      ...['Frequency', 'Uncertainty', 'At most'].map((name) => withUnit(model, name, 'frequency')),
      'Upper bound',
      ...physicsOf(model).modalMassDirections.map((axis) => withUnit(model, `Mass in ${axis}`, 'mass')),
      withUnit(model, 'At least', 'frequency'),
      'Lower bound',
    ],
    ...frequencies.map(({ value, uncertainty, lower, upper, guaranteed, isUpperGuaranteed }, index) => [
      index + 1,
      value,
      uncertainty,
      upper,
      isUpperGuaranteed ? 'guaranteed' : 'estimated',
      ...effectiveMasses[index],
      lower,
      guaranteed ? 'guaranteed' : 'estimated',
    ]),
  ];
}

export function frequencyResponseTable(model: BaseModel, { response }: ModalSummary): CsvCell[][] | undefined {
  if (!response) return undefined;
  return fromColumns([
    [withUnit(model, 'Frequency', 'frequency'), response.frequency],
    ...probeChannels(model)
      .filter(({ name }) => Object.hasOwn(response.probes, name))
      .flatMap(({ name, unit }): [string, number[]][] => [
        [headingOf({ name: `${name}, amplitude`, unit }), response.probes[name].amplitude],
        [`${name}, phase (degrees)`, response.probes[name].phase],
      ]),
  ]);
}
