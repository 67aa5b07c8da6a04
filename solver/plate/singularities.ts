// Where a plate's moments are unbounded. A thick plate's rotations obey the equations of a sheet, and its deflection
// those of heat. A thin plate's deflection is the stress function of a sheet, whose supports are the plate's freedoms.
import { isBoundary } from '../../app/geometry/part';
import { angleBetween, leftNormal, type Point } from '../../app/geometry/vector';
import type { Warning } from '../../app/result/summary';
import { fanWedge, lowestExponent, REGULAR, type Sector, type Wedge } from '../analysis/wedge';
import type { Setup } from '../dual/setup';
import { congruent, solveDense } from '../linalg/small';
import type { Mesh } from '../mesh/mesh';
import { fansOf, type Fan } from '../mesh/topology';
import type { Singularity } from '../physics';
import { endsAt } from '../plane/restraints';
import { rigidityOf } from './laws';

/** The curvatures in terms of the stresses of the analogous sheet. */
const ANALOGY = Float64Array.of(0, 1, 0, 1, 0, 0, 0, 0, -2);

/** An inner wall parts the wedge. Modes that are odd about it see a simple support, and those that are even a clamp. */
function* piecesOf({ sectors, lastHeld }: Wedge, walls: Set<Point[]>): Generator<Wedge> {
  const cuts = [...sectors.keys()].filter((index) => walls.has(sectors[index].held));
  if (!cuts.length) return yield { sectors, lastHeld };
  const turned = lastHeld ? sectors : [...sectors.slice(cuts[0]), ...sectors.slice(0, cuts[0])];
  const starts = [...turned.keys()].filter((index) => !index || walls.has(turned[index].held));
  for (const [i, start] of starts.entries()) {
    const own: Sector[] = turned.slice(start, starts[i + 1]);
    const end = turned[starts[i + 1]]?.held ?? lastHeld ?? turned[0].held;
    for (const as of [(held: Point[]) => held.slice(1), (): Point[] => []]) {
      const seen = (held: Point[]): Point[] => (walls.has(held) ? as(held) : held);
      yield { sectors: [{ ...own[0], held: seen(own[0].held) }, ...own.slice(1)], lastHeld: seen(end) };
    }
  }
}

function thinExponent(mesh: Mesh, { problem, holders }: Setup, fan: Fan): number {
  const walls = new Set<Point[]>();
  function freedoms(edge: number, along: Point): Point[] {
    const [holdsLevel, holdsSlope] = holders[edge].map((holder) => holder !== undefined);
    const held = [...(holdsLevel ? [] : [leftNormal(along)]), ...(holdsSlope ? [] : [along])];
    if (isBoundary(mesh.part.edges[edge])) return held;
    if (!holdsLevel) return [];
    // The first entry only keeps the ray from being passed over.
    const wall = [along, ...held];
    walls.add(wall);
    return wall;
  }
  const wedge = fanWedge(
    mesh,
    fan,
    (face) => solveDense(congruent(rigidityOf(problem.sections[face]), ANALOGY, 3), 3),
    freedoms,
  );
  return Math.min(...[...piecesOf(wedge, walls)].map(lowestExponent));
}

function thickExponent(mesh: Mesh, { problem, holders, theory }: Setup, fan: Fan): number {
  const rotations = (edge: number, along: Point): Point[] =>
    [leftNormal(along), along].filter((_, i) => holders[edge][1 + i] !== undefined);
  const shearOf = (face: number): Float64Array =>
    Float64Array.from([18, 19, 23, 24], (entry) => theory.laws[face].stiffness[entry]);
  return Math.min(
    lowestExponent(fanWedge(mesh, fan, (face) => rigidityOf(problem.sections[face]), rotations)),
    lowestExponent(fanWedge(mesh, fan, shearOf, (edge) => (holders[edge][0] === undefined ? [] : [[1, 0]]))),
  );
}

export function plateSingularities(mesh: Mesh, setup: Setup): Map<number, Singularity> {
  const { theory, holders, props, drives } = setup;
  const found = new Map<number, Singularity>();
  // Moments go as log r under a point force.
  for (const { vertex } of drives[0].points)
    found.set(vertex, { exponent: 1, cause: 'under a point force', advice: 'spread it over a small region' });
  for (const { vertex } of props)
    found.set(vertex, { exponent: 1, cause: 'over a column', advice: 'draw the column’s outline as a support' });
  for (const fan of fansOf(mesh).fans.filter(({ point }) => point < mesh.part.vertices.length)) {
    const exponent = (theory.cornerForce ? thinExponent : thickExponent)(mesh, setup, fan);
    const ends = endsAt(mesh.part, fan.point);
    const [cause, advice] = ends.some(({ edge }) => holders[edge].some((holder) => holder !== undefined))
      ? ['where a support ends or turns', 'round the support']
      : ends.every(({ edge }) => isBoundary(mesh.part.edges[edge]))
        ? ['a re-entrant corner', 'add a fillet']
        : ['where materials or thicknesses meet', 'round the joint'];
    if (exponent < REGULAR) found.set(fan.point, { exponent, cause, advice });
  }
  return found;
}

const SLIGHT_TURN = (31 * Math.PI) / 180;

/** A simply supported polygon does not tend to the curved plate, since each corner stops both slopes (Babuška 1963). */
export function facetNotes({ problem: { part }, holders }: Setup): Warning[] {
  const isSimple = (edge: number): boolean => holders[edge][0] !== undefined && holders[edge][1] === undefined;
  const kinks = [...new Set(part.edges.flatMap(({ from, to }, edge) => (isSimple(edge) ? [from, to] : [])))].filter(
    (vertex) => {
      const [first, second] = endsAt(part, vertex).filter(({ edge }) => isSimple(edge));
      const turn = second ? Math.abs(angleBetween(first.along, second.along)) : 0;
      return Math.min(turn, Math.PI - turn) > 2e-3 && Math.min(turn, Math.PI - turn) < SLIGHT_TURN;
    },
  );
  const message =
    'A simple support follows a polygon, whose corners clamp the plate a little. If it stands for a curve, draw the curve: the answers differ however many sides there are.';
  return kinks.length > 2 ? [{ code: 'faceted-support', message, at: part.vertices[kinks[0]].at }] : [];
}
