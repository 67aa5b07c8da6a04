import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Resvg } from '@resvg/resvg-wasm';
import { describe, expect, it } from 'vitest';
import { csvOf } from '../../../app/export/csv';
import { readSource } from '../../../app/import';
import { writeModel } from '../../../app/problem/write';
import { colourBands } from '../../../app/result/colours';
import { expectNear, expectRefusal } from '../../support/expect';
import { exporter } from '../../support/export';
import { CLAMPED, example, jointedBar, merged, rectangle } from '../../support/models';
import { CONDUCTOR, held, PRESSED, squarePlate } from '../../support/plates';
import { scratchFolder } from '../../support/scratch';
import { findPdfReader, findPython, runPython } from '../../support/tools';

const HOSTILE = '<script>alert(1)</script> & "x"';
const FOREIGN = 'Träger Ωμέγα Кронштейн';

/** In pure bending: σxx = y over −1 ≤ y ≤ 1, and the mean uy of its end is −x²/2E. */
const bent = (changes = {}) =>
  merged(
    rectangle([0, -1, 8, 1], {
      ...CLAMPED,
      units: 'mm-N',
      materials: { m: { E: 1000, nu: 0, density: 1e-9 } },
      loads: { bend: { type: 'traction', on: ['right'], value: ['y', 0] } },
      probes: { tip: { type: 'mean', field: 'uy', on: ['right'] } },
      mesh: { size: 2 },
    }),
    changes,
  );
const named = (name) =>
  bent({
    title: name,
    report: { author: name, notes: name },
    views: { [name]: { field: 'sxy' } },
    supports: { wall: undefined, [name]: CLAMPED.supports.wall },
    probes: { [name]: { type: 'max', field: 'sxx' } },
  });
const SHAKEN = { analysis: { type: 'transient', duration: 1e-4, steps: 8 } };

function saved(name, bytes) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

