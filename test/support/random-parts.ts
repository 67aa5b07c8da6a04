// Seeded parts of every physics, with the corners, holes, joints and loads of everyday work, and probes of every kind.
import { merged, polygon } from './models';
import { all, CONDUCTOR, plateOf } from './plates';
import { randomPolygon, range, seeded } from './random';

const QUICK_PHYSICS = ['plane-stress', 'heat', 'plate-thin', 'plane-strain'];
/** Thick plates take far longer than the others, so there are fewer. */
const PHYSICS_NAMES = [...QUICK_PHYSICS, 'plane-stress', ...QUICK_PHYSICS, 'plate-thick'];

const pick = (random, items) => items[Math.floor(random(0, items.length))];
const between = ([x0, y0], [x1, y1], t) => [x0 + t * (x1 - x0), y0 + t * (y1 - y0)];

/** Each outline contains the disc of radius 0.1 about the origin, and is star-shaped about the origin. */
function outline(random) {
  const a = random(0.6, 2);
  const b = random(0.25, 0.8);
  const left = random(0.1, 0.4);
  const right = random(0.1, 0.4);
  const base = [
    [-a, b],
    [-a, -b],
    [a, -b],
  ];
  const shapes = [
    // A beam whose top has three segments, a bracket, and a polygon.
    () => [...base, [a, b], [right * a, b], [-left * a, b]],
    () => [...base, [a, b * 0.5], [right * a + 0.1, b * 0.5], [right * a + 0.1, b]],
    () => randomPolygon(random, 7),
  ];
  return pick(random, shapes)();
}

/** Nothing, a hole, or a core of another material, which is round or square. */
function randomInclusion(random, material) {
  const radius = random(0.05, 0.07);
  const round = { curves: { inner: { type: 'circle', center: [0, 0], radius } } };
  const signs = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  const square = {
    points: Object.fromEntries(signs.map(([x, y], i) => [`Q${i}`, [x * radius, y * radius]])),
    curves: Object.fromEntries(range(4).map((i) => [`q${i}`, { type: 'line', from: `Q${i}`, to: `Q${(i + 1) % 4}` }])),
  };
  const kind = pick(random, ['none', 'none', 'hole', 'core']);
  const shape = pick(random, [round, round, square]);
  if (kind === 'none') return {};
  const loop = Object.keys(shape.curves);
  const core = { regions: { core: { outline: loop, material: 'other' } }, materials: { other: material } };
  return all(shape, { regions: { body: { holes: [loop] } } }, kind === 'core' ? core : {});
}

function plane(random, edges, physics) {
  const vector = () => [random(-1, 1), random(-1, 1)];
  const loaded = pick(random, edges.slice(1));
  const other = pick(random, edges.slice(2));
  const extras = [
    { loads: { weight: { type: 'body', on: ['body'], value: vector() } } },
    { loads: { press: { type: 'pressure', on: [other], value: random(0.2, 2) } } },
    { loads: { warm: { type: 'temperature', on: ['body'], value: random(1, 5) } } },
    { supports: { bed: { on: [other], spring: [random(0.2, 5), random(0, 2)] } } },
    { supports: { roller: { on: [other], un: 0 } } },
  ];
  const base = {
    physics,
    materials: { m: { nu: random(0, 0.45), expansion: 1, yield: 10 } },
    supports: { wall: { on: ['e0'], ux: 0, uy: 0 } },
    loads: {
      main: {
        on: [loaded],
        ...pick(random, [
          { type: 'force', value: vector() },
          { type: 'pressure', value: 1 },
        ]),
      },
    },
  };
  return all(
    base,
    pick(random, extras),
    randomInclusion(random, { E: 10 ** random(-1, 1), nu: 0.25, expansion: 0.5, yield: 20 }),
  );
}

function conductor(random, edges) {
  const cooled = pick(random, edges.slice(1));
  const heated = pick(random, edges.slice(1));
  const loads = {
    air: { type: 'convection', on: [cooled], value: random(-10, 30), coefficient: 10 ** random(-1, 1.5) },
    heat: pick(random, [
      { type: 'flux', on: [heated], value: random(5, 50) },
      { type: 'source', on: ['body'], value: random(5, 50) },
    ]),
  };
  const supports = { base: { on: ['e0'], temperature: random(20, 100) } };
  return all(CONDUCTOR, { supports, loads }, randomInclusion(random, { conductivity: 10 ** random(-1, 1) }));
}

