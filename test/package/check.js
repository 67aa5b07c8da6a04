// Installs the package outside the checkout and uses it there: from a tarball, or with --git from the last commit.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const folder = mkdtempSync(join(tmpdir(), 'bracket package '));
const env = { ...process.env, BRACKET_HOME: join(folder, 'state'), BRACKET_BROWSER: 'none' };
const node = (args, cwd = folder) => execFileSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
const npm = (args, cwd) => node([process.env.npm_execpath, '--loglevel=error', ...args], cwd);

const installed = join(folder, 'node_modules', 'bracket-fea');
const model = join(installed, 'examples', 'cooks-membrane.bracket');
/** By FreeFEM 4.11, on graded quartic meshes. */
const COOK = 12.0208031;

const SCRIPT = `import { isStatic, loadModel, solve, type Model } from 'bracket-fea';
const model: Model = await loadModel(${JSON.stringify(model)});
// @ts-expect-error The types know which units there are.
const units: Model['units'] = 'furlongs';
const summary = await solve(model);
if (isStatic(summary)) console.log(JSON.stringify({ energy: summary.energy, units }));
`;

function assertCook(printed) {
  const { lower, upper } = JSON.parse(printed).energy;
  assert.ok(lower <= COOK && COOK <= upper, `${lower} to ${upper}`);
}

function source() {
  if (process.argv.includes('--git')) return `git+${pathToFileURL(resolve('.'))}`;
  npm(['pack', '--pack-destination', folder], resolve('.'));
  return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
}

async function checkBrowserHost() {
  const host = spawn(process.execPath, [join(installed, 'dist', 'bracket.js'), '--browser'], { cwd: folder, env });
  try {
    const [url] = /http\S+/.exec(String(await once(host.stdout, 'data', { signal: AbortSignal.timeout(60_000) })));
    const assets = (await (await fetch(url)).text()).match(/assets\/[^"]+/g);
    assert.ok(assets.length > 1);
    for (const asset of assets) assert.equal((await fetch(url + asset)).status, 200);
  } finally {
    host.kill();
  }
}

try {
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  npm(['install', '--no-audit', '--no-fund', source()]);
  assertCook(npm(['exec', '--no', '--', 'bracket', 'solve', model, '--json', '--out', 'report.pdf']));
  assert.ok(existsSync(join(folder, 'report.pdf')));
  await checkBrowserHost();
  writeFileSync(join(folder, 'script.ts'), SCRIPT);
  copyFileSync('test/package/released-program.ts', join(folder, 'released.ts'));
  node([resolve('node_modules/typescript/bin/tsc'), 'script.ts', 'released.ts', '--strict', '--module', 'nodenext']);
  assertCook(node(['script.js']));
  node([join(installed, 'docs', 'fillet-study.js')]);
  assert.ok(existsSync(join(folder, 'fillet-study.png')));
  console.log('The installed package solves, reports, serves its window and has its types.');
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
