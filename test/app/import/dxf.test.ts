import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readSource } from '../../../app/import';
import {
  arc,
  block,
  box,
  circle,
  cornersOf,
  dxfText,
  ellipse,
  entity,
  insert,
  layer,
  lightPolyline,
  line,
  lines,
  polyline,
  spline,
  UNTIDY,
} from '../../support/dxf';
import { expectNear, expectRefusal } from '../../support/expect';
import { merged } from '../../support/models';
import { range } from '../../support/random';
import { scratchFolder } from '../../support/scratch';
import { solve } from '../../support/solve';
import { findPython, runPython } from '../../support/tools';

const { PI } = Math;
const DOWN = [230, -1];
const PLATE = box([0, 0, 100, 50]);
const source = (content) => readSource('part.dxf', typeof content === 'string' ? Buffer.from(content) : content);
const imported = (entities, more = {}, choices = {}) =>
  source(dxfText(entities, more)).build({ unit: 'mm', ...choices });
const notes = (list) => Object.fromEntries(list.map(({ what, count }) => [what, count]));

function expectPart(found, area, holes = 0, regions = 1, within = 1e-10) {
  expect(found.failure).toBeUndefined();
  expect([found.regions, found.holes]).toEqual([regions, holes]);
  expectNear(found.area, area, within);
}

const ROOT_HALF = Math.SQRT1_2;
const ROUND_SPLINE = {
  degree: 2,
  controls: [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
    [1, 0],
  ],
  knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
  weights: range(9).map((i) => (i % 2 ? ROOT_HALF : 1)),
};
const SLOT = [
  [0, 0],
  [40, 0, 1],
  [40, 20],
  [0, 20, -0.5],
];
// A bulge of 1/2 on a chord of 20 is an arc of radius 12.5.
const SLOT_AREA = 800 + 50 * PI - (12.5 ** 2 * (4 * Math.atan(0.5) - Math.sin(4 * Math.atan(0.5)))) / 2;

describe('a drawing keeps its curves exact, and then solves', () => {
  it.each([
    ['an arc of 0 to 360', [arc([3, 4], 5, 0, 360)], 25 * PI],
    ['an arc through zero', [arc([0, 0], 2, 270, 90), line([0, -2], [0, 2])], 2 * PI],
    ['an arc with angles beyond a turn', [arc([0, 0], 2, -450, 630 - 180), line([0, -2], [0, 2])], 2 * PI],
    [
      'an arc that faces down',
      [
        arc([-10, 0], 2, 90, 270, DOWN),
        lines([
          [10, 2],
          [0, 2],
          [0, -2],
          [10, -2],
        ]),
      ],
      40 + 2 * PI,
    ],
    ['a turned ellipse', [ellipse([1, 1], [3, 4], 0.4, 0, 6.283185)], 10 * PI],
    [
      'half an ellipse that faces down',
      [
        ellipse([0, 0], [4, 0], 0.5, 0, PI, DOWN),
        lines([
          [4, 0],
          [0, 1],
          [-4, 0],
        ]),
      ],
      4 * PI + 4,
    ],
    ['a light polyline with bulges', [lightPolyline(SLOT)], SLOT_AREA],
    ['an old polyline that faces down', [polyline(SLOT, DOWN)], SLOT_AREA],
    [
      'a circle of two bulges',
      [
        lightPolyline([
          [0, 0, 1],
          [2, 0, 1],
        ]),
      ],
      PI,
    ],
    ['a rational spline', [spline(ROUND_SPLINE)], PI],
    // The four parabolas lie in a square of side 2, and each cuts a sixth from it.
    [
      'a periodic spline',
      [spline({ degree: 2, controls: [...cornersOf([0, 0, 2, 2]), [0, 0], [2, 0]], knots: range(9) })],
      4 - 4 / 6,
    ],
    // The natural cubic through three points stands 5/8 of their height on average.
    [
      'a spline of fit points alone',
      [
        spline({
          fit: [
            [-1, 0],
            [0, 1],
            [1, 0],
          ],
        }),
        line([-1, 0], [1, 0]),
      ],
      1.25,
    ],
  ])('%s', async (_, entities, area) => {
    const found = imported(entities);
    expectPart(found, area);
    const regions = { region1: { material: 'm', thickness: 1 } };
    const on = found.model.regions.region1.outline;
    const { energy } = await solve(
      merged(found.model, {
        regions,
        materials: { m: { E: 1, nu: 0 } },
        loads: { p: { type: 'pressure', on, value: 1 } },
        mesh: { mesher: 'builtin' },
      }),
    );
    expectNear(energy.value, area, 1e-5);
  });
});

