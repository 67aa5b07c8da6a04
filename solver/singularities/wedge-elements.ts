// Finite elements in the angle θ round a vertex, for solutions of the form u = r^λ φ(θ) (Song and Wolf 2002):
//   ε = r^(λ−1) (λ B1 φ + B2 φ'),   E0 = ∫B1ᵀDB1,  E1 = ∫B2ᵀDB1,  E2 = ∫B2ᵀDB2.
import { direction, type Point } from '../../app/geometry/vector';
import { sideTraces } from '../fem/shape-functions';
import { gauss, legendre } from '../polynomials/legendre';
import { Constraints } from '../linalg/constraints';
import { addScaled } from '../linalg/dense';
import { times, transposed } from '../linalg/small';

const WIDEST_ELEMENT = 0.51 * Math.PI;

/** Where one of the part's edges meets the vertex. */
export interface EdgeEnd {
  edge: number;
  /** The edge's parameter there: 0 or 1. */
  t: number;
  /** The edge's own unit tangent. */
  along: Point;
  /** 1 if that points away from the vertex, and otherwise −1. */
  sense: number;
}

export interface Ray {
  /** The directions that are held along it. */
  held: Point[];
  end?: EdgeEnd;
}

/** A stretch of angle in one material. */
export interface Sector {
  start: number;
  span: number;
  face: number;
  stiffness: Float64Array;
  /** The one that it starts at. */
  ray: Ray;
}

export interface Wedge {
  sectors: Sector[];
  /** Absent when the wedge goes all the way round. */
  lastRay?: Ray;
}

/** A quadrature point, with B1 and B2 as one row of strains for each of its element's unknowns. */
export interface WedgePoint {
  weight: number;
  radial: Float64Array;
  around: Float64Array;
}

export interface WedgeModel {
  fields: number;
  size: number;
  elements: { sector: Sector; dofs: number[]; points: WedgePoint[] }[];
  /** E0, E1 and E2, by rows. */
  matrices: Float64Array[];
  /** Each ray with the first of its unknowns. */
  rays: { ray: Ray; dof: number }[];
  /** One row for each held direction, ray by ray. */
  constraints: Constraints;
  /** A basis of the vectors that meet them. */
  free: Float64Array[];
}

export const fieldsOf = ({ stiffness }: Sector): number => (stiffness.length === 9 ? 2 : 1);

function pointsOf(start: number, span: number, fields: number, degree: number): WedgePoint[] {
  /** For each unknown, the strains of a gradient along a direction. */
  const strains = ([x, y]: Point, amounts: ArrayLike<number>): Float64Array => {
    const pattern = fields === 2 ? [x, 0, y, 0, y, x] : [x, y];
    return new Float64Array((degree + 1) * pattern.length).map(
      (_, i) => pattern[i % pattern.length] * amounts[Math.floor(i / pattern.length)],
    );
  };
  const { points, weights } = gauss(degree + 4);
  return Array.from(points, (s, point) => {
    const [cos, sin] = direction(start + (span * (1 + s)) / 2);
    const slopes = [-0.5, 0.5, ...legendre(degree - 1, s).subarray(1)].map((slope) => (2 * slope) / span);
    return {
      weight: (weights[point] * span) / 2,
      radial: strains([cos, sin], sideTraces(degree, s)),
      around: strains([-sin, cos], slopes),
    };
  });
}

function assemble(
  elements: WedgeModel['elements'],
  size: number,
  left: 'radial' | 'around',
  right: typeof left,
): Float64Array {
  const matrix = new Float64Array(size * size);
  for (const { sector, dofs, points } of elements) {
    const count = dofs.length;
    const strains = fieldsOf(sector) + 1;
    const local = new Float64Array(count * count);
    for (const point of points) {
      const product = times(times(point[left], sector.stiffness, strains), transposed(point[right], count), strains);
      addScaled(local, 0, point.weight, product, 0, local.length);
    }
    dofs.forEach((row, i) => dofs.forEach((column, j) => (matrix[row * size + column] += local[i * count + j])));
  }
  return matrix;
}

export function discretiseWedge({ sectors, lastRay }: Wedge, degree: number): WedgeModel {
  const fields = fieldsOf(sectors[0]);
  const stretches = sectors.flatMap((sector) => {
    const parts = Math.max(1, Math.ceil(sector.span / WIDEST_ELEMENT));
    const span = sector.span / parts;
    return Array.from({ length: parts }, (_, i) => ({ sector, start: sector.start + i * span, span, isFirst: !i }));
  });
  const nodes = degree * stretches.length + (lastRay ? 1 : 0);
  const size = fields * nodes;
  const elements = stretches.map(({ sector, start, span }, index) => {
    const first = degree * index;
    const own = [first, (first + degree) % nodes, ...Array.from({ length: degree - 1 }, (_, k) => first + 1 + k)];
    const dofs = own.flatMap((node) => Array.from({ length: fields }, (_, axis) => fields * node + axis));
    return { sector, dofs, points: pointsOf(start, span, fields, degree) };
  });

  const rays = stretches.flatMap(({ sector, isFirst }, i) =>
    isFirst ? { ray: sector.ray, dof: elements[i].dofs[0] } : [],
  );
  if (lastRay) rays.push({ ray: lastRay, dof: size - fields });
  const constraints = new Constraints(size);
  for (const { ray, dof } of rays)
    for (const held of ray.held) constraints.add(held.slice(0, fields).map((part, axis) => [dof + axis, part]));
  const free = [...Array(size).keys()]
    .filter((dof) => constraints.isFree(dof))
    .map((dof) => {
      const vector = new Float64Array(size).fill(1, dof, dof + 1);
      constraints.complete(vector);
      return vector;
    });
  const matrices = [
    assemble(elements, size, 'radial', 'radial'),
    assemble(elements, size, 'around', 'radial'),
    assemble(elements, size, 'around', 'around'),
  ];
  return { fields, size, elements, matrices, rays, constraints, free };
}
