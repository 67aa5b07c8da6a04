// Past each limit the command line refuses, with its processes held to half of a gigabyte each.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { block, dxfText, insert, line } from '../support/dxf';
import { cook } from '../support/models';
import { bracket } from '../support/program';
import { range } from '../support/random';
import { scratchFolder } from '../support/scratch';

const model = (changes) => JSON.stringify(cook(changes));
const many = (count, entry) => Object.fromEntries(range(count).map((i) => [`n${i}`, entry(i)]));
const entities = (text) => `0\nSECTION\n2\nENTITIES\n${text}0\nENDSEC\n0\nEOF\n`;
const transient = (steps) => ({ analysis: { type: 'transient', duration: 1, steps } });
const grid = range(200).flatMap((i) => [line([i, -1], [i, 200]), line([-1, i], [200, i])]);
const nested = range(40).map((i) => block(`b${i}`, [0, 0], insert(`b${i + 1}`, [0, 0])));
const shear = cook().loads.shear;
const needle = {
  regions: { body: { holes: [['hole']] } },
  curves: { hole: { type: 'ellipse', center: [20, 35], radii: [1e-30, 1e-31] } },
};
test.each([
  ['file size', 'bracket', () => ' '.repeat(2 ** 26 + 1), /larger than 64 MB/],
  ['values', 'bracket', () => `[${'{},'.repeat(2e7)}]`, /more than 600,000 values/],
  ['wrong entries', 'bracket', () => model({ points: many(2e5, () => 0) }), /wrong form|give two values/],
  ['text', 'bracket', () => model({ title: 'a'.repeat(3e7) }), /more than 100,000 characters/],
  ['points', 'bracket', () => model({ points: many(6e4, (i) => [i, 0]) }), /limit is 60,000/],
  ['load cases', 'bracket', () => model({ loads: many(500, (i) => ({ ...shear, case: `${i}` })) }), /501 load cases/],
  [
    'expression depth',
    'bracket',
    () => model({ parameters: { a: `${'('.repeat(200)}1${')'.repeat(200)}` } }),
    /nested/,
  ],
  ['magnitude', 'bracket', () => model({ supports: { wall: { ux: 1e200 } } }), /larger than 1e30/],
  ['steps', 'bracket', () => model(transient(1e9)), /at most 100000/],
  ['elements', 'bracket', () => model({ mesh: { size: 1e-4 } }), /limit is 500,000/],
  ['unknowns', 'bracket', () => model({ mesh: { size: 0.1, degree: 8 } }), /limit is 4,000,000/],
  ['entities', 'dxf', () => entities('0\nA\n'.repeat(1.5e7)), /more than 200,000 entities/],
  ['crossings', 'dxf', () => dxfText(grid), /more than 20,000 places/],
  ['block nesting', 'dxf', () => dxfText([insert('b0', [0, 0])], { blocks: nested }), /more than 32 deep/],
  ['a curve that is rounding', 'bracket', () => model(needle), /lost in the rounding/],
  [
    'mesh nodes',
    'msh',
    () => `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5000000\n${'1 0 0 0\n'.repeat(5e6)}`,
    /1,200,000/,
  ],
  ['lines of a deck', 'inp', () => `*Node\n${'1,0,0\n'.repeat(1e7)}`, /1,200,000/],
])('%s', (_, extension, content, pattern) => {
  const path = join(scratchFolder(), `a.${extension}`);
  writeFileSync(path, content());
  const args = extension === 'bracket' ? ['solve', path] : ['import', path, '--out', `${path}.bracket`];
  const { status, stderr } = bracket(args, { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' } });
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(pattern)]]);
});