describe('a report', () => {
  const plain = (html) => html.replace(/<style>.*<\/style>|<[^>]*>/gs, ' ').replace(/\s+/g, ' ');

  it('gives the inputs, the results with their status, the checks and the checksum', async () => {
    const { text, model } = await exporter(
      bent({ materials: { m: { E: '1 GPa' } }, views: { 'Shear near the wall': { field: 'sxy' } } }),
    );
    const words = plain(await text('html'));
    for (const wanted of [
      '1 GPa = 1000 MPa',
      'tx: y, in MPa',
      'ux: 0 mm; uy: 0 mm',
      'Converged',
      'All loads 0 0 -0.66667 Out of balance 0 0 0',
      'Shear near the wall',
      'Bracket 0.',
    ])
      expect(words).toContain(wanted);
    expect(words).toMatch(/tip \(mean uy\) -0\.0320* mm .*? guaranteed/);
    expect(words).toContain(createHash('sha256').update(writeModel(model)).digest('hex'));
  });

  it('says first of all when the tolerance was missed, and survives a view that no longer fits', async () => {
    const { text } = await exporter(
      example('cooks-membrane', {
        mesh: { adapt: false, mesher: 'builtin' },
        analysis: { tolerance: 1e-6 },
        views: { old: { loads: 'case snow' } },
      }),
    );
    expect(plain(await text('html'))).toMatch(/Summary NOT CONVERGED.*The view “old” cannot be drawn/);
  });

  it('opens by saying that a part fails, and does not say so of one that holds', async () => {
    // The largest stress is 1.
    const reportWith = async (strength) =>
      plain(await (await exporter(bent({ materials: { m: { yield: strength } } }))).text('html'));
    expect(await reportWith(0.8)).toMatch(
      /Summary FAILS: the safety factor against yield is 0\.80*\. Converged.* failing by the peak/,
    );
    expect(await reportWith(1.25)).not.toMatch(/FAIL/);
  });

  it.each([
    [
      'load cases',
      bent({ loads: { bend: { case: 'a' } }, combinations: { twice: { a: 2 } } }),
      /Combination “twice” .*?-0\.064/,
    ],
    ['modes', bent({ analysis: { type: 'modal', modes: 2 } }), /Mode 2, .*Mode shapes.*Amplitude of “tip”/],
    ['a transient', bent(SHAKEN), /Energy check.*History of “tip”.*Step 8 of 8/],
    [
      'a crack',
      jointedBar(
        { type: 'cohesive', strength: 3, energy: 0.1 },
        {
          supports: { ...CLAMPED.supports, grip: { on: ['right'], ux: 0.1, uy: 0 } },
          mesh: { size: 20 },
          analysis: { type: 'fracture', control: { to: 1 }, steps: 4 },
        },
      ),
      /Damage.*Tractions along the longest crack/,
    ],
  ])('has the figures of %s', async (_, data, pattern) => {
    const html = await (await exporter(data)).text('html');
    expect(plain(html)).toMatch(pattern);
    expect(html).not.toMatch(/NaN|undefined|Infinity/);
  });

  it('needs nothing beside itself, and keeps text as text', async () => {
    const { text } = await exporter(named(HOSTILE));
    const html = await text('html');
    expect(html).toContain('&lt;script&gt;alert(1)&lt;/script&gt; &amp; &quot;x&quot;');
    for (const markup of [html, await text('svg', { result: undefined })])
      expect(markup).not.toMatch(/<script|\b(src|href)=|url\(/);
  });

  it.skipIf(!findPdfReader())('prints Greek, Cyrillic and accents in a PDF, in tables and in figures', async () => {
    const path = saved(
      'a.pdf',
      await (await exporter(merged(named(FOREIGN), { report: { project: HOSTILE } }))).bytes('pdf'),
    );
    const { stdout } = spawnSync(findPdfReader(), [path, '-'], { encoding: 'utf8' });
    expect(stdout.slice(stdout.indexOf('2 Model'), stdout.indexOf('Figure 1'))).toContain(FOREIGN);
    expect(stdout).toContain('<script>alert(1)</script>');
    expect(stdout).toMatch(/Page 2 of \d/);
  });
});

describe('a picture', () => {
  it('has each band of colour where the field has its values', async () => {
    const { bytes, text } = await exporter(bent());
    const view = {
      field: 'sxx',
      bands: 4,
      displacement: 0,
      show: [],
      corners: [
        [0, -2],
        [8, 2],
      ],
    };
    const png = await bytes('png', { view, size: [2400, 1200] });
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([2400, 1200]);
    const svg = await text('svg', { view, size: [800, 400] });
    expect(svg).toContain('Stress xx (MPa)');
    const { pixels } = new Resvg(svg).render();
    const colourAt = (x, y) => [...pixels.subarray(4 * (800 * (200 - 100 * y) + 100 * x)).subarray(0, 3)];
    for (const x of [2, 4.5, 7])
      expect([-0.75, -0.25, 0.25, 0.75].map((y) => colourAt(x, y))).toEqual(colourBands('viridis', 4));
    expect(colourAt(5, 1.25)).toEqual([255, 255, 255]);
    await expectRefusal(() => bytes('png', { size: [1e5, 300] }), /from 200 to 8000/);
  });

  it('moves in a GIF, with a frame for each step', async () => {
    const gif = await (await exporter(bent(SHAKEN))).bytes('gif', { size: [320, 200] });
    expect([String(gif.subarray(0, 6)), gif.readUInt16LE(6)]).toEqual(['GIF89a', 320]);
    const frames = gif
      .toString('latin1')
      .split(new RegExp(String.fromCharCode(0x21, 0xf9, 4, 46, 46, 46, 46, 0, 0x2c), 's'))
      .slice(1);
    expect(new Set(frames).size).toBe(9);
  });
});

describe('a table', () => {
  it('holds no formula, and keeps its numbers as numbers', () => {
    expect(csvOf([['=1+1', ' @A', '-x', '\t+1', 'a,"b"', -1.5, NaN]])).toBe(`'=1+1,' @A,'-x,' +1,"a,""b""",-1.5,\r\n`);
    expect(csvOf([['σ']])).toBe('\ufeffσ\r\n');
  });

  it('gives the bounds in full, and no value for a singular peak', async () => {
    const rows = (await (await exporter(bent())).text('csv')).split('\r\n').map((row) => row.split(','));
    expect(rows[1].slice(0, 4)).toEqual(['all', 'tip', 'mean uy', 'mm']);
    for (const cell of rows[1].slice(4, 7)) expectNear(Number(cell), -0.032, 1e-6);
    const { text } = await exporter(
      example('cooks-membrane', { probes: { peak: { type: 'max', field: 'mises' } }, mesh: { mesher: 'builtin' } }),
    );
    expect(await text('csv')).toMatch(/"peak, at a singular point",max σvm,,,,,,singular/);
  });

  it('gives every step of a history', async () => {
    const [headings, ...rows] = (await (await exporter(bent(SHAKEN))).text('csv')).trim().split('\r\n');
    expect(headings).toMatch(/^Step,Time \(s\),tip \(mm\),"tip, displacement model \(mm\)",Energy: work/);
    expect(rows.map((row) => row.split(',')[0])).toEqual([...'012345678']);
  });
});

describe('other programs', () => {
  it.skipIf(!findPython())('meshio reads the grid, with the exact stress and deflection', async () => {
    const script = `import meshio, sys, json
m = meshio.read(sys.argv[1]); x, y = m.points[:, 0], m.points[:, 1]; d = m.point_data
print(json.dumps([float(abs(e).max()) for e in (d['sxx'] - y, d['sxx_displacement_model'] - y, d['displacement'][:, 1] + x**2 / 2000)] + [m.cells[0].type]))`;
    const found = runPython(script, saved('a.vtu', await (await exporter(bent())).bytes('vtu')));
    expect(found.pop()).toBe('triangle');
    for (const miss of found) expect(miss).toBeLessThan(1e-6);
  });

  it.skipIf(!findPython()).each([
    [
      'a plate',
      squarePlate(held({ clamped: ['left'] }), PRESSED, { materials: { m: { E: 12, nu: 0 } } }),
      `d['mx'] + (1 - x)**2 / 2, d['w'] - x**2 * (6 - 4*x + x**2) / 24`,
      'Twisting moment',
    ],
    [
      'heat',
      rectangle([0, 0, 1, 1], { ...CONDUCTOR, supports: { s: { on: ['left', 'right'], temperature: '3*x' } } }),
      `d['T'] - 3*x, d['qx'] + 3`,
      'Heat balance',
    ],
  ])('meshio reads the exact fields of %s, which has its own report', async (_, model, misses, words) => {
    const { bytes, text } = await exporter(model);
    const script = `import meshio, sys, json
m = meshio.read(sys.argv[1]); x = m.points[:, 0]; d = m.point_data
print(json.dumps([float(abs(e).max()) for e in (${misses})]))`;
    for (const miss of runPython(script, saved('a.vtu', await bytes('vtu')))) expect(miss).toBeLessThan(1e-6);
    expect(await text('html')).toContain(words);
  });

  it('ParaView gets a grid for each time', async () => {
    const { content, companions } = await (await exporter(bent(SHAKEN))).files('pvd');
    const sets = [
      ...Buffer.from(content)
        .toString()
        .matchAll(/timestep="(.*?)" part="0" file="grids\/(.*?)"/g),
    ];
    expect(sets.map(([, , file]) => file)).toEqual(companions.map(({ name }) => name));
    expectNear(Number(sets[4][1]), 5e-5, 1e-12);
  });

  const curved = rectangle([0, 0, 10, 10], {
    units: 'in-lbf',
    points: { a: [2, 2], b: [4, 2], c: [8, 4], d: [8, 8] },
    curves: {
      right: { type: 'arc', center: [10, 5] },
      bow: {
        type: 'spline',
        degree: 2,
        controls: ['a', [3, 5], 'b'],
        knots: [0, 0, 0, 1, 1, 1],
        weights: [2, 2, 2],
        from: 'a',
        to: 'b',
      },
      string: { type: 'line', from: 'a', to: 'b' },
      half: { type: 'ellipse', center: [8, 6], radii: [1, 2], from: 'c', to: 'd' },
      chord: { type: 'line', from: 'c', to: 'd' },
      round: { type: 'circle', center: [3, 8], radius: 1 },
    },
    regions: { body: { holes: [['bow', 'string'], ['half', 'chord'], ['round']] } },
  });
  const AREA = 100 + 12.5 * Math.PI - 2 - Math.PI - Math.PI;

  it('the DXF comes back as the same part', async () => {
    const source = readSource('a.dxf', await (await exporter(curved)).bytes('dxf'));
    expect(source.unit).toBe('in');
    expectNear(source.build({ unit: 'in' }).area, AREA, 1e-10);
  });

  it.skipIf(!findPython())('ezdxf reads the DXF, finds no fault, and sees the same curves', async () => {
    const script = `import ezdxf, ezdxf.path, sys, json
doc = ezdxf.readfile(sys.argv[1])
middles = {e.dxftype(): ezdxf.math.BoundingBox(ezdxf.path.make_path(e).flattening(1e-4)) for e in doc.modelspace()}
print(json.dumps([len(doc.audit().errors), doc.units, {k: [round(v, 2) for v in (b.extmax.x, b.extmax.y)] for k, b in middles.items() if k != 'LINE'}]))`;
    const found = runPython(script, saved('a.dxf', await (await exporter(curved)).bytes('dxf')));
    expect(found).toEqual([0, 1, { ARC: [15, 10], SPLINE: [4, 3.5], ELLIPSE: [9, 8], CIRCLE: [4, 9] }]);
  });
});
