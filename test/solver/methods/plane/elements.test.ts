import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { firstMesh } from '../../../../solver/mesh/generate';
import { ElementMapping, mappingsOf } from '../../../../solver/mesh/element-mapping';
import { Side } from '../../../../solver/mesh/side';
import { DisplacementElements } from '../../../../solver/methods/plane/displacement/elements';
import { planeStrain } from '../../../../solver/materials/elasticity';
import { EquilibriumElement } from '../../../../solver/methods/plane/equilibrium/element';
import { stressSpace } from '../../../../solver/methods/plane/equilibrium/stress-space';
import { sideForce } from '../../../../solver/methods/plane/pair/tractions';
import { expectEncloses, expectNear, zeroModes, ROUNDING_WIDTH } from '../../../support/expect';
import { manufactured, randomPolynomial } from '../../../support/manufactured';
import { grid, solveOn } from '../../../support/meshes';
import { cook, COOK_CORNERS, merged, polygon, problemOf, quarterRing } from '../../../support/models';
import { solveFully } from '../../../support/solve';
import { randomPolygon, range, seeded } from '../../../support/random';

const DEGREES = range(8, 1);
const ELEMENTS = [...DEGREES.map((degree) => ['split', degree]), ...[2, 3, 4].map((degree) => ['plain', degree])];
const elasticity = planeStrain({ material: { E: 7, nu: 0.3 }, thickness: 2 });
const CORNERS = [
  [0.3, 0.1],
  [2, 0.5],
  [0.9, 1.7],
];

test.each([2, 3, 6])('an element of degree %i that keeps no factors gives the forces of its stiffness', (degree) => {
  const space = stressSpace(degree, true);
  const size = 6 * (degree + 1);
  const mapping = new ElementMapping(CORNERS, [Float64Array.of(0.2, 0.03)]);
  const element = new EquilibriumElement(space, mapping, elasticity);
  const sides = Float64Array.from(range(size), Math.sin);
  const expected = Matrix.from1DArray(size, size, [...element.stiffness()]).mmul(Matrix.columnVector([...sides]));
  element.deform(sides, new Float64Array(space.count), 0);
  sides.forEach((force, i) => expect(force).toBeCloseTo(expected.get(i, 0), 9));
});

describe('zero modes', () => {
  const modesOf = (degree, split, mapping) =>
    zeroModes(new EquilibriumElement(stressSpace(degree, split), mapping, elasticity).stiffness(), 6 * (degree + 1));

  test.each(DEGREES)('a split element of degree %i has exactly three, straight or curved', (degree) => {
    expect(modesOf(degree, true, new ElementMapping(CORNERS))).toBe(3);
    expect(
      modesOf(
        degree,
        true,
        new ElementMapping(CORNERS, [Float64Array.of(0.2, 0.03), undefined, Float64Array.of(-0.15)]),
      ),
    ).toBe(3);
  });

  test.each([2, 3, 4])('a plain element of degree %i has three spurious ones more', (degree) => {
    expect(stressSpace(degree, false).count).toBe(((degree + 1) * (degree + 6)) / 2);
    expect(modesOf(degree, false, new ElementMapping(CORNERS))).toBe(6);
  });

  test.each(DEGREES)('a conforming element of degree %i + 1 has exactly three, straight or curved', async (degree) => {
    const { mesh } = await firstMesh(problemOf(quarterRing(1, 2)));
    const elements = new DisplacementElements(mesh, degree + 1, [elasticity]);
    for (const curved of [false, true]) {
      const element = mappingsOf(mesh).findIndex((mapping) => mapping.curved === curved);
      expect(zeroModes(elements.stiffness(element), (degree + 2) * (degree + 3))).toBe(3);
    }
  });
});

