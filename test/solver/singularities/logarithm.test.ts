// Which vertices have stresses that grow as ln r. Similar models are listed together, and differ only in whether
// their loads cause the logarithm.
import { describe, expect, test } from 'vitest';
import { firstMesh } from '../../../solver/mesh/generate';
import { CLAMPED, loop, merged, polygon, problemOf, rectangle, SIDES, withHole } from '../../support/models';
import { all, CONDUCTOR, disc, held, plateOf, PRESSED, squarePlate } from '../../support/plates';
import { formulate, run, solve } from '../../support/solve';

/** The names of the singular vertices, with a star where only a plate's shear force is singular. */
async function singularPoints(data) {
  const problem = problemOf(data);
  const found = formulate(problem).singularities((await firstMesh(problem)).mesh);
  return [...found]
    .map(([vertex, { isShearOnly }]) => `${problem.part.vertices[vertex].name}${isShearOnly ? '*' : ''}`)
    .sort();
}

/** A block whose top consists of three edges. The middle one is e3, from P3 to P4. */
const block = (...changes) =>
  polygon(
    [
      [0, 0],
      [3, 0],
      [3, 1],
      [2, 1],
      [1, 1],
      [0, 1],
    ],
    all(...changes),
  );
const ON_ROLLERS = { supports: { bed: { on: ['e0'], uy: 0 }, side: { on: ['e5'], ux: 0 } } };
const traction = (value, on = ['e3']) => ({ loads: { t: { type: 'traction', on, value } } });
const ENDS = ['P3', 'P4'];

const PATCH = loop(
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ],
  undefined,
  'p',
);
const heated = (mapping, outline) =>
  rectangle(
    [-5, -5, 5, 5],
    all(mapping, {
      regions: { body: { holes: [outline] }, patch: { outline, material: 'm' } },
      materials: { m: { expansion: 1, yield: 10 } },
      loads: { warm: { type: 'temperature', on: ['patch'], value: 1 } },
    }),
  );
const HEATED_SQUARE = heated(PATCH, Object.keys(PATCH.curves));

/** Two layers of the same stiffness, joined from P2 to P5. */
const layers = (expansion) =>
  polygon(
    [
      [0, 0],
      [10, 0],
      [10, 1],
      [10, 2],
      [0, 2],
      [0, 1],
    ],
    {
      curves: { joint: { type: 'line', from: 'P2', to: 'P5' } },
      regions: {
        body: { outline: ['e0', 'e1', 'joint', 'e5'] },
        top: { outline: ['joint', 'e2', 'e3', 'e4'], material: 'n' },
      },
      materials: { m: { expansion: 1 }, n: { E: 1.001, nu: 0.3, expansion } },
      loads: { warm: { type: 'temperature', on: ['body', 'top'], value: 1 } },
    },
  );

describe('a plane part', () => {
  test.each([
    ['a tangential load ends (Flamant)', block(ON_ROLLERS, traction([1, 0])), ENDS],
    ['a load tilted by a tenth of a degree ends', block(ON_ROLLERS, traction([0.002, -1])), ENDS],
    ['a normal load ends', block(ON_ROLLERS, traction([0, -1])), []],
    ['a tangential load falls to zero at its ends', block(ON_ROLLERS, traction(['(x - 1) * (2 - x)', 0])), []],
    [
      'a tangential load steps at a vertex',
      block(ON_ROLLERS, traction(['step(x - 1) * (2 - x) * x', 0], ['e3', 'e4'])),
      ['P4'],
    ],
    ['a shear ends at a free right angle', block(ON_ROLLERS, traction([0, 1], ['e1'])), ['P1']],
    ['a tangential spring ends', block({ supports: { bed: { on: ['e3'], spring: [1, 1] } } }), ENDS],
    ['a normal spring ends', block({ supports: { bed: { on: ['e3'], spring: [1, 0] } } }), []],
    ['a settlement has a kink', block({ supports: { top: { on: ['e2', 'e3', 'e4'], uy: 'abs(x - 1)' } } }), ['P4']],
    ['a heated patch has corners (Goodier 1937)', HEATED_SQUARE, ['pP0', 'pP1', 'pP2', 'pP3']],
    ['a heated patch is round', heated(withHole([0, 0], 1), ['hole']), []],
    ['two metals expand differently', layers(2), ['P2', 'P5']],
    ['two metals expand alike', layers(1), []],
  ])('where %s', async (_, model, expected) => expect(await singularPoints(model)).toEqual(expected));
});

