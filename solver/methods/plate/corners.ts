// A plate at one of its vertices, as wedges. A thick plate's rotations obey the equations of a sheet, and its deflection
// those of heat. A thin plate's deflection is the stress function of a sheet, whose supports are the plate's freedoms.
import { isBoundary, OUTSIDE } from '../../../app/geometry/part';
import { tangent } from '../../../app/geometry/pieces';
import { distance, dot, leftNormal, norm, scale, TURN, type Point } from '../../../app/geometry/vector';
import type { ScalarLoading, ScalarProblem } from '../../elements/setup';
import { appliedLoad, lineLoadAt, scalarWedge } from '../../elements/wedge-loads';
import { congruent, solveDense } from '../../linalg/small';
import { isParallel, SLIGHT_KINK } from '../../mesh/corners';
import type { Mesh } from '../../mesh/mesh';
import type { Fan } from '../../mesh/topology';
import { logarithmTest, slopeFrom, type WedgeLoad } from '../../singularities/logarithm';
import { endsOf, exponentsOf, fanWedge, lowestExponent, merged, REGULAR } from '../../singularities/wedge';
import type { EdgeEnd, Ray, Wedge } from '../../singularities/wedge-elements';
import { freeDirections } from '../plane/problem/boundary-conditions';
import { rigidityOf } from './laws';

/** All but `exponent` are asked only where that is regular. */
export interface PlateCorner {
  /** The moments go as r^(exponent − 1) when nothing loads the vertex. */
  exponent: number;
  /** Whether they are bounded, but change their sign without end on the way to the vertex. */
  isOscillating: boolean;
  /** Whether they go as ln r under a drive's edge moments, under a point force, or whatever the load. */
  isLogarithmicUnder(loading: ScalarLoading): boolean;
  isLogarithmicUnderForce(): boolean;
  isLogarithmicAlways(): boolean;
  /** Present if the shear force can be unbounded. `isLoaded` tells that a load is the cause. */
  shear(): { isLoaded: boolean; exponent?: number } | undefined;
}

/** The curvatures in terms of the stresses of the analogous sheet. */
const ANALOGY = Float64Array.of(0, 1, 0, 1, 0, 0, 0, 0, -2);

/** Below this exponent, the moments fade so slowly towards the vertex that their swings are of some size. */
const SLOWLY_FADING = 1.25;

/** An inner wall parts the wedge. Modes that are odd about it see a simple support, and those that are even a clamp. */
function* piecesOf({ sectors, lastRay }: Wedge, walls: Set<Point[]>): Generator<Wedge> {
  const cuts = [...sectors.keys()].filter((index) => walls.has(sectors[index].ray.held));
  if (!cuts.length) return yield { sectors, lastRay };
  const turned = lastRay ? sectors : [...sectors.slice(cuts[0]), ...sectors.slice(0, cuts[0])];
  const starts = [...turned.keys()].filter((index) => !index || walls.has(turned[index].ray.held));
  for (const [i, start] of starts.entries()) {
    const [first, ...others] = turned.slice(start, starts[i + 1]);
    const last = turned[starts[i + 1]]?.ray ?? lastRay ?? turned[0].ray;
    for (const as of [(held: Point[]) => held.slice(1), (): Point[] => []]) {
      const seen = (ray: Ray): Ray => (walls.has(ray.held) ? { ...ray, held: as(ray.held) } : ray);
      yield { sectors: [{ ...first, ray: seen(first.ray) }, ...others], lastRay: seen(last) };
    }
  }
}

/** It points to the centre of curvature. */
function curvatureAt({ problem }: ScalarProblem, end: EdgeEnd): Point {
  const { curve } = problem.part.edges[end.edge];
  const normal = leftNormal(end.along);
  return scale(normal, curve.straight ? 0 : end.sense * slopeFrom(curve, end, (t) => dot(tangent(curve, t), normal)));
}

/** 1 if the plate is on an edge's left hand, and otherwise −1. */
const handOf = ({ problem }: ScalarProblem, edge: number): number =>
  problem.part.edges[edge].left === OUTSIDE ? -1 : 1;

