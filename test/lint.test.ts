// The structure is held by lint alone, so these tests check that lint really refuses what it should.
import { ESLint } from 'eslint';
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from './support/scratch';

/** Runs dependency-cruiser with the project's rules on a tree of these files, and gives the rules that they break. */
function brokenImportRules(files) {
  const cwd = scratchFolder();
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const program = resolve('node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const options = ['--config', resolve('.dependency-cruiser.js'), '--output-type', 'err'];
  const { status, stdout } = spawnSync(process.execPath, [program, ...options, ...Object.keys(files)], {
    cwd,
    encoding: 'utf8',
  });
  const rules = [...new Set(Array.from(stdout.matchAll(/error ([\w-]+):/g), ([, rule]) => rule))];
  expect(status === 0, stdout).toBe(rules.length === 0);
  return rules;
}

describe('imports', () => {
  test('may go down the layers', () => {
    expect(
      brokenImportRules({ 'solver/fem/a.ts': "import '../linalg/b';", 'solver/linalg/b.ts': 'export {};' }),
    ).toEqual([]);
  });

  test('may not form a cycle of folders, even of types alone or through a Vue file, and with no cycle of files', () => {
    const broken = brokenImportRules({
      'renderer/first/A.vue': '<script setup lang="ts">\nimport type { B } from "../second/b";\n</script>',
      'renderer/first/d.ts': 'export {};',
      'renderer/second/b.ts': 'export type B = number;',
      'renderer/second/c.ts': "import '../first/d';",
    });
    expect(broken).toEqual(['folder-cycle']);
  });

  test('may not go up the layers, from one analysis to another, or to an enclosing folder', () => {
    const broken = brokenImportRules({
      'solver/linalg/a.ts': "import '../fem/b';",
      'solver/fem/b.ts': 'export {};',
      'solver/analyses/modal/c.ts': "import '../static/d';",
      'solver/analyses/static/d.ts': "import '../e';",
      'solver/analyses/e.ts': 'export {};',
    });
    expect(broken.sort()).toEqual(['enclosing-folder', 'independent-folders', 'layers']);
  });
});

describe('a test of the analysis or the physics', () => {
  const eslint = new ESLint();
  async function brokenRules(filePath, code) {
    const [{ messages }] = await eslint.lintText(`${code}\n`, { filePath });
    return messages.map(({ ruleId }) => ruleId);
  }

  test.each([
    ['app/report/a.ts', "export const a = analysis.type === 'modal';", 'bracket/no-analysis-test'],
    ['solver/analyses/static/a.ts', "switch (type) { case 'transient': stop(); }", 'bracket/no-analysis-test'],
    ['main/cli/a.ts', "export const a = ['fracture', 'other'].includes(type);", 'bracket/no-analysis-test'],
    ['renderer/panels/a.ts', 'export const a = analysis === ANALYSES.static;', 'bracket/no-analysis-test'],
    ['main/cli/a.ts', "export const a = 'frequencies' in summary;", 'no-restricted-syntax'],
    ['main/cli/a.ts', "import { isModal } from '../../app/analyses';\nisModal(summary);", 'no-restricted-syntax'],
    ['solver/probes/a.ts', "export const a = physics !== 'plane-strain';", 'bracket/no-physics-test'],
    ['app/physics/heat/a.ts', "export const a = physics.startsWith('plate');", 'bracket/no-physics-test'],
  ])('is refused in %s: %s', async (path, code, rule) => {
    expect(await brokenRules(path, code)).toEqual([rule]);
  });

  test('is refused in the template of a Vue file', async () => {
    const template = `<template><p v-if="type === 'modal'">Modes</p></template>`;
    expect(await brokenRules('renderer/panels/SomePanel.vue', template)).toEqual(['bracket/no-analysis-test']);
  });

  test.each([
    ['renderer/analyses/modal/a.ts', "export const a = type === 'modal';"],
    ['solver/analyses/index.ts', "export const a = type === 'fracture';"],
    ['solver/methods/plate/a.ts', "export const a = physics === 'plate-thick';"],
  ])('is allowed in %s: %s', async (path, code) => {
    expect(await brokenRules(path, code)).toEqual([]);
  });
});
