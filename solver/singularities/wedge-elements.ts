// Finite elements in the angle θ about a vertex, for solutions of the form u = r^λ φ(θ) (Song and Wolf 2002). With the
// material's stiffness D, the strain and the coefficient matrices are
//   ε = r^(λ−1) (λ B1 φ + B2 φ'),   E0 = ∫B1ᵀDB1,  E1 = ∫B2ᵀDB1,  E2 = ∫B2ᵀDB2.
import { direction, type Point } from '../../app/geometry/vector';
import { sideTraces } from '../polynomials/shape-functions';
import { Constraints } from '../linalg/constraints';
import { matrixProduct, transposed } from '../linalg/dense-matrices';
import { addScaled } from '../linalg/vectors';
import { gauss, legendre } from '../polynomials/legendre';

/**
 * The maximum angle of an element, which is limited for accuracy. It is slightly more than a right angle, so that
 * rounding error cannot split a right angle into two elements.
 */
const MAX_ELEMENT_ANGLE = 0.51 * Math.PI;
/**
 * The integrands contain sines and cosines as well as polynomials, so they need this many Gauss points beyond the
 * degree.
 */
const EXTRA_GAUSS_POINTS = 4;

/** Where one of the part's edges meets the vertex. */
export interface EdgeEnd {
  edge: number;
  /** The edge's parameter at the vertex: 0 or 1. */
  t: number;
  /** The unit tangent, in the direction in which the edge's parameter grows. */
  along: Point;
  /** 1 if the tangent points away from the vertex, and otherwise −1. */
  sense: number;
}

/** A straight line from the vertex that bounds a sector. */
export interface Ray {
  /** The directions in which the displacement is prescribed on the ray (its Dirichlet conditions). */
  fixedDirections: Point[];
  /** The edge of the part that lies on the ray, if there is one. */
  end?: EdgeEnd;
}

/** A range of angles that is filled with one material. */
export interface Sector {
  start: number;
  span: number;
  face: number;
  stiffness: Float64Array;
  /** The ray at the angle `start`. */
  ray: Ray;
}

/** The material that surrounds a vertex, as sectors in anticlockwise order. */
export interface Wedge {
  sectors: Sector[];
  /** The ray at which the last sector ends. It is absent if the wedge is a full circle. */
  lastRay?: Ray;
}

/** A quadrature point. `radial` is B1 and `tangential` is B2, each with a row of strains for each degree of freedom. */
export interface WedgePoint {
  weight: number;
  radial: Float64Array;
  tangential: Float64Array;
}

export interface WedgeModel {
  /** The number of components of u: 2 for a displacement in the plane, and 1 for a scalar such as a temperature. */
  componentCount: number;
  /** The number of degrees of freedom. */
  size: number;
  elements: { sector: Sector; dofs: number[]; points: WedgePoint[] }[];
  /** E0, E1 and E2, by rows. */
  matrices: Float64Array[];
  /** Each ray, with the first degree of freedom of its node. */
  rays: { ray: Ray; dof: number }[];
  /** One row for each fixed direction, ray by ray. */
  constraints: Constraints;
  /** A basis of the vectors that satisfy the homogeneous constraints. */
  freeBasis: Float64Array[];
}

export const componentCountOf = ({ stiffness }: Sector): number => (stiffness.length === 9 ? 2 : 1);

function quadraturePoints(start: number, span: number, componentCount: number, degree: number): WedgePoint[] {
  /** The strains of each degree of freedom, if shape function i has the gradient `amounts[i]` · (x, y). */
  const strains = ([x, y]: Point, amounts: ArrayLike<number>): Float64Array => {
    const pattern = componentCount === 2 ? [x, 0, y, 0, y, x] : [x, y];
    return new Float64Array((degree + 1) * pattern.length).map(
      (_, i) => pattern[i % pattern.length] * amounts[Math.floor(i / pattern.length)],
    );
  };
  const { points, weights } = gauss(degree + EXTRA_GAUSS_POINTS);
  return Array.from(points, (s, point) => {
    const [cos, sin] = direction(start + (span * (1 + s)) / 2);
    const slopes = [-0.5, 0.5, ...legendre(degree - 1, s).subarray(1)].map((slope) => (2 * slope) / span);
    return {
      weight: (weights[point] * span) / 2,
      radial: strains([cos, sin], sideTraces(degree, s)),
      tangential: strains([-sin, cos], slopes),
    };
  });
}

function assemble(
  elements: WedgeModel['elements'],
  size: number,
  left: 'radial' | 'tangential',
  right: typeof left,
): Float64Array {
  const matrix = new Float64Array(size * size);
  for (const { sector, dofs, points } of elements) {
    const count = dofs.length;
    const strains = componentCountOf(sector) + 1;
    const local = new Float64Array(count * count);
    for (const point of points) {
      const product = matrixProduct(
        matrixProduct(point[left], sector.stiffness, strains),
        transposed(point[right], count),
        strains,
      );
      addScaled(local, 0, point.weight, product, 0, local.length);
    }
    dofs.forEach((row, i) => dofs.forEach((column, j) => (matrix[row * size + column] += local[i * count + j])));
  }
  return matrix;
}

export function discretiseWedge({ sectors, lastRay }: Wedge, degree: number): WedgeModel {
  const componentCount = componentCountOf(sectors[0]);
  const arcs = sectors.flatMap((sector) => {
    const parts = Math.max(1, Math.ceil(sector.span / MAX_ELEMENT_ANGLE));
    const span = sector.span / parts;
    return Array.from({ length: parts }, (_, i) => ({ sector, start: sector.start + i * span, span, isFirst: !i }));
  });
  const nodes = degree * arcs.length + (lastRay ? 1 : 0);
  const size = componentCount * nodes;
  const elements = arcs.map(({ sector, start, span }, index) => {
    const first = degree * index;
    const elementNodes = [
      first,
      (first + degree) % nodes,
      ...Array.from({ length: degree - 1 }, (_, k) => first + 1 + k),
    ];
    const dofs = elementNodes.flatMap((node) =>
      Array.from({ length: componentCount }, (_, axis) => componentCount * node + axis),
    );
    return { sector, dofs, points: quadraturePoints(start, span, componentCount, degree) };
  });

  const rays = arcs.flatMap(({ sector, isFirst }, i) => (isFirst ? { ray: sector.ray, dof: elements[i].dofs[0] } : []));
  if (lastRay) rays.push({ ray: lastRay, dof: size - componentCount });
  const constraints = new Constraints(size);
  for (const { ray, dof } of rays)
    for (const fixed of ray.fixedDirections)
      constraints.add(fixed.slice(0, componentCount).map((part, axis) => [dof + axis, part]));
  const freeBasis = constraints.freeBasis();
  const matrices = [
    assemble(elements, size, 'radial', 'radial'),
    assemble(elements, size, 'tangential', 'radial'),
    assemble(elements, size, 'tangential', 'tangential'),
  ];
  return { componentCount, size, elements, matrices, rays, constraints, freeBasis };
}
