// The elements for plates and for heat must have the same properties as the plane elements.
import { describe, expect, test } from 'vitest';
import { elementTypesOf } from '../../../solver/elements/element-types';
import { setUpHeat } from '../../../solver/methods/heat/theory';
import { firstMesh } from '../../../solver/mesh/generate';
import { locationOnSide } from '../../../solver/mesh/locate';
import { mappingsOf } from '../../../solver/mesh/element-mapping';
import { Side } from '../../../solver/mesh/side';
import { plateSetup } from '../../../solver/methods/plate/theories';
import { expectEncloses, expectNear, zeroModes, widthFor } from '../../support/expect';
import { integral, valueOf } from '../../support/manufactured';
import { grid, solveOn } from '../../support/meshes';
import { COOK_CORNERS, merged, polygon, problemOf, SIDES } from '../../support/models';
import { all, CONDUCTOR, disc, held, manufacturedFor, plateOf, PRESSED, toTolerance } from '../../support/plates';
import { range, seeded } from '../../support/random';
import { solve } from '../../support/solve';

const SEEDS = Number(process.env.BRACKET_SEEDS ?? 1);
const DEGREES = { heat: range(7, 1), 'plate-thin': range(6, 1), 'plate-thick': range(4, 3) };
const ELEMENTS = Object.entries(DEGREES).flatMap(([physics, degrees]) => degrees.map((degree) => [physics, degree]));
const CORNERS = COOK_CORNERS.map((corner) => corner.map((length) => length / 40));
const materialFor = (physics) => (physics === 'heat' ? CONDUCTOR : plateOf(physics, 0.5));

/** The equilibrium model's components, and their derivatives along a direction, on one cell of an element. */
function readerOf(solution, { element, cell }) {
  const mapping = mappingsOf(solution.mesh)[element];
  const [equilibrium] = solution.fields;
  const out = new Float64Array(equilibrium.componentCount);
  const at = ([x, y]) => {
    const [xi, eta] = mapping.toReference(x - mapping.x0, y - mapping.y0);
    equilibrium.sample({ element, cell, xi, eta }, out, 'all');
    return [...out];
  };
  const slope = ([x, y], [dx, dy]) => {
    const [a, b, c, d] = [1e-3, -1e-3, 2e-3, -2e-3].map((step) => at([x + step * dx, y + step * dy]));
    return a.map((_, i) => (8 * (a[i] - b[i]) - c[i] + d[i]) / 12e-3);
  };
  return { at, slope };
}

/**
 * The tractions on a side: the heat flow, or the bending moment and Kirchhoff's shear, or both moments and the shear.
 */
function tractionsOf(physics, { at, slope }, { at: position, tangent: [tx, ty] }) {
  const nx = ty;
  const ny = -tx;
  const values = at(position);
  if (physics === 'heat') return [values[1] * nx + values[2] * ny];
  const twist = ([, mx, my, mxy]) => mx * nx * tx + my * ny * ty + mxy * (nx * ty + ny * tx);
  const [, mx, my, mxy, qx, qy] = values;
  const bending = mx * nx * nx + my * ny * ny + 2 * mxy * nx * ny;
  const shear = qx * nx + qy * ny;
  return physics === 'plate-thin'
    ? [bending, shear + twist(slope(position, [tx, ty]))]
    : [bending, shear, twist(values)];
}