describe('blocks', () => {
  const blocks = [
    block('Hole', [1, 1], circle([1, 1], 1)),
    block('PAIR', [0, 0], insert('hole', [0, 0]), insert('HOLE', [4, 0], 41, 1.5, 42, 1.5, 43, 0)),
  ];
  const centres = ({ model }) => Object.values(model.curves).flatMap(({ center }) => (center ? [center] : []));

  it('nest, scale and turn, whatever their z scale', () => {
    const found = imported([PLATE, insert('pair', [20, 20], 41, 2, 42, 2, 50, 90)], { blocks });
    expectPart(found, 5000 - 13 * PI, 2);
    expect(centres(found)).toEqual([
      [20, 20],
      [20, 28],
    ]);
  });

  it('mirror, by a scale or by facing down', () => {
    const half = [block('D', [0, 0], arc([0, 0], 2, -90, 90))];
    for (const mirrored of [insert('D', [5, 0], 41, -1), insert('D', [-5, 0], DOWN)])
      expectPart(
        imported(
          [
            mirrored,
            lines([
              [5, 2],
              [6, 2],
              [6, -2],
              [5, -2],
            ]),
          ],
          { blocks: half },
        ),
        4 + 2 * PI,
      );
  });

  it('make ellipses of circles that they stretch', () => {
    expectPart(imported([PLATE, insert('Hole', [50, 25], 41, 8, 42, -3, 50, 30)], { blocks }), 5000 - 24 * PI, 1);
  });

  it('repeat in rows and columns that turn but do not scale', () => {
    const found = imported([PLATE, insert('Hole', [50, 10], 41, 2, 42, 2, 50, 90, 70, 3, 71, 2, 44, 10, 45, 20)], {
      blocks,
    });
    expectPart(found, 5000 - 24 * PI, 6);
    expect(centres(found).at(-1)).toEqual([30, 30]);
  });

  it('give their layer to what they hold on layer 0', () => {
    expectPart(imported([PLATE, insert('Hole', [9, 9], 8, 'Drill')], { blocks }, { layers: ['0'] }), 5000);
  });

  it('are refused when they hold themselves, nest too deep or multiply without end', async () => {
    await expectRefusal(
      () => imported([insert('A', [0, 0])], { blocks: [block('A', [0, 0], insert('A', [1, 0]))] }),
      /contains itself/,
    );
    const chain = (count, copies) =>
      range(count).map((i) =>
        block(
          `B${i}`,
          [0, 0],
          range(copies).map(() => insert(`B${i + 1}`, [0, 0])),
        ),
      );
    await expectRefusal(() => imported([insert('B0', [0, 0])], { blocks: chain(40, 1) }), /32 deep/);
    await expectRefusal(() => imported([insert('B0', [0, 0])], { blocks: chain(20, 10) }), /200,000 entities/);
    await expectRefusal(() => imported([insert('Hole', [0, 0], 70, 1e9, 44, 1)], { blocks }), /200,000 entities/);
  });
});

