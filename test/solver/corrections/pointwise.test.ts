// The corrected fields are admissible at every point, and not only at the points of a quadrature rule.
import { describe, expect, test } from 'vitest';
import { applyOperator } from '../../../solver/fem/differential-operator';
import * as scalarDisplacements from '../../../solver/elements/displacement-correction';
import * as scalarStresses from '../../../solver/elements/stress-correction';
import { appliedTraction } from '../../../solver/elements/tractions';
import { mappingsOf } from '../../../solver/mesh/element-mapping';
import { locate, locationOnSide } from '../../../solver/mesh/locate';
import { displacementCorrection, mismatchesOf } from '../../../solver/methods/plane/pair/displacement-correction';
import { AIRY_STRESSES, airyCorrection, residualOn } from '../../../solver/methods/plane/pair/stress-correction';
import { excessForce } from '../../../solver/methods/plane/pair/tractions';
import { displacementOnSide } from '../../../solver/methods/plane/problem/side-basis';
import { gauss } from '../../../solver/polynomials/legendre';
import { CLAMPED, rectangle } from '../../support/models';
import { all, CONDUCTOR, held, plateOf, PRESSED } from '../../support/plates';
import { range } from '../../support/random';
import { solveFully } from '../../support/solve';

/** None of these is a Gauss point. */
const PLACES = [-0.97, -0.61, -0.2, 0.13, 0.5, 0.88];
const HOLE = {
  curves: { hole: { type: 'ellipse', center: [1.1, 0.5], radii: [0.3, 0.2], angle: 25 } },
  regions: { body: { holes: [['hole']] } },
};
const CORE = { regions: { core: { outline: ['hole'], material: 'core' } } };
const PULLED = { loads: { pull: { type: 'force', on: ['right'], value: [1, 0.3] } } };

async function firstPair(degree, ...changes) {
  const model = rectangle([0, 0, 2, 1], all(HOLE, ...changes, { mesh: { degree, adapt: false } }));
  const { solutions, mesh } = await solveFully(model);
  const edge = mesh.part.edges.findIndex(({ name }) => name === 'hole');
  return { pair: solutions[0].pair, mesh, edge, sides: mesh.edgeSides[edge] };
}

const valuesOf = (extension, operators, s, u) =>
  operators.map((each) => applyOperator(each, extension.at(s, u).derivatives));
const largest = (values) => Math.max(...values.flat(Infinity).map(Math.abs));
const signOf = (mesh, element, side) => (mesh.sideElements[2 * side] === element ? 1 : -1);

/** The traction of an element's equilibrium stresses at a point of one of its sides. */
function elementTraction(pair, element, side, trace, { s, tangent, curvature }) {
  const { mesh, setup } = pair;
  const operator = setup.theory.traces[trace].traction(tangent, curvature);
  const location = locationOnSide(mesh, element, side, s);
  const [value] = pair.equilibratedOn(element).evaluate(mappingsOf(mesh)[element], location, operator);
  return mesh.sideElements[2 * side] === element ? value : -value;
}

/** Visits the points of a fine rule on a lens. The area comes from differences of positions, and so is independent. */
function overLens(extension, visit) {
  const { points, weights } = gauss(24);
  points.forEach((s, i) =>
    points.forEach((v, j) => {
      const u = (1 + v) / 2;
      const [a, b] = [
        [1e-5, 0],
        [0, 1e-5],
      ].map(([ds, du]) => {
        const [ahead, behind] = [1, -1].map((sign) => extension.at(s + sign * ds, u + sign * du).position);
        return ahead.map((value, axis) => (value - behind[axis]) / 2e-5);
      });
      visit(s, u, (Math.abs(a[0] * b[1] - a[1] * b[0]) * weights[i] * weights[j]) / 2);
    }),
  );
}

/** The lens must lie in its element, its fields must vanish on its inner edge, and its norm must be a close upper limit. */
function expectContained(extension, mesh, element, components, metric, continuous) {
  for (const s of PLACES) {
    expect(locate(mesh, extension.at(s, 1).position).map((location) => location.element)).toContain(element);
    const scale = largest(PLACES.map((each) => valuesOf(extension, continuous, each, 0.2)));
    expect(largest(valuesOf(extension, continuous, s, 1))).toBeLessThan(1e-10 * scale);
  }
  let energy = 0;
  overLens(extension, (s, u, area) => {
    const values = valuesOf(extension, components, s, u);
    values.forEach((a, i) => values.forEach((b, j) => (energy += area * a * b * metric[i * values.length + j])));
  });
  expect(extension.norm ** 2 / energy).toBeGreaterThan(1.015);
  expect(extension.norm ** 2 / energy).toBeLessThan(1.025);
}

