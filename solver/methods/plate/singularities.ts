// Where a plate's moments or shear forces are unbounded.
import { isBoundary } from '../../../app/geometry/part';
import { angleBetween, scale } from '../../../app/geometry/vector';
import type { Warning } from '../../../app/result/summary';
import type { ScalarProblem } from '../../elements/setup';
import { endsAt } from '../../mesh/corners';
import type { Mesh } from '../../mesh/mesh';
import type { Fan } from '../../mesh/topology';
import { addSingularPoint, withRadii, type SingularPoint } from '../../singularities/singular-points';
import type { Singularity } from '../../singularities/singularity';
import { REGULAR, vertexFans } from '../../singularities/wedge';
import { thickCorner, thinCorner } from './corners';

type Words = Pick<Singularity, 'cause' | 'advice'>;

/** The exponent that the mesh is graded for where only a thin plate's shear is unbounded, which has no energy. */
const MILD_EXPONENT = 1.5;

function cornerWords({ problem: { part }, holders }: ScalarProblem, vertex: number, corner: string): Words {
  const ends = endsAt(part, vertex);
  if (ends.some(({ edge }) => holders[edge].some((holder) => holder !== undefined)))
    return { cause: 'where a support ends or turns', advice: 'round the support' };
  return ends.every(({ edge }) => isBoundary(part.edges[edge]))
    ? { cause: corner, advice: 'add a fillet' }
    : { cause: 'where materials or thicknesses meet', advice: 'round the joint' };
}

function singularityAt(mesh: Mesh, setup: ScalarProblem, fan: Fan): SingularPoint | undefined {
  const { theory, props, loadings } = setup;
  const vertex = fan.point;
  const corner = (theory.cornerForce ? thinCorner : thickCorner)(mesh, setup, fan);
  const { exponent } = corner;
  if (exponent < REGULAR) return { exponent, ...cornerWords(setup, vertex, 'a re-entrant corner') };

  const hasColumn = props.some((prop) => prop.vertex === vertex);
  const hasForce = loadings.map(({ points }) => points.some((point) => point.vertex === vertex && point.amount));
  const isPointed = (hasColumn || hasForce.includes(true)) && corner.isLogarithmicUnderForce();
  if (isPointed && hasColumn)
    return { exponent: 1, cause: 'over a column', advice: 'draw the column’s outline as a support' };
  if (corner.isLogarithmicAlways())
    return { exponent: 1, cause: 'where a support’s curvature jumps', advice: 'blend the curves' };
  const byScenario = loadings.map(
    (loading, scenario) => (isPointed && hasForce[scenario]) || corner.isLogarithmicUnder(loading),
  );
  if (byScenario.includes(true)) {
    const words = isPointed
      ? { cause: 'under a point force', advice: 'spread it over a small region' }
      : { cause: 'where an edge moment ends or turns', advice: 'round the corner' };
    return { exponent: 1, ...words, isExcited: (scenario) => byScenario[scenario] };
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
  const words = shear.isLoaded
    ? { cause: 'where a load along a curve ends or turns', advice: 'spread the load over a strip' }
    : cornerWords(setup, vertex, 'a corner or a jump in curvature');
  return { exponent: shear.exponent ?? MILD_EXPONENT, ...words, isShearOnly: true };
}

export function plateSingularities(mesh: Mesh, setup: ScalarProblem): Map<number, Singularity> {
  const found = new Map<number, SingularPoint>();
  for (const fan of vertexFans(mesh)) addSingularPoint(found, fan.point, singularityAt(mesh, setup, fan));
  return withRadii(mesh.part, found);
}

const SLIGHT_TURN = (31 * Math.PI) / 180;

/** A simply supported polygon does not tend to the curved plate, since each corner stops both slopes (Babuška 1963). */
export function facetNotes({ problem: { part }, holders }: ScalarProblem): Warning[] {
  const isSimple = (edge: number): boolean => holders[edge][0] !== undefined && holders[edge][1] === undefined;
  const kinks = [...new Set(part.edges.flatMap(({ from, to }, edge) => (isSimple(edge) ? [from, to] : [])))].filter(
    (vertex) => {
      const [first, second] = endsAt(part, vertex)
        .filter(({ edge }) => isSimple(edge))
        .map(({ edge, along }) => scale(along, part.edges[edge].from === vertex ? 1 : -1));
      const turn = second ? Math.PI - Math.abs(angleBetween(first, second)) : 0;
      return turn > 2e-3 && turn < SLIGHT_TURN;
    },
  );
  const message =
    'A simple support follows a polygon, whose corners clamp the plate a little. If it stands for a curve, draw the curve: the answers differ however many sides there are.';
  return kinks.length > 2 ? [{ code: 'faceted-support', message, at: part.vertices[kinks[0]].at }] : [];
}
