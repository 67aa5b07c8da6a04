import { readdirSync, readFileSync } from 'node:fs';
import { validateModel } from '../../app/problem/read';
import { resolveModel } from '../../app/problem/resolve';

/** Deep merge; `undefined` removes a key. */
export function merged(base, changes) {
  const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
  if (!isObject(base) || !isObject(changes)) return changes;
  const keys = new Set([...Object.keys(base), ...Object.keys(changes)]);
  const entries = [...keys].map((key) => [
    key,
    Object.hasOwn(changes, key) ? merged(base[key], changes[key]) : base[key],
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Points `${prefix}P0`… and a line from each to the next, named by `names` or `${prefix}e0`…. */
export function loop(corners, names?, prefix = '') {
  const point = (i) => `${prefix}P${i % corners.length}`;
  const curves = Object.fromEntries(
    corners.map((_, i) => [names?.[i] ?? `${prefix}e${i}`, { type: 'line', from: point(i), to: point(i + 1) }]),
  );
  return { points: Object.fromEntries(corners.map((at, i) => [point(i), at])), curves };
}

export function polygon(corners, changes = {}, names?) {
  const { points, curves } = loop(corners, names);
  const base = {
    format: 'bracket',
    version: 1,
    units: 'none',
    physics: 'plane-stress',
    points,
    curves,
    regions: { body: { outline: Object.keys(curves), material: 'm' } },
    materials: { m: { E: 1, nu: 0.3 } },
    mesh: { mesher: 'builtin' },
  };
  return merged(base, changes);
}

export const SIDES = ['bottom', 'right', 'top', 'left'];
export const CLAMPED = { supports: { wall: { on: ['left'], ux: 0, uy: 0 } } };

export function rectangle([x0, y0, x1, y1], changes = {}) {
  return polygon(
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
    changes,
    SIDES,
  );
}

export const COOK_CORNERS = [
  [0, 0],
  [48, 44],
  [48, 60],
  [0, 44],
];

export function cook(changes = {}) {
  const base = {
    ...CLAMPED,
    materials: { m: { nu: 1 / 3 } },
    loads: { shear: { type: 'force', on: ['right'], value: [0, 1] } },
  };
  return merged(polygon(COOK_CORNERS, base, SIDES), changes);
}

/** The first quadrant of a ring, with symmetry supports on its straight edges. */
export function quarterRing(inner, outer, changes = {}) {
  const base = polygon(
    [
      [inner, 0],
      [outer, 0],
      [0, outer],
      [0, inner],
    ],
    {
      curves: { outer: { type: 'arc', center: [0, 0] }, inner: { type: 'arc', from: 'P0', to: 'P3', center: [0, 0] } },
      supports: { xAxis: { on: ['bottom'], uy: 0 }, yAxis: { on: ['left'], ux: 0 } },
    },
    ['bottom', 'outer', 'left', 'inner'],
  );
  return merged(base, changes);
}

/** A bar of 200 by 20 in two halves, with an interface between them. */
export function jointedBar(joint, changes = {}) {
  const base = polygon(
    [
      [0, 0],
      [100, 0],
      [200, 0],
      [200, 20],
      [100, 20],
      [0, 20],
    ],
    {
      curves: { joint: { type: 'line', from: 'P1', to: 'P4' } },
      regions: {
        body: { outline: ['b1', 'joint', 't1', 'left'] },
        two: { outline: ['b2', 'right', 't2', 'joint'], material: 'm' },
      },
      materials: { m: { E: 1e4 } },
      interfaces: { glue: { on: ['joint'], ...joint } },
    },
    ['b1', 'b2', 'right', 't2', 't1', 'left'],
  );
  return merged(base, changes);
}

export const withHole = (center, radius) => ({
  curves: { hole: { type: 'circle', center, radius } },
  regions: { body: { holes: [['hole']] } },
});

export const problemOf = (data) => resolveModel(validateModel(data));

export const example = (name, changes = {}) =>
  merged(JSON.parse(readFileSync(`examples/${name}.bracket`, 'utf8')), changes);

export const EXAMPLE_FILES = readdirSync('examples').filter((file) => file.endsWith('.bracket'));

export const STATIC_EXAMPLES = EXAMPLE_FILES.filter(
  (file) => example(file.replace('.bracket', '')).analysis.type === 'static',
);