describe.each([1, 3])('a plane part of degree %i', (degree) => {
  test.each([
    ['a free hole', CLAMPED],
    [
      'a hole under pressure',
      all(CLAMPED, { loads: { p: { type: 'pressure', on: ['hole'], value: '1 + sin(2*x)' } } }),
    ],
    ['a hole on springs', { supports: { pin: { on: ['hole'], spring: [5, 1] } } }],
    ['a roller', { supports: { pin: { on: ['hole'], un: 0 } } }],
    ['a joint', all(CLAMPED, CORE, { materials: { core: { E: 7, nu: 0.2 } } })],
  ])('has corrected stresses that balance the loads on %s', async (name, changes) => {
    const { pair, mesh, edge, sides } = await firstPair(degree, PULLED, changes);
    const before = [];
    const after = [];
    for (const index of sides) {
      const { side, residual } = residualOn(pair, index);
      const [element] = mesh.elementsAt(index);
      const extension = airyCorrection(mesh, pair.setup, element, side, residual);
      for (const s of PLACES) {
        const point = side.geometry.point(s);
        const [x, y] = point.tangent;
        const [xx, yy, xy] = valuesOf(extension, AIRY_STRESSES, s, 0);
        const excess = excessForce(pair, index, edge, point);
        const corrected = [excess[0] + xx * y - xy * x, excess[1] + xy * y - yy * x];
        // The normal force on a roller is its reaction.
        const free = ([fx, fy]) => (name === 'a roller' ? [fx * x + fy * y] : [fx, fy]);
        before.push(free(excess));
        after.push(free(corrected));
      }
      if (index !== sides[0]) continue;
      const { compliance } = pair.setup.elasticity[mesh.faces[element]];
      expectContained(
        extension,
        mesh,
        element,
        AIRY_STRESSES,
        compliance,
        [0, 1, 2].map((k) => [[0, k, 1]]),
      );
    }
    expect(largest(before)).toBeGreaterThan(1e-4);
    expect(largest(after)).toBeLessThan(1e-7);
  });

  test.each([
    ['a roller', { un: 0 }, 0.3, (u, _, [x, y]) => [u[0] * y - u[1] * x]],
    ['a roller in rubber', { un: 0 }, 0.4999, (u, _, [x, y]) => [u[0] * y - u[1] * x]],
    ['a moved hole', { ux: 'sin(3*y)', uy: 'x*y' }, 0.3, (u, [x, y]) => [u[0] - Math.sin(3 * y), u[1] - x * y]],
  ])('has corrected displacements that meet %s', async (_, support, nu, violation) => {
    const changes = {
      physics: 'plane-strain',
      materials: { m: { nu } },
      supports: { pin: { on: ['hole'], ...support } },
    };
    const { pair, mesh } = await firstPair(degree, PULLED, changes);
    const before = [];
    const after = [];
    for (const mismatch of mismatchesOf(pair)) {
      const { index, geometry } = mismatch.side;
      const { extension, displacements } = displacementCorrection(pair, mesh.elementsAt(index)[0], mismatch);
      for (const s of PLACES) {
        const point = geometry.point(s);
        const computed = displacementOnSide(pair.displacementModel.basis, pair.displacement.values, index, point);
        const corrected = valuesOf(extension, displacements, s, 0).map((value, axis) => value + computed[axis]);
        before.push(violation(computed, point.at, point.tangent));
        after.push(violation(corrected, point.at, point.tangent));
        expect(largest(valuesOf(extension, displacements, s, 1))).toBeLessThan(1e-13);
      }
    }
    expect(largest(before)).toBeGreaterThan(1e-7);
    expect(largest(after)).toBeLessThan(1e-6 * largest(before) + 1e-10);
  });
});

const HEATED = all(CONDUCTOR, {
  supports: { cold: { on: ['left'], temperature: 0 } },
  loads: { q: { type: 'source', on: ['body'], value: 1 } },
});
const LINE_LOAD = { loads: { wall: { type: 'line', on: ['hole'], value: 1 } } };
const plate = (physics, thickness, supports) =>
  all(plateOf(physics, thickness), held({ clamped: ['left'], ...supports }), PRESSED, LINE_LOAD);

/** The derivatives of up to three smooth fields, in the order of `DERIVATIVE_COUNT`. */
const smoothFields = ([x, y]) =>
  range(3).flatMap((k) => {
    const [a, b] = [7 + k, 5 - 4 * k];
    const [sine, cosine] = [Math.sin, Math.cos].map((of) => of(a * x + b * y));
    return [sine, a * cosine, b * cosine, -a * a * sine, -a * b * sine, -b * b * sine];
  });

