// What a result gives beyond its summary, and the library's import and export. The references are closed forms.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { createSolver, exportModel, importModel, writeModel } from '../../dist/library.js';
import { box, circle, dxfText } from '../support/dxf';
import { expectEncloses, expectNear } from '../support/expect';
import { expectRefused } from '../support/library';
import { STRIP_INP, STRIP_MSH } from '../support/mesh-files';
import { cook, jointedBar, merged, quarterRing, rectangle, SIDES } from '../support/models';
import { bracket } from '../support/program';
import { scratchFolder } from '../support/scratch';

const solver = createSolver();
afterAll(() => solver.close());

const ROLLERS = { left: { on: ['left'], ux: 0 }, bottom: { on: ['bottom'], uy: 0 } };

/** A bar of 4 by 1, with a uniform stress in each load case. */
const bar = rectangle([0, 0, 4, 1], {
  supports: ROLLERS,
  loads: {
    pull: { type: 'force', on: ['right'], value: [2, 0], case: 'live' },
    push: { type: 'pressure', on: ['right'], value: 5, case: 'wind' },
  },
  combinations: { design: { live: 1.5, wind: 2 } },
});

/** A rod of length 4 that can move only along its axis. Its wave speed and its mass per length are 1. */
const rod = rectangle([0, 0, 4, 1], {
  materials: { m: { nu: 0, density: 1 } },
  supports: { ...ROLLERS, top: { on: ['top'], uy: 0 } },
  analysis: { type: 'modal', modes: 2, tolerance: 0.001 },
});

const struckRod = merged(rod, {
  loads: { pull: { type: 'force', on: ['right'], value: [1, 0], time: 't' } },
  probes: { end: { type: 'point', field: 'ux', at: [4, 0.5] } },
  analysis: { type: 'transient', duration: 1, steps: 4, modes: undefined, tolerance: undefined },
});

