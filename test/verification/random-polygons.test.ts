import { describe, expect, test } from 'vitest';
import { expectEncloses, expectNarrow, expectNear, expectPassesEnclose, widthFor } from '../support/expect';
import { manufactured, randomPolynomial } from '../support/manufactured';
import { merged, polygon } from '../support/models';
import { all, CONDUCTOR, held, plateOf, toTolerance } from '../support/plates';
import { solve } from '../support/solve';
import { randomPolygon, range, seeded } from '../support/random';

const SEEDS = Number(process.env.BRACKET_SEEDS ?? 1);

/**
 * Under both loads and prescribed displacements the energy bracket is the sum of those of two problems. Each of these
 * can be singular where their sum is smooth, so the width does not follow from the error or the tolerance. The limits
 * are 5 % for the result, and five times the energy for the coarser meshes before it.
 */
function expectMixedPassesEnclose({ passes, energy }, exact) {
  for (const pass of passes) expectEncloses(pass, exact, { width: 5 });
  expectEncloses(energy, exact, { width: 0.05 });
}

describe('the bracket contains the energy of a manufactured solution', () => {
  test.each(range(40 * SEEDS))('seed %i', async (seed) => {
    const random = seeded(seed);
    const corners = randomPolygon(random);
    const element = seed % 5 === 4 ? 'plain' : 'split';
    const degree = Math.floor(random(element === 'plain' ? 2 : 1, 5));
    const field = [0, 1].map(() => randomPolynomial(random, degree + Math.floor(random(1, 5))));
    const material = {
      E: 10 ** random(-3, 9),
      nu: [0, 0.3, 0.49, -0.3][seed % 4],
      thickness: random(0.1, 10),
      physics: seed % 3 ? 'plane-stress' : 'plane-strain',
    };
    const share = [0, 0.4, 1][Math.floor(random(0, 3))];
    const exact = manufactured(
      corners,
      field,
      material,
      range(corners.length).filter(() => random() < share),
    );
    const summary = await solve(
      polygon(
        corners,
        merged(exact.changes, {
          mesh: { degree, element, size: 3 },
          analysis: { type: 'static', tolerance: 10 ** -(1 + degree / 2) },
        }),
      ),
    );
    expect(summary.converged).toBe(true);
    if (Object.keys(exact.changes.supports).length) expectMixedPassesEnclose(summary, exact.energy);
    else expectPassesEnclose(summary, exact.energy);
  });
});

/** A polygon with singular corners, shifted and rotated. Its lengths are multiplied by `length`, and its forces by `force`. */
function loadedPolygon(seed, { shift = [0, 0], angle = 0, length = 1, force = 1 } = {}) {
  const random = seeded(1000 + seed);
  const turn = ([x, y], factor) => [
    factor * (x * Math.cos(angle) - y * Math.sin(angle)),
    factor * (x * Math.sin(angle) + y * Math.cos(angle)),
  ];
  const corners = randomPolygon(random).map((corner) => turn(corner, length).map((value, axis) => value + shift[axis]));
  const vector = (factor) => turn([random(-1, 1), random(-1, 1)], factor);
  const [ux, uy] = vector(length);
  const loads = {
    force: { type: 'force', on: ['e1'], value: vector(force) },
    pressure: { type: 'pressure', on: ['e3'], value: force / length ** 2 },
    weight: { type: 'body', on: ['body'], value: vector(force / length ** 3) },
  };
  return polygon(corners, {
    regions: { body: { thickness: length } },
    materials: { m: { E: force / length ** 2 } },
    supports: { wall: { on: ['e0'], ux: 0, uy: 0 }, ...(seed % 3 ? { moved: { on: ['e2'], ux, uy } } : {}) },
    loads: seed % 3 === 1 ? {} : loads,
    mesh: { size: 0.7 * length },
    analysis: { type: 'static', tolerance: 0.02 },
  });
}

