// electron-builder packs the program around an empty stand-in for Electron, and Node runs what it packed.
import { build } from 'electron-builder';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';
import { expectEncloses, widthFor } from '../support/expect';
import { cook } from '../support/models';
import { scratchFolder } from '../support/scratch';

const validate = (config) => validateConfiguration(config, { isEnabled: false, add() {} });

test('the configuration meets electron-builder’s schema, and its icon is large enough', async () => {
  const config = await getConfig(resolve('.'), null, null);
  await validate(config);
  await expect(validate({ ...config, linux: { targets: [] } })).rejects.toThrow(/configuration.linux/);
  expect([config.linux.target, config.win.target, config.mac.target].flat()).toEqual([
    'AppImage',
    'deb',
    'nsis',
    'dmg',
  ]);
  expect(readFileSync(config.icon).readUInt32BE(16)).toBeGreaterThanOrEqual(512);
});

test.runIf(process.platform === 'linux')('the packed program holds all that it loads', async () => {
  const folder = scratchFolder();
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  const projectDir = join(folder, 'project');
  for (const name of ['dist', 'package.json', 'LICENSE', 'electron-builder.yml', 'main/electron/icon.png'])
    cpSync(name, join(projectDir, name), { recursive: true });
  write('electron/electron', '');
  write('electron/resources/default_app.asar', '');
  const wasm = 'project/node_modules/@loumalouomega/gmsh-wasm';
  write(`${wasm}/package.json`, '{"name": "@loumalouomega/gmsh-wasm", "version": "1.0.0", "main": "index.js"}');
  write(`${wasm}/index.js`, `require('node:fs').writeFileSync('loaded', __dirname);`);

  const config = await getConfig(projectDir, null, null);
  const changes = { electronDist: join(folder, 'electron'), electronVersion: '45.0.0', electronFuses: undefined };
  write('config.json', JSON.stringify({ ...config, ...changes, directories: { output: join(folder, 'release') } }));
  await build({ projectDir, config: join(folder, 'config.json'), linux: ['dir'], x64: true, publish: 'never' });

  const app = join(folder, 'release/linux-unpacked/resources/app');
  const listed = (root) =>
    readdirSync(join(root, 'dist'), { recursive: true }).filter((name) => !name.endsWith('.d.ts'));
  expect(listed(app).sort()).toEqual(listed('.').sort());
  expect(listed(app)).toEqual(expect.arrayContaining(['electron.js', 'preload.cjs', 'renderer/index.html']));

  // The mesh is fine enough to start the threads.
  write('cook.bracket', JSON.stringify(cook({ mesh: { mesher: 'auto', size: 1.5, adapt: false } })));
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [join(app, 'dist/bracket.js'), 'solve', 'cook.bracket', '--json', '--out', 'a.png'],
    { cwd: folder, encoding: 'utf8', env: { ...process.env, BRACKET_THREADS: '2' } },
  );
  expect(stderr).not.toMatch(/failed|Cannot/);
  expectEncloses(JSON.parse(stdout).energy, 12.0208031, { width: widthFor.energy(0.01) });
  expect(readFileSync(join(folder, 'a.png')).readUInt32BE(16)).toBeGreaterThan(100);
  expect(readFileSync(join(folder, 'loaded'), 'utf8')).toContain('linux-unpacked/resources/node_modules');
});
