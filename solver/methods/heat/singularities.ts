// The vertices at which the heat flow is unbounded. Near a vertex the temperature varies as r^λ, so the flow is
// unbounded if λ < 1. Where λ is 1 or more, the boundary conditions can still make the flow grow as ln r.
import type { ScalarProblem } from '../../elements/setup';
import { appliedWedgeLoad, robinWedgeLoads, scalarWedge } from '../../elements/wedge-loads';
import type { Mesh } from '../../mesh/mesh';
import type { Fan } from '../../mesh/topology';
import { logarithmTest } from '../../singularities/logarithm';
import { addSingularPoint, withRadii, type SingularPoint } from '../../singularities/singular-points';
import type { Singularity } from '../../singularities/singularity';
import {
  edgeEndsOf,
  lowestExponent,
  mergeSectors,
  raysOf,
  REGULAR_EXPONENT,
  vertexFans,
} from '../../singularities/wedge';

function singularityAt(mesh: Mesh, setup: ScalarProblem, fan: Fan): SingularPoint | undefined {
  const wedge = scalarWedge(mesh, setup, fan, (face) => setup.theory.laws[face].stiffness);
  const exponent = lowestExponent(wedge);
  const dirichletCause = raysOf(wedge).some(({ fixedDirections }) => fixedDirections.length)
    ? { cause: 'where a fixed temperature ends or turns', advice: 'use convection there' }
    : undefined;
  if (exponent < REGULAR_EXPONENT) {
    const geometricCause =
      mergeSectors(wedge).sectors.length > 1
        ? { cause: 'where materials or thicknesses meet', advice: 'round the joint' }
        : { cause: 'a re-entrant corner', advice: 'add a fillet' };
    return { exponent, ...(dirichletCause ?? geometricCause) };
  }

  const ends = edgeEndsOf(wedge);
  const isLogarithmic = logarithmTest(wedge);
  const logarithm = {
    exponent: 1,
    ...(dirichletCause ?? { cause: 'where a heat flux or convection ends or jumps', advice: 'let it die away' }),
  };
  if (robinWedgeLoads(setup, ends).some(isLogarithmic)) return logarithm;
  const byScenario = setup.loadings.map((loading) =>
    isLogarithmic(appliedWedgeLoad(setup, loading, mesh.point(fan.point), ends)),
  );
  return byScenario.includes(true) ? { ...logarithm, isExcited: (scenario) => byScenario[scenario] } : undefined;
}

export function heatSingularities(mesh: Mesh, setup: ScalarProblem): Map<number, Singularity> {
  const found = new Map<number, SingularPoint>();
  for (const fan of vertexFans(mesh)) addSingularPoint(found, fan.point, singularityAt(mesh, setup, fan));
  return withRadii(mesh.part, found);
}