describe.each(range(9 * SEEDS))('loaded polygon %i', (seed) => {
  test('has guaranteed brackets that all contain the energy of a much finer run', async () => {
    const fine = await solve(merged(loadedPolygon(seed), { analysis: { tolerance: 1e-3 } }));
    for (const degree of [1, 3]) {
      const summary = await solve(merged(loadedPolygon(seed), { mesh: { degree }, analysis: { tolerance: 0.05 } }));
      expect(summary.energy.guaranteed).toBe(true);
      if (seed % 3 === 2) expectMixedPassesEnclose(summary, fine.energy.value);
      else expectPassesEnclose(summary, fine.energy.value);
    }
  });

  test.each([
    ['translation', { shift: [1234.5, -987] }],
    ['rotation', { angle: 1 + seed }],
    ['units', { length: 1e-3, force: 4448.2 }],
  ])('does not change with %s', async (_, transformation) => {
    const [first, second] = await Promise.all([solve(loadedPolygon(seed)), solve(loadedPolygon(seed, transformation))]);
    const { length = 1, force = 1 } = transformation;
    expect(second.passes.map(({ elements }) => elements)).toEqual(first.passes.map(({ elements }) => elements));
    for (const bound of ['lower', 'upper'])
      expectNear(second.energy[bound] / (length * force), first.energy[bound], 1e-7);
    expectNear(Math.hypot(...second.reactions.wall.force) / force, Math.hypot(...first.reactions.wall.force), 1e-7);
  });
});

/** A plate or a conductor with singular corners and mixed edges. */
function mixedPolygon(seed) {
  const random = seeded(2000 + seed);
  const physics = ['plate-thin', 'heat', 'plate-thick'][seed % 3];
  const load = (type, on, value = random(-1, 1)) => ({ type, on: [on], value });
  const changes =
    physics === 'heat'
      ? all(CONDUCTOR, {
          supports: { clamped: { on: ['e0'], temperature: `${random(-1, 1)}*x` } },
          loads: {
            a: load('source', 'body'),
            b: load('flux', 'e1'),
            c: { ...load('convection', 'e2'), coefficient: 10 ** random(-2, 3) },
          },
        })
      : all(
          plateOf(physics, 10 ** random(-1.3, -0.3)),
          held({ clamped: ['e0'], [seed % 2 ? 'simple' : 'symmetry']: ['e2'] }),
          {
            loads: {
              a: load('pressure', 'body', `${random(-1, 1)} + x`),
              b: load('line', 'e1'),
              c: load('moment', 'e3'),
            },
          },
        );
  const probes = {
    mean: { type: 'mean', field: physics === 'heat' ? 'T' : 'w', on: ['e1'] },
    reaction: { type: 'reaction', support: 'clamped' },
  };
  return polygon(randomPolygon(random, 7), all(changes, { probes, mesh: { size: 1 } }));
}

test.each(range(6 * SEEDS))(
  'the guaranteed brackets of plate or conductor %i overlap those of a finer run',
  async (seed) => {
    const quantitiesOf = async (changes) => {
      const { energy, probes } = await solve(all(mixedPolygon(seed), changes));
      return [energy, probes.mean, probes.reaction];
    };
    const coarse = await quantitiesOf({ mesh: { adapt: false } });
    const fine = await quantitiesOf(toTolerance(0.01));
    // A probe can be near zero. The part's size and stiffness are about 1, so the energy norm is a typical value.
    const energyNorm = Math.sqrt(2 * fine[0].value);
    // A conductor has both loads and prescribed temperatures, which can widen its energy bracket.
    const energyWidth = seed % 3 === 1 ? 1e-3 : widthFor.energy(0.01);
    coarse.forEach(({ guaranteed, lower, upper }, i) => {
      expect([guaranteed, fine[i].guaranteed]).toEqual([true, true]);
      expect(Math.max(lower, fine[i].lower)).toBeLessThanOrEqual(Math.min(upper, fine[i].upper));
      const isEnergy = i === 0;
      const scale = isEnergy ? fine[i].value : Math.max(Math.abs(fine[i].value), energyNorm);
      // The first mesh is not refined, so its brackets need only be narrower than the values.
      expectNarrow({ lower, upper }, { width: 1, scale });
      expectNarrow(fine[i], { width: isEnergy ? energyWidth : widthFor.boundedProbe(0.01), scale });
    });
  },
);
