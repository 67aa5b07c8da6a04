// The material round a vertex, and the powers of r with which a solution there can go when nothing loads it.
// Near the vertex u = r^λ φ(θ) (Williams 1952), for any number of materials and any supports.
// A stiffness of 3 by 3 is that of a sheet, and one of 2 by 2 that of a single field such as a temperature.
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { tangent } from '../../app/geometry/pieces';
import { angleOf, positiveAngle, scale, subtract, TURN, type Point } from '../../app/geometry/vector';
import { elementOf, type Mesh } from '../mesh/mesh';
import { fanSides, fansOf, type Fan } from '../mesh/topology';
import { discretiseWedge, fieldsOf, type EdgeEnd, type Ray, type Sector, type Wedge } from './wedge-elements';

const DEGREE = 5;
/** Above this, stress grows by less than 7 % over six orders of magnitude in distance. */
export const REGULAR = 0.995;

/** The fans at the part's own vertices, which are the only places where a solution can be singular. */
export const vertexFans = (mesh: Mesh): Fan[] =>
  fansOf(mesh).fans.filter(({ point }) => point < mesh.part.vertices.length);

/** A sector starts at each of the part's edges. */
export function fanWedge(
  mesh: Mesh,
  fan: Fan,
  stiffnessOf: (face: number) => Float64Array,
  heldOn: (edge: number, along: Point) => Point[],
): Wedge {
  const rays = fanSides(mesh, fan).map((side): Ray & { angle: number } => {
    const segment = mesh.segments.get(side);
    const far = mesh.sideEnds[2 * side] + mesh.sideEnds[2 * side + 1] - fan.point;
    if (!segment) return { angle: angleOf(subtract(mesh.point(far), mesh.point(fan.point))), held: [] };
    const { edge } = segment;
    const t = segment.from === fan.point ? 0 : 1;
    const along = tangent(mesh.part.edges[edge].curve, t);
    const sense = t ? -1 : 1;
    return { angle: angleOf(scale(along, sense)), held: heldOn(edge, along), end: { edge, t, along, sense } };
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

export const raysOf = ({ sectors, lastRay }: Wedge): Ray[] => [
  ...sectors.map(({ ray }) => ray),
  ...(lastRay ? [lastRay] : []),
];

export const endsOf = (wedge: Wedge): EdgeEnd[] => raysOf(wedge).flatMap(({ end }) => end ?? []);

/** The wedge with its sectors joined wherever neither the stiffness nor a support parts them. */
export function merged({ sectors: given, lastRay }: Wedge): Wedge {
  const sectors: Sector[] = [];
  for (const sector of given) {
    const last = sectors.at(-1);
    if (last && !sector.ray.held.length && last.stiffness.every((value, k) => value === sector.stiffness[k]))
      last.span += sector.span;
    else sectors.push({ ...sector });
  }
  return { sectors, lastRay };
}

/** One material, and either no boundary, or a convex one that is free or fixed on both hands. */
function isPlainlyRegular({ sectors: [first, ...others], lastRay }: Wedge): boolean {
  const { held } = first.ray;
  if (others.length) return false;
  if (!lastRay) return !held.length;
  return held.length === lastRay.held.length && held.length % fieldsOf(first) === 0 && first.span <= TURN / 2 + 1e-6;
}

const isPlainCrack = ({ sectors: [first, ...others], lastRay }: Wedge): boolean =>
  !others.length && Math.abs(first.span - TURN) < 1e-9 && !first.ray.held.length && lastRay?.held.length === 0;

/** The least λ, or 1 where that is plainly no less. */
export function lowestExponent(given: Wedge): number {
  const wedge = merged(given);
  return isPlainlyRegular(wedge) ? 1 : isPlainCrack(wedge) ? 0.5 : Math.min(...exponentsOf(wedge));
}

/** The real parts of the positive λ for which (λ² E0 + λ (E1ᵀ − E1) − E2) φ = 0 (Song and Wolf 2002). */
export function exponentsOf(wedge: Wedge): number[] {
  const { matrices, free, size: whole } = discretiseWedge(wedge, DEGREE);
  const basis = new Matrix(free);
  const full = matrices.map((matrix) => Matrix.from1DArray(whole, whole, matrix));
  const [e0, e1, e2] = full.map((matrix) => basis.mmul(matrix).mmul(basis.transpose()).div(full[0].max()));
  const size = free.length;
  const companion = Matrix.zeros(2 * size, 2 * size)
    .setSubMatrix(Matrix.eye(size), 0, size)
    .setSubMatrix(solve(e0, e2), size, 0)
    .setSubMatrix(solve(e0, Matrix.sub(e1, e1.transpose())), size, size);
  // Translations have λ = 0.
  return new EigenvalueDecomposition(companion).realEigenvalues.filter((value) => value > 2e-3);
}
