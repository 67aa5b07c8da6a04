import { expect, test } from 'vitest';
import { rename } from '../../../app/edit/rename';
import { parseTimeTable } from '../../../app/edit/time-table';
import { convertUnits } from '../../../app/edit/units';
import { validateModel } from '../../../app/problem/read';
import { resolveModel } from '../../../app/problem/resolve';
import { rectangle } from '../../support/models';

test.for([
  ['tabs and a heading', 'Time (s)\tFactor\r\n0\t0\r\n0.5\t1.25\r\n'],
  ['decimal commas', '\uFEFF0;0\n0,5;1,25\n\n'],
  ['tabs and decimal commas', '0\t0\n0,5\t1,25'],
  ['commas', '"t","f"\n0,0\n0.5,1.25'],
  ['spaces', ' 0  0\n5E-1 1.25 '],
])('a table is read with %s', ([, text]) => {
  expect(parseTimeTable(text)).toEqual([
    [0, 0],
    [0.5, 1.25],
  ]);
});

test('a table with a third column is refused by its row', () => {
  expect(() => parseTimeTable('0\t0\n1\t1\t2')).toThrow(/Row 2 has 3 columns/);
});

test('t is the time even beside a parameter of that name, through renaming and other units', () => {
  const model = validateModel(
    rectangle([0, 0, 1, 1], {
      units: 'mm-N',
      parameters: { t: 4, rise: '2 ms' },
      regions: { body: { thickness: 't' } },
      loads: { pull: { type: 'pressure', on: ['top'], value: 1, time: '2*t/rise*step(rise - t)' } },
      analysis: { type: 'transient', duration: '2*rise', steps: 4 },
    }),
  );
  const factors = () => [0.0005, 0.003].map(resolveModel(model).loads[0].time.at);
  expect(factors()).toEqual([0.5, 0]);
  convertUnits(model, 'in-lbf');
  expect(factors()).toEqual([0.5, 0]);
  rename(model, 'parameters', 't', 'thickness');
  rename(model, 'parameters', 'rise', 'ramp');
  expect(factors()).toEqual([0.5, 0]);
  expect(() => rename(model, 'parameters', 'ramp', 't')).toThrow(/is the time/);
  model.loads.pull.time = '1 - 2t/ramp';
  expect(factors).toThrow(/tonnes; write "\*t"/);
});
