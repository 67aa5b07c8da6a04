// The inertia forces of a vector of the displacement model, as loads on the equilibrium model.
import { dot, scale, type Point } from '../../../../app/geometry/vector';
import type { Inertia } from '../../../contracts/modal';
import { workAlong } from '../../../corrections/boundary-data';
import { sampledSide } from '../../../corrections/side-residual';
import { areaRule, productsByCell, type AreaRule } from '../../../fem/quadrature';
import { matrixProduct, rowsOf, stackRows } from '../../../linalg/dense-matrices';
import { addScaled, linearCombination, scaledVector } from '../../../linalg/vectors';
import { mappingsOf, REFERENCE_MAPPING } from '../../../mesh/element-mapping';
import { memoised } from '../../../mesh/mesh';
import { polynomialCount } from '../../../polynomials/orthogonal';
import type { DisplacementModel } from '../displacement/model';
import { scalarShapeFunctions } from '../displacement/shape-functions';
import { fittedForce, polynomialsOn, polynomialValues, type ParticularField } from '../equilibrium/curved-particular';
import type { EquilibriumModel, EquilibriumResult } from '../equilibrium/model';
import type { StressSpace } from '../equilibrium/stress-space';
import { sideShapesOf } from '../pair/stress-correction';
import { particularForcesOn } from '../pair/tractions';
import { barMasses, massesPerArea } from '../problem/mass';
import type { PlaneProblem } from '../problem/setup';
import { displacementOnSide } from '../problem/side-basis';

export interface PlaneInertia extends Inertia {
  orthogonal: Float64Array;
  /** The particular solutions of the curved elements. */
  fields: Map<number, ParticularField>;
}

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
  const polynomials = polynomialsOn(rule, degree + 1);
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

/** Carries the part of degree p and p + 1 of a curved element's inertia, which is given at the points of a rule. */
function carryCurved(
  model: EquilibriumModel,
  element: number,
  rule: AreaRule,
  bodyForces: Float64Array,
  { particularForces, unseen, fields }: PlaneInertia,
): void {
  const { mesh, degree, basis } = model;
  const own = model.inertialElement(element);
  const lowCount = 2 * own.space.loadTerms;
  const high = fittedForce(rule, bodyForces, degree + 1).fill(0, 0, lowCount);
  const local = new Float64Array(own.dofCount);
  const field = own.carryCurved(rule, high.subarray(lowCount), local);
  fields.set(element, field);
  model.dofsOf(element).forEach((dof, i) => (particularForces[dof] += local[i]));
  // The inner unknowns get the whole inertia as `forces`, so the part that τ carries is taken off again.
  const carried = polynomialValues(rule, high, degree + 1);
  model.addBodyForces(element, rule, scaledVector(carried, -1), particularForces);
  unseen[element] = own.addInertia(rule, linearCombination([bodyForces, carried], [1, -1]), local, 0) ** 2;
  for (const index of mesh.elementSides.subarray(3 * element, 3 * element + 3)) {
    if (!mesh.segments.get(index)?.chordOffset) continue;
    const side = sampledSide(mesh, index, degree, []);
    const tractions = rowsOf(particularForcesOn(model, element, side, field.whole), 2);
    const shapes = sideShapesOf(model, side);
    basis.dofs(index).forEach((dof, i) => (particularForces[dof] -= workAlong(side, tractions, shapes[i])));
  }
}

/**
 * An equilibrium element balances the inertia up to degree p − 1, and particular solutions carry the next two degrees.
 * That is all of it in a straight element. In a curved one, Korn's inequality bounds the rest.
 */
export function inertiaOn(
  model: EquilibriumModel,
  setup: PlaneProblem,
  source: DisplacementModel,
  values: Float64Array,
  isSharp: boolean,
): PlaneInertia {
  const { mesh } = model;
  const [{ space, dofCount }] = model.elements;
  const { loadTerms, innerCount } = space;
  const masses = massesPerArea(setup.problem);
  const inertia: PlaneInertia = {
    forces: new Float64Array(model.constraints.dofCount),
    particularForces: new Float64Array(model.constraints.dofCount),
    unseen: new Float64Array(mesh.elementCount),
    orthogonal: new Float64Array(mesh.elementCount),
    fields: new Map(),
  };
  const { forces, particularForces, unseen, orthogonal } = inertia;
  const table = referenceIntegrals(space);
  const integrals = new Float64Array((2 * table.length) / polynomialCount(space.degree + 1));
  const high = integrals.subarray(2 * innerCount);
  const local = new Float64Array(dofCount);
  mappingsOf(mesh).forEach((mapping, element) => {
    const mass = masses[mesh.faces[element]];
    if (mapping.curved) {
      const rule = areaRule(mapping, space.degree + 1);
      const bodyForces = scaledVector(source.elements.displacements(element, values, rule), mass);
      if (isSharp) {
        model.addBodyForces(element, rule, bodyForces, forces);
        carryCurved(model, element, rule, bodyForces, inertia);
      } else unseen[element] = model.addInertia(element, rule, bodyForces, forces) ** 2;
      return;
    }
    source.elements.functionalsOf(element, values, table, integrals);
    (isSharp ? orthogonal : unseen)[element] = mass ** 2 * model.inertialElement(element).carry(high, local, isSharp);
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
  return inertia;
}

/** Adds the particular solutions of the curved elements to the stresses that balance the inertia of a mode. */
export function withParticularFields<Result extends EquilibriumResult>(
  result: Result,
  { fields }: PlaneInertia,
  eigenvalue: number,
): Result {
  if (!fields.size) return result;
  const { fieldLength } = result.equilibriumModel;
  const stresses = result.equilibrium.stresses.slice();
  const particular = new Map<number, Float64Array>();
  for (const [element, { whole, byCell }] of fields) {
    addScaled(stresses, element * fieldLength, -eigenvalue, byCell, 0, fieldLength);
    particular.set(element, scaledVector(whole, eigenvalue));
  }
  return { ...result, equilibrium: { ...result.equilibrium, stresses }, particular };
}
