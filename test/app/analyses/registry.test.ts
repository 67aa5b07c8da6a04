// Properties that every registered analysis must have. The frozen models and the examples serve as samples.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { ANALYSES, analysesOf, isModal, isStatic, isStepped } from '../../../app/analyses';
import { setAnalysisType } from '../../../app/edit/analysis';
import { emptyModel } from '../../../app/edit/library';
import { FORMATS, suits } from '../../../app/export/request';
import { PHYSICS } from '../../../app/physics';
import { readModel, validateModel } from '../../../app/problem/read';
import { resolveModel } from '../../../app/problem/resolve';
import { methodFor } from '../../../solver/methods';
import { run } from '../../support/solve';

// The frozen models come first, because they are quicker to solve.
const SAMPLES = ['test/compatibility/version-1', 'examples'].flatMap((folder) =>
  readdirSync(folder)
    .filter((file) => file.endsWith('.bracket'))
    .map((file) => readModel(readFileSync(`${folder}/${file}`))),
);

const expectRectangular = (rows) => expect(new Set(rows.map(({ length }) => length)).size).toBe(1);

test('every format that is not for all analyses is written by some analysis and physics', () => {
  const models = Object.keys(PHYSICS).flatMap((physics) =>
    analysesOf(PHYSICS[physics]).map((type) => ({ physics, analysis: { type } })),
  );
  for (const format of Object.keys(FORMATS))
    expect(
      models.some((model) => suits(format, model)),
      format,
    ).toBe(true);
});

describe.each(Object.entries(ANALYSES))('%s', (type, description) => {
  test('has a folder in app/ and in renderer/', () => {
    for (const layer of ['app', 'renderer']) expect(existsSync(`${layer}/analyses/${type}/index.ts`)).toBe(true);
  });

  test('starts from an entry that a file may hold, and keeps the tolerance', () => {
    const model = { ...emptyModel(), analysis: { type: 'static', tolerance: 0.05 } };
    setAnalysisType(model, type);
    expect(validateModel(model).analysis).toEqual({ ...description.initialEntry, type, tolerance: 0.05 });
  });

  test('suits some physics, and shows a field that the physics has', () => {
    const suited = Object.values(PHYSICS).filter(description.suits);
    expect(suited).not.toEqual([]);
    for (const physics of suited)
      expect(physics.fields.map(({ name }) => name)).toContain(description.initialField(physics));
  });

  test.each(Object.keys(PHYSICS))('suits %s exactly if its method serves it', (physics) => {
    expect(description.suits(PHYSICS[physics])).toBe(type in methodFor({ model: { physics } }));
  });

  test('lists only extra formats, and has a table for the frequency response if it offers one', () => {
    for (const format of description.extraFormats) expect(FORMATS[format].isExtra).toBe(true);
    expect(description.extraFormats.includes('response.csv')).toBe(description.responseTable !== undefined);
  });

  describe('on a sample', () => {
    const model = SAMPLES.find(({ analysis }) => analysis.type === type);
    let summary;
    beforeAll(async () => {
      summary = await run(model);
    }, 120_000);

    test('resolves to its own type, and is described in a sentence', () => {
      const problem = resolveModel(model);
      expect(problem.analysis.type).toBe(type);
      expect(description.describe(problem)).toMatch(/^[A-Z].*\.$/);
    });

    test('is named by its summary, and by the summary of each case and combination', () => {
      const { cases = {}, combinations = {} } = summary;
      for (const each of [summary, ...Object.values(cases), ...Object.values(combinations)])
        expect(each.analysis).toBe(type);
      expect([isStatic, isModal, isStepped].filter((is) => is(summary)).length).toBeLessThan(2);
      expect(isStepped(summary)).toBe(description.stepping !== undefined);
    });

    test('gives answers, rectangular tables and a verdict', () => {
      const rows = description.rows(model, summary);
      const tables = description.textTables(model, summary);
      expect(rows).not.toEqual([]);
      expect(tables).not.toEqual([]);
      for (const table of tables) expectRectangular(table.rows);
      expectRectangular(description.csvTable(model, summary));
      const verdicts = [true, false].map((converged) => description.verdict({ ...summary, converged }));
      for (const place of ['terminal', 'window', 'report']) expect(verdicts[0][place]).not.toEqual(verdicts[1][place]);
      expect(JSON.stringify([rows, tables, verdicts])).not.toMatch(/NaN|undefined/);
    });
  });
});