describe.each(ELEMENTS)('the %s element of degree %i', (element, degree) => {
  test('is in equilibrium at every point: inside cells, between cells, across sides and with the loads', () => {
    const body = ([x, y]) => [0.002 * (x / 48) ** (degree - 1), -0.003 * (y / 60) ** (degree - 1)];
    const loads = {
      body: { type: 'body', on: ['body'], value: [`0.002*(x/48)^${degree - 1}`, `-0.003*(y/60)^${degree - 1}`] },
      shear: { type: 'traction', value: [`0.1*(y/60)^${degree}`, 0.05] },
    };
    const { pair, mesh } = solveOn(cook({ loads, mesh: { element, degree } }), grid(COOK_CORNERS, 2, 3, 'falling'));
    const stress = (index, cell, [x, y]) => {
      const mapping = mappingsOf(mesh)[index];
      const [xi, eta] = mapping.toReference(x - mapping.x0, y - mapping.y0);
      const out = new Float64Array(3);
      pair.equilibriumModel.stressAt(pair.equilibrium, { element: index, cell, xi, eta }, out, 0);
      return out;
    };
    mappingsOf(mesh).forEach((mapping, index) => {
      for (const cell of range(3)) {
        const at = mapping.position(...mapping.inCell(cell, 0.3, 0.6));
        const slope = (component, axis) =>
          [
            [1, 8],
            [-1, -8],
            [2, -1],
            [-2, 1],
          ].reduce(
            (sum, [steps, weight]) =>
              sum + (weight * stress(index, cell, at.with(axis, at[axis] + steps * 1e-3))[component]) / 12e-3,
            0,
          );
        expect(slope(0, 0) + slope(2, 1)).toBeCloseTo(-body(at)[0], 9);
        expect(slope(2, 0) + slope(1, 1)).toBeCloseTo(-body(at)[1], 9);

        const [near, far] = [0.37, 1].map((reach) => mapping.position(...mapping.inCell(cell, -1, reach)));
        const nx = far[1] - near[1];
        const ny = near[0] - far[0];
        const jump = stress(index, cell, near).map((value, i) => value - stress(index, (cell + 2) % 3, near)[i]);
        expect(Math.hypot(jump[0] * nx + jump[2] * ny, jump[2] * nx + jump[1] * ny)).toBeLessThan(1e-10);
      }
    });
    for (const side of range(mesh.sideCount)) {
      const curve = mesh.part.edges[mesh.segments.get(side)?.edge]?.name;
      for (const s of curve === 'left' ? [] : [-1, -0.31, 0.77]) {
        const point = new Side(mesh, side).point(s);
        const expected = curve === 'right' ? [0.1 * (point.at[1] / 60) ** degree, 0.05] : [0, 0];
        sideForce(pair, side, point).forEach((force, axis) => expect(force).toBeCloseTo(expected[axis], 10));
      }
    }
  });

  test.each([
    ['plane-stress', 0.3, []],
    ['plane-strain', 0.45, [0, 2]],
  ])('passes the patch test of its full degree in %s', async (physics, nu, fixedEdges) => {
    const random = seeded(degree);
    const corners = randomPolygon(random, 6);
    const displacements = [0, 1].map(() => randomPolynomial(random, degree + 1));
    const exact = manufactured(corners, displacements, { E: 3, nu, thickness: 0.7, physics }, fixedEdges);
    const {
      summary,
      solutions: [solution],
    } = await solveFully(polygon(corners, merged(exact.changes, { mesh: { element, degree, size: 1 } })));
    expect(summary.error).toBeLessThan(1e-9);
    expect(summary.energy.guaranteed).toBe(true);
    expectEncloses(summary.energy, exact.energy, { width: ROUNDING_WIDTH });
    expectNear(summary.energy.value, exact.energy, 1e-10);
    expect(solution.fields).toHaveLength(2);
    mappingsOf(solution.mesh).forEach((mapping, index) => {
      const expected = exact.stress(mapping.position(0.5, 0.1));
      for (const field of solution.fields) {
        const components = new Float64Array(6);
        field.sample({ element: index, cell: 0, xi: 0.5, eta: 0.1 }, components, 'all');
        expected.forEach((value, i) => expect(components[2 + i]).toBeCloseTo(value, 6));
      }
    });
  });
});
