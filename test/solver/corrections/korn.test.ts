// The proof of the tabulated Korn constants (docs/theory.md). The triangle is cut into four equilibrium elements of
// degree 8. With K their stiffness and M the matrix of the squared norm that is to be bounded, A is a constant for the
// loads that these elements balance exactly if K − M / A² is positive semidefinite. The other loads are covered by the
// constant of degree 8 on the four parts.
import { describe, expect, test } from 'vitest';
import { KORN_CONSTANTS, KORN_TRACE_CONSTANTS } from '../../../solver/corrections/korn';
import { areaRule } from '../../../solver/fem/quadrature';
import { Front } from '../../../solver/linalg/front';
import { inner } from '../../../solver/linalg/vectors';
import { planeStress } from '../../../solver/materials/elasticity';
import { mappingsOf } from '../../../solver/mesh/element-mapping';
import { Mesh } from '../../../solver/mesh/mesh';
import { Side } from '../../../solver/mesh/side';
import { EquilibriumModel } from '../../../solver/methods/plane/equilibrium/model';
import { planeProblem } from '../../../solver/methods/plane/problem/setup';
import { legendre } from '../../../solver/polynomials/legendre';
import { orthogonal, polynomialCount } from '../../../solver/polynomials/orthogonal';
import { polygon, problemOf } from '../../support/models';
import { range } from '../../support/random';

const DEGREE = 8;

/** With E = 1 and ν = 0, twice the strain energy is ‖ε‖². */
function quartered(apex) {
  const corners = [[0, 0], [1, 0], apex];
  const problem = problemOf(polygon(corners, { materials: { m: { nu: 0 } }, mesh: { degree: DEGREE } }));
  const { vertices, edges } = problem.part;
  const middles = edges.map(({ curve }) => curve.at(0.5));
  const at = (corner) =>
    vertices.findIndex((vertex) => Math.hypot(vertex.at[0] - corner[0], vertex.at[1] - corner[1]) < 1e-9);
  const [a, b, c] = corners.map(at);
  const middle = (p, q) => 3 + edges.findIndex(({ from, to }) => from + to === p + q);
  const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
  const mesh = new Mesh(problem.part, {
    points: [...vertices.map((vertex) => vertex.at), ...middles].flat(),
    triangles: [a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca],
    faces: [0, 0, 0, 0],
    segments: edges.flatMap(({ from, to }, edge) => [
      { edge, from, to: 3 + edge, t0: 0, t1: 0.5 },
      { edge, from: 3 + edge, to, t0: 0.5, t1: 1 },
    ]),
  });
  const model = new EquilibriumModel(
    mesh,
    planeProblem(problem, planeStress, { hasInertia: true }),
    new Uint8Array(4).fill(1),
  );
  const size = model.constraints.dofCount;
  const stiffness = new Float64Array(size * size);
  for (const element of range(4)) {
    const matrix = model.elements[element].stiffness();
    const dofs = model.dofsOf(element);
    dofs.forEach((row, i) =>
      dofs.forEach((column, j) => (stiffness[row * size + column] += matrix[i * dofs.length + j])),
    );
  }
  return { mesh, model, size, stiffness, bottom: mesh.edgeSides[ab - 3] };
}

const fronts = new Map();

/**
 * Whether A² K ≥ M − Σ f fᵀ. The diagonal `masses` are M, and the `loads` f are orthonormal in M⁻¹. They include the
 * rigid motions, which come first, and on which both sides vanish. Adding those makes the matrix definite.
 */
function holds({ size, stiffness }, masses, loads, rigid, squaredConstant) {
  fronts.set(size, fronts.get(size) ?? new Front(size, 0));
  const matrix = stiffness.map((entry) => squaredConstant * entry);
  masses.forEach((mass, dof) => (matrix[dof * (size + 1)] -= mass));
  for (const load of [...loads, ...rigid]) {
    const dofs = [...load.keys()].filter((dof) => load[dof]);
    for (const row of dofs) for (const column of dofs) matrix[row * size + column] += load[row] * load[column];
  }
  const front = fronts.get(size);
  const factor = front.factorise(matrix, size);
  return range(size).every((row) => factor[front.rowStarts[row] + 4 * row] > 0);
}

