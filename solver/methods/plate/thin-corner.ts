// A thin plate near a vertex, by the analogy between plates and plane elasticity. The deflection obeys the same
// equation as Airy's stress function, so the curvatures correspond to the stresses of a plane wedge, and the moments to
// its strains. The boundary conditions are exchanged: a free edge of the plate is a fixed edge of the plane wedge, and
// a clamped edge is a free one.
import { isBoundary, OUTSIDE } from '../../../app/geometry/part';
import { distance, dot, leftNormal, norm, scale, TURN, type Point } from '../../../app/geometry/vector';
import { hasDirichlet } from '../../elements/boundary-conditions';
import type { ScalarLoading } from '../../elements/loading';
import type { ScalarProblem } from '../../elements/setup';
import { lineLoadAt, scalarWedge } from '../../elements/wedge-loads';
import { congruent, solveDense } from '../../linalg/dense-matrices';
import { freeDirections, isParallel, SLIGHT_KINK } from '../../mesh/corners';
import type { Mesh } from '../../mesh/mesh';
import type { Fan } from '../../mesh/topology';
import { logarithmTest, type WedgeLoad } from '../../singularities/logarithm';
import {
  edgeEndsOf,
  exponentsOf,
  fanWedge,
  lowestExponent,
  mergeSectors,
  REGULAR_EXPONENT,
} from '../../singularities/wedge';
import type { EdgeEnd, Ray, Wedge } from '../../singularities/wedge-elements';
import { curvatureVectorAt, isLineLoadLogarithmic, type PlateCorner } from './corner';
import { bendingStiffnessOf } from './section-law';

/** The matrix that gives the curvatures of the plate from the stresses of the plane wedge. */
const CURVATURES_FROM_STRESSES = Float64Array.of(0, 1, 0, 1, 0, 0, 0, 0, -2);
/** Below this exponent, the moments decay so slowly towards the vertex that their oscillation is noticeable. */
const SLOW_DECAY_EXPONENT = 1.25;
/**
 * An edge moment or a curvature jumps at a vertex if its values on the edges differ by more than this fraction. The
 * curvature comes from finite differences, so a much smaller fraction would mistake their error for a jump.
 */
const RELATIVE_JUMP = 1e-3;
/**
 * If a wedge of one material is wider than this angle, its exponents are not computed. Its angle and its boundary
 * conditions then decide whether the shear force is unbounded.
 */
const WIDE_WEDGE_ANGLE = (3 / 8) * TURN;

/**
 * Splits a wedge at its walls. A wall is a support on an inner edge, like a wall under a slab. A mode that is
 * antisymmetric about a wall behaves as at a simple support, and a symmetric mode as at a clamped edge. Each piece is
 * therefore returned twice, once for each condition. A ray is a wall if its `fixedDirections` array is in the set
 * `walls`.
 */
function* splitAtWalls({ sectors, lastRay }: Wedge, walls: Set<Point[]>): Generator<Wedge> {
  const isWall = (ray: Ray): boolean => walls.has(ray.fixedDirections);
  const firstWall = sectors.findIndex(({ ray }) => isWall(ray));
  if (firstWall < 0) {
    yield { sectors, lastRay };
    return;
  }
  const asSupported = (ray: Ray): Ray =>
    isWall(ray) ? { ...ray, fixedDirections: ray.fixedDirections.slice(1) } : ray;
  const asClamped = (ray: Ray): Ray => (isWall(ray) ? { ...ray, fixedDirections: [] } : ray);
  // A wedge that goes all the way round is reordered to start at a wall.
  const ordered = lastRay ? sectors : [...sectors.slice(firstWall), ...sectors.slice(0, firstWall)];
  const starts = [...ordered.keys()].filter((index) => index === 0 || isWall(ordered[index].ray));
  for (const [i, start] of starts.entries()) {
    const [first, ...others] = ordered.slice(start, starts[i + 1]);
    const last = ordered[starts[i + 1]]?.ray ?? lastRay ?? ordered[0].ray;
    for (const withCondition of [asSupported, asClamped])
      yield { sectors: [{ ...first, ray: withCondition(first.ray) }, ...others], lastRay: withCondition(last) };
  }
}

/** Returns 1 if the plate lies to the left of an edge, and otherwise −1. */
const orientationOf = ({ problem }: ScalarProblem, edge: number): number =>
  problem.part.edges[edge].left === OUTSIDE ? -1 : 1;

/**
 * The shear force of a mode varies as r^(λ − 2), so it is unbounded for λ < 2. The modes with λ = 1 are an exception,
 * since they are polynomials.
 */
function hasUnboundedShearMode(unmergedWedge: Wedge): boolean {
  const wedge = mergeSectors(unmergedWedge);
  const [{ span, ray }, ...others] = wedge.sectors;
  if (!others.length && !wedge.lastRay) return false;
  // A wide wedge has such a mode unless its edges form one straight line with one boundary condition.
  if (!others.length && span > WIDE_WEDGE_ANGLE)
    return (
      Math.abs(span - TURN / 2) > SLIGHT_KINK || ray.fixedDirections.length !== wedge.lastRay?.fixedDirections.length
    );
  return exponentsOf(wedge).some(
    (exponent) => Math.abs(exponent - 1) > 1 - REGULAR_EXPONENT && exponent < 1 + REGULAR_EXPONENT,
  );
}

