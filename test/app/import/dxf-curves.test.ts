import { describe, expect, it } from 'vitest';
import { readSource } from '../../../app/import';
import {
  arc,
  block,
  circle,
  cornersOf,
  dxfText,
  ellipse,
  insert,
  lightPolyline,
  line,
  lines,
  polyline,
  spline,
} from '../../support/dxf';
import { expectNear, expectRefusal } from '../../support/expect';
import { merged } from '../../support/models';
import { range } from '../../support/random';
import { solve } from '../../support/solve';
import { DOWN, PLATE, imported, expectPart, ROUND_SPLINE } from '../../support/drawings';

const { PI } = Math;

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

it('a spline whose first knot is only just below the next is read', () => {
  const controls = [
    [0, 0],
    [1, 3],
    [2, 0],
  ];
  const text = dxfText([spline({ degree: 2, controls, knots: [-1e-12, 0, 0, 1, 1, 1] }), line([0, 0], [2, 0])]);
  expectNear(readSource('a.dxf', Buffer.from(text)).build({ unit: 'mm' }).area, 2, 1e-9);
});
