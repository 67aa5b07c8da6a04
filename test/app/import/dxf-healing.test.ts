import { describe, expect, it } from 'vitest';
import {
  arc,
  block,
  box,
  circle,
  ellipse,
  insert,
  lightPolyline,
  line,
  lines,
  spline,
  UNTIDY,
} from '../../support/dxf';
import { PLATE, imported, notes, expectPart, ROUND_SPLINE } from '../../support/drawings';

const { PI } = Math;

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