describe('fields at points', () => {
  test('enclose Lamé’s solution for a thick ring, inside it and on its curved boundaries', async () => {
    const ring = quarterRing(1, 2, {
      loads: { inside: { type: 'pressure', on: ['inner'], value: 3 } },
      mesh: { size: 0.2 },
    });
    const result = await solver.solve(ring, { tolerance: 0.001 });
    const polar = [1, 1.13, 1.5, 2].flatMap((r) => [0, 0.2, 0.77, 1.3].map((angle) => [r, angle]));
    const points = polar.map(([r, angle]) => [r * Math.cos(angle), r * Math.sin(angle)]);
    const hoop = await result.valuesAt('s1', points);
    const radial = await result.valuesAt('u', points);
    polar.forEach(([r], i) => {
      expectEncloses(hoop[i], 1 + 4 / r ** 2, { width: 0.02 });
      expectEncloses(radial[i], 0.7 * r + (1.3 * 4) / r, { width: 0.003 });
      expectNear(hoop[i].equilibrium, 1 + 4 / r ** 2, 0.005);
      expectNear(hoop[i].displacement, 1 + 4 / r ** 2, 0.005);
      expect(hoop[i].displacement).not.toBe(hoop[i].equilibrium);
      expect(Object.keys(hoop[i]).sort()).toEqual(
        'at displacement equilibrium guaranteed uncertainty value'.split(' '),
      );
      expect(hoop[i].guaranteed).toBe(false);
    });
    await expectRefused(result.valueAt('u', [0.5, 0]), /\(0\.5, 0\) is outside the part; the nearest .* is \(1, 0\)/);
    expect((await result.valueAt('u', [2.00001, 0])).at[0]).toBeCloseTo(2, 9);
  });

  test('are exact to double precision where the elements hold the solution', async () => {
    const wall = rectangle([0, 0, 2, 1], {
      physics: 'heat',
      materials: { m: { conductivity: 1 } },
      supports: { ends: { on: ['left', 'right'], temperature: 0 } },
      loads: { source: { type: 'source', on: ['body'], value: 2 } },
    });
    const result = await solver.solve(wall);
    expect((await result.valueAt('T', [0.3137, 0.41])).value).toBeCloseTo(0.3137 * (2 - 0.3137), 11);
    expect((await result.valueAt('qx', [0.3137, 0.41])).value).toBeCloseTo(2 * 0.3137 - 2, 11);
  });

  test('belong to the load case or combination that is named', async () => {
    const result = await solver.solve(bar);
    const states = [{}, { case: 'live' }, { case: 'wind' }, { combination: 'design' }];
    for (const [i, stress] of [-3, 2, -5, -7].entries())
      expect((await result.valueAt('ux', [3, 0.4], states[i])).value).toBeCloseTo(3 * stress, 9);
  });

  test('say when they are at or near a singular point', async () => {
    const result = await solver.solve(cook());
    const [at, near, far] = await result.valuesAt('mises', [
      [0, 44],
      [0.05, 43.95],
      [20, 30],
    ]);
    expect(at.singular).toBe(true);
    expect(near.reason).toMatch(/near a singular point/);
    expect([near.singular, far.singular, far.reason]).toEqual([undefined, undefined, undefined]);
    expect((await result.valueAt('u', [0, 44])).singular).toBeUndefined();
  });

  test('give both models on the same side of a jump, and say which side', async () => {
    const stepped = jointedBar(undefined, {
      interfaces: undefined,
      materials: { m: { nu: 0 } },
      regions: { two: { thickness: 0.5 } },
      supports: { wall: { on: ['left'], ux: 0, uy: 0 } },
      loads: { pull: { type: 'force', on: ['right'], value: [20, 0] } },
    });
    const found = await (await solver.solve(stepped)).valueAt('sxx', [100, 7]);
    for (const value of [found.value, found.equilibrium, found.displacement]) expect(value).toBeCloseTo(2, 8);
    expect(found.reason).toMatch(/jumps here; this is the side in "two"/);
  });

  test('allow for the error of computed temperatures', async () => {
    const heated = rectangle([0, 0, 1, 1], {
      materials: { m: { conductivity: 1, expansion: 1 } },
      supports: { ...ROLLERS, edges: { on: SIDES, temperature: 'exp(x)*cos(y)' } },
      loads: { heat: { type: 'conduction', on: ['body'], value: 0 } },
      probes: { stress: { type: 'point', field: 'sxx', at: [0.4, 0.3] } },
      mesh: { adapt: false },
    });
    const result = await solver.solve(heated);
    expect(await result.valueAt('sxx', [0.4, 0.3])).toMatchObject(result.summary.probes.stress);
  });

  test('of a mode are the sine of a rod, with unit modal mass', async () => {
    const result = await solver.solve(rod);
    const places = [0.7, 2.1, 4];
    for (const mode of [1, 2]) {
      const waveNumber = ((2 * mode - 1) * Math.PI) / 8;
      const points = places.map((x) => [x, 0.3]);
      const shape = await result.valuesAt('ux', points, { mode });
      const stress = await result.valuesAt('sxx', points, { mode });
      const amplitude = Math.sign(shape[0].value) * Math.SQRT1_2;
      places.forEach((x, i) => {
        expectEncloses(shape[i], amplitude * Math.sin(waveNumber * x), { width: 0.003, scale: 1 });
        expectEncloses(stress[i], amplitude * waveNumber * Math.cos(waveNumber * x), { width: 0.01, scale: 1 });
      });
    }
    await expectRefused(result.valueAt('ux', [1, 0], { mode: 3 }), /no mode 3, .* 2 modes; .* from 1 to 2/);
    await expectRefused(result.valueAt('ux', [1, 0], { mode: 0 }), /no mode 0/);
    await expectRefused(result.valueAt('ux', [1, 0], { case: 'live' }), /modal analysis does not solve each load case/);
  });

  test('of a square plate’s twin modes say that the shape is not determined', async () => {
    const plate = rectangle([0, 0, 1, 1], {
      physics: 'plate-thin',
      materials: { m: { density: 1 } },
      supports: { edges: { on: SIDES, type: 'simple' } },
      analysis: { type: 'modal', modes: 3 },
    });
    const result = await solver.solve(plate);
    const first = await result.valueAt('w', [0.3, 0.2]);
    const exact = 2 * Math.sin(0.3 * Math.PI) * Math.sin(0.2 * Math.PI);
    expectEncloses(first, Math.sign(first.value) * exact, { width: 0.03 });
    expect(first.reason).toBeUndefined();
    expect((await result.valueAt('w', [0.3, 0.2], { mode: 2 })).reason).toMatch(/mode 3 has nearly the same frequency/);
  });

  test('refuse a wrong question with its cause and the choices', async () => {
    const result = await solver.solve(bar);
    const at = [1, 0.5];
    await expectRefused(result.valueAt('mses', at), /"mses" is not a field; did you mean "mises"/);
    await expectRefused(result.valueAt('temperature', at), /is not a field; use "mises", /);
    await expectRefused(result.valueAt('ux', at, { case: 'snow' }), /no load case "snow"; use "live" or "wind"/);
    await expectRefused(result.valueAt('ux', at, { combination: 'live' }), /combination "live"; use "design"/);
    await expectRefused(result.valueAt('ux', at, { mode: 1 }), /static analysis has no modes/);
    await expectRefused(result.valueAt('ux', at, { case: 'live', combination: 'design' }), /give only one/);
    await expectRefused(result.valueAt('ux', at, { loadCase: 'live' }), /"loadCase" is not an option here; use "case"/);
    await expectRefused(result.valueAt('ux', at, 'live'), /options have the wrong form/);
    for (const point of [[1], [1, NaN], ['1', 0], undefined])
      await expectRefused(result.valueAt('ux', point), /is not a point; give two finite numbers/);
    await expectRefused(result.valuesAt('ux', at), /is not a point/);
    expect(await result.valuesAt('ux', [])).toEqual([]);
  });
});

