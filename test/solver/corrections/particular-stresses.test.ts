// What the stress modes leave of a load must do no more work on any displacement than the limit on the correction allows.
// The displacements tried are all polynomials of a degree well above that of the element.
import { Matrix, pseudoInverse } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { triangleMeshing } from '../../../solver/adaptivity/triangle-meshing';
import { modelsOn } from '../../../solver/elements/both-discretisations';
import { elementTypesOf } from '../../../solver/elements/element-types';
import { Polynomials } from '../../../solver/elements/polynomials';
import { DX, DY, fieldValue } from '../../../solver/fem/differential-operator';
import { areaRule } from '../../../solver/fem/quadrature';
import { matrixProduct, transposed } from '../../../solver/linalg/dense-matrices';
import { dotProduct, linearCombination } from '../../../solver/linalg/vectors';
import { bilinear, planeStress } from '../../../solver/materials/elasticity';
import { ElementMapping, mappingsOf } from '../../../solver/mesh/element-mapping';
import { polynomialValues } from '../../../solver/methods/plane/equilibrium/curved-particular';
import { InertialElement } from '../../../solver/methods/plane/equilibrium/inertial-element';
import { particularStresses as planeStresses } from '../../../solver/methods/plane/equilibrium/particular-stresses';
import { stressSpace } from '../../../solver/methods/plane/equilibrium/stress-space';
import { carried } from '../../../solver/methods/plate/inertia';
import { particularStresses } from '../../../solver/methods/plate/particular-stresses';
import { plateSetup } from '../../../solver/methods/plate/theories';
import { polynomialCount } from '../../../solver/polynomials/orthogonal';
import { problemOf, rectangle, withHole } from '../../support/models';
import { all, held, plateOf } from '../../support/plates';
import { range, seeded } from '../../support/random';

const EXTRA_DEGREES = 4;

/** The largest work per unit of energy norm, given the works on the trial functions and their strains. */
function dualNorm(works, strains, mapping, stiffness) {
  const energy = Matrix.from1DArray(works.length, works.length, strains.products(mapping, stiffness));
  const row = Matrix.rowVector(Array.from(works));
  const scale = energy.max();
  return Math.sqrt(
    row
      .mmul(pseudoInverse(energy.div(scale), 1e-14))
      .mmul(row.transpose())
      .get(0, 0) / scale,
  );
}

const identity = (size) => Matrix.eye(size).to1DArray();

describe.each([2, 3, 5, 8])('a plane element of degree %i', (degree) => {
  const random = seeded(degree);
  const mapping = new ElementMapping([
    [1, 2],
    [2.5, 2.4],
    [1.2, 3.1],
  ]);
  const elasticity = planeStress(problemOf(rectangle([0, 0, 1, 1])).sections[0]);
  const space = stressSpace(degree, true, true);
  const element = new InertialElement(space, mapping, elasticity);
  const count = polynomialCount(degree + 1) - space.loadTerms;
  const load = Float64Array.from(range(2 * count), () => random(-1, 1));
  const valuesOf = (field, rule, component) => {
    const table = space.table(rule);
    return range(rule.count).map((point) =>
      dotProduct(table, point * space.terms, field, space.start(rule.cell[point], component), space.terms),
    );
  };

  test('leaves a correction that is orthogonal to all its own fields, if asked to', () => {
    const [forces, byQuadrature] = [0, 1].map(() => new Float64Array(element.dofCount));
    const energy = element.carry(load, forces, true);
    const rule = areaRule(mapping, degree + 2);
    const { whole, byCell } = element.carryCurved(rule, load, byQuadrature);
    forces.forEach((force, i) => expect(force).toBeCloseTo(byQuadrature[i], 10));

    const stressesOf = (field) => transposed(Float64Array.from(range(3).flatMap((i) => valuesOf(field, rule, i))), 3);
    const product = (a, b) =>
      rule.weight.reduce((sum, w, i) => sum + mapping.det * w * bilinear(elasticity.compliance, a, 3 * i, b, 3 * i), 0);
    const correction = linearCombination([polynomialValues(rule, whole, degree + 2), stressesOf(byCell)], [1, -1]);
    expect(product(correction, correction) / energy).toBeCloseTo(1, 7);
    const field = new Float64Array(space.length);
    element.finish(
      Float64Array.from(range(space.count), () => random(-1, 1)),
      0,
      field,
      0,
    );
    const own = stressesOf(field);
    expect(product(correction, own) / Math.sqrt(energy * product(own, own))).toBeCloseTo(0, 8);
  });

  test('carries a body force of degree p and p + 1', () => {
    const forces = new Float64Array(element.dofCount);
    const limit = Math.sqrt(element.carry(load, forces, false));

    const onReference = range(count).map((k) => mapping.toReference(load[2 * k], load[2 * k + 1]));
    const weights = Float64Array.from(
      [0, 1].flatMap((axis) => onReference.map((each) => each[axis] * mapping.det ** 2)),
    );
    const amplitudes = planeStresses(space).amplitudes.times(weights).slice(0, space.count);
    const ofAmplitudes = new Float64Array(element.dofCount);
    element.deform(ofAmplitudes, amplitudes, 0);
    forces.forEach((force, i) => expect(force).toBeCloseTo(ofAmplitudes[i], 10));

    const field = new Float64Array(space.length);
    element.finish(amplitudes, 0, field, 0);
    const trials = Polynomials.complete([degree + EXTRA_DEGREES, degree + EXTRA_DEGREES]);
    const strains = trials.apply(mapping, [
      [[0, DX, 1]],
      [[1, DY, 1]],
      [
        [0, DY, 1],
        [1, DX, 1],
      ],
    ]);
    const rule = areaRule(mapping, degree + EXTRA_DEGREES);
    const works = new Float64Array(trials.size);
    for (const component of [0, 1, 2]) {
      strains
        .apply(mapping, [fieldValue(component)])
        .integralsWith(mapping, rule, valuesOf(field, rule, component))
        .forEach((work, i) => (works[i] -= work));
    }
    // The trial functions are the same orthogonal polynomials as those of the load.
    load.forEach(
      (each, at) => (works[((at & 1) * trials.size) / 2 + space.loadTerms + (at >> 1)] += (each * mapping.det) / 2),
    );
    const attained = dualNorm(works, strains, mapping, elasticity.stiffness);
    expect(attained).toBeLessThanOrEqual(limit * (1 + 1e-9));
    expect(attained).toBeGreaterThan(limit / 3);
  });
});

