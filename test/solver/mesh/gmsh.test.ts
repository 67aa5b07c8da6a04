import { expect, test } from 'vitest';
import { firstMesh } from '../../../solver/mesh/generate';
import { gmshMesher } from '../../../solver/mesh/gmsh';
import { programRunner, wasmRunner } from '../../../solver/mesh/gmsh-runners';
import { expectRefusal } from '../../support/expect';
import { STRIP_MSH } from '../../support/mesh-files';
import { polygon, problemOf, rectangle } from '../../support/models';
import { optionalTools } from '../../support/tools';

const program = (await optionalTools()).gmsh.found;
const square = (mesher) => problemOf(rectangle([0, 0, 1, 1], { mesh: { mesher, size: 0.1 } }));
const broken = async () => gmshMesher(() => Promise.reject(new Error('out of luck')));

test('without Gmsh the built-in mesher takes over, unless the model insists', async () => {
  expect(await firstMesh(square('auto'), async () => undefined)).toMatchObject({ mesher: 'builtin', warnings: [] });
  await expectRefusal(() => firstMesh(square('gmsh'), async () => undefined), /Gmsh/, /BRACKET_GMSH/);
});

test('a failure of Gmsh is reported', async () => {
  const { mesher, warnings } = await firstMesh(square('auto'), broken);
  expect([mesher, warnings[0].message]).toEqual(['builtin', expect.stringContaining('out of luck')]);
  await expectRefusal(() => firstMesh(square('gmsh'), broken), /out of luck/, /builtin/);
});

test.for(['', '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n', STRIP_MSH.slice(0, -40)])(
  'an unreadable mesh from Gmsh is a failure of Gmsh, and not of the model (%#)',
  async (text) => {
    const { mesher, warnings } = await firstMesh(square('auto'), async () => gmshMesher(async () => text));
    expect([mesher, warnings[0].code]).toEqual(['builtin', 'mesher-fallback']);
  },
);

test('no text of the user reaches the script', async () => {
  let script = '';
  const problem = problemOf(
    polygon(
      [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      { mesh: { mesher: 'auto' } },
      ['"; SystemCall "x', 'second', 'third'],
    ),
  );
  await firstMesh(problem, async () =>
    gmshMesher((geo) => {
      script = geo;
      return Promise.reject(new Error('no mesh'));
    }),
  );
  expect(script).toContain('Plane Surface');
  expect(script).not.toMatch(/SystemCall|second|body|"/);
});

test.skipIf(!program)(
  'the gmsh-wasm runner makes the documented calls, here answered by the Gmsh program',
  async () => {
    const calls = [];
    const record =
      (name) =>
      (...args) => {
        calls.push([name, args[0]].join(' ').trim());
      };
    const run = async (geo) => {
      const msh = await programRunner(program)(geo);
      const FS = {
        writeFile: record('writeFile'),
        readFile(path) {
          record('readFile')(path);
          return msh;
        },
      };
      const steps = Object.fromEntries(['initialize', 'open', 'write', 'finalize'].map((name) => [name, record(name)]));
      return wasmRunner({ ...steps, FS, model: { mesh: { generate: record('generate') } } })(geo);
    };
    expect((await firstMesh(square('gmsh'), async () => gmshMesher(run))).mesher).toBe('gmsh');
    expect(calls).toEqual([
      'initialize',
      'writeFile /m.geo',
      'open /m.geo',
      'generate 2',
      'write /m.msh',
      'readFile /m.msh',
      'finalize',
    ]);
  },
);
