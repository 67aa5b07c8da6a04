import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readModel } from '../../../app/problem/read';
import { inspectModel, resolveModel } from '../../../app/problem/resolve';
import { writeModel } from '../../../app/problem/write';
import { expectRefusal } from '../../support/expect';
import {
  cook,
  EXAMPLE_FILES,
  loop,
  merged,
  polygon,
  problemOf,
  quarterRing,
  rectangle,
  withHole,
} from '../../support/models';

const TEXT = JSON.stringify(cook({ title: 'Träger Ω' }), null, 2);

describe('a file', () => {
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['a comment and a trailing comma', Buffer.from(`// note\n${TEXT.slice(0, -1)},}`)],
  ])('with %s reads the same', (_, bytes) => expect(readModel(bytes)).toEqual(readModel(TEXT)));

  test.each([
    ['a code page', Buffer.from(TEXT.replace('Ω', ''), 'latin1'), /not valid UTF-8/],
    ['nothing', '', /empty/],
    ['a missing comma', '{\n  "format": "bracket"\n  "version": 1}', /line 3, column 3/],
    ['a repeated name', TEXT.replace('"P1"', '"P0"'), /"P0" on line \d+ is used twice/],
    ['other JSON', '[1]', /not a Bracket model/],
    ['endless nesting', '['.repeat(1e5), /nested too deeply/],
  ])('with %s is refused', (_, content, pattern) => expectRefusal(() => readModel(content), pattern));

  test.each(EXAMPLE_FILES)('%s is valid, and is written back as it is', (name) => {
    const text = readFileSync(`examples/${name}`, 'utf8');
    expect(inspectModel(readModel(text)).errors).toEqual([]);
    expect(writeModel(readModel(text))).toBe(text);
  });

  test('keeps names that mean something to JavaScript', () => {
    const model = readModel(TEXT.replace('"shear"', '"__proto__"').replaceAll('"right"', '"constructor"'));
    expect(resolveModel(readModel(writeModel(model))).loads.map(({ name }) => name)).toEqual(['__proto__']);
  });
});

const SQUARE = [0, 0, 4, 4];
function withRegion(corners, base = rectangle(SQUARE)) {
  const second = loop(corners, undefined, 'b');
  return merged(base, { ...second, regions: { other: { outline: Object.keys(second.curves), material: 'm' } } });
}
const spline = (changes) =>
  polygon(
    [
      [0, 0],
      [3, 0],
      [0, -3],
    ],
    {
      curves: {
        e0: {
          type: 'spline',
          degree: 3,
          controls: [
            [0, 0],
            [1, 1],
            [2, 1],
            [3, 0],
          ],
          knots: [0, 0, 0, 0, 1, 1, 1, 1],
          ...changes,
        },
      },
    },
  );

