import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as library from '../../dist/library.js';

let folder: string;
let declarations: string;

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'bracket-test-'));
  declarations = join(folder, 'library.d.ts');
  execFileSync(process.execPath, ['scripts/library-types.js', declarations]);
}, 180_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Compiles as a user would: strictly, and with no other package's types. */
const programOf = (file: string) =>
  ts.createProgram([file], {
    strict: true,
    exactOptionalPropertyTypes: true,
    skipDefaultLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    types: [],
    paths: { 'bracket-fea': [declarations] },
  });

const errorsOf = (file: string) =>
  ts.getPreEmitDiagnostics(programOf(file)).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));

test('a program that was written against the released types still compiles', () => {
  expect(errorsOf(resolve('test/package/released-program.ts'))).toEqual([]);
});

test('a study with a solver compiles', () => {
  const file = join(folder, 'study.ts');
  writeFileSync(
    file,
    `import { createSolver, importModel, type Load, type PointValue } from 'bracket-fea';
    const { model } = await importModel('part.dxf', { units: 'mm' });
    const load: Load = { type: 'pressure', on: ['top'], value: '1 bar' };
    model.loads.top = load;
    const result = await createSolver().solve(model, { reuse: true, onProgress: ({ steps }) => steps?.done });
    export const values: PointValue[] = await result.valuesAt('mises', (await result.mesh()).nodes, { case: 'wind' });
    await result.export('part.png', { view: { colours: 'turbo' }, size: [800, 600] });
    // @ts-expect-error A mode is chosen by its number.
    await result.valueAt('u', [0, 0], { mode: 'first' });`,
  );
  expect(errorsOf(file)).toEqual([]);
});

test('the declarations export exactly the functions of the library and the types that the docs list', () => {
  const program = programOf(declarations);
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarations)));
  const rows = readFileSync('docs/library.md', 'utf8').split('## Types')[1].match(/^\|.*/gm);
  const documented = rows.join().match(/(?<=`)\w+(?=`)/g);
  expect(exported.map(({ name }) => name).sort()).toEqual([...Object.keys(library), ...documented].sort());
});

test('the declarations can be read', () => {
  const text = readFileSync(declarations, 'utf8');
  expect(text).not.toMatch(/^import |\bzod\b|\$\d/m);
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThan(130);
  expect(text).toMatch(/\*\/\nexport type Material = /);
  expect(text).toMatch(/\*\/\ntype CutProbe = /);
});
