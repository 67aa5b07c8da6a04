import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { circle, dxfText, entity, layer, UNTIDY } from '../../support/dxf';
import { expectRefusal } from '../../support/expect';
import { scratchFolder } from '../../support/scratch';
import { findPython, runPython } from '../../support/tools';
import { PLATE, source, imported, expectPart } from '../../support/drawings';

const { PI } = Math;

describe('layers and units', () => {
  const tables = [
    layer('Off', 62, -7),
    layer('Frozen', 70, 1),
    layer('Axes of holes', 6, 'Strichpunkt'),
    entity('LTYPE', 2, 'Strichpunkt', 73, 4),
  ];
  const entities = [
    PLATE,
    ['Off', 'Frozen', 'Axes of holes', 'Dimensions'].map((name, i) => circle([10 + 10 * i, 10], 1, 8, name)),
  ];

  it('leave out what is hidden or annotation, unless it is asked for', async () => {
    expectPart(imported(entities, { tables }), 5000);
    expectPart(imported(entities, { tables }, { layers: ['0', 'off'] }), 5000 - PI, 1);
    await expectRefusal(() => imported(entities, { tables }, { layers: ['Frozn'] }), /did you mean "Frozen"/);
  });

  it('come from the header, and are not guessed', () => {
    const unitOf = (header) => source(dxfText([PLATE], { header })).unit;
    expect([1, 4, 5, 6, 0].map((code) => unitOf([9, '$INSUNITS', 70, code]))).toEqual([
      'in',
      'mm',
      'cm',
      'm',
      undefined,
    ]);
    expect(unitOf([9, '$MEASUREMENT', 70, 1])).toBeUndefined();
    const feet = imported([PLATE], {}, { unit: 'ft' });
    expect(feet.model.units).toBe('in-lbf');
    expectPart(feet, 5000 * 144);
  });
});

describe('a file as it is really saved', () => {
  const text = dxfText(UNTIDY);

  it.each([
    ['CRLF and padded codes', Buffer.from(text.replace(/(.*)\n(.*)\n/g, '  $1\r\n$2 \r\n'))],
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['decimal commas', Buffer.from(text.replace('49.999', '49,999'))],
    ['a comment and no end mark', Buffer.from(`999\nby a program\n${text.replace('0\nEOF\n', '')}`)],
  ])('with %s is the same', (_, bytes) => {
    expect(source(bytes).build({ unit: 'mm' })).toEqual(imported(UNTIDY));
  });

  it.each([
    ['ANSI_1251', '\xca\xee\xed\xf2\xf3\xf0', 'Контур'],
    ['ANSI_1252', 'Tr\xe4ger', 'Träger'],
    ['ANSI_932', '\x8aO\x8c`', '外形'],
    ['ANSI_1252', '\\U+03A9', 'Ω'],
  ])('in the code page %s keeps its names', (page, written, name) => {
    const bytes = Buffer.from(
      dxfText([circle([0, 0], 1, 8, written)], { header: [9, '$DWGCODEPAGE', 3, page] }),
      'latin1',
    );
    expect(source(bytes).usualLayers).toEqual([name]);
  });

  it.each([
    ['AC1032\0\0\0', /DWG.*Save As.*ASCII/],
    ['AutoCAD Binary DXF\r\n\x1a\0', /binary DXF.*Save As.*ASCII/],
    ['<html>\n<body>\n', /not a DXF/],
    [text.slice(0, -80), /cut short/],
    [text.replace('49.999', 'abc'), /Line \d+ has "abc"/],
    [dxfText([entity('TEXT')]), /no outline/],
  ])('is refused by its cause when it cannot be read', (content, message) =>
    expectRefusal(() => source(content).build({ unit: 'mm' }), message),
  );

  it.skipIf(!findPython())('by ezdxf, in every version from R12 to 2018, is the same', () => {
    const folder = scratchFolder();
    const versions = ['R12', 'R2000', 'R2004', 'R2007', 'R2010', 'R2013', 'R2018'];
    runPython(
      `import ezdxf, sys
for version in sys.argv[2:]:
    doc = ezdxf.new(version, setup=True)
    space = doc.modelspace()
    space.add_polyline2d([(0, 0, 0), (100, 0, 1), (100, 50, 0), (0, 50, 0)], format='xyb', close=True, dxfattribs={'layer': 'Träger'})
    doc.blocks.new('hole').add_circle((0, 0), 2)
    space.add_blockref('hole', (20, 10), dxfattribs={'xscale': -2}).grid((2, 3), (20, 20))
    space.add_linear_dim((0, -9), (0, 0), (100, 0)).render()
    space.add_line((-5, 25), (130, 25), dxfattribs={'linetype': 'CENTER'})
    if version != 'R12':
        space.add_hatch().paths.add_polyline_path([(0, 0), (9, 0), (9, 9)])
    doc.saveas(f'{sys.argv[1]}/{version}.dxf')`,
      folder,
      ...versions,
    );
    for (const version of versions) {
      const read = source(readFileSync(join(folder, `${version}.dxf`)));
      expect(read.usualLayers).toContain('Träger');
      expectPart(read.build({ unit: 'mm' }), 5000 + 312.5 * PI - 48 * PI, 6);
    }
  });
});
