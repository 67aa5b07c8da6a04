// The wedge of material at a vertex, and its singularity exponents. Near the vertex, a solution without loads has the
// form u = r^λ φ(θ) (Williams 1952). The exponents λ are found for any number of materials and any supports. A 3 × 3
// stiffness describes plane elasticity, and a 2 × 2 stiffness describes a scalar field such as a temperature.
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { tangent } from '../../app/geometry/pieces';
import { angleOf, positiveAngle, scale, subtract, TURN, type Point } from '../../app/geometry/vector';
import { elementOf, type Mesh } from '../mesh/mesh';
import { fanSides, fansOf, type Fan } from '../mesh/topology';
import { discretiseWedge, componentCountOf, type EdgeEnd, type Ray, type Sector, type Wedge } from './wedge-elements';

/** The degree of the elements. Only the lowest exponents matter, and their modes vary slowly with the angle. */
const DEGREE = 5;
/**
 * From this exponent upwards a vertex is regular: the stress grows by only about 7 % when the distance falls by a
 * factor of 10⁶.
 */
export const REGULAR_EXPONENT = 0.995;
/** A wedge that exceeds a half turn by less than this angle is a straight boundary with rounding errors. */
const STRAIGHT_TOLERANCE = 1e-6;
/** A wedge within this angle of a full turn is a crack. */
const CRACK_TOLERANCE = 1e-9;
/**
 * Translations have λ = 0. They are multiple roots, which rounding error moves far from zero, so roots below this are
 * dropped.
 */
const TRANSLATION_EXPONENT = 2e-3;

/** The fans at the part's own vertices, which are the only places where a solution can be singular. */
export const vertexFans = (mesh: Mesh): Fan[] =>
  fansOf(mesh).fans.filter(({ point }) => point < mesh.part.vertices.length);

/**
 * The wedge that a fan of elements fills. A new sector starts at each of the part's edges. `fixedDirectionsOn` gives
 * the directions in which an edge's displacement is prescribed.
 */
export function fanWedge(
  mesh: Mesh,
  fan: Fan,
  stiffnessOf: (face: number) => Float64Array,
  fixedDirectionsOn: (edge: number, along: Point) => Point[],
): Wedge {
  const rays = fanSides(mesh, fan).map((side): Ray & { angle: number } => {
    const segment = mesh.segments.get(side);
    const far = mesh.sideEnds[2 * side] + mesh.sideEnds[2 * side + 1] - fan.point;
    if (!segment) return { angle: angleOf(subtract(mesh.point(far), mesh.point(fan.point))), fixedDirections: [] };
    const { edge } = segment;
    const t = segment.from === fan.point ? 0 : 1;
    const along = tangent(mesh.part.edges[edge].curve, t);
    const sense = t ? -1 : 1;
    return {
      angle: angleOf(scale(along, sense)),
      fixedDirections: fixedDirectionsOn(edge, along),
      end: { edge, t, along, sense },
    };
  });
  const sectors: Sector[] = [];
  fan.corners.forEach((corner, i) => {
    const ray = rays[i];
    const face = mesh.faces[elementOf(corner)];
    const last = sectors.at(-1);
    const span = positiveAngle(rays[(i + 1) % rays.length].angle - ray.angle);
    if (last && !ray.end) last.span += span;
    else sectors.push({ start: ray.angle, span, face, stiffness: stiffnessOf(face), ray });
  });
  return { sectors, lastRay: fan.closed ? undefined : rays[rays.length - 1] };
}

/** All rays of a wedge, in anticlockwise order. */
export const raysOf = ({ sectors, lastRay }: Wedge): Ray[] => [
  ...sectors.map(({ ray }) => ray),
  ...(lastRay ? [lastRay] : []),
];

/** The ends of the part's edges that lie on the wedge's rays. */
export const edgeEndsOf = (wedge: Wedge): EdgeEnd[] => raysOf(wedge).flatMap(({ end }) => end ?? []);

/** Joins neighbouring sectors that have the same stiffness and no support between them. */
export function mergeSectors(wedge: Wedge): Wedge {
  const sectors: Sector[] = [];
  for (const sector of wedge.sectors) {
    const last = sectors.at(-1);
    if (last && !sector.ray.fixedDirections.length && last.stiffness.every((value, k) => value === sector.stiffness[k]))
      last.span += sector.span;
    else sectors.push({ ...sector });
  }
  return { sectors, lastRay: wedge.lastRay };
}

/**
 * Whether the wedge is known to be regular without solving for its exponents. It must be of one material, and be either
 * a full circle, or convex with both edges free or both edges fixed.
 */
function isKnownRegular({ sectors: [first, ...others], lastRay }: Wedge): boolean {
  const fixedCount = first.ray.fixedDirections.length;
  if (others.length) return false;
  if (!lastRay) return fixedCount === 0;
  return (
    fixedCount === lastRay.fixedDirections.length &&
    fixedCount % componentCountOf(first) === 0 &&
    first.span <= TURN / 2 + STRAIGHT_TOLERANCE
  );
}

/** Whether the wedge is the tip of a crack with free faces in one material, for which λ = 1/2. */
const isFreeCrack = ({ sectors: [first, ...others], lastRay }: Wedge): boolean =>
  !others.length &&
  Math.abs(first.span - TURN) < CRACK_TOLERANCE &&
  !first.ray.fixedDirections.length &&
  lastRay?.fixedDirections.length === 0;

/** The least exponent λ. Returns 1 for a wedge that is known to have no exponent below 1. */
export function lowestExponent(unmergedWedge: Wedge): number {
  const wedge = mergeSectors(unmergedWedge);
  if (isKnownRegular(wedge)) return 1;
  if (isFreeCrack(wedge)) return 0.5;
  return Math.min(...exponentsOf(wedge));
}

/** The real parts of the positive λ for which (λ² E0 + λ (E1ᵀ − E1) − E2) φ = 0 (Song and Wolf 2002). */
export function exponentsOf(wedge: Wedge): number[] {
  const { matrices, freeBasis, size } = discretiseWedge(wedge, DEGREE);
  const basis = new Matrix(freeBasis);
  const full = matrices.map((matrix) => Matrix.from1DArray(size, size, matrix));
  const [e0, e1, e2] = full.map((matrix) => basis.mmul(matrix).mmul(basis.transpose()).div(full[0].max()));
  const freeCount = freeBasis.length;
  // The companion matrix turns the quadratic eigenvalue problem into a linear one of twice the size.
  const companion = Matrix.zeros(2 * freeCount, 2 * freeCount)
    .setSubMatrix(Matrix.eye(freeCount), 0, freeCount)
    .setSubMatrix(solve(e0, e2), freeCount, 0)
    .setSubMatrix(solve(e0, Matrix.sub(e1, e1.transpose())), freeCount, freeCount);
  return new EigenvalueDecomposition(companion).realEigenvalues.filter((value) => value > TRANSLATION_EXPONENT);
}
