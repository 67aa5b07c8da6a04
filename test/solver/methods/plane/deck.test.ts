import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readSource } from '../../../../app/import';
import { expectNear, expectRefusal } from '../../../support/expect';
import { exporter } from '../../../support/export';
import { CLAMPED, cook, example, jointedBar, merged, quarterRing, rectangle, withHole } from '../../../support/models';
import { scratchFolder } from '../../../support/scratch';
import { findCalculix } from '../../../support/tools';

/** The mean displacement of the first probe's nodes, by the trapezoid rule along the axis on which they spread most. */
function calculixMean(deck, axis) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'part.inp'), deck);
  const { stdout } = spawnSync(findCalculix(), ['part'], { cwd: folder, encoding: 'utf8' });
  expect(stdout.match(/\*ERROR.*\n.*/)).toBeNull();
  const places = new Map(
    [...deck.split('*ELEMENT')[0].matchAll(/^(\d+), (\S+), (\S+)$/gm)].map(([, node, x, y]) => [node, [+x, +y]]),
  );
  const printed = readFileSync(join(folder, 'part.dat'), 'utf8').split('displacements')[1];
  const nodes = [...printed.matchAll(/^ +(\d+) +(\S+) +(\S+) +\S+$/gm)].map(([, node, ...moved]) => ({
    at: places.get(node),
    value: +moved[axis],
  }));
  const spread = (along) =>
    Math.max(...nodes.map(({ at }) => at[along])) - Math.min(...nodes.map(({ at }) => at[along]));
  const along = Number(spread(1) > spread(0));
  nodes.sort((a, b) => a.at[along] - b.at[along]);
  return (
    nodes
      .slice(1)
      .reduce((sum, { at, value }, i) => sum + ((at[along] - nodes[i].at[along]) * (value + nodes[i].value)) / 2, 0) /
    spread(along)
  );
}

const tip = (field, on = 'right') => ({ probes: { tip: { type: 'mean', field, on: [on] } } });
const SHEAR = { loads: { shear: { type: 'force', on: ['right'], value: [0, -1] } } };
const beam = (...changes) =>
  changes.reduce(merged, rectangle([0, 0, 8, 2], { ...CLAMPED, ...tip('uy'), regions: { body: { thickness: 0.1 } } }));

describe.skipIf(!findCalculix())('CalculiX solves the exported deck to the same deflection', () => {
  it.each([
    ['Cook’s membrane', cook(tip('uy'))],
    ['a thick bracket on two bolts', example('wall-bracket', { mesh: { mesher: 'builtin' } })],
    [
      'a ring in plane strain',
      quarterRing(1, 2, {
        physics: 'plane-strain',
        loads: { p: { type: 'pressure', on: ['inner'], value: 1 } },
        ...tip('ux', 'bottom'),
      }),
    ],
    [
      'gravity, with a hole',
      beam(withHole([3, 1], 0.5), {
        materials: { m: { density: 2 } },
        loads: { g: { type: 'gravity', on: ['body'], value: [0, -1] } },
      }),
    ],
    [
      'a temperature that varies',
      beam({ materials: { m: { expansion: 1e-3 } }, loads: { T: { type: 'temperature', on: ['body'], value: 'y' } } }),
    ],
    [
      'a rotated orthotropic material',
      beam(SHEAR, {
        materials: { m: { E: undefined, nu: undefined, E1: 10, E2: 1, nu12: 0.25, G12: 0.5, angle: 30 } },
      }),
    ],
    ['a tied edge', beam(SHEAR, { supports: { guide: { on: ['right'], ux: 'tied' } } })],
    [
      'a prop with a width that settles',
      beam({ points: { prop: [4, 0] }, supports: { prop: { on: ['prop'], uy: -0.1, width: 0.5 } } }),
    ],
    [
      'a moved roller on a slope',
      cook({
        ...tip('uy'),
        loads: undefined,
        supports: { roller: { on: ['right'], uy: undefined, un: 0.1 } },
        points: { P2: [40, 60] },
      }),
    ],
    ['springs', beam(SHEAR, { supports: { bed: { on: ['bottom'], spring: [0.05, 0.02] } } })],
    ['a stiffener', beam(SHEAR, { stiffeners: { flange: { on: ['top'], area: 0.1, material: 'm' } } })],
    [
      'a crack',
      beam(SHEAR, {
        points: { a: [3, 2], b: [3, 1] },
        curves: { cut: { type: 'line', from: 'a', to: 'b' } },
        regions: { body: { embedded: ['cut'] } },
        interfaces: { crack: { type: 'crack', on: ['cut'] } },
      }),
    ],
    [
      'a point that only stops a rigid motion',
      beam({
        ...tip('uy', 'top'),
        supports: { wall: { uy: undefined }, pin: { on: ['P0'], uy: 0 } },
        loads: { pull: { type: 'force', on: ['right'], value: [1, 0] } },
      }),
    ],
  ])('%s', async (_, data) => {
    const { summary, text, model } = await exporter(data);
    const [name, { field }] = Object.entries(model.probes).find(([, { type }]) => type === 'mean');
    expectNear(calculixMean(await text('inp'), Number(field === 'uy')), summary.probes[name].value, 0.003);
  });
});

describe('a deck', () => {
  it('imports again as the same part', async () => {
    const { bytes } = await exporter(beam(SHEAR, withHole([3, 1], 0.5), { title: 'Ω\n*INCLUDE, INPUT=x' }));
    const { area, holes } = readSource('part.inp', await bytes('inp')).build({ unit: 'none' });
    expectNear(area, 16 - Math.PI / 4, 1e-9);
    expect(holes).toBe(1);
  });

  it('is refused for a feature that it cannot describe', async () => {
    const { text } = await exporter(jointedBar({ type: 'elastic', stiffness: [1, 1] }, CLAMPED));
    await expectRefusal(() => text('inp'), /cannot hold an elastic interface/);
  });
});
