import { describe, expect, test } from 'vitest';
import { expectEncloses, expectRefusal, widthFor } from '../support/expect';
import { CLAMPED, jointedBar } from '../support/models';
import { range } from '../support/random';
import { solve } from '../support/solve';

const PULLED = { ...CLAMPED, loads: { F: { type: 'force', on: ['right'], value: [1, 0] } } };
const HEATED = {
  physics: 'heat',
  supports: { cold: { on: ['left'], temperature: 0 } },
  loads: { q: { type: 'flux', on: ['right'], value: 1 / 20 } },
};

describe.each([
  ['pulled', PULLED],
  ['heated', HEATED],
])('a %s bar whose free half is far stiffer', (_, changes) => {
  test('is rightly bracketed, or else refused', async () => {
    const solved = [];
    for (const ratio of range(25).map((i) => 10 ** (8 + i / 3))) {
      const materials = { m: { E: 1, nu: 0, conductivity: 1 }, stiff: { E: ratio, nu: 0, conductivity: ratio } };
      const more = {
        interfaces: undefined,
        materials,
        regions: { two: { material: 'stiff' } },
        mesh: { adapt: false },
      };
      await solve(jointedBar({}, { ...changes, ...more })).then(
        ({ energy }) => (
          expectEncloses(energy, 2.5 * (1 + 1 / ratio), { width: widthFor.energy(0.01) }),
          solved.push(ratio)
        ),
        (error) => expectRefusal(() => Promise.reject(error), /rounding swamps/),
      );
    }
    expect(solved).toContain(1e10);
  });
});
