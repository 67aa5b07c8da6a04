import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rename } from '../../../app/edit/rename';
import { convertUnits } from '../../../app/edit/units';
import { readSource } from '../../../app/import';
import { readModel } from '../../../app/problem/read';
import { writeModel } from '../../../app/problem/write';
import { findGmshProgram } from '../../../solver/mesh/gmsh-runners';
import { expectEncloses, expectNear, expectRefusal, widthFor } from '../../support/expect';
import { STRIP_INP, STRIP_MSH } from '../../support/mesh-files';
import { merged } from '../../support/models';
import { scratchFolder } from '../../support/scratch';
import { solve } from '../../support/solve';

const imported = (name, content, unit = 'none') => readSource(name, Buffer.from(content)).build({ unit });
const PULLED = {
  supports: { held: { on: ['wall'], ux: 0, uy: 0 } },
  loads: { pull: { type: 'force', on: ['free end'], value: [1, 0] } },
  probes: { 'Peak stress': undefined, tip: { type: 'mean', field: 'ux', on: ['free end'] } },
};
const twoMaterials = (model, changes = {}) =>
  merged(
    merged(model, {
      ...structuredClone(PULLED),
      materials: { a: { E: 1, nu: 0 }, b: { E: 4, nu: 0 } },
      regions: { soft: { material: 'a' }, stiff: { material: 'b' } },
    }),
    changes,
  );

describe('a Gmsh mesh', () => {
  it('keeps its groups as curves and regions, and is the first mesh of the solve', async () => {
    const { model, area, regions, holes } = imported('strip.msh', STRIP_MSH);
    expect([area, regions, holes].map(Math.round)).toEqual([4, 2, 0]);
    const { probes, mesher, elements } = await solve(twoMaterials(readModel(writeModel(model))));
    expect([mesher, elements]).toEqual(['stored', 4]);
    expectNear(probes.tip.value, 2 + 2 / 4, 1e-10);
  });

  it('loads the whole of a group that is in several pieces, under any name', async () => {
    const { model } = imported('strip.msh', STRIP_MSH);
    const loaded = twoMaterials(model, { loads: { pull: { type: 'traction', on: ['long edges'] } } });
    rename(loaded, 'groups', 'long edges', '__proto__');
    expectNear((await solve(loaded)).applied.force[0], 8, 1e-12);
  });

  it('still fits in other units, and is set aside with a note once the part has changed', async () => {
    const model = twoMaterials(imported('strip.msh', STRIP_MSH, 'mm').model);
    convertUnits(model, 'in-lbf');
    expect((await solve(model)).mesher).toBe('stored');
    model.points[model.curves['free end'].from][0] *= 1.1;
    const { mesher, warnings } = await solve(merged(model, { mesh: { mesher: 'builtin' } }));
    expect([mesher, warnings[0].code]).toEqual(['builtin', 'stored-mesh-unused']);
  });

  it('keeps elements that touch without sharing nodes apart', () => {
    const split = STRIP_MSH.replace('$Nodes\n6', '$Nodes\n7\n7 2 1 0').replace('2 2 5 4\n', '2 2 7 4\n');
    const { model, warnings } = imported('strip.msh', split);
    expect(model.interfaces.Seam).toMatchObject({ type: 'crack', on: [expect.any(String)] });
    expect(warnings.join()).toMatch(/without sharing nodes/);
  });

  it.each([
    [STRIP_MSH.replace('9 2 2 5 2 2 5 4', '9 4 2 5 2 2 5 4 1'), /3D mesh, with tetrahedra/],
    [STRIP_MSH.replace('3 4 0 0', '3 4 0 1'), /3D mesh, of a surface/],
    [STRIP_MSH.replace('2.2 0 8', '4 0 8'), /format 4; save it as version 2.2 or 4.1/],
    [STRIP_MSH.replace('2 2 3 4\n9', '2 2 3 44\n9'), /node 44/],
    [STRIP_MSH.replace('2 2 5 4\n', '2 2 3 5\n'), /overlap/],
    [STRIP_MSH.slice(0, -40), /cut short/],
    [STRIP_MSH.replace('$Nodes\n6', '$Nodes\n6000000000'), /cut short or damaged/],
    ['solid part', /not a Gmsh mesh/],
  ])('is refused by its cause', (content, message) => expectRefusal(() => imported('a.msh', content), message));
});

