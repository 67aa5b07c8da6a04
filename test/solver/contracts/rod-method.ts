// The smallest complete method, as an example and as a test of the contracts. It has one solution, and line elements in
// space: a rod from the origin to TIP, fixed at the origin, under a uniform axial load. EA and the mass per length are 1.
import { LinearSolver } from '../../../solver/algorithms/linear-solver';
import { Constraints } from '../../../solver/linalg/constraints';
import { dissect } from '../../../solver/linalg/dissection';
import { graphOfLinks } from '../../../solver/linalg/graph';
import { range } from '../../support/random';

export const TIP = [1, 2, 2];
export const LENGTH = 3;

/** A mesh is the distance of each node from the origin. */
const meshOf = (nodes) => ({ nodes, elementCount: nodes.length - 1 });
const lengthOf = ({ nodes }, element) => nodes[element + 1] - nodes[element];
const placeOf = (distance) => TIP.map((coordinate) => (coordinate * distance) / LENGTH);

/** A plan says which elements to cut in two. */
const refinement = {
  emptyPlan: (mesh) => new Uint8Array(mesh.elementCount),
  mark: (plan, _, { shares }, tolerance) =>
    shares.forEach((share, element) => (plan[element] ||= Number(share > tolerance ** 2 / shares.length))),
  halvePlan: (plan) => plan.map(() => 0),
  refine(mesh, plan) {
    const middles = range(mesh.elementCount)
      .filter((element) => plan[element])
      .map((element) => mesh.nodes[element] + lengthOf(mesh, element) / 2);
    return middles.length ? meshOf([...mesh.nodes, ...middles].sort((a, b) => a - b)) : mesh;
  },
  refineEverywhere: (mesh) => refinement.refine(mesh, new Uint8Array(mesh.elementCount).fill(1)),
  checkInitial() {},
  obstacle: () => undefined,
  diagnose: () => ({ isAtLimit: false, obstacle: () => 'the error does not fall' }),
};

export const meshing = {
  checkSizes() {},
  generate: async () => ({ mesh: meshOf([0, 1, LENGTH]), mesher: 'rod', warnings: [] }),
  refinement: () => refinement,
  display(mesh) {
    const ends = range(2 * mesh.elementCount);
    return {
      origin: [0, 0, 0],
      positions: Float32Array.from(ends.flatMap((end) => placeOf(mesh.nodes[(end + 1) >> 1]))),
      lines: Uint32Array.from(ends),
      element: Uint32Array.from(ends, (end) => end >> 1),
      area: Float32Array.from(ends, (end) => lengthOf(mesh, end >> 1) / 2),
      triangles: new Uint32Array(0),
      sides: new Uint32Array(0),
      outline: new Uint32Array(0),
      nearSingularity: new Uint8Array(ends.length),
    };
  },
};

/** Linear shape functions. A loading is the axial load per length. */
export function discretise(mesh) {
  const count = mesh.elementCount;
  const blocks = (matrixOf) => ({
    count,
    host: (element) => element,
    dofs: (element) => [element, element + 1],
    matrix: (element) => Float64Array.from(matrixOf(lengthOf(mesh, element))),
  });
  const constraints = new Constraints(count + 1);
  constraints.add([[0, 1]]);
  const neighbours = Int32Array.from(range(count - 1).flatMap((element) => [element, element + 1]));
  return {
    stiffness: [blocks((h) => [1 / h, -1 / h, -1 / h, 1 / h])],
    mass: () => [blocks((h) => [h / 3, h / 6, h / 6, h / 3])],
    constraints,
    dissection: dissect(graphOfLinks(count, neighbours)),
    load(perLength) {
      const forces = new Float64Array(count + 1);
      for (const element of range(count))
        for (const node of [element, element + 1]) forces[node] += (perLength * lengthOf(mesh, element)) / 2;
      return { forces, prescribed: new Float64Array(count + 1) };
    },
  };
}

/** Its one component is the axial displacement. */
function fieldOf(mesh, values) {
  return {
    evaluate(at) {
      const distance = Math.hypot(...at);
      const element = mesh.nodes.findIndex((node, index) => index > 0 && node >= distance) - 1;
      if (element < 0) return undefined;
      const share = (distance - mesh.nodes[element]) / lengthOf(mesh, element);
      return Float64Array.of((1 - share) * values[element] + share * values[element + 1]);
    },
    displayValues: () => Float32Array.from(range(2 * mesh.elementCount), (end) => values[(end + 1) >> 1]),
  };
}

function solutionOn(mesh, perLength) {
  const discretisation = discretise(mesh);
  const solver = new LinearSolver(discretisation);
  const side = discretisation.load(perLength);
  const { values } = solver.solve(side);
  solver.system.release();
  const energy = side.forces.reduce((sum, force, node) => sum + force * values[node], 0) / 2;
  // The nodal values are exact, so the squared error in an element is that of interpolating a parabola: q² h³ / 12.
  const squares = Float64Array.from(
    range(mesh.elementCount),
    (each) => (perLength ** 2 * lengthOf(mesh, each) ** 3) / 12,
  );
  const squaredError = squares.reduce((sum, square) => sum + square);
  return {
    fields: [fieldOf(mesh, values)],
    unknowns: solver.system.size,
    error: Math.sqrt(squaredError / (2 * energy)),
    shares: squares.map((square) => square / (2 * energy)),
    energy: { value: energy, uncertainty: squaredError, guaranteed: false },
    reactions: new Map([['origin', { force: -perLength * LENGTH }]]),
    applied: { force: perLength * LENGTH },
  };
}

const postprocessor = {
  read({ fields: [field] }) {
    const tip = { value: field.evaluate(TIP)[0], guaranteed: false, uncertainty: 0 };
    return { probes: { tip }, shortfalls: [], conclude: () => ({ largest: tip }) };
  },
};

export const rodMethod = (perLength) => ({
  static: () => ({
    degree: 1,
    meshing,
    check: () => [],
    solve: (mesh) => [solutionOn(mesh, perLength)],
    postprocessor: () => postprocessor,
    release() {},
  }),
});
