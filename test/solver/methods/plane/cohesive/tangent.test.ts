import { describe, expect, it } from 'vitest';
import { SOFTENINGS } from '../../../../../app/physics/cohesion';
import { programmeOf } from '../../../../../solver/analyses/fracture';
import { planeStress } from '../../../../../solver/materials/elasticity';
import { planeProblem } from '../../../../../solver/methods/plane/problem/setup';
import { respond } from '../../../../../solver/methods/plane/cohesive/bond';
import { givenSeams } from '../../../../../solver/methods/plane/cohesive/seam';
import { SofteningLaw } from '../../../../../solver/methods/plane/cohesive/softening';
import { applyLaws, moved } from '../../../../../solver/methods/plane/cohesive/state';
import { CrackedStructure } from '../../../../../solver/methods/plane/cohesive/structure';
import { firstMesh } from '../../../../../solver/mesh/generate';
import { expectNear } from '../../../../support/expect';
import { CLAMPED, jointedBar, problemOf } from '../../../../support/models';

describe.for(SOFTENINGS)('%s softening', (softening) => {
  const law = new SofteningLaw({ strength: 3, energy: 0.12, softening });
  const bond = { rate: 900, law };

  it('starts at the strength, and takes the fracture energy', () => {
    const steps = 200_000;
    let work = 0;
    for (let i = 0; i < steps; i++)
      work += (law.traction(((i + 0.5) * law.finalOpening) / steps) * law.finalOpening) / steps;
    expect(law.traction(0)).toBe(3);
    expectNear(work, 0.12, 1e-7);
    expectNear(law.dissipated(2 * law.finalOpening), 0.12, 1e-14);
  });

  it('is rigid below the strength, and under any compression', () => {
    expect(respond(bond, 2, 2, 0).jump).toEqual([0, 0]);
    expect(respond(bond, -1e6, 2.9, 0).jump).toEqual([0, 0]);
    expect(respond(bond, -1e6, 0, 0.03).jump).toEqual([0, 0]);
  });

  it.for([
    ['opening', 20, 9, 0],
    ['sliding while shut', -5, 20, 0.01],
    ['unloading', 6, -3, 0.04],
    ['broken', 4000, 100, 3],
  ])('has the compliance of its own differences when %s', ([, normal, tangential, reached]) => {
    const { compliance } = respond(bond, normal, tangential, reached);
    const difference = (a, b, axis) =>
      (respond(bond, normal + a, tangential + b, reached).jump[axis] -
        respond(bond, normal - a, tangential - b, reached).jump[axis]) /
      2e-4;
    [difference(1e-4, 0, 0), difference(0, 1e-4, 0), difference(0, 1e-4, 1)].forEach((value, i) =>
      expect(Math.abs(value - compliance[i])).toBeLessThan(1e-7 / bond.rate),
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
    const structure = new CrackedStructure(mesh, setup, givenSeams(mesh, setup), programmeOf(setup));
    const [host] = structure.hosts.values();
    const dofs = [...structure.model.dofsOf(host.element)];
    const start = { ...structure.resting(), reached: new Float64Array(structure.pointCount) };
    // One point has been further open, so it unloads; the stretch opens some of the others and shuts the rest.
    start.reached[host.points[1]] = 0.4;
    dofs.forEach((dof, i) => (start.sides[dof] = 0.05 * Math.sin(1 + 2.3 * i)));

    /** The forces with the seam's points in balance and the sides held. */
    function forcesAt(sides) {
      let state = { ...start, sides };
      for (let iteration = 0; iteration < 40; iteration++) {
        host.linearise(applyLaws(structure.seams, state));
        const change = structure.resting();
        host.expand(structure.imbalance(state).points, new Float64Array(dofs.length), change.drives, change.jumps);
        state = moved(state, 1, change);
      }
      const faces = structure.facesOf(host.element, state);
      return {
        state,
        forces: dofs.map((_, row) =>
          faces.reduce((sum, value, column) => sum + host.stiffness[row * dofs.length + column] * value, 0),
        ),
      };
    }

    const { state } = forcesAt(start.sides);
    expect(
      host.points.filter(
        (point) => Math.hypot(state.jumps[2 * point], state.jumps[2 * point + 1]) > start.reached[point],
      ).length,
    ).toBeGreaterThan(1);
    const tangent = host.tangent.slice();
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
