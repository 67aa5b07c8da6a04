import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { box, dxfText, lines, UNTIDY } from '../support/dxf';
import { expectNear } from '../support/expect';
import { CLAMPED, rectangle } from '../support/models';
import { bracket } from '../support/program';
import { scratchFolder } from '../support/scratch';

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return {
    cwd,
    run: (line) => bracket(line.split(' '), { cwd }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    names: () => readdirSync(cwd).sort(),
  };
}

const BAR = JSON.stringify(
  rectangle([0, 0, 4, 1], {
    ...CLAMPED,
    parameters: { F: 2 },
    materials: { m: { nu: 0 } },
    loads: { pull: { type: 'force', on: ['right'], value: ['F', 0] } },
    probes: { N: { type: 'cut', from: [2, 0], to: [2, 1], component: 'N' } },
    mesh: { size: 4 },
  }),
);

describe('bracket import', () => {
  it('writes a model that solves, and says what it found', () => {
    const { run } = folderWith({ 'a.dxf': dxfText(UNTIDY) });
    const found = JSON.parse(run('import a.dxf --out a.bracket --json').stdout);
    expect(found).toMatchObject({
      units: 'mm',
      regions: 1,
      holes: 1,
      skipped: expect.arrayContaining([{ what: 'TEXT entities', count: 1, at: [] }]),
    });
    expectNear(found.area, 5000 - 100 * Math.PI, 1e-10);
    expect(run('solve a.bracket').status).toBe(0);
    expect(run('import a.dxf --out a.bracket --layers 0 --units in').stdout).toMatch(
      /0 holes, area 5000 in²[^]*material is set to Steel/,
    );
  });

  it.each([
    [dxfText([box([0, 0, 1, 1])], { header: [] }), 'a.bracket', /names no unit.*--units/],
    [
      dxfText(
        lines([
          [0, 0],
          [9, 0],
          [9, 9],
          [0, 1],
        ]),
      ),
      'a.bracket',
      /open between/,
    ],
    [dxfText([box([0, 0, 1, 1])]), 'a.dxf', /end it in .bracket/],
  ])('writes nothing when it cannot be sure of the part', (text, out, message) => {
    const { run, names, read } = folderWith({ 'a.dxf': text });
    expect(run(`import a.dxf --out ${out}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect([names(), read('a.dxf')]).toEqual([['a.dxf'], text]);
  });
});

describe('--out', () => {
  it('writes each kind of file by its name, with no browser', () => {
    const { run, read, names } = folderWith({ 'a.bracket': BAR });
    const starts = {
      pdf: '%PDF',
      html: '<!doctype',
      PNG: '\ufffdPNG',
      svg: '<svg',
      vtu: '<?xml',
      pvd: '<?xml',
      json: '{',
      inp: '**',
      dxf: '0',
    };
    const { status, stderr } = run(
      `solve a.bracket --field sxx --size 400x300 ${[...Object.keys(starts), 'cuts.csv'].map((ending) => `--out b.${ending}`).join(' ')}`,
    );
    expect([status, stderr]).toEqual([0, '']);
    for (const [ending, start] of Object.entries(starts))
      expect(read(`b.${ending}`).trimStart().slice(0, start.length)).toBe(start);
    expect(names()).toContain('b-grids');
    expect(read('b.html')).toContain('Stresses along “N”');
    expectNear(Number(read('b.cuts.csv').split('\n')[1].split(',')[4]), 2, 1e-9);
  });

  it('leaves no partial file when one fails, and still writes the others', () => {
    const { run, names, cwd } = folderWith({ 'a.bracket': BAR });
    mkdirSync(join(cwd, 'b.pvd'));
    expect(run('solve a.bracket --out b.pvd --out gone/b.svg --out b.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/is a folder[^]*does not exist/),
    });
    expect(names()).toEqual(['a.bracket', 'b.csv', 'b.pvd']);
  });

  it.each([
    ['--out b.png --size big', /1600x1000/],
    ['--out b.png --field mizes', /did you mean "mises"/],
    ['--out b.png --view close', /keeps no view/],
    ['--out b.response.csv', /"modal" analysis/],
    ['--out b.pdf --set F=1,2', /sweep cannot be written/],
  ])('refuses %s before it solves', (options, message) => {
    expect(folderWith({ 'a.bracket': BAR }).run(`solve a.bracket ${options}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  it('writes a sweep as a table, and a model that is not solved as a drawing', () => {
    const { run, read } = folderWith({
      'a.bracket': BAR,
      'bare.bracket': JSON.stringify(rectangle([0, 0, 1, 1], { regions: { body: { material: '' } } })),
    });
    run('solve a.bracket --set F=1,3 --out b.csv');
    const forces = read('b.csv')
      .split('\r\n')
      .map((row) => row.split(','))
      .filter((cells) => cells[1] === 'N');
    expect(forces.map((cells) => [cells[0], Number(cells[4]).toFixed(6)])).toEqual([
      ['1', '1.000000'],
      ['3', '3.000000'],
    ]);
    expect(run('export bare.bracket --out b.dxf --out b.svg').status).toBe(0);
    expect(read('b.dxf').match(/^LINE$/gm)).toHaveLength(4);
  });
});
