// Whatever is done to a file, the outcome is a result or a clear refusal. BRACKET_SEEDS multiplies the number of cases.
import { expect, test } from 'vitest';
import { mutatedExpression, mutatedFile, mutatedModel } from '../support/mutate';
import { outcomeOfExpression, outcomeOfImport, outcomeOfModel } from '../support/outcomes';
import { range } from '../support/random';

const SEEDS = Number(process.env.BRACKET_SEEDS ?? 1);

test.each([
  ['models', 200, (seed) => outcomeOfModel(mutatedModel(seed))],
  ['drawings and meshes', 500, (seed) => outcomeOfImport(...mutatedFile(seed))],
  ['expressions', 5000, (seed) => outcomeOfExpression(mutatedExpression(seed))],
])(
  'damaged %s',
  async (_, count, outcomeOf) => {
    const outcomes = [];
    for (const seed of range(count * SEEDS))
      outcomes.push(await outcomeOf(seed).catch((error) => `seed ${seed}: ${error.stack}`));
    expect(outcomes.filter((outcome) => outcome.startsWith('seed'))).toEqual([]);
    // Otherwise the damage is too coarse to reach anything.
    expect(outcomes.filter((outcome) => outcome === 'result').length).toBeGreaterThan(0.05 * outcomes.length);
  },
  180_000 * SEEDS,
);
