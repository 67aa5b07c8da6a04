// The benchmarks of docs/verification.md.
import { widthFor } from '../support/expect';
import { CLAMPED, cook, polygon, quarterRing, rectangle, SIDES } from '../support/models';
import { all, CONDUCTOR, disc, held, plateOf, pointProbes, PRESSED, squarePlate, toTolerance } from '../support/plates';

const FREEFEM = 'FreeFEM 4.11, graded quartic mesh';
const FINE = toTolerance(1e-3);
const energy = (summary) => summary.energy;
const probe = (name) => (summary) => summary.probes[name];
const atEnd = (name) => (summary) => ({ ...summary.probes[name], value: summary.probes[name].history.at(-1) });
const mode = (index) => (summary) => summary.frequencies[index];
const pointsOf = (text) => text.split(',').map((point) => point.trim().split(' ').map(Number));

const lShapedBracket = polygon(pointsOf('0 0, 100 0, 100 30, 30 30, 30 100, 0 100'), {
  regions: { body: { thickness: 8 } },
  materials: { m: { E: 210000 } },
  supports: { wall: { on: ['e4'], ux: 0, uy: 0 } },
  loads: { p: { type: 'pressure', on: ['e2'], value: 2 }, f: { type: 'force', on: ['e1'], value: [500, -1000] } },
  probes: { sag: { type: 'mean', field: 'uy', on: ['e1'] } },
});

const ring = quarterRing(1, 2, { loads: { p: { type: 'pressure', on: ['inner'], value: 1 } } });

const crackedStrip = polygon(pointsOf('0 -3, 1 -3, 1 3, 0 3, 0 0'), {
  points: { tip: [0.5, 0] },
  curves: { slit: { type: 'line', from: 'P4', to: 'tip' } },
  regions: { body: { embedded: ['slit'] } },
  interfaces: { crack: { type: 'crack', on: ['slit'] } },
  loads: { pull: { type: 'pressure', on: ['e0', 'e2'], value: -1 } },
  probes: { K: { type: 'intensity', at: 'tip', mode: 1 } },
});

const membrane = polygon(
  pointsOf('0 -2.5, 10 -0.5, 10 0.5, 0 2.5'),
  { ...CLAMPED, materials: { m: { E: 2e11, density: 8000 } }, analysis: { type: 'modal', modes: 2 } },
  SIDES,
);

const cooled = rectangle([0, 0, 0.6, 1], {
  physics: 'heat',
  materials: { m: { conductivity: 52 } },
  supports: { hot: { on: ['bottom'], temperature: 100 } },
  loads: { air: { type: 'convection', on: ['right', 'top'], value: 0, coefficient: 750 } },
  ...pointProbes({ T: ['T', 0.6, 0.2] }),
});

const warmed = rectangle([0, 0, 0.1, 0.01], {
  physics: 'heat',
  materials: { m: { conductivity: 35, specificHeat: 440.5, density: 7200 } },
  supports: { cold: { on: ['left'], temperature: 0 }, hot: { on: ['right'], temperature: 100, time: 'sin(pi*t/40)' } },
  ...pointProbes({ T: ['T', 0.08, 0.005] }),
  mesh: { size: 0.005 },
  analysis: { type: 'transient', duration: 32, steps: 160, initial: 0 },
});

const heated = rectangle([0, 0, 1, 1], {
  ...CONDUCTOR,
  supports: { cold: { on: SIDES, temperature: 0 } },
  loads: { Q: { type: 'source', on: ['body'], value: 1 } },
  probes: { T: { type: 'mean', field: 'T', on: ['body'] } },
});

const centre = pointProbes({ w: ['w', 0.5, 0.5] });
const centralForce = {
  loads: { P: { type: 'force', on: ['C'], value: 1 } },
  points: { C: [0.5, 0.5] },
  regions: { body: { embedded: ['C'] } },
};
const roundPlate = (physics, thickness, type) =>
  disc(plateOf(physics, thickness), PRESSED, held({ [type]: ['rim'] }), pointProbes({ w: ['w', 0, 0] }), FINE);

/**
 * Each row has a name, the source of the reference, the reference, its relative error, the model, a function that picks
 * the result from the summary, and a function that gives the largest relative width of the result for the tolerance.
 */
export const BENCHMARKS = [
  ['Cook’s membrane: energy', FREEFEM, 12.0208031, 1e-8, cook(FINE), energy, widthFor.energy],
  [
    'The same in plane strain, ν = 0.4999',
    FREEFEM,
    9.2836675,
    3e-7,
    cook({ ...FINE, physics: 'plane-strain', materials: { m: { nu: 0.4999 } } }),
    energy,
    widthFor.energy,
  ],
  [
    'L-shaped bracket: mean sag of its end',
    FREEFEM,
    -0.28818484,
    1e-7,
    all(lShapedBracket, FINE),
    probe('sag'),
    widthFor.productOfGaps,
  ],
  ['Ring under pressure: energy', 'Lamé', (Math.PI / 4) * (5 / 3 + 0.3), 0, all(ring, FINE), energy, widthFor.energy],
  [
    'The same: hoop stress at the bore',
    'Lamé',
    5 / 3,
    0,
    all(ring, FINE, pointProbes({ s: ['syy', 1, 0] })),
    probe('s'),
    widthFor.estimate,
  ],
  [
    'Strip cracked half way: K_I',
    'FreeFEM 4.11, from the energy released',
    3.5402,
    2e-4,
    crackedStrip,
    probe('K'),
    widthFor.intensity,
  ],
  ['Tapered membrane (NAFEMS FV32): mode 1, Hz', FREEFEM, 44.617015, 1e-7, membrane, mode(0), widthFor.frequency],
  [
    'Simply supported square plate: centre w',
    'Navier’s series',
    0.00406235,
    2e-6,
    squarePlate(PRESSED, held({ simple: SIDES }), centre, FINE),
    probe('w'),
    widthFor.plateDeflection,
  ],
  [
    'The same under a central force',
    'Navier’s series',
    0.0116008,
    5e-6,
    squarePlate(centralForce, held({ simple: SIDES }), centre),
    probe('w'),
    widthFor.productOfGaps,
  ],
  [
    'Simply supported disc: centre w',
    'Poisson',
    5.3 / 1.3 / 64,
    0,
    roundPlate('plate-thin', 1, 'simple'),
    probe('w'),
    widthFor.plateDeflection,
  ],
  [
    'Clamped thick disc: centre w',
    'Mindlin’s theory, closed form',
    1 / 64 + 0.01 / 3.5,
    0,
    roundPlate('plate-thick', 0.2, 'clamped'),
    probe('w'),
    widthFor.estimate,
  ],
  [
    'Heated square: mean temperature',
    'Series',
    0.035144254,
    2e-8,
    all(heated, FINE),
    probe('T'),
    widthFor.productOfGaps,
  ],
  ['Cooled plate (NAFEMS T4): temperature', 'Series', 18.25376, 3e-7, all(cooled, FINE), probe('T'), widthFor.estimate],
  // A transient does not refine its mesh or its time step, so the limit is a fixed figure.
  ['Warmed bar (NAFEMS T3): temperature at 32 s', 'Series', 36.6031, 2e-6, warmed, atEnd('T'), () => 1e-4],
];