describe.each([
  ['plate-thin', 0.01, 3],
  ['plate-thin', 0.01, 5],
  ['plate-thick', 0.05, 3],
  ['plate-thick', 0.5, 4],
])('%s, %f thick, at degree %i', (physics, thickness, degree) => {
  test('carries a load beyond degree p − 2, on straight and on curved elements', async () => {
    const changes = all(plateOf(physics, thickness), held({ simple: ['left', 'right'] }), withHole([1, 0.5], 0.25), {
      mesh: { degree },
    });
    const problem = problemOf(rectangle([0, 0, 2, 1], changes));
    const { setup } = plateSetup(problem, physics === 'plate-thick', { hasInertia: true });
    const { mesh } = await triangleMeshing(problem).generate();
    const [model] = modelsOn(mesh, setup);
    const { theory } = setup;
    const { equilibrium } = elementTypesOf(theory);
    const trials = Polynomials.complete(
      range(theory.displacementSpace.fields).map((field) => degree + EXTRA_DEGREES - Math.sign(field)),
    );
    const random = seeded(degree);
    const mappings = mappingsOf(mesh);
    for (const isCurved of [false, true]) {
      for (const element of range(mesh.elementCount)
        .filter((each) => mappings[each].curved === isCurved)
        .slice(0, 2)) {
        const mapping = mappings[element];
        const rule = equilibrium.projectionRule(mapping);
        const polynomials = Polynomials.complete([degree + 1]);
        const whole = polynomials.combined(Float64Array.from(range(polynomials.size), (i) => random(-1, 1) * 0.6 ** i));
        const low = equilibrium.primarySpace.combined(equilibrium.project(mapping, whole.valuesOn(rule)));
        const loadOn = (points) => {
          const balanced = low.valuesOn(points);
          return whole.valuesOn(points).map((value, i) => value - balanced[i]);
        };
        const particular = particularStresses(model, element, rule);
        const { weights, norm } = carried(model, element, rule, loadOn(rule), particular);

        const taken = model.elements[element].space.combined(
          matrixProduct(particular.amplitudes, weights, weights.length),
        );
        const strains = trials.apply(mapping, theory.strain);
        const ofModes = strains.products(mapping, identity(theory.strain.length), taken.apply(mapping, theory.stress));
        const fine = areaRule(mapping, degree + EXTRA_DEGREES);
        const works = trials.integralsWith(mapping, fine, loadOn(fine)).map((work, i) => work - ofModes[i]);
        const attained = dualNorm(works, strains, mapping, theory.laws[0].stiffness);
        expect(attained).toBeLessThanOrEqual(norm * (1 + 1e-9));
        expect(attained).toBeGreaterThan(norm / (isCurved ? 30 : 3));
      }
    }
  });
});
