// The stresses of a plane mode, with its particular solutions, must balance its inertia. The principle of virtual work
// checks that for the whole part, with polynomial displacements that neither model knows of.
import { describe, expect, test } from 'vitest';
import { triangleMeshing } from '../../../solver/adaptivity/triangle-meshing';
import { Spectrum } from '../../../solver/analyses/modal/spectrum';
import { workAlong } from '../../../solver/corrections/boundary-data';
import { areaRule, rulePositions } from '../../../solver/fem/quadrature';
import { bilinear, planeStress } from '../../../solver/materials/elasticity';
import { mappingsOf } from '../../../solver/mesh/element-mapping';
import { withParticularFields } from '../../../solver/methods/plane/dynamics/mode-inertia';
import { PairedFields } from '../../../solver/methods/plane/dynamics/paired-fields';
import { polynomialValues } from '../../../solver/methods/plane/equilibrium/curved-particular';
import { planeModal } from '../../../solver/methods/plane/modal';
import { residualOn, vectorsAlong } from '../../../solver/methods/plane/pair/stress-correction';
import { excessForces } from '../../../solver/methods/plane/pair/tractions';
import { NO_LOADING } from '../../../solver/methods/plane/problem/loading';
import { massesPerArea } from '../../../solver/methods/plane/problem/mass';
import { MeshLoading } from '../../../solver/methods/plane/problem/mesh-loading';
import { planeProblem } from '../../../solver/methods/plane/problem/setup';
import { CLAMPED, problemOf, rectangle, withHole } from '../../support/models';
import { all } from '../../support/plates';
import { range } from '../../support/random';

const CORE = { regions: { core: { outline: ['hole'], material: 'core' } } };
const MATERIALS = { materials: { m: { density: 1 }, core: { E: 5, nu: 0.2, density: 3 } } };

async function highestMode(degree, changes) {
  const model = all(MATERIALS, CLAMPED, withHole([1.1, 0.5], 0.3), changes, { mesh: { degree } });
  const problem = problemOf(rectangle([0, 0, 2, 1], { ...model, analysis: { type: 'modal', modes: 6 } }));
  const setup = planeProblem(problem, planeStress, { hasInertia: true });
  const { mesh } = await triangleMeshing(problem).generate();
  const { modes, models } = new Spectrum(planeModal(setup).discretise(mesh), 6);
  const mode = modes.at(-1);
  const loading = new MeshLoading(mesh, setup, NO_LOADING);
  const { equilibrated, compatible } = models;
  const state = new PairedFields(setup, loading, equilibrated.model, mode.partner, compatible.model, mode.vector);
  return { setup, mesh, mode, pair: withParticularFields(state.pairOn(mesh.faces.keys()), mode.inertia, mode.value) };
}

/** The displacement xᵐ yⁿ along an axis, and its strains. It is zero at the wall, since m > 0. */
function monomial(m, n, axis) {
  const gradient = ([x, y]) => [m * x ** (m - 1) * y ** n, n && n * x ** m * y ** (n - 1)];
  return {
    at: ([x, y]) => [0, 1].map((each) => (each === axis ? x ** m * y ** n : 0)),
    strains: (point) => {
      const [byX, byY] = gradient(point);
      return axis ? [0, byY, byX] : [byX, 0, byY];
    },
  };
}

/** The virtual work of the stresses minus that of the forces, and what the limits on the unseen inertia allow of it. */
function imbalance({ setup, mesh, mode, pair }, virtual) {
  const masses = massesPerArea(setup.problem);
  const sums = { work: 0, allowed: 0, scale: 0 };
  mappingsOf(mesh).forEach((mapping, element) => {
    const rule = areaRule(mapping, setup.degree + 3);
    const stresses = new Float64Array(3 * rule.count);
    pair.equilibriumModel.stressesOn(pair.equilibrium, element, rule, stresses);
    const particular = pair.particular.get(element);
    if (particular) polynomialValues(rule, particular, setup.degree + 2).forEach((each, i) => (stresses[i] += each));
    const moved = pair.displacementModel.elements.displacements(element, mode.vector, rule);
    const face = mesh.faces[element];
    let energy = 0;
    rulePositions(mapping, rule).forEach((at, point) => {
      const area = mapping.det * rule.weight[point];
      const strains = virtual.strains(at);
      const inner = strains.reduce((sum, each, i) => sum + each * stresses[3 * point + i], 0);
      const outer = virtual.at(at).reduce((sum, each, i) => sum + each * moved[2 * point + i], 0);
      sums.work += area * (inner - mode.value * masses[face] * outer);
      sums.scale += area * Math.abs(inner);
      energy += area * bilinear(setup.elasticity[face].stiffness, strains, 0, strains, 0);
    });
    sums.allowed += mode.value * Math.sqrt(mode.inertia.unseen[element] * energy);
  });
  for (const index of mesh.segments.keys()) {
    const { side, residual } = residualOn(pair, index) ?? {};
    if (side)
      sums.work -= workAlong(
        side,
        residual,
        vectorsAlong(side, ({ at }) => virtual.at(at)),
      );
  }
  return sums;
}

describe.each([2, 3, 5])('at degree %i', (degree) => {
  describe.each([
    ['a hole', {}],
    ['a core of another material', CORE],
  ])('a mode of a part with %s', (_, changes) => {
    // The corrections of the straight elements are left out. They are orthogonal to stresses of degree p.
    test('balances its inertia in all displacements of degree p + 1', async () => {
      const solved = await highestMode(degree, changes);
      for (const m of range(degree + 1, 1)) {
        for (const axis of [0, 1]) {
          const { work, allowed, scale } = imbalance(solved, monomial(m, degree + 1 - m, axis));
          expect(Math.abs(work)).toBeLessThan(allowed + 1e-10 * scale);
          expect(Math.abs(work)).toBeLessThan(1e-8 * scale);
        }
      }
    });

    test('leaves only residuals on its curved sides, which do no work on their shape functions', async () => {
      const { mesh, pair } = await highestMode(degree, changes);
      const found = [...mesh.segments.keys()].flatMap((index) => residualOn(pair, index) ?? []);
      expect(found.length).toBeGreaterThan(7);
      for (const { side, residual } of found)
        excessForces(pair, side).forEach((forces, axis) =>
          forces.forEach((force, i) => expect(force).toBeCloseTo(residual[axis][i], 10)),
        );
    });
  });
});