describe.each(ELEMENTS)('%s, degree %i', (physics, degree) => {
  test('has only its rigid modes, in both models, straight or curved', async () => {
    const isStraight = physics === 'plate-thin' && degree === 1;
    const changes = merged(materialFor(physics), { mesh: { degree } });
    const problem = problemOf(isStraight ? polygon(CORNERS, changes) : disc(changes));
    const { theory } = (physics === 'heat' ? setUpHeat(problem) : plateSetup(problem, physics === 'plate-thick')).setup;
    const { mesh } = await firstMesh(problem);
    expect(theory.degree).toBe(degree);
    for (const elementType of Object.values(elementTypesOf(theory))) {
      for (const curved of isStraight ? [false] : [false, true]) {
        const { stiffness } = elementType.element(
          mesh,
          mappingsOf(mesh).findIndex((mapping) => mapping.curved === curved),
        );
        const size = Math.sqrt(stiffness.length);
        // The degrees of freedom have different units, so the matrix is scaled to a unit diagonal.
        const root = (i) => Math.sqrt(stiffness[i * (size + 1)]);
        const scaled = stiffness.map((entry, i) => entry / root(i % size) / root(Math.floor(i / size)));
        expect(zeroModes(scaled, size)).toBe(physics === 'heat' ? 1 : 3);
      }
    }
  });

  test('is in equilibrium at every point: inside cells, across sides and on free edges', () => {
    const isHeat = physics === 'heat';
    const power = Math.max(0, degree - (isHeat ? 1 : 2));
    const changes = all(materialFor(physics), {
      ...(isHeat ? { supports: { wall: { on: ['left'], temperature: 0 } } } : held({ clamped: ['left'] })),
      loads: { q: { type: isHeat ? 'source' : 'pressure', on: ['body'], value: `(x - y)^${power}` } },
      mesh: { degree },
    });
    const solution = solveOn(polygon(CORNERS, changes, SIDES), grid(CORNERS, 2, 2, 'falling'));
    const { mesh } = solution;
    mappingsOf(mesh).forEach((mapping, element) => {
      for (const cell of range(3)) {
        const position = mapping.position(...mapping.inCell(cell, 0.3, 0.6));
        const { at, slope } = readerOf(solution, { element, cell });
        const values = at(position);
        const byX = slope(position, [1, 0]);
        const byY = slope(position, [0, 1]);
        const load = (position[0] - position[1]) ** power;
        expect(isHeat ? byX[1] + byY[2] : -byX[4] - byY[5]).toBeCloseTo(load, 6);
        if (isHeat) continue;
        expect(byX[1] + byY[3]).toBeCloseTo(values[4], 6);
        expect(byX[3] + byY[2]).toBeCloseTo(values[5], 6);
      }
    });
    for (const side of range(mesh.sideCount)) {
      if (mesh.part.edges[mesh.segments.get(side)?.edge]?.name === 'left') continue;
      for (const s of [-0.9, 0.31]) {
        const [first, second = [0, 0, 0]] = mesh
          .elementsAt(side)
          .map((element) => readerOf(solution, locationOnSide(mesh, element, side, s)))
          .map((reader) => tractionsOf(physics, reader, new Side(mesh, side).point(s)));
        first.forEach((traction, i) => expect(traction).toBeCloseTo(second[i], 6));
      }
    }
  });

  // The manufactured pressures vary, so a thin plate would raise a degree below 3.
  test.each(physics === 'plate-thin' && degree < 3 ? [] : range(2 * SEEDS))(
    'brackets a manufactured solution, seed %i',
    async (seed) => {
      const random = seeded(100 * degree + seed);
      const { model, corners, energy, main: primary } = manufacturedFor(physics, random, degree + 1 + (seed % 2) * 2);
      const field = physics === 'heat' ? 'T' : 'w';
      const probes = {
        mean: { type: 'mean', field, on: ['body'] },
        ...(physics === 'plate-thin' && { point: { type: 'point', field, at: [0.1, -0.1] } }),
      };
      const tolerance = degree < 3 ? 0.2 : 0.03;
      const summary = await solve(all(model, toTolerance(tolerance), { probes, mesh: { degree, size: 1 } }));
      expect(summary.converged).toBe(true);
      // The first meshes have only a few elements, so only the last bracket has to be narrow.
      for (const { lower, upper } of summary.passes) {
        expect(lower).toBeLessThanOrEqual(energy * (1 + 1e-11));
        expect(upper).toBeGreaterThanOrEqual(energy * (1 - 1e-11));
      }
      // Loads and prescribed values are mixed, so the energy bracket can be much wider than tolerance².
      expectEncloses(summary.energy, energy, { width: 2 * tolerance, referenceError: 1e-11 });
      const limits = { width: widthFor.boundedProbe(tolerance), referenceError: 1e-11 };
      expectEncloses(summary.probes.mean, integral(primary, corners) / integral([[1, 0, 0]], corners), limits);
      if (probes.point) expectEncloses(summary.probes.point, valueOf(primary, [0.1, -0.1]), limits);
      // The patch test: the elements represent these solutions exactly.
      if (physics === 'heat' ? seed % 2 === 0 : physics === 'plate-thin' && degree >= 4) {
        expect(summary.error).toBeLessThan(1e-8);
        expect(summary.energy.guaranteed).toBe(true);
        expectNear(summary.energy.value, energy, 1e-9);
      }
    },
  );
});