describe('an untidy drawing', () => {
  it('is healed, and all that was done is listed', () => {
    const found = imported(UNTIDY);
    expectPart(found, 5000 - 100 * PI, 1);
    expect(notes(found.healed)).toEqual({ 'Duplicates and overlaps removed': 1, 'Gaps closed': 1 });
    expect(notes(found.skipped)).toEqual({
      'Centre and dashed lines': 1,
      'TEXT entities': 1,
      'Open curves that bound nothing': 1,
    });
    expect(found.openEnds).toEqual([
      [70, 10],
      [80, 30],
    ]);
  });

  it.each([
    ['a line that stops short of another', [PLATE, line([40, 0.002], [40, 49.998])], 5000, 0, 2],
    ['a line that runs just past another', [PLATE, line([40, -0.002], [40, 50.002])], 5000, 0, 2],
    [
      'untrimmed corners',
      [
        line([-9, 0], [109, 0]),
        line([-9, 50], [109, 50]),
        line([0, -9], [0, 59]),
        line([100, -9], [100, 59]),
        circle([9, 9], 1),
      ],
      5000 - PI,
      1,
      1,
    ],
    [
      'solid centre lines through a hole',
      [PLATE, circle([50, 25], 5), line([-5, 25], [105, 25]), line([50, 15], [50, 35])],
      5000 - 25 * PI,
      1,
      1,
    ],
    [
      'a line from edge to edge through a hole',
      [PLATE, circle([50, 25], 5), line([0, 25], [100, 25])],
      5000 - 25 * PI,
      1,
      2,
    ],
    ['a line across a hole', [PLATE, circle([50, 25], 5), line([45, 25], [55, 25])], 5000 - 25 * PI, 1, 1],
    [
      'a hole drawn as a circle and again as arcs',
      [PLATE, circle([50, 25], 5), arc([50, 25], 5, 0, 180), arc([50, 25], 5, 90, 0)],
      5000 - 25 * PI,
      1,
      1,
    ],
    [
      'an island in a hole, beside a second part',
      [PLATE, circle([50, 25], 5), circle([50, 25], 2), box([200, 0, 210, 10])],
      5100 - 21 * PI,
      1,
      3,
    ],
    ['two holes that overlap', [PLATE, box([10, 10, 30, 30]), box([20, 20, 40, 40])], 4300, 1, 1],
    [
      'a hole smaller than the gaps that are closed',
      [
        PLATE,
        lightPolyline([
          [9, 9, 1],
          [9.004, 9, 1],
        ]),
      ],
      5000 - 4e-6 * PI,
      1,
      1,
    ],
    [
      'a part far from the origin',
      [box([5e6, 4e6, 5e6 + 100, 4e6 + 50]), circle([5e6 + 9, 4e6 + 9], 1)],
      5000 - PI,
      1,
      1,
    ],
    ['a frame in paper space', [PLATE, box([-50, -50, 300, 200], 67, 1)], 5000, 0, 1],
  ])('with %s is the part that was meant', (_, entities, area, holes, regions) => {
    expectPart(imported(entities), area, holes, regions, 1e-9);
  });

  it('closes gaps between arcs, ellipses and splines', () => {
    const half = {
      ...ROUND_SPLINE,
      controls: ROUND_SPLINE.controls.slice(0, 5),
      weights: ROUND_SPLINE.weights.slice(0, 5),
      knots: [0, 0, 0, 1, 1, 2, 2, 2],
    };
    for (const top of [arc([0, 0], 1, 0.005, 180), ellipse([0, 0], [1, 0], 0.999999, 1e-4, PI), spline(half)])
      expectPart(imported([top, arc([0, 0], 1, 180.005, 360)]), PI, 0, 1, 2e-4);
    expectPart(imported([arc([0, 0], 1, 0, 359.995)]), PI, 0, 1, 1e-6);
  });

  it.each([
    [
      'an outline',
      [
        lines([
          [0, 0],
          [100, 0],
          [100, 50],
          [0, 50],
          [0, 1],
        ]),
        circle([9, 9], 1),
      ],
      /open between \(0, [01]\) and \(0, [01]\)/,
    ],
    [
      'an outline that lacks a side',
      [
        lines([
          [0, 0],
          [100, 0],
          [100, 150],
          [0, 150],
        ]),
        circle([9, 9], 1),
      ],
      /open between/,
    ],
    [
      'an outline in two pieces',
      [
        lines([
          [1, 0],
          [100, 0],
          [100, 49],
        ]),
        lines([
          [99, 50],
          [0, 50],
          [0, 1],
        ]),
        circle([9, 9], 1),
      ],
      /open between/,
    ],
    ['a hole', [PLATE, arc([50, 25], 5, 0, 350)], /open between/],
  ])('is not taken for another part when %s is open', (_, entities, message) => {
    const { failure, openEnds } = imported(entities);
    expect(failure).toMatch(message);
    expect(openEnds.length).toBeGreaterThanOrEqual(2);
  });

  it('has wider gaps closed when that is asked for', () => {
    expectPart(
      imported(
        [
          lines([
            [0, 0],
            [100, 0],
            [100, 50],
            [0, 50],
            [0, 1],
          ]),
        ],
        {},
        { gap: 1.1 },
      ),
      5000,
    );
  });

  it('takes a thousand holes', () => {
    const found = imported([PLATE, insert('H', [1, 1], 70, 50, 71, 20, 44, 2, 45, 2)], {
      blocks: [block('H', [0, 0], circle([0, 0], 0.5))],
    });
    expectPart(found, 5000 - 250 * PI, 1000);
  });
});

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

it('a spline whose first knot is a hair below the next is read', () => {
  const controls = [
    [0, 0],
    [1, 3],
    [2, 0],
  ];
  const text = dxfText([spline({ degree: 2, controls, knots: [-1e-12, 0, 0, 1, 1, 1] }), line([0, 0], [2, 0])]);
  expectNear(readSource('a.dxf', Buffer.from(text)).build({ unit: 'mm' }).area, 2, 1e-9);
});