/** Whether a quantity differs between the given edge ends. */
function jumpsBetween(ends: EdgeEnd[], valueAt: (end: EdgeEnd) => Point): boolean {
  const values = ends.map(valueAt);
  return values.some((value) => distance(value, values[0]) > RELATIVE_JUMP * Math.max(norm(value), norm(values[0])));
}

export function thinCorner(mesh: Mesh, setup: ScalarProblem, fan: Fan): PlateCorner {
  const { problem, loadings } = setup;
  const fixesDeflection = (edge: number): boolean => hasDirichlet(setup, edge, 0);
  const fixesSlope = (edge: number): boolean => hasDirichlet(setup, edge, 1);
  const isOnBoundary = (edge: number): boolean => isBoundary(mesh.part.edges[edge]);
  const isSimplySupported = (edge: number): boolean => fixesDeflection(edge) && !fixesSlope(edge);
  const isSymmetry = (edge: number): boolean => fixesSlope(edge) && !fixesDeflection(edge);

  const walls = new Set<Point[]>();
  /** The directions in which the analogous plane wedge is fixed along an edge. */
  function analogousSupports(edge: number, along: Point): Point[] {
    const fixed = [...(fixesDeflection(edge) ? [] : [leftNormal(along)]), ...(fixesSlope(edge) ? [] : [along])];
    if (isOnBoundary(edge)) return fixed;
    if (!fixesDeflection(edge)) return [];
    // The first entry is a placeholder, which `splitAtWalls` removes. It keeps the sectors at the wall from being
    // merged.
    const wall = [along, ...fixed];
    walls.add(wall);
    return wall;
  }
  const analogousStiffness = (face: number): Float64Array =>
    solveDense(congruent(bendingStiffnessOf(problem.sections[face]), CURVATURES_FROM_STRESSES, 3), 3);
  const wedge = fanWedge(mesh, fan, analogousStiffness, analogousSupports);
  const ends = edgeEndsOf(wedge);
  const pieces = [...splitAtWalls(wedge, walls)];
  const exponent = Math.min(...pieces.map(lowestExponent));

  const tests = pieces.map(logarithmTest);
  const isLogarithmic = (load: WedgeLoad): boolean => tests.some((test) => test(load));
  const edgeMomentAt = (loading: ScalarLoading, end: EdgeEnd): number =>
    orientationOf(setup, end.edge) * lineLoadAt(setup, loading, end, 1);
  const freeSlopes = freeDirections(
    ends.flatMap(({ edge, along }) => [
      ...(fixesDeflection(edge) ? [along] : []),
      ...(fixesSlope(edge) ? [leftNormal(along)] : []),
    ]),
  );
  const boundaryEnds = ends.filter(({ edge }) => isOnBoundary(edge));
  const hasClampedEdge = boundaryEnds.some(({ edge }) => fixesDeflection(edge) && fixesSlope(edge));
  const hasFreeEdge = boundaryEnds.some(({ edge }) => !fixesDeflection(edge) && !fixesSlope(edge));

  return {
    exponent,
    // Between a clamped and a free edge λ is complex: 1.07 ± 0.44 i at a right angle, with ν = 0.3.
    isOscillating: hasClampedEdge && hasFreeEdge && exponent < SLOW_DECAY_EXPONENT,
    // The bending moment on an edge corresponds to the strain of the plane wedge along that edge.
    isLogarithmicUnder: (loading) =>
      isLogarithmic({
        slopes: (end, fixed) =>
          fixed.map((direction) => (isParallel(direction, end.along) ? end.sense * edgeMomentAt(loading, end) : 0)),
      }),
    // A point force is a jump in the twisting moment. It corresponds to a rotation of one edge of the plane wedge
    // relative to the other.
    isLogarithmicUnderForce: () =>
      !ends.some(({ edge }) => fixesDeflection(edge)) &&
      (!wedge.lastRay || isLogarithmic({ slopes: (end) => (end === wedge.lastRay?.end ? [1] : []) })),
    // A slope across a curved simple support bends the plate along the support. That curvature corresponds to a
    // pressure on the edge of the plane wedge.
    isLogarithmicAlways: () =>
      freeSlopes.some((slope) =>
        isLogarithmic({
          force(end) {
            const bending = isSimplySupported(end.edge) ? dot(curvatureVectorAt(setup, end), slope) : 0;
            return scale(leftNormal(end.along), orientationOf(setup, end.edge) * bending);
          },
        }),
      ),
    shear() {
      const deflectionWedge = scalarWedge(mesh, setup, fan, () => Float64Array.of(1, 0, 0, 1));
      const endsWithFreeSlope = boundaryEnds.filter(({ edge }) => !fixesSlope(edge));
      const isFromLoad =
        isLineLoadLogarithmic(setup, deflectionWedge, mesh.point(fan.point)) ||
        loadings.some((loading) => jumpsBetween(endsWithFreeSlope, (end) => [edgeMomentAt(loading, end), 0]));
      if (isFromLoad) return { isFromLoad };
      // The curvature of a line of symmetry does not count, since the plate continues across it by reflection. Neither
      // does that of an unsupported inner edge with the same section on both sides.
      const hasNoEffect = (edge: number): boolean =>
        !isOnBoundary(edge) && !fixesDeflection(edge) && mergeSectors(wedge).sectors.length === 1;
      const boundingEnds = ends.filter(({ edge }) => !isSymmetry(edge) && !hasNoEffect(edge));
      const curvatureJumps = jumpsBetween(boundingEnds, (end) => curvatureVectorAt(setup, end));
      return curvatureJumps || pieces.some(hasUnboundedShearMode) ? { isFromLoad } : undefined;
    },
  };
}
