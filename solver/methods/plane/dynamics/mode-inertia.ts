// The inertia forces of a vector of the displacement model, as loads on the equilibrium model.
import { dot, scale, type Point } from '../../../../app/geometry/vector';
import type { Inertia } from '../../../contracts/modal';
import { areaRule, productsByCell } from '../../../fem/quadrature';
import { matrixProduct, rowsOf, stackRows } from '../../../linalg/dense-matrices';
import { linearCombination, scaledVector } from '../../../linalg/vectors';
import { mappingsOf, REFERENCE_MAPPING } from '../../../mesh/element-mapping';
import { memoised } from '../../../mesh/mesh';
import { polynomialCount } from '../../../polynomials/orthogonal';
import type { DisplacementModel } from '../displacement/model';
import { scalarShapeFunctions } from '../displacement/shape-functions';
import type { EquilibriumModel } from '../equilibrium/model';
import { orthogonalOn } from '../equilibrium/particular-stresses';
import type { StressSpace } from '../equilibrium/stress-space';
import { barMasses, massesPerArea } from '../problem/mass';
import type { PlaneProblem } from '../problem/setup';
import { displacementOnSide } from '../problem/side-basis';

/**
 * Integrals of the shape functions of a straight displacement element, with a column for each. The first rows are those
 * with the inner shape functions of the equilibrium element, cell by cell. The same rows follow for the part of degree p
 * and p + 1 alone. The last rows are the coefficients of the orthogonal polynomials of that part.
 */
const referenceIntegrals = memoised((space: StressSpace): Float64Array => {
  const { degree, terms, loadTerms, cellCount } = space;
  const rule = areaRule(REFERENCE_MAPPING, degree + 1);
  const shapes = scalarShapeFunctions(degree + 1).table(rule).values;
  const withInnerShapes = (values: Float64Array): Float64Array =>
    stackRows(
      productsByCell(rule, space.table(rule), values, cellCount).flatMap((each) =>
        rowsOf(each, terms).slice(0, loadTerms),
      ),
    );
  const polynomials = orthogonalOn(rule, degree + 1).values;
  const count = polynomialCount(degree + 1);
  const high = linearCombination(productsByCell(rule, polynomials, shapes, 1), [2]).fill(0, 0, loadTerms * count);
  const rows = [
    withInnerShapes(shapes),
    matrixProduct(withInnerShapes(polynomials), high, count),
    high.subarray(loadTerms * count),
  ];
  return stackRows(rows);
});

function addBarInertia(
  model: EquilibriumModel,
  setup: PlaneProblem,
  source: DisplacementModel,
  values: Float64Array,
  forces: Float64Array,
): void {
  const { mesh, basis } = model;
  for (const {
    side,
    samples,
    stiffness: [mass],
  } of barMasses(mesh, setup)) {
    const dofs = basis.dofs(side);
    for (const sample of samples) {
      const weight: Point = scale(
        displacementOnSide(source.basis, values, side, sample),
        mass * sample.weight * sample.speed,
      );
      basis.shapeFunctions(sample).forEach((value, i) => (forces[dofs[i]] += dot(value, weight)));
    }
  }
}

/**
 * An equilibrium element balances the inertia up to degree p − 1. In a straight element, particular solutions carry the
 * rest. In a curved one, Korn's inequality bounds it.
 */
export function inertiaOn(
  model: EquilibriumModel,
  setup: PlaneProblem,
  source: DisplacementModel,
  values: Float64Array,
): Inertia {
  const { mesh } = model;
  const [{ space, dofCount }] = model.elements;
  const { loadTerms, innerCount } = space;
  const masses = massesPerArea(setup.problem);
  const forces = new Float64Array(model.constraints.dofCount);
  const particularForces = new Float64Array(forces.length);
  const unseen = new Float64Array(mesh.elementCount);
  const table = referenceIntegrals(space);
  const integrals = new Float64Array((2 * table.length) / polynomialCount(space.degree + 1));
  const high = integrals.subarray(2 * innerCount);
  const local = new Float64Array(dofCount);
  mappingsOf(mesh).forEach((mapping, element) => {
    const mass = masses[mesh.faces[element]];
    if (mapping.curved) {
      const rule = areaRule(mapping, space.degree + 1);
      const moved = source.elements.displacements(element, values, rule);
      unseen[element] = model.addInertia(element, rule, scaledVector(moved, mass), forces) ** 2;
      return;
    }
    source.elements.functionalsOf(element, values, table, integrals);
    unseen[element] = mass ** 2 * model.inertialElement(element).carry(high, local);
    const dofs = model.dofsOf(element);
    for (let i = 0; i < dofCount; i++) particularForces[dofs[i]] += mass * local[i];
    for (let at = 0; at < innerCount; at++) {
      // The integrals have x and y for each shape function, and the unknowns have all of a cell's x before its y.
      const shape = at >> 1;
      const dof =
        dofs[dofCount - innerCount + (2 * Math.floor(shape / loadTerms) + (at & 1)) * loadTerms + (shape % loadTerms)];
      forces[dof] += mass * mapping.det * integrals[at];
      particularForces[dof] -= mass * mapping.det * integrals[innerCount + at];
    }
  });
  addBarInertia(model, setup, source, values, forces);
  return { forces, particularForces, unseen };
}