test.each([
  ['a newer version', cook({ version: 2, future: true }), /version 2.*newer.*update/],
  ['a misspelt key', cook({ materials: { m: { E: undefined, e: 1 } } }), /materials\.m.*"e".*did you mean "E"/],
  ['a misspelt section', cook({ load: {} }), /"load".*did you mean "loads"/],
  ['a missing key', cook({ curves: { top: { to: undefined } } }), /curves\.top.*"to" is missing/],
  ['a misspelt kind of curve', cook({ curves: { top: { type: 'lien' } } }), /"lien".*did you mean "line"/],
  ['a misspelt load type', cook({ loads: { shear: { type: 'froce' } } }), /did you mean "force"/],
  ['a misspelt physics', cook({ physics: 'plain-stress' }), /did you mean "plane-stress"/],
  [
    'a misspelt curve',
    cook({ loads: { shear: { on: ['rigth'] } } }),
    /loads\.shear\.on.*"rigth".*did you mean "right"/,
  ],
  ['a misspelt material', cook({ regions: { body: { material: 'M' } } }), /did you mean "m"/],
  ['a misspelt field', cook({ probes: { p: { type: 'max', field: 'mieses' } } }), /did you mean "mises"/],
  ['one name for two things', cook({ points: { top: [1, 1] } }), /also that of a point/],
  ['a load on the wrong kind', cook({ loads: { shear: { on: ['body'] } } }), /"body" is a region/],
  [
    'a load on a loose curve',
    cook({ curves: { stray: { type: 'line', from: 'P0', to: 'P2' } }, loads: { shear: { on: ['stray'] } } }),
    /belongs to no region/,
  ],
  ['too few values', cook({ loads: { shear: { value: 1 } } }), /\[Fx, Fy\]/],
  ['a total that varies', cook({ loads: { shear: { value: [0, 'y'] } } }), /cannot vary with y/],
  ['a support that holds nothing', cook({ supports: { wall: { ux: undefined, uy: undefined } } }), /holds nothing/],
  [
    'ν = 0.5 in plane strain',
    cook({ physics: 'plane-strain', materials: { m: { nu: 0.5 } } }),
    /materials\.m\.nu.*0\.4999/,
  ],
  ['a negative modulus', cook({ materials: { m: { E: -1 } } }), /materials\.m\.E/],
  ['no thickness', cook({ regions: { body: { thickness: 0 } } }), /regions\.body\.thickness/],
  ['degree 9', cook({ mesh: { degree: 9 } }), /at most 8/],
  ['a plain element of degree 1', cook({ mesh: { element: 'plain', degree: 1 } }), /2, 3 or 4/],
  ['a tolerance in per cent', cook({ analysis: { type: 'static', tolerance: 5 } }), /0\.01 for 1 %/],
  ['a probe outside', cook({ probes: { p: { type: 'point', field: 'ux', at: [40, 0] } } }), /\(40, 0\) is outside/],
  [
    'an open outline',
    cook({ regions: { body: { outline: ['bottom', 'right', 'left'] } } }),
    /"body" is open between point "P2".*"P3"/,
  ],
  ['a crossed outline', cook({ points: { P2: [48, 20] } }), /"bottom" and "top" cross/],
  [
    'a hole in the outline list',
    rectangle(SQUARE, {
      curves: withHole([2, 2], 1).curves,
      regions: { body: { outline: ['bottom', 'right', 'top', 'left', 'hole'] } },
    }),
    /more than one loop.*"holes"/,
  ],
  ['a hole that crosses', rectangle(SQUARE, withHole([0.5, 2], 1)), /"left" and "hole" cross/],
  ['a hole that touches', rectangle(SQUARE, withHole([2, 1], 1)), /"bottom" and "hole" cross or touch/],
  ['a hole outside', rectangle(SQUARE, withHole([9, 2], 1)), /outside its outline/],
  [
    'a hole in a hole',
    rectangle(
      SQUARE,
      merged(withHole([2, 2], 1), {
        curves: { pit: { type: 'circle', center: [2, 2], radius: 0.5 } },
        regions: { body: { holes: [['hole'], ['pit']] } },
      }),
    ),
    /"pit".*inside another hole/,
  ],
  [
    'regions that cross',
    withRegion([
      [3, 3],
      [5, 3],
      [5, 5],
      [3, 5],
    ]),
    /Regions "body" and "other" overlap/,
  ],
  [
    'a region in a region',
    withRegion([
      [1, 1],
      [2, 1],
      [2, 2],
    ]),
    /Regions "body" and "other" overlap/,
  ],
  [
    'one outline twice',
    cook({ regions: { twin: { outline: ['bottom', 'right', 'top', 'left'], material: 'm' } } }),
    /"body" and "twin" overlap/,
  ],
  [
    'two curves along one joint',
    withRegion([
      [4, 1],
      [6, 1],
      [6, 3],
      [4, 3],
    ]),
    /"right" and "be3" overlap/,
  ],
  [
    'an embedded point outside',
    cook({ points: { Q: [99, 0] }, regions: { body: { embedded: ['Q'] } } }),
    /"Q" is embedded/,
  ],
  ['a line of no length', cook({ points: { P2: [48, 44] } }), /curves\.right.*no length/],
  [
    'an arc with two radii',
    quarterRing(1, 2, { points: { P2: [0, 2.1] } }),
    /curves\.outer.*misses its end "P2" by 0\.1/,
  ],
  ['too few knots', spline({ knots: [0, 1] }), /give 8/],
  [
    'a spline that loops',
    spline({
      controls: [
        [0, 0],
        [6, 3],
        [-3, 3],
        [3, 0],
      ],
    }),
    /"e0" crosses itself/,
  ],
])('%s is refused', (_, model, pattern) => expectRefusal(() => problemOf(model), pattern));

test('rounded coordinates are accepted on an arc, and ν = 0.5 in plane stress', () => {
  const sector = polygon(
    [
      [0, 0],
      [100, 0],
      [70.71, 70.71],
    ],
    { curves: { e1: { type: 'arc', center: 'P0' } }, materials: { m: { nu: 0.5 } } },
  );
  expect(problemOf(sector).part.faces[0].area / (1250 * Math.PI)).toBeCloseTo(1, 4);
});

test('inspection lists every fault, each with its place', () => {
  const { errors } = inspectModel(
    readModel(JSON.stringify(cook({ materials: { m: { E: 0 } }, loads: { shear: { on: ['gone'] } } }))),
  );
  expect(errors.map(({ place }) => place.path)).toEqual([
    ['materials', 'm', 'E'],
    ['loads', 'shear', 'on'],
  ]);
});