describe('an Abaqus deck', () => {
  it('keeps its sets, surfaces, material and thickness, and lists the rest', async () => {
    const { model, skipped } = imported('strip.inp', STRIP_INP);
    expect([model.physics, model.points.corner, Object.keys(model.regions)]).toEqual([
      'plane-strain',
      [4, 1],
      ['soft', 'stiff'],
    ]);
    expect(skipped.map(({ what }) => what)).toContain('*BOUNDARY cards');
    expectNear((await solve(merged(model, PULLED))).probes.tip.value, 4 / (200 * 2.5), 1e-10);
  });

  it('is the same with CRLF, a byte-order mark or UTF-16', () => {
    for (const bytes of [
      STRIP_INP.replaceAll('\n', '\r\n'),
      `\ufeff${STRIP_INP}`,
      Buffer.from(`\ufeff${STRIP_INP}`, 'utf16le'),
    ])
      expect(imported('strip.inp', bytes)).toEqual(imported('strip.inp', STRIP_INP));
  });

  it.each([
    [STRIP_INP.replace('CPE8R', 'C3D8'), /3D mesh, with C3D8 elements/],
    [STRIP_INP.replace('CPE8R', 'CAX8'), /axisymmetric/],
    ['*INCLUDE, INPUT=/etc/passwd', /takes in another file/],
    [STRIP_INP.replace('2, 2., 0.', '2, two, 0.'), /Line 6 has "two"/],
    [STRIP_INP.replace('1, 3, 1', '1, 1e12, 1'), /too large/],
  ])('is refused by its cause', (content, message) => expectRefusal(() => imported('a.inp', content), message));
});

describe.skipIf(!findGmshProgram())('a ring that Gmsh meshed', () => {
  const GEO = `Point(1) = {0, 0, 0};
For i In {0:3}
  Point(10 + i) = {Cos(i*Pi/2), Sin(i*Pi/2), 0, 0.4}; Point(20 + i) = {2*Cos(i*Pi/2), 2*Sin(i*Pi/2), 0, 0.6};
EndFor
For i In {0:3}
  Circle(10 + i) = {10 + i, 1, 10 + (i + 1) % 4}; Circle(20 + i) = {20 + i, 1, 20 + (i + 1) % 4};
EndFor
Curve Loop(1) = {20:23}; Curve Loop(2) = {10:13}; Plane Surface(1) = {1, 2};
Physical Curve("bore") = {10:13}; Physical Surface("ring") = {1};`;

  function meshed(name, options, more = '') {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'ring.geo'), `${GEO}\n${more}\n`);
    spawnSync(findGmshProgram(), ['ring.geo', '-2', '-o', name, ...options], { cwd: folder });
    return imported(name, readFileSync(join(folder, name)));
  }
  const inflated = ({ model }) =>
    merged(model, {
      materials: { m: { E: 1, nu: 0.3 } },
      regions: { ring: { material: 'm' } },
      loads: { p: { type: 'pressure', on: ['bore'], value: 1 } },
      probes: undefined,
    });
  const FORMS = [
    ['a.msh', ['-format', 'msh22']],
    ['a.msh', ['-format', 'msh22', '-bin']],
    ['a.msh', ['-format', 'msh41']],
    ['a.msh', ['-format', 'msh41', '-bin', '-save_parametric']],
    ['a.inp', []],
  ];

  it.each(FORMS)('at second order, as %s %s, has true circles and Lamé’s energy', async (name, options) => {
    for (const more of ['', 'Recombine Surface{1};']) {
      const found = meshed(name, [...options, '-order', '2'], more);
      expect([found.failure, found.regions, found.holes]).toEqual([undefined, 1, 1]);
      expectNear(found.area, 3 * Math.PI, 1e-9);
      const { energy, mesher } = await solve(inflated(found));
      expect(mesher).toBe('stored');
      expectEncloses(energy, Math.PI * (5 / 3 + 0.3), { width: widthFor.energy(0.01), referenceError: 1e-8 });
    }
  });

  it.each(FORMS)('at first order, as %s %s, is the polygon that it is, with a note', async (name, options) => {
    const found = meshed(name, options, 'Transfinite Curve{10:13, 20:23} = 6;');
    expectNear(found.area, 3 * 10 * Math.sin(Math.PI / 10), 1e-9);
    expect(found.warnings.join()).toMatch(/kinks/);
    expect(found.model.curves.bore.degree).toBe(1);
    expect((await solve(merged(inflated(found), { analysis: { tolerance: 0.05 } }))).mesher).toBe('stored');
  });

  it('with an ellipse for its rim keeps its curved sides', async () => {
    const found = meshed(
      'a.msh',
      ['-order', '2'],
      'Delete { Surface{1}; Curve{20:23}; }\nPoint(30) = {3, 0, 0, 0.5}; Point(31) = {-3, 0, 0, 0.5};\nEllipse(30) = {30, 1, 30, 21}; Ellipse(31) = {21, 1, 30, 31}; Ellipse(32) = {31, 1, 30, 23}; Ellipse(33) = {23, 1, 30, 30};\nCurve Loop(3) = {30:33}; Plane Surface(1) = {3, 2};',
    );
    expectNear(found.area, 5 * Math.PI, 1e-4);
    expect((await solve(inflated(found))).mesher).toBe('stored');
  });

  it('in 3D is refused by name', () =>
    expectRefusal(
      () => meshed('a.msh', ['-3', '-save_all'], 'Extrude {0, 0, 1} { Surface{1}; }'),
      /3D mesh, with tetrahedra/,
    ));
});