/** The forces of the orthonormal polynomials of the whole triangle, along x and y, and of a unit rotation. */
function bodyLoads({ mesh, model, size }, [apexX, apexY]) {
  const loadOf = (force) => {
    const forces = new Float64Array(size);
    mappingsOf(mesh).forEach((mapping, element) => {
      const rule = areaRule(mapping, DEGREE);
      const values = range(rule.count).flatMap((i) => force(mapping.position(rule.xi[i], rule.eta[i])));
      model.addBodyForces(element, rule, Float64Array.from(values), forces);
    });
    return forces;
  };
  const values = new Float64Array(polynomialCount(DEGREE - 1));
  const polynomials = range(values.length).flatMap((k) =>
    [0, 1].map((axis) =>
      loadOf(([x, y]) => {
        orthogonal(DEGREE - 1, x - (apexX * y) / apexY, y / apexY, values);
        return [0, 1].map((each) => (each === axis ? values[k] / Math.sqrt(apexY / 2) : 0));
      }),
    ),
  );
  // The inner shape functions are orthogonal, and each has the area of its cell as its squared norm.
  const firstInner = model.perSide * mesh.sideCount;
  const masses = new Float64Array(size).fill(apexY / 24, firstInner);
  const rotation = loadOf(([x, y]) => [apexY / 3 - y, x - (1 + apexX) / 3]);
  const length = Math.sqrt(inner(rotation, rotation) / (apexY / 24));
  return { masses, polynomials, rigid: [...polynomials.slice(0, 2), rotation.map((force) => force / length)] };
}

describe.each(KORN_CONSTANTS)('the triangle with the apex $apex', ({ apex, byDegree }) => {
  test('has at most the tabulated constants, and not much less', () => {
    const triangle = quartered(apex);
    const { masses, polynomials, rigid } = bodyLoads(triangle, apex);
    const isConstant = (constant, degree) => {
      const removed = degree ? polynomials.slice(0, 2 * polynomialCount(degree)) : rigid;
      // The constant of a part is half that of the whole.
      return holds(triangle, masses, removed, rigid, constant ** 2 - (byDegree[DEGREE - 1] / 2) ** 2);
    };
    expect(byDegree.map(isConstant)).toEqual(byDegree.map(() => true));
    expect(isConstant(0.95 * byDegree[2], 2)).toBe(false);
  });
});

test('the equilateral triangle has at most the tabulated constants along a side, and not much less', () => {
  const { apex } = KORN_CONSTANTS[0];
  const triangle = quartered(apex);
  const { mesh, model, size, bottom } = triangle;
  const { rigid } = bodyLoads(triangle, apex);
  const masses = new Float64Array(size);
  const polynomials = range(2 * (DEGREE + 1)).map(() => new Float64Array(size));
  for (const side of bottom) {
    const dofs = model.basis.dofs(side);
    // A half of the side has half its parameter.
    dofs.forEach((dof, i) => (masses[dof] = 1 / (2 * (i >> 1) + 1)));
    for (const { s, at, weight } of new Side(mesh, side).samples(DEGREE)) {
      const shapes = legendre(DEGREE, s);
      legendre(DEGREE, 2 * at[0] - 1).forEach((value, k) =>
        dofs.forEach(
          (dof, i) => (polynomials[2 * k + (i & 1)][dof] += (weight / 2) * Math.sqrt(k + 0.5) * value * shapes[i >> 1]),
        ),
      );
    }
  }
  const isConstant = (constant, index) =>
    holds(
      triangle,
      masses,
      polynomials.slice(0, 2 * (index + 2)),
      rigid,
      constant ** 2 - KORN_TRACE_CONSTANTS[DEGREE - 1] ** 2 / 2,
    );
  expect(KORN_TRACE_CONSTANTS.map(isConstant)).toEqual(KORN_TRACE_CONSTANTS.map(() => true));
  expect(isConstant(0.95 * KORN_TRACE_CONSTANTS[2], 2)).toBe(false);
});
