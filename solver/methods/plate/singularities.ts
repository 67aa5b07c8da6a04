// The vertices at which a plate's moments or shear forces are unbounded, each with its cause and with advice for the
// user.
import { isBoundary } from '../../../app/geometry/part';
import type { ScalarProblem } from '../../elements/setup';
import { endsAt } from '../../mesh/corners';
import type { Mesh } from '../../mesh/mesh';
import type { Fan } from '../../mesh/topology';
import { addSingularPoint, withRadii, type SingularPoint } from '../../singularities/singular-points';
import type { Singularity } from '../../singularities/singularity';
import { REGULAR_EXPONENT, vertexFans } from '../../singularities/wedge';
import { thickCorner } from './thick-corner';
import { thinCorner } from './thin-corner';

type Explanation = Pick<Singularity, 'cause' | 'advice'>;

/**
 * The exponent for which the mesh is graded where only the shear force of a thin plate is unbounded. That force stores
 * no energy, so a mild grading is enough. The exponent of such a point lies between 1 and 2, so the middle value is
 * used.
 */
const SHEAR_ONLY_EXPONENT = 1.5;

/** `defaultCause` is the cause to report if neither a support nor a change of section explains the singularity. */
function explainCorner(
  { problem: { part }, dirichletEdges }: ScalarProblem,
  vertex: number,
  defaultCause: string,
): Explanation {
  const ends = endsAt(part, vertex);
  if (ends.some(({ edge }) => dirichletEdges[edge].some((support) => support !== undefined)))
    return { cause: 'where a support ends or turns', advice: 'round the support' };
  return ends.every(({ edge }) => isBoundary(part.edges[edge]))
    ? { cause: defaultCause, advice: 'add a fillet' }
    : { cause: 'where materials or thicknesses meet', advice: 'round the joint' };
}

function singularityAt(mesh: Mesh, setup: ScalarProblem, fan: Fan): SingularPoint | undefined {
  const { theory, dirichletPoints, loadings } = setup;
  const vertex = fan.point;
  const corner = (theory.cornerForce ? thinCorner : thickCorner)(mesh, setup, fan);
  const { exponent } = corner;
  if (exponent < REGULAR_EXPONENT) return { exponent, ...explainCorner(setup, vertex, 'a re-entrant corner') };

  const hasColumn = dirichletPoints.some((point) => point.vertex === vertex);
  const hasForce = loadings.map(({ points }) => points.some((point) => point.vertex === vertex && point.amount));
  const hasPointSingularity = (hasColumn || hasForce.includes(true)) && corner.isLogarithmicUnderForce();
  if (hasPointSingularity && hasColumn)
    return { exponent: 1, cause: 'over a column', advice: 'draw the column’s outline as a support' };
  if (corner.isLogarithmicAlways())
    return { exponent: 1, cause: 'where a support’s curvature jumps', advice: 'blend the curves' };
  const byScenario = loadings.map(
    (loading, scenario) => (hasPointSingularity && hasForce[scenario]) || corner.isLogarithmicUnder(loading),
  );
  if (byScenario.includes(true)) {
    const explanation = hasPointSingularity
      ? { cause: 'under a point force', advice: 'spread it over a small region' }
      : { cause: 'where an edge moment ends or turns', advice: 'round the corner' };
    return { exponent: 1, ...explanation, isExcited: (scenario) => byScenario[scenario] };
  }

  if (corner.isOscillating)
    return {
      exponent,
      cause: 'where a clamped edge meets a free one',
      advice: 'read them further off',
      isOscillating: true,
    };

  const shear = corner.shear();
  if (!shear) return undefined;
  const explanation = shear.isFromLoad
    ? { cause: 'where a load along a curve ends or turns', advice: 'spread the load over a strip' }
    : explainCorner(setup, vertex, 'a corner or a jump in curvature');
  return { exponent: shear.exponent ?? SHEAR_ONLY_EXPONENT, ...explanation, isShearOnly: true };
}

export function plateSingularities(mesh: Mesh, setup: ScalarProblem): Map<number, Singularity> {
  const found = new Map<number, SingularPoint>();
  for (const fan of vertexFans(mesh)) addSingularPoint(found, fan.point, singularityAt(mesh, setup, fan));
  return withRadii(mesh.part, found);
}
