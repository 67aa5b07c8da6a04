// The loop of refinement, with errors that follow a script in place of a solver.
import { describe, expect, test } from 'vitest';
import { adapt } from '../../../solver/adaptivity/adaptation';
import { triangleMeshing } from '../../../solver/adaptivity/triangle-meshing';
import { OutOfMemoryError } from '../../../solver/linalg/memory';
import { firstMesh } from '../../../solver/mesh/generate';
import { problemOf, rectangle } from '../../support/models';
import { range } from '../../support/random';

const problem = problemOf(rectangle([0, 0, 1, 1], { mesh: { size: 1, mesher: 'builtin' } }));

/**
 * `script` gives each pass's errors as multiples of the tolerance. Each pass asks for `bisections` of every element, or
 * else bisects one. The result of a pass is its number.
 */
async function follow(script, { bisections = 0, room = Infinity, more = undefined } = {}) {
  const sizes = [];
  const released = [];
  const { result, stopped } = await adapt((await firstMesh(problem)).mesh, {
    refinement: triangleMeshing(problem).refinement(3, new Map()),
    mayRefine: true,
    async solve(mesh, plan) {
      if (mesh.elementCount > room) throw new OutOfMemoryError('');
      const pass = sizes.push(mesh.elementCount) - 1;
      const all = [script[Math.min(pass, script.length - 1)]].flat();
      const errors = new Map(all.flatMap((error, i) => (error > 1 ? [[`${i}`, error]] : [])));
      if (errors.size) plan.bisections.fill(bisections)[0] ||= 1;
      const shares = new Float64Array(mesh.elementCount).fill(1);
      return { result: pass, errorRatio: Math.max(0, ...errors.values()), errors, shares, ...more?.(pass) };
    },
    release: (pass) => released.push(pass),
  });
  return { kept: result, stopped, sizes, released };
}

describe('refinement stops', () => {
  test('after two passes that multiply the elements for nothing', async () => {
    const { kept, stopped } = await follow([9, 3, 3], { bisections: 1 });
    expect([kept, stopped]).toEqual([3, expect.stringContaining('no longer lowers the error')]);
  });

  test('after four small passes without gain', async () => {
    expect((await follow([9, 3, 3])).sizes).toHaveLength(6);
  });

  test('with the best mesh when the error has risen, and frees the others', async () => {
    const { kept, released } = await follow([9, 2, 3, 4], { bisections: 1 });
    expect([kept, released]).toEqual([1, [0, 2, 3]]);
  });

  test('with the finer mesh when its bracket contradicts an estimate', async () => {
    const more = (pass) => ({ bracket: { lower: pass ? 5 : 1, upper: pass ? 9 : 2, guaranteed: false } });
    expect((await follow([2, 4], { bisections: 1, more })).kept).toBe(2);
  });
});

describe('refinement goes on', () => {
  test.each([
    ['the error falls by 4 % a pass', range(20).map((pass) => 2 * 0.96 ** pass), 17],
    ['the error falls again after it has risen', [3, 40, 20, 10, 5, 4, 1], 6],
    ['only a bracket narrows', [...range(9).map((pass) => [50, 40 * 0.7 ** pass]), [1, 1]], 9],
  ])('while %s', async (_, script, last) => {
    expect((await follow(script)).kept).toBe(last);
  });

  test('while only an estimate gains', async () => {
    const more = (pass) => ({ uncertainties: new Map([['peak', 0.5 ** Math.min(pass, 7)]]) });
    expect((await follow([3], { more })).kept).toBe(8);
  });

  test('with shorter strides when a mesh does not fit', async () => {
    const script = range(9).map((pass) => 1000 * 0.5 ** pass);
    const { sizes, stopped } = await follow(script, { bisections: 4, room: 150 });
    expect(sizes.at(-1)).toBeGreaterThan(150 / 2.5);
    expect(stopped).toContain('would not fit in memory');
  });
});
