import { describe, expect, it } from 'vitest';
import { SOFTENINGS } from '../../../../../app/physics/plane/cohesion';
import { planeStress } from '../../../../../solver/materials/elasticity';
import { firstMesh } from '../../../../../solver/mesh/generate';
import { interfaceElements } from '../../../../../solver/methods/plane/cohesive/cohesive-element';
import { SofteningLaw } from '../../../../../solver/methods/plane/cohesive/softening';
import { applyLaws, plusScaled } from '../../../../../solver/methods/plane/cohesive/state';
import { CrackedStructure } from '../../../../../solver/methods/plane/cohesive/structure';
import { jumpUnder } from '../../../../../solver/methods/plane/cohesive/traction-separation';
import { fractureLoadSets } from '../../../../../solver/methods/plane/fracture';
import { planeProblem } from '../../../../../solver/methods/plane/problem/setup';
import { expectNear } from '../../../../support/expect';
import { CLAMPED, jointedBar, problemOf } from '../../../../support/models';

describe.for(SOFTENINGS)('%s softening', (softening) => {
  const curve = new SofteningLaw({ strength: 3, energy: 0.12, softening });
  const law = { augmentation: 900, softening: curve };

  it('starts at the strength, and takes the fracture energy', () => {
    const steps = 200_000;
    let work = 0;
    for (let i = 0; i < steps; i++)
      work += (curve.traction(((i + 0.5) * curve.finalOpening) / steps) * curve.finalOpening) / steps;
    expect(curve.traction(0)).toBe(3);
    expectNear(work, 0.12, 1e-7);
    expectNear(curve.dissipated(2 * curve.finalOpening), 0.12, 1e-14);
  });

  it('is rigid below the strength, and under any compression', () => {
    expect(jumpUnder(law, 2, 2, 0).jump).toEqual([0, 0]);
    expect(jumpUnder(law, -1e6, 2.9, 0).jump).toEqual([0, 0]);
    expect(jumpUnder(law, -1e6, 0, 0.03).jump).toEqual([0, 0]);
  });

  it.for([
    ['opening', 20, 9, 0],
    ['sliding while closed', -5, 20, 0.01],
    ['unloading', 6, -3, 0.04],
    ['broken', 4000, 100, 3],
  ])('has the compliance of its own differences when %s', ([, normal, tangential, maxOpening]) => {
    const { compliance } = jumpUnder(law, normal, tangential, maxOpening);
    const difference = (a, b, axis) =>
      (jumpUnder(law, normal + a, tangential + b, maxOpening).jump[axis] -
        jumpUnder(law, normal - a, tangential - b, maxOpening).jump[axis]) /
      2e-4;
    [difference(1e-4, 0, 0), difference(0, 1e-4, 0), difference(0, 1e-4, 1)].forEach((value, i) =>
      expect(Math.abs(value - compliance[i])).toBeLessThan(1e-7 / law.augmentation),
    );
  });

  it('gives an element whose tangent is the difference of its forces', async () => {
    const problem = problemOf(
      jointedBar(
        { type: 'cohesive', strength: 2, energy: 1, softening },
        { ...CLAMPED, analysis: { type: 'fracture', control: { to: 1 }, steps: 1 } },
      ),
    );
    const setup = planeProblem(problem, planeStress);
    const { mesh } = await firstMesh(problem);
    const structure = new CrackedStructure(mesh, setup, interfaceElements(mesh, setup), fractureLoadSets(setup));
    const [triangle] = structure.condensed.values();
    const dofs = [...structure.model.dofsOf(triangle.element)];
    const start = { ...structure.prescribedVector(), maxOpenings: new Float64Array(structure.pointCount) };
    // One point has been further open, so it unloads; the stretch opens some of the others and closes the rest.
    start.maxOpenings[triangle.points[1]] = 0.4;
    dofs.forEach((dof, i) => (start.sides[dof] = 0.05 * Math.sin(1 + 2.3 * i)));

    /** The forces with the cohesive points in equilibrium and the sides fixed. */
    function forcesAt(sides) {
      let state = { ...start, sides };
      for (let iteration = 0; iteration < 40; iteration++) {
        triangle.linearise(applyLaws(structure.cohesiveElements, state));
        const change = structure.prescribedVector();
        triangle.expand(
          structure.residualForces(state).points,
          new Float64Array(dofs.length),
          change.augmented,
          change.jumps,
        );
        state = plusScaled(state, 1, change);
      }
      const faces = structure.facesOf(triangle.element, state);
      return {
        state,
        forces: dofs.map((_, row) =>
          faces.reduce((sum, value, column) => sum + triangle.stiffness[row * dofs.length + column] * value, 0),
        ),
      };
    }

    const { state } = forcesAt(start.sides);
    expect(
      triangle.points.filter(
        (point) => Math.hypot(state.jumps[2 * point], state.jumps[2 * point + 1]) > start.maxOpenings[point],
      ).length,
    ).toBeGreaterThan(1);
    const tangent = triangle.tangent.slice();
    const largest = Math.max(...tangent.map(Math.abs));
    dofs.forEach((dof, column) => {
      const [after, before] = [1e-6, -1e-6].map(
        (step) => forcesAt(start.sides.map((value, each) => value + (each === dof ? step : 0))).forces,
      );
      after.forEach((force, row) =>
        expect(Math.abs((force - before[row]) / 2e-6 - tangent[row * dofs.length + column])).toBeLessThan(
          1e-7 * largest,
        ),
      );
    });
    expect(structure.system.constraints.dofCount).toBe(2 * (setup.degree + 1) * mesh.sideCount);
    structure.release();
  });
});