function plate(random, edges, physics) {
  const thickness = physics === 'plate-thick' ? random(0.08, 0.2) : 0.02;
  const types = edges.map((_, i) => (i ? pick(random, ['simple', 'simple', 'clamped', undefined]) : 'clamped'));
  const supports = Object.fromEntries(types.flatMap((type, i) => (type ? [[`s${i}`, { on: [edges[i]], type }]] : [])));
  const extras = [{}, { loads: { wall: { type: 'line', on: [pick(random, edges)], value: random(0.1, 1) } } }];
  const force = {
    points: { F: [0.02, 0.085] },
    regions: { body: { embedded: ['F'] } },
    loads: { force: { type: 'force', on: ['F'], value: 10 ** random(-3, -0.5) } },
  };
  const base = all(plateOf(physics, thickness), {
    supports,
    loads: { q: { type: 'pressure', on: ['body'], value: 1 } },
  });
  if (physics === 'plate-thick') return all(base, pick(random, extras));
  const core = randomInclusion(random, { E: (random(0.3, 3) * 10.92) / thickness ** 3, nu: 0.2 });
  if (core.regions?.core) core.regions.core.thickness = thickness;
  return all(base, pick(random, [...extras, force]), core);
}

const FIELDS = {
  plane: {
    primaryFields: ['ux', 'uy', 'u'],
    derivativeFields: ['sxx', 'syy', 'sxy', 's1', 's2', 'mises'],
    magnitude: 'mises',
  },
  heat: { primaryFields: ['T'], derivativeFields: ['qx', 'qy', 'q'], magnitude: 'q' },
  plate: { primaryFields: ['w'], derivativeFields: ['mx', 'my', 'mxy', 'm1', 'mxb', 'myt', 'qx'], magnitude: 'mises' },
};

function probesOf(random, corners, { primaryFields, derivativeFields, magnitude }, isPlane) {
  const onEdge = () =>
    ((i) => between(corners[i], corners[(i + 1) % corners.length], random(0.1, 0.9)))(
      pick(random, range(corners.length)),
    );
  const within = () => between([0, 0], onEdge(), random(0.5, 0.95));
  const point = (fields, at) => ({ type: 'point', field: pick(random, fields), at });
  const extreme = (fields, on) => ({
    type: pick(random, ['max', 'min']),
    field: pick(random, fields),
    ...(on && { on }),
  });
  const through = onEdge();
  const cut = (from) => ({
    type: 'cut',
    from,
    to: between([0, 0], through, 1.01),
    component: pick(random, ['N', 'V', 'M']),
  });
  return {
    levelInside: point(primaryFields, within()),
    levelAtCorner: point(primaryFields, pick(random, corners.slice(2))),
    slopeInside: point(derivativeFields, within()),
    slopeOnEdge: point(derivativeFields, onEdge()),
    slopeAtCorner: point(derivativeFields, pick(random, corners)),
    peak: { type: 'max', field: magnitude },
    extremeSlope: extreme(derivativeFields),
    extremeOnEdge: extreme(derivativeFields, [`e${pick(random, range(corners.length))}`]),
    extremeLevel: extreme(primaryFields),
    meanMagnitude: { type: 'mean', field: magnitude, on: ['body'] },
    meanOnEdge: {
      type: 'mean',
      field: pick(random, derivativeFields),
      on: [`e${pick(random, range(corners.length))}`],
    },
    ...(isPlane && { cutThrough: cut(between([0, 0], through, -20)), cutInto: cut(between([0, 0], through, 0.5)) }),
  };
}

/**
 * A random part. Successive seeds cycle through the physics. The part gets only about half of the probes, so that the
 * refinement for one probe does not always help the others.
 */
export function randomPart(seed, analysis = {}) {
  const random = seeded(5000 + seed);
  const physics = PHYSICS_NAMES[seed % PHYSICS_NAMES.length];
  const corners = outline(random);
  const edges = range(corners.length).map((i) => `e${i}`);
  const kind = physics === 'heat' ? 'heat' : physics.startsWith('plate') ? 'plate' : 'plane';
  const changes = { plane, heat: conductor, plate }[kind](random, edges, physics);
  const probes = Object.entries(probesOf(random, corners, FIELDS[kind], kind === 'plane')).filter(() => random() < 0.6);
  return merged(polygon(corners, changes), {
    probes: Object.fromEntries(probes),
    analysis: { type: 'static', ...analysis },
  });
}
