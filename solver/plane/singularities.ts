// Where a sheet's stresses are unbounded.
import { isBoundary } from '../../app/geometry/part';
import { add, dot, norm, scale, TURN, type Point } from '../../app/geometry/vector';
import { crackTips } from '../../app/model/interfaces';
import { fanWedge, lowestExponent, REGULAR, type Wedge } from '../analysis/wedge';
import type { Mesh } from '../mesh/mesh';
import { fansOf, type Fan } from '../mesh/topology';
import type { Singularity } from '../physics';
import { endsAt } from './restraints';
import type { Setup } from './setup';

export function singularities(mesh: Mesh, setup: Setup): Map<number, Singularity> {
  const found = new Map<number, Singularity>();
  for (const fan of fansOf(mesh).fans) {
    if (fan.point >= mesh.part.vertices.length) continue;
    const wedge = wedgeAt(mesh, setup, fan);
    const exponent = lowestExponent(wedge);
    if (exponent < Math.min(REGULAR, found.get(fan.point)?.exponent ?? 1))
      found.set(fan.point, { exponent, ...causeOf(setup, fan.point, wedge) });
    else if (!found.has(fan.point) && hasLoadJump(setup, fan.point, wedge))
      found.set(fan.point, { exponent: 1, cause: 'where a load along a curve ends', advice: 'let the load die away' });
    else if (!found.has(fan.point) && wedge.lastHeld && isStrainedJoint(setup, fan.point))
      found.set(fan.point, { exponent: 1, cause: 'where stiffeners meet under load', advice: 'add a gusset' });
  }
  return found;
}

function causeOf({ problem, restraints }: Setup, vertex: number, { sectors }: Wedge): Omit<Singularity, 'exponent'> {
  const edges = endsAt(problem.part, vertex).map(({ edge }) => edge);
  if (crackTips(problem).some((tip) => tip.vertex === vertex))
    return { cause: 'the tip of a crack', advice: 'judge it by its stress intensity' };
  if (edges.some((edge) => restraints.links.has(edge)))
    return { cause: 'where an elastic interface ends or turns', advice: 'run it out to the boundary' };
  if (problem.stiffeners.some((stiffener) => edges.some((edge) => stiffener.edges.includes(edge))))
    return { cause: 'where a stiffener ends or turns', advice: 'taper the stiffener' };
  if (edges.some((edge) => restraints.byEdge[edge].length))
    return { cause: 'where a support ends or turns', advice: 'use a spring support' };
  return sectors.length > 1
    ? { cause: 'where materials or thicknesses meet', advice: 'blend the joint' }
    : { cause: 'a re-entrant corner', advice: 'add a fillet' };
}

/**
 * Bars that meet square at a free edge leave the sheet there no way to follow their strains but a shear that grows as a
 * logarithm. Two that only end there have no strain, unless a force acts on the joint.
 */
function isStrainedJoint({ problem }: Setup, vertex: number): boolean {
  const { part, stiffeners, loads, supports } = problem;
  const bars = endsAt(part, vertex).filter(({ edge }) => stiffeners.some(({ edges }) => edges.includes(edge)));
  const isSquare = bars.some((a) => bars.some((b) => Math.abs(dot(a.along, b.along)) < 0.02));
  return (
    isSquare && (bars.length > 2 || [...loads, ...supports].some(({ target }) => target.vertices.includes(vertex)))
  );
}

/** A jump in shear along a smooth free edge gives a logarithm (Flamant's solution, integrated), as does the end of any inner load. */
function hasLoadJump({ problem, restraints, loadings }: Setup, vertex: number, { sectors, lastHeld }: Wedge): boolean {
  const { part } = problem;
  const span = sectors.reduce((sum, sector) => sum + sector.span, 0);
  if (lastHeld && (Math.abs(span - TURN / 2) > 0.02 || sectors[0].held.length > 1)) return false;
  const ends = endsAt(part, vertex).map((end) => ({ ...end, sign: part.edges[end.edge].from === vertex ? 1 : -1 }));
  const [reference] = ends.filter(({ edge }) => !lastHeld || isBoundary(part.edges[edge]));
  const differs = (forceOn: (edge: number, along: Point) => Point): boolean => {
    const forces = ends.map(({ edge, along, sign }) =>
      scale(forceOn(edge, along), sign * Math.sign(dot(along, reference.along) || 1)),
    );
    const jump = forces.reduce(add, [0, 0]);
    return (lastHeld ? Math.abs(dot(jump, reference.along)) : norm(jump)) > 1e-4 * Math.max(...forces.map(norm));
  };
  const { at } = part.vertices[vertex];
  return (
    reference !== undefined &&
    (loadings.some(({ edgeLoads }) =>
      differs((edge, along) =>
        edgeLoads
          .filter((load) => load.edge === edge)
          .map((load) => load.force(at, along))
          .reduce(add, [0, 0]),
      ),
    ) ||
      differs((edge) =>
        scale(
          reference.along,
          restraints.springs[edge].reduce((sum, { stiffness }) => sum + stiffness[1], 0),
        ),
      ))
  );
}

function wedgeAt(mesh: Mesh, { elasticity, restraints, problem }: Setup, fan: Fan): Wedge {
  const heldOn = (edge: number, along: Point): Point[] => [
    ...restraints.byEdge[edge].map((restraint) => restraint.direction(along)),
    // At a small enough scale a bar is far stiffer than the sheet, and holds it like a support.
    ...(problem.stiffeners.some(({ edges }) => edges.includes(edge)) ? [along] : []),
  ];
  return fanWedge(mesh, fan, (face) => elasticity[face].stiffness, heldOn);
}