describe('a conductor', () => {
  const base = all(CONDUCTOR, { supports: { base: { on: ['e0'], temperature: 20 } } });
  const air = (on, value) => ({ loads: { air: { type: 'convection', on, value, coefficient: 1 } } });
  test.each([
    ['a flux ends', block(base, { loads: { q: { type: 'flux', on: ['e3'], value: 1 } } }), ENDS],
    ['convection ends', block(base, air(['e3'], 0)), ENDS],
    ['convection goes round a corner', block(base, air(['e2', 'e3', 'e4'], 0)), []],
    ['convection meets a fixed temperature', block(base, air(['e1'], 0)), ['P1']],
    ['convection meets the ambient temperature', block(base, air(['e1'], 20)), []],
  ])('where %s', async (_, model, expected) => expect(await singularPoints(model)).toEqual(expected));
});

describe('a plate', () => {
  const force = (on) => ({ loads: { f: { type: 'force', on, value: 1 } } });
  const moment = (on) => ({ loads: { m: { type: 'moment', on, value: 1 } } });
  const line = { loads: { wall: { type: 'line', on: ['e3'], value: 1 } } };
  const spanning = (physics) => all(plateOf(physics, 0.1), held({ simple: ['e0', 'e1', 'e5'] }));
  test.each([
    ['the edges are simply supported and the pressure is uniform', squarePlate(held({ simple: SIDES }), PRESSED), []],
    ['the edge is a clamped circle', disc(plateOf(), held({ clamped: ['rim'] }), PRESSED), []],
    ['the edge is a simply supported circle', disc(plateOf(), held({ simple: ['rim'] }), PRESSED), []],
    ['a force is on a free edge', block(spanning(), force(['P3'])), ['P3']],
    ['a force is on a support', squarePlate(held({ simple: SIDES }), force(['P0'])), []],
    // The moments there are those of pure twist.
    ['a force is on a free right angle', squarePlate(held({ simple: ['left', 'bottom'] }), force(['P2'])), ['P2*']],
    ['an edge moment ends at a simple corner', squarePlate(held({ simple: SIDES }), moment(['top'])), ['P2', 'P3']],
    ['a line load ends and the plate is thin', block(spanning(), line), ['P3*', 'P4*']],
  ])('where %s', async (_, model, expected) => expect(await singularPoints(model)).toEqual(expected));

  test('where a line load ends and the plate is thick', async () => {
    const [loaded, bare] = await Promise.all(
      [line, PRESSED].map((load) => singularPoints(block(spanning('plate-thick'), load))),
    );
    expect(loaded.filter((name) => !bare.includes(name))).toEqual(['P3*', 'P4*']);
  });

  test('whose shear is singular has regular moments there', async () => {
    const probes = {
      shear: { type: 'point', field: 'qx', at: 'P3' },
      moment: { type: 'point', field: 'mx', at: 'P3' },
    };
    const summary = await solve(block(spanning(), line, { probes }));
    expect([summary.probes.shear.singular, summary.probes.moment.singular]).toEqual([true, undefined]);
    expect(summary.warnings[0].message).toMatch(/^The shear force can be unbounded/);
  });
});

test('a point probe, an extreme, the safety factor and the warnings agree on a logarithm, case by case', async () => {
  const { cases, warnings } = await solve(
    merged(HEATED_SQUARE, {
      loads: {
        warm: { case: 'heat' },
        squeeze: { type: 'pressure', on: SIDES, value: '1 + x * y / 100', case: 'press' },
      },
      probes: { corner: { type: 'point', field: 'sxy', at: 'pP2' }, peak: { type: 'max', field: 'sxy' } },
    }),
  );
  const flags = ({ probes, safety }) => [probes.corner.singular, probes.peak.singular, safety.singular];
  expect(flags(cases.heat)).toEqual([true, true, true]);
  expect(flags(cases.press)).toEqual([undefined, undefined, undefined]);
  expect(warnings.filter(({ code }) => code === 'singular-point').map(({ radius }) => radius)).toEqual([
    0.16, 0.16, 0.16, 0.16,
  ]);
});

test('a transient names the singular points that its probes read, and no others', async () => {
  const placesFor = async (probe) => {
    const model = rectangle([0, 0, 2, 1], {
      ...CLAMPED,
      materials: { m: { density: 1 } },
      loads: { tip: { type: 'force', on: ['right'], value: [0, 1] } },
      probes: { probe },
      mesh: { size: 1 },
      analysis: { type: 'transient', duration: 1, steps: 4 },
    });
    return (await run(model)).warnings.filter(({ code }) => code === 'singular-point').map(({ at }) => at);
  };
  expect(await placesFor({ type: 'max', field: 'sxx', on: ['top'] })).toEqual([[0, 1]]);
  expect(await placesFor({ type: 'max', field: 'u' })).toEqual([]);
});