describe('the error of a smooth solution falls with the size of the elements to the power', () => {
  const SQUARE = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  // The shear forces of a thick plate have one degree less than its moments, so its rate is lower by one.
  test.each([
    ...[1, 2, 3, 4].map((degree) => ['heat', degree, degree + 1]),
    ...[3, 4].map((degree) => ['plate-thin', degree, degree + 1]),
    ...[3, 4].map((degree) => ['plate-thick', degree, degree]),
  ])('%s, degree %i: %i', (physics, degree, rate) => {
    const isHeat = physics === 'heat';
    const changes = all(materialFor(physics), {
      ...(isHeat ? { supports: { wall: { on: SIDES, temperature: 0 } } } : held({ simple: SIDES })),
      loads: { q: { type: isHeat ? 'source' : 'pressure', on: ['body'], value: 'sin(pi*x)*sin(pi*y)' } },
      mesh: { degree },
    });
    const [coarse, fine] = (degree < 3 ? [8, 16] : [4, 8]).map((n) =>
      solveOn(polygon(SQUARE, changes, SIDES), grid(SQUARE, n, n, 'rising')),
    );
    expect(Math.log2(coarse.error / fine.error)).toBeGreaterThan(rate - 0.15);
    const wave = 2 * Math.PI ** 2;
    const compliance = { heat: 1 / wave, 'plate-thin': wave ** -2, 'plate-thick': wave ** -2 + 0.25 / 3.5 / wave };
    for (const { energy } of [coarse, fine]) expectEncloses(energy, compliance[physics] / 8, { width: 0.05 });
  });

  // These degrees take only a uniform pressure, for which the equilateral triangle has a smooth solution
  // (Woinowsky-Krieger 1933).
  test.each([1, 2])('plate-thin, degree %i, and one more', (degree) => {
    const at = (n, i, j) => [(i + j / 2) / n, (Math.sqrt(0.75) * j) / n];
    const cells = (n) =>
      range(n).flatMap((i) =>
        range(n - i).flatMap((j) => [
          [at(n, i, j), at(n, i + 1, j), at(n, i, j + 1)],
          ...(i + j < n - 1 ? [[at(n, i + 1, j), at(n, i + 1, j + 1), at(n, i, j + 1)]] : []),
        ]),
      );
    const model = polygon(
      cells(1)[0],
      all(plateOf(), PRESSED, held({ simple: ['e0', 'e1', 'e2'] }), { mesh: { degree } }),
    );
    const [coarse, fine] = [6, 12].map((n) => solveOn(model, cells(n)));
    expect(Math.log2(coarse.error / fine.error)).toBeGreaterThan(degree + 1 - 0.15);
    // ∫ w = ∫ (∇²w)², where ∇²w = −¾ L₁ L₂ L₃ in area coordinates.
    for (const { energy } of [coarse, fine])
      expectEncloses(energy, (0.75 ** 2 * Math.sqrt(3)) / 4 / 2520 / 2, { width: 0.05 });
  });
});