/** Whether a line load gives the shear force a logarithm, as a line source gives the flow of heat one. */
function isLineLoadLogarithmic(setup: ScalarProblem, wedge: Wedge, at: Point): boolean {
  const isLogarithmic = logarithmTest(wedge);
  return setup.loadings.some((loading) =>
    isLogarithmic({ force: appliedLoad(setup, loading, at, endsOf(wedge)).force }),
  );
}

/** A thin plate's shear goes as r^(λ − 2). At λ = 1 and 2 the modes are polynomials, whose shear is bounded. */
function hasUnboundedShearMode(given: Wedge): boolean {
  const wedge = merged(given);
  const [{ span, ray }, ...others] = wedge.sectors;
  if (!others.length && !wedge.lastRay) return false;
  if (!others.length && span > (3 / 8) * TURN)
    return Math.abs(span - TURN / 2) > SLIGHT_KINK || ray.held.length !== wedge.lastRay?.held.length;
  return exponentsOf(wedge).some((exponent) => Math.abs(exponent - 1) > 1 - REGULAR && exponent < 1 + REGULAR);
}

export function thinCorner(mesh: Mesh, setup: ScalarProblem, fan: Fan): PlateCorner {
  const { problem, holders, loadings } = setup;
  const holds = (edge: number, trace: number): boolean => holders[edge][trace] !== undefined;
  const walls = new Set<Point[]>();
  function freedoms(edge: number, along: Point): Point[] {
    const held = [...(holds(edge, 0) ? [] : [leftNormal(along)]), ...(holds(edge, 1) ? [] : [along])];
    if (isBoundary(mesh.part.edges[edge])) return held;
    if (!holds(edge, 0)) return [];
    // The first entry only keeps the ray from being passed over.
    const wall = [along, ...held];
    walls.add(wall);
    return wall;
  }
  const stiffnessOf = (face: number): Float64Array =>
    solveDense(congruent(rigidityOf(problem.sections[face]), ANALOGY, 3), 3);
  const wedge = fanWedge(mesh, fan, stiffnessOf, freedoms);
  const ends = endsOf(wedge);
  const pieces = [...piecesOf(wedge, walls)];
  const tests = pieces.map(logarithmTest);
  const isLogarithmic = (load: WedgeLoad): boolean => tests.some((test) => test(load));
  const momentAt = (loading: ScalarLoading, end: EdgeEnd): number =>
    handOf(setup, end.edge) * lineLoadAt(setup, loading, end, 1);
  const isSimple = (edge: number): boolean => holds(edge, 0) && !holds(edge, 1);
  /** The directions in which the supports let the plate slope at the vertex. */
  const slopes = freeDirections(
    ends.flatMap(({ edge, along }) => [
      ...(holds(edge, 0) ? [along] : []),
      ...(holds(edge, 1) ? [leftNormal(along)] : []),
    ]),
  );

  /** Whether a datum jumps between the edges that bound or hold the plate. By reflection, a line of symmetry is none. */
  function jumps(valueAt: (end: EdgeEnd) => Point, ignored: (edge: number) => boolean): boolean {
    const values = ends.filter(({ edge }) => !ignored(edge)).map(valueAt);
    return values.some((value) => distance(value, values[0]) > 1e-3 * Math.max(norm(value), norm(values[0])));
  }
  const isSymmetry = (edge: number): boolean => holds(edge, 1) && !holds(edge, 0);
  const isOnlyDrawn = (edge: number): boolean =>
    !isBoundary(mesh.part.edges[edge]) && !holds(edge, 0) && merged(wedge).sectors.length === 1;

  const exponent = Math.min(...pieces.map(lowestExponent));
  const hasEdge = (isHeld: boolean): boolean =>
    ends.some(
      ({ edge }) => isBoundary(mesh.part.edges[edge]) && [0, 1].every((trace) => holds(edge, trace) === isHeld),
    );

  return {
    exponent,
    // Between a clamped and a free edge λ is complex: 1.07 ± 0.44 i at a right angle, with ν = 0.3.
    isOscillating: hasEdge(true) && hasEdge(false) && exponent < SLOWLY_FADING,
    // The moment across an edge is the sheet's strain along it.
    isLogarithmicUnder: (loading) =>
      isLogarithmic({
        slopes: (end, held) =>
          held.map((each) => (isParallel(each, end.along) ? end.sense * momentAt(loading, end) : 0)),
      }),
    // A point force is a jump in the twisting moment, which turns one of the sheet's edges against the other.
    isLogarithmicUnderForce: () =>
      !ends.some(({ edge }) => holds(edge, 0)) &&
      (!wedge.lastRay || isLogarithmic({ slopes: (end) => (end === wedge.lastRay?.end ? [1] : []) })),
    // Sloping across a curved simple support bends the plate along it, which is a pressure on the sheet.
    isLogarithmicAlways: () =>
      slopes.some((slope) =>
        isLogarithmic({
          force(end) {
            const bending = isSimple(end.edge) ? dot(curvatureAt(setup, end), slope) : 0;
            return scale(leftNormal(end.along), handOf(setup, end.edge) * bending);
          },
        }),
      ),
    shear() {
      const level = scalarWedge(mesh, setup, fan, () => Float64Array.of(1, 0, 0, 1));
      const isLoaded =
        isLineLoadLogarithmic(setup, level, mesh.point(fan.point)) ||
        loadings.some((loading) =>
          jumps(
            (end) => [momentAt(loading, end), 0],
            (edge) => holds(edge, 1) || !isBoundary(mesh.part.edges[edge]),
          ),
        );
      if (isLoaded) return { isLoaded };
      const curvatureJumps = jumps(
        (end) => curvatureAt(setup, end),
        (edge) => isSymmetry(edge) || isOnlyDrawn(edge),
      );
      return curvatureJumps || pieces.some(hasUnboundedShearMode) ? { isLoaded } : undefined;
    },
  };
}