/** The area of each region, from its anticlockwise elements. */
function areasOf({ nodes, elements }) {
  const areas = {};
  for (const { nodes: corners, region } of elements) {
    const [a, b, c] = corners.map((node) => nodes[node]);
    areas[region] = (areas[region] ?? 0) + ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  }
  return areas;
}

test('the mesh is the refined one, and fills the part', async () => {
  const result = await solver.solve(cook(), { tolerance: 0.002 });
  const mesh = await result.mesh();
  expect(mesh.elements).toHaveLength(result.summary.elements);
  expect(mesh.elements.length).toBeGreaterThan(result.summary.passes[0].elements);
  expect(areasOf(mesh)).toEqual({ body: expect.closeTo((48 * (44 + 16)) / 2, 8) });
  expect(new Set(mesh.elements.flatMap(({ nodes }) => nodes)).size).toBe(mesh.nodes.length);
});

describe('a stepped analysis', () => {
  test('reports its steps, has its mesh and pictures, and says that it keeps no fields', async () => {
    const folder = scratchFolder();
    const seen = [];
    const result = await solver.solve(struckRod, { onProgress: ({ steps }) => seen.push(steps) });
    expect(seen).toContainEqual({ done: 0, total: 4 });
    await expectRefused(result.valueAt('ux', [4, 0]), /transient analysis does not keep its fields; add a point probe/);
    await solver.solve(bar);
    await result.export(join(folder, 'rod.pvd'));
    expect(readdirSync(join(folder, 'rod-grids'))).toHaveLength(5);
    const onProgress = () => expect.unreachable('The steps have been recorded already.');
    await result.export(join(folder, 'rod.svg'), { view: { step: 2 }, onProgress });
    expect(readFileSync(join(folder, 'rod.svg'), 'utf8')).toMatch(/Step 2/);
    expect(areasOf(await result.mesh({ onProgress }))).toEqual({ body: expect.closeTo(4, 10) });
  });

  test('of fracture has its last mesh', async () => {
    const glued = jointedBar(
      { type: 'cohesive', strength: 3, energy: 0.2 },
      {
        supports: { wall: { on: ['left'], ux: 0, uy: 0 }, grip: { on: ['right'], ux: 1, uy: 0 } },
        analysis: { type: 'fracture', control: { to: 0.03 }, steps: 2 },
      },
    );
    const result = await solver.solve(glued);
    const mesh = await result.mesh();
    expect(mesh.elements).toHaveLength(result.summary.elements);
    expect(areasOf(mesh)).toEqual({ body: expect.closeTo(2000, 7), two: expect.closeTo(2000, 7) });
  });
});

