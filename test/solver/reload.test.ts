import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readModel } from '../../app/problem/read';
import { runJob } from '../../solver/jobs';
import { STATIC_EXAMPLES } from '../support/models';

const scaled = (value, factor) =>
  Array.isArray(value)
    ? value.map((part) => scaled(part, factor))
    : typeof value === 'number'
      ? value * factor
      : `${factor}*(${value})`;
const rangeOf = ({ value, lower, upper, uncertainty }) => [lower ?? value - uncertainty, upper ?? value + uncertainty];

test.each(STATIC_EXAMPLES)(
  '%s with other loads gives overlapping ranges from kept factors and from a fresh start',
  async (name) => {
    const given = readModel(readFileSync(`examples/${name}`));
    const model = {
      ...given,
      mesh: { ...given.mesh, mesher: 'builtin' },
      analysis: { type: 'static', tolerance: 0.02 },
    };
    const loads = Object.entries(model.loads).map(([key, load], index) => [
      key,
      { ...load, value: scaled(load.value, 1.5 - 2 * index) },
    ]);
    const changed = { ...model, loads: Object.fromEntries(loads) };
    const summaryOf = async (each, display) =>
      (await runJob({ kind: 'solve', model: each, display }, () => {})).answer.summary;
    await summaryOf(model, true);
    const warm = await summaryOf(changed, true);
    const cold = await summaryOf(changed, false);
    const quantities = ({ energy, probes }) => [energy, ...Object.values(probes)];
    quantities(warm).forEach((quantity, index) => {
      const other = quantities(cold)[index];
      expect([quantity.singular, quantity.guaranteed]).toEqual([other.singular, other.guaranteed]);
      if (quantity.singular) return;
      const a = rangeOf(quantity);
      const b = rangeOf(other);
      expect(Math.max(a[0], b[0])).toBeLessThanOrEqual(Math.min(a[1], b[1]));
    });
  },
);
