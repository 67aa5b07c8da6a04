// The corrections that make a plane mode and the stresses that balance its inertia exactly admissible.
import type { ModeResiduals } from '../../../contracts/modal';
import { weightedValues } from '../../../corrections/boundary-data';
import { displacementResiduals, mismatchesOf, type DisplacementResult } from '../pair/displacement-correction';
import type { EquilibriumResult } from '../equilibrium/model';
import { planeTraceConstant, sideResidualNorms } from '../pair/stress-correction';
import { excessForces } from '../pair/tractions';
import { barMasses, massesPerArea } from '../problem/mass';
import type { PlaneProblem } from '../problem/setup';
import type { Mesh } from '../../../mesh/mesh';

/** Why the frequencies of a problem have no lower bounds on this mesh. Returns undefined if they have. */
export function lowerBoundCaveat(mesh: Mesh, { problem, boundaryConditions }: PlaneProblem): string | undefined {
  const isCurved = ({ edges }: { edges: readonly number[] }): boolean =>
    edges.some((edge) => mesh.edgeSides[edge].some((side) => mesh.segments.get(side)?.chordOffset));
  const stiffener = problem.stiffeners.find(isCurved);
  if (stiffener) return `stiffener "${stiffener.name}" is curved`;
  const mean = boundaryConditions.means.find(isCurved);
  return mean && `the width of support "${mean.support}" lies on a curved edge`;
}

export function modeResiduals(pair: EquilibriumResult & DisplacementResult, eigenvalue: number): ModeResiduals {
  const { setup, displacementModel, displacement } = pair;
  const { mesh, basis } = displacementModel;
  const unbalanced = sideResidualNorms(pair);
  // The equilibrium model misses the highest Legendre term of a bar's inertia. That comes from the last shape function,
  // (P_n − P_{n−2}) / (2n − 1).
  for (const {
    side,
    stiffness: [mass],
  } of barMasses(mesh, setup)) {
    const [element] = mesh.elementsAt(side);
    const amplitude = Math.hypot(
      ...basis
        .dofs(side)
        .slice(-2)
        .map((dof) => displacement.values[dof]),
    );
    const norm = (amplitude / (2 * basis.degree - 1)) * Math.sqrt(2 / (2 * basis.degree + 1));
    const force = (eigenvalue * mass * norm * mesh.chordLength(side)) / 2;
    unbalanced[element] += force * planeTraceConstant(mesh, setup, element, side, setup.degree);
  }
  const mismatches = mismatchesOf(pair);
  const masses = massesPerArea(setup.problem);
  const { norms, massNorms } = displacementResiduals(pair, mismatches, (face) => masses[face]);
  return {
    unbalanced,
    missed: norms,
    missedMass: massNorms,
    mismatches: Float64Array.from(mismatches.flatMap(({ side, values }) => weightedValues(side, values))),
    reactions: Float64Array.from(
      mismatches.flatMap((each) => weightedValues(each.side, excessForces(pair, each.side))),
    ),
  };
}