export function thickCorner(mesh: Mesh, setup: ScalarProblem, fan: Fan): PlateCorner {
  const { problem, holders, theory } = setup;
  const rotations = (edge: number, along: Point): Point[] =>
    [leftNormal(along), along].filter((_, i) => holders[edge][1 + i] !== undefined);
  const wedge = fanWedge(mesh, fan, (face) => rigidityOf(problem.sections[face]), rotations);
  const isLogarithmic = logarithmTest(wedge);
  /** The directions in which the supports let the vertex rotate. */
  const turns = freeDirections(endsOf(wedge).flatMap(({ edge, along }) => rotations(edge, along)));
  return {
    exponent: lowestExponent(wedge),
    isOscillating: false,
    isLogarithmicUnder: (loading) =>
      isLogarithmic({ force: (end) => scale(leftNormal(end.along), lineLoadAt(setup, loading, end, 1)) }),
    isLogarithmicUnderForce: () => true,
    // A held direction that turns along an edge strains the plate, as a curved roller does a sheet.
    isLogarithmicAlways: () =>
      turns.some((turn) =>
        isLogarithmic({
          slopes(end, held) {
            const rate = end.sense * dot(curvatureAt(setup, end), leftNormal(end.along));
            return held.map((direction) => -rate * dot(leftNormal(direction), turn));
          },
        }),
      ),
    shear() {
      const shearOf = (face: number): Float64Array =>
        Float64Array.from([18, 19, 23, 24], (entry) => theory.laws[face].stiffness[entry]);
      const level = scalarWedge(mesh, setup, fan, shearOf);
      const exponent = lowestExponent(level);
      if (exponent < REGULAR) return { isLoaded: false, exponent };
      if (isLineLoadLogarithmic(setup, level, mesh.point(fan.point))) return { isLoaded: true, exponent: 1 };
      // In Q = S (∇w − β), the rotation β of the vertex is a strain that comes without stress.
      const test = logarithmTest(level);
      return turns.some((turn) => test({ strain: () => turn })) ? { isLoaded: false, exponent: 1 } : undefined;
    },
  };
}