// A plate's edge force has derivatives of the moments, so equilibrium is checked by virtual work on a general movement.
test.each([
  ['an insulated hole', 1, HEATED],
  [
    'a hole with convection',
    3,
    all(HEATED, { loads: { air: { type: 'convection', on: ['hole'], value: 'x', coefficient: 4 } } }),
  ],
  ['the loaded edge of a thin plate', 2, plate('plate-thin', 0.1)],
  ['the loaded edge of a thick plate', 3, plate('plate-thick', 0.1)],
])('the corrected flows or moments balance the loads on %s', async (_, degree, changes) => {
  const { pair, mesh, edge, sides } = await firstPair(degree, changes);
  const { solutions } = pair;
  const { theory } = solutions.setup;
  for (const index of sides.slice(0, 3)) {
    const { side, residual } = scalarStresses.residualOn(solutions, index);
    const [element] = mesh.elementsAt(index);
    const extension = scalarStresses.stressCorrection(solutions, element, side, residual);
    const { components } = theory.stressCorrection(side, residual);
    let work = 0;
    overLens(extension, (s, u, area) => {
      const fields = smoothFields(extension.at(s, u).position);
      valuesOf(extension, components, s, u).forEach(
        (stress, i) => (work += area * stress * applyOperator(theory.strain[i], fields)),
      );
    });
    const unbalanced = side.geometry.samples(20).flatMap((sample) =>
      theory.traces.map(({ operator }, trace) => {
        const excess =
          elementTraction(solutions, element, index, trace, sample) -
          appliedTraction(solutions, index, edge, trace)(sample);
        return sample.weight * sample.speed * excess * applyOperator(operator(sample.tangent), smoothFields(sample.at));
      }),
    );
    const total = unbalanced.reduce((sum, each) => sum + each);
    expect(Math.abs(total)).toBeGreaterThan(1e-5 * largest(unbalanced));
    expect(Math.abs(signOf(mesh, element, index) * work + total)).toBeLessThan(
      1e-4 * Math.abs(total) + 1e-6 * largest(unbalanced),
    );
  }
});

test.each([
  ['a held hole', 1, all(HEATED, { supports: { cold: { on: ['hole'] } } })],
  ['a joint between conductors', 2, all(HEATED, CORE, { materials: { core: { conductivity: 9 } } })],
  ['the clamped edge of a thin plate', 2, plate('plate-thin', 0.1, { clamped: ['hole'] })],
  [
    'a wall under a thin plate',
    3,
    all(plate('plate-thin', 0.1, { simple: ['hole'] }), CORE, { regions: { core: { material: 'm', thickness: 0.2 } } }),
  ],
  ['the clamped edge of a thick plate', 3, plate('plate-thick', 0.3, { clamped: ['hole'] })],
  ['the simple support of a slender thick plate', 3, plate('plate-thick', 0.005, { simple: ['hole'] })],
])('the corrected temperatures or deflections conform on %s', async (_, degree, changes) => {
  const { pair, mesh, edge, sides } = await firstPair(degree, changes);
  const { solutions } = pair;
  const { theory, dirichletEdges } = solutions.setup;
  const before = [];
  const after = [];
  for (const index of sides) {
    const mismatches = scalarDisplacements.mismatchesOf(solutions).filter(({ side }) => side.index === index);
    const corrections = mismatches.map((mismatch) => scalarDisplacements.displacementCorrection(solutions, mismatch));
    for (const s of PLACES) {
      theory.traces.forEach(({ operator }, trace) => {
        const own = operator(mismatches[0].side.geometry.point(s).tangent);
        const computed = mismatches.map(
          ({ element }) =>
            solutions
              .solutionsOn(element)
              .compatible.evaluate(mappingsOf(mesh)[element], locationOnSide(mesh, element, index, s), own)[0],
        );
        const corrected = corrections.map(({ extension, fields }, i) => {
          // Only a thin plate's trace has a derivative, and its correction is the deflection itself.
          const onFields = own.flatMap(([field, derivative, weight]) =>
            fields[field].map(([f, d, w]) => [f, derivative || d, weight * w]),
          );
          return computed[i] + valuesOf(extension, [onFields], s, 0)[0];
        });
        const violation = (values) => (dirichletEdges[edge][trace] === undefined ? values[0] - values.at(-1) : values);
        before.push(violation(computed));
        after.push(violation(corrected));
      });
    }
  }
  expect(largest(before)).toBeGreaterThan(1e-9);
  expect(largest(after)).toBeLessThan(1e-6 * largest(before) + 1e-12);
});
