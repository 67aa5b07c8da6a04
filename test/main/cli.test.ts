import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectEncloses, widthFor } from '../support/expect';
import { cook, jointedBar } from '../support/models';
import { bracket, startHost } from '../support/program';
import { scratchFolder } from '../support/scratch';

function run(model, command, ...options) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'my part.bracket'), JSON.stringify(model));
  return { cwd, ...bracket([command, 'my part.bracket', ...options], { cwd }) };
}

test('solve prints a table', () => {
  const { status, stdout, stderr } = run(cook({ title: 'Cook\u001b[2J' }), 'solve');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Cook\\u001b\[2J\n/);
  expect(stdout).toMatch(/Strain energy +12\.02\d* +12\.02\d+ to 12\.02\d+ +guaranteed/);
  expect(stdout).toMatch(/wall +0 +-1 +-48/);
});

test('a fracture analysis that stops short prints its steps, says why and exits 3', () => {
  const model = jointedBar(
    { type: 'cohesive', strength: 2, energy: 1 },
    {
      supports: { wall: { on: ['left'], ux: 0 } },
      loads: { pull: { type: 'force', on: ['right'], value: [1, 0] } },
      probes: { end: { type: 'mean', field: 'ux', on: ['right'] } },
      analysis: { type: 'fracture', control: { to: 60 }, steps: 4 },
    },
  );
  const { status, stdout, stderr } = run(model, 'solve');
  expect(status).toBe(3);
  expect(stdout).toMatch(/STOPPED SHORT: 2 steps[^]*Load factor, highest +40 +estimated[^]*\n2 +30 +0\.03\n?/);
  expect(stderr).toMatch(/after step 2 of 4, because the part fails at a factor of 40/);
  expect(run(model, 'check').status).toBe(0);
});

test('solve --json takes --set, --tolerance and --out', () => {
  const model = cook({ parameters: { P: 1 }, loads: { shear: { value: [0, 'P'] } } });
  const { status, stdout, cwd } = run(
    model,
    'solve',
    '--json',
    '--set',
    'P=1+1',
    '--tolerance',
    '0.002',
    '--out',
    'result.json',
  );
  const summary = JSON.parse(stdout);
  expect([status, summary.converged, summary.mesher]).toEqual([0, true, 'builtin']);
  expect(summary.error).toBeLessThan(0.002);
  expectEncloses(summary.energy, 4 * 12.0208031, { width: widthFor.energy(0.01), referenceError: 1e-7 });
  expect(JSON.parse(readFileSync(join(cwd, 'result.json'), 'utf8'))).toEqual(summary);
});

test('check and a sweep name a load that is zero, and still succeed', () => {
  const model = cook({ parameters: { p: 0 }, loads: { wind: { type: 'pressure', on: ['top'], value: 'p' } } });
  const checked = run(model, 'check', '--json');
  expect([checked.status, JSON.parse(checked.stdout).warnings]).toMatchObject([0, [{ code: 'zero-load' }]]);
  const swept = run(model, 'solve', '--set', 'p=0,1');
  expect([swept.status, swept.stdout]).toEqual([0, expect.stringContaining('Note, at p = 0: Load "wind" is zero')]);
});

test('a list or a range in --set sweeps, and a bad value does not stop the other runs', () => {
  const model = cook({
    parameters: { P: 1, t: 1 },
    regions: { body: { thickness: 't' } },
    loads: { shear: { value: [0, 'P'] } },
  });
  const { status, stdout, stderr } = run(model, 'solve', '--json', '--set', 'P=1:3:2', '--set', 't=0,max(1,2)');
  const { sweep } = JSON.parse(stdout);
  expect([status, sweep.map(({ set }) => set)]).toEqual([
    2,
    [
      { P: 1, t: 0 },
      { P: 1, t: 'max(1,2)' },
      { P: 3, t: 0 },
      { P: 3, t: 'max(1,2)' },
    ],
  ]);
  expect(stderr).toMatch(/^At P = 1, t = 0: In regions\.body\.thickness/);
  expectEncloses(sweep[3].energy, 4.5 * 12.0208031, { width: widthFor.energy(0.01) });
  expect(run(model, 'solve', '--set', 'P=1,2')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/guaranteed\n1 .* 12\.0.* █{12}\n2 .* 48\.0.* █{24}\n$/),
  });
});

test('stopping short exits 3 with the results so far', () => {
  const { status, stdout, stderr } = run(cook({ mesh: { adapt: false } }), 'solve', '--json');
  expect([status, JSON.parse(stdout).converged]).toEqual([3, false]);
  expect(stderr).toMatch(/above the tolerance/);
  expectEncloses(JSON.parse(stdout).energy, 12.0208031, { width: 0.05 });
});

test('check finds a part that is not held, without solving', () => {
  expect(run(cook(), 'check')).toMatchObject({ status: 0, stdout: expect.stringContaining('ready to solve') });
  const { status, stdout, stderr } = run(cook({ supports: undefined }), 'check', '--json');
  expect([status, JSON.parse(stdout).valid]).toEqual([2, false]);
  expect(stderr).toMatch(/^Nothing holds.*\.\n$/);
});

test.each([
  [['solve', '--jsno'], /did you mean "--json"/],
  [['solve', '--set', 'Q=1'], /no parameter "Q"/],
  [['solve', '--set', 'Q'], /NAME=VALUE/],
  [['solve', '--tolerance'], /needs a value/],
  [['solve', '--tolerance', '-1'], /tolerance is -1/],
  [['solve', '--out', 'a.docx'], /"a\.docx"/],
  [['slove'], /did you mean "solve"/],
])('%j exits 2 with one line', (args, pattern) => {
  const { status, stdout, stderr, cwd } = run(cook(), ...args);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(pattern)]]);
  expect(existsSync(join(cwd, 'a.docx'))).toBe(false);
});

test('a missing file exits 2, and help and version exit 0', () => {
  expect(bracket(['solve', 'nowhere.bracket'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not exist'),
  });
  expect(bracket(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('bracket solve') });
  expect(bracket(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.skipIf(process.platform !== 'linux')(
  'where Electron cannot start, one line says why and the browser host takes over',
  async () => {
    const host = await startHost(scratchFolder(), []);
    expect((await fetch(host.url)).status).toBe(200);
    expect(host.errors()).toBe('Electron cannot start (there is no display), so Bracket opens in a browser.\n');
    expect(await host.stop()).toEqual([0, null]);
  },
);

test('a sweep marks the runs in which the part fails', () => {
  const model = cook({ parameters: { strength: 1 }, materials: { m: { yield: 'strength' } } });
  const lines = run(model, 'solve', '--set', 'strength=0.1,10').stdout.split('\n');
  expect(['0.1 ', '10 '].map((start) => lines.find((line) => line.startsWith(start)).includes('FAILS'))).toEqual([
    true,
    false,
  ]);
});