describe('export', () => {
  test('writes the files of the command line, even after another model has been solved', async () => {
    const folder = scratchFolder();
    const model = cook({ probes: { N: { type: 'cut', from: [24, 22], to: [24, 52], component: 'N' } } });
    const result = await solver.solve(model);
    writeFileSync(join(folder, 'cook.bracket'), writeModel(result.model));
    const endings = ['cuts.csv', 'svg', 'png', 'json', 'csv', 'vtu', 'dxf', 'inp'];
    const outputs = endings.flatMap((ending) => ['--out', `cli.${ending}`]);
    const { status } = bracket(['solve', 'cook.bracket', '--field', 'sxx', '--size', '400x300', ...outputs], {
      cwd: folder,
    });
    expect(status).toBe(0);
    for (const ending of endings) {
      await solver.solve(bar);
      await result.export(join(folder, `own.${ending}`), { field: 'sxx', size: [400, 300] });
      const [own, cli] = ['own', 'cli'].map((name) => readFileSync(join(folder, `${name}.${ending}`)));
      expect(own.equals(cli), ending).toBe(true);
    }
  });

  test('writes a report, shows the state that is chosen, and refuses wrong choices', async () => {
    const folder = scratchFolder();
    const result = await solver.solve({ ...bar, title: 'Test bar', views: { plain: { field: 'ux' } } });
    const textOf = async (name, options?) => {
      await result.export(join(folder, name), options);
      return readFileSync(join(folder, name), 'utf8');
    };
    expect(await textOf('report.html')).toContain('Test bar');
    expect(await textOf('wind.svg', { view: 'plain', case: 'wind' })).toMatch(/^(?=[^]*Displacement x)[^]*“wind”/);
    await expectRefused(textOf('a.docx'), /not one that Bracket writes/);
    await expectRefused(textOf('a.png', { view: 'plane' }), /no view "plane"; use "plain"/);
    await expectRefused(textOf('a.png', { view: { colours: 'pink' } }), /"pink" is not known/);
    await expectRefused(textOf('a.png', { case: 'snow' }), /no load case "snow"/);
    await expectRefused(textOf('a.png', { size: [10, 10] }), /whole numbers from 200/);
    await expectRefused(textOf('a.png', { size: '800x600' }), /give \[width, height\]/);
    await expectRefused(textOf('missing/a.json'), /Cannot write .* does not exist/);
    await expectRefused(exportModel(bar, join(folder, 'a.pdf')), /needs results/);
    expect(readdirSync(folder).sort()).toEqual(['report.html', 'wind.svg']);
  });
});

describe('import', () => {
  function fileWith(name: string, content: string) {
    const path = join(scratchFolder(), name);
    writeFileSync(path, content);
    return path;
  }

  test('reads a drawing, and the drawing that is exported from it', async () => {
    const path = fileWith('plate.dxf', dxfText([box([0, 0, 100, 50]), circle([50, 25], 10)]));
    const imported = await importModel(path);
    expect(imported).toMatchObject({ regions: 1, holes: 1, model: { units: 'mm-N' } });
    expect(imported.warnings.join()).toMatch(/material is set to Steel/);
    expectNear(imported.area, 5000 - 100 * Math.PI, 1e-10);
    await exportModel(imported.model, path);
    expectNear((await importModel(path, { units: 'cm' })).area, 100 * (5000 - 100 * Math.PI), 1e-10);
  });

  test.each([
    ['strip.msh', STRIP_MSH],
    ['strip.inp', STRIP_INP],
  ])('gives the model of the command line for %s', async (name, content) => {
    const path = fileWith(name, content);
    expect(bracket(['import', path, '--out', `${path}.bracket`]).status).toBe(0);
    expect(writeModel((await importModel(path)).model)).toBe(readFileSync(`${path}.bracket`, 'utf8'));
  });

  test('names its own options in its refusals', async () => {
    const path = fileWith('plate.dxf', dxfText([box([0, 0, 100, 50])], { header: [] }));
    await expectRefused(importModel(path), /names no unit .*; give the option "units" with "mm", /);
    await expectRefused(importModel(path, { unit: 'mm' }), /did you mean "units"/);
    await expectRefused(importModel(path, { units: 'mm', gap: -1 }), /is not a length/);
    await expectRefused(importModel(path, { units: 'mm', layers: 'Outline' }), /give a list/);
    await expectRefused(importModel(path, { units: 'mm', layers: ['Outline'] }), /Outline/);
    await expectRefused(importModel('missing.dxf'), /Cannot read/);
  });
});
