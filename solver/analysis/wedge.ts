// The order of the singularity at a vertex. Near it u = r^λ φ(θ) (Williams 1952), and elements in θ turn equilibrium
// into the eigenproblem of Song and Wolf (2002), for any number of materials and any supports:
//   (λ² E0 + λ (E1ᵀ − E1) − E2) φ = 0,   ε = r^(λ−1) (λ B1 φ + B2 φ'),   E0 = ∫B1ᵀDB1,  E1 = ∫B2ᵀDB1,  E2 = ∫B2ᵀDB2.
// A stiffness of 3 by 3 is that of a sheet, and one of 2 by 2 that of a single field such as a temperature.
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { tangent } from '../../app/geometry/pieces';
import { angleOf, direction, positiveAngle, scale, subtract, TURN, type Point } from '../../app/geometry/vector';
import { sideTraces } from '../basis/hierarchical';
import { gauss, legendre } from '../basis/legendre';
import { Constraints } from '../linalg/constraints';
import { times, transposed } from '../linalg/small';
import { elementOf, type Mesh } from '../mesh/mesh';
import { fanSides, type Fan } from '../mesh/topology';

const DEGREE = 5;
const WIDEST_SECTOR = 0.51 * Math.PI;
/** Above this, stress grows by less than 7 % over six orders of magnitude in distance. */
export const REGULAR = 0.995;

/** A stretch of angle in one material, and the directions held along its first ray. */
export interface Sector {
  start: number;
  span: number;
  stiffness: Float64Array;
  held: Point[];
}

export interface Wedge {
  sectors: Sector[];
  /** The directions held along the last ray; absent when the wedge goes all the way round. */
  lastHeld?: Point[];
}

export function fanWedge(
  mesh: Mesh,
  fan: Fan,
  stiffnessOf: (face: number) => Float64Array,
  heldOn: (edge: number, along: Point) => Point[],
): Wedge {
  const rays = fanSides(mesh, fan).map((side) => {
    const segment = mesh.segments.get(side);
    const far = mesh.sideEnds[2 * side] + mesh.sideEnds[2 * side + 1] - fan.point;
    if (!segment) return { angle: angleOf(subtract(mesh.point(far), mesh.point(fan.point))), held: [] };
    const leaves = segment.from === fan.point;
    const along = tangent(mesh.part.edges[segment.edge].curve, leaves ? 0 : 1);
    return { angle: angleOf(scale(along, leaves ? 1 : -1)), held: heldOn(segment.edge, along) };
  });
  const sectors: Sector[] = [];
  fan.corners.forEach((corner, i) => {
    const { angle: start, held } = rays[i];
    const [span, stiffness] = [
      positiveAngle(rays[(i + 1) % rays.length].angle - start),
      stiffnessOf(mesh.faces[elementOf(corner)]),
    ];
    const last = sectors.at(-1);
    if (last && !held.length && last.stiffness.every((value, k) => value === stiffness[k])) last.span += span;
    else sectors.push({ start, span, stiffness, held });
  });
  return { sectors, lastHeld: fan.closed ? undefined : rays[rays.length - 1].held };
}

const fieldsOf = ({ stiffness }: Sector): number => (stiffness.length === 9 ? 2 : 1);

/** One material, and either no boundary, or a convex one that is free or fixed on both hands. */
function isPlainlyRegular({ sectors: [first, ...others], lastHeld }: Wedge): boolean {
  const { span, held } = first;
  if (others.length) return false;
  if (!lastHeld) return !held.length;
  return held.length === lastHeld.length && held.length % fieldsOf(first) === 0 && span <= TURN / 2 + 1e-6;
}

const isPlainCrack = ({ sectors, lastHeld }: Wedge): boolean =>
  sectors.length === 1 && Math.abs(sectors[0].span - TURN) < 1e-9 && !sectors[0].held.length && lastHeld?.length === 0;

export const lowestExponent = (wedge: Wedge): number =>
  isPlainlyRegular(wedge) ? 1 : isPlainCrack(wedge) ? 0.5 : lowestEigenvalue(wedge);

function lowestEigenvalue({ sectors: whole, lastHeld }: Wedge): number {
  const sectors = whole.flatMap((sector) => {
    const parts = Math.ceil(sector.span / WIDEST_SECTOR);
    const span = sector.span / parts;
    return Array.from({ length: parts }, (_, i) => ({
      ...sector,
      start: sector.start + i * span,
      span,
      held: i ? [] : sector.held,
    }));
  });
  const fields = fieldsOf(sectors[0]);
  const nodes = DEGREE * sectors.length + (lastHeld ? 1 : 0);
  const matrices = [0, 1, 2].map(() => Matrix.zeros(fields * nodes, fields * nodes));
  const constraints = new Constraints(fields * nodes);
  const hold = (node: number, held: Point[]): void =>
    held.forEach((along) => constraints.add(along.slice(0, fields).map((part, axis) => [fields * node + axis, part])));
  sectors.forEach((sector, index) => {
    const first = DEGREE * index;
    addSector(
      sector,
      [first, (first + DEGREE) % nodes, ...Array.from({ length: DEGREE - 1 }, (_, k) => first + 1 + k)],
      matrices,
    );
    hold(first, sector.held);
  });
  hold(nodes - 1, lastHeld ?? []);

  const freeDofs = [...Array(fields * nodes).keys()].filter((dof) => constraints.isFree(dof));
  const free = new Matrix(
    freeDofs.map((dof) => {
      const vector = new Float64Array(fields * nodes);
      vector[dof] = 1;
      constraints.complete(vector);
      return vector;
    }),
  );
  const scaleOf = matrices[0].max();
  const [e0, e1, e2] = matrices.map((matrix) => free.mmul(matrix).mmul(free.transpose()).div(scaleOf));
  const size = freeDofs.length;
  const companion = Matrix.zeros(2 * size, 2 * size)
    .setSubMatrix(Matrix.eye(size), 0, size)
    .setSubMatrix(solve(e0, e2), size, 0)
    .setSubMatrix(solve(e0, Matrix.sub(e1, e1.transpose())), size, size);
  // Translations have λ = 0.
  return Math.min(...new EigenvalueDecomposition(companion).realEigenvalues.filter((value) => value > 2e-3));
}

function addSector(sector: Sector, nodes: number[], [e0, e1, e2]: Matrix[]): void {
  const { start, span, stiffness } = sector;
  const fields = fieldsOf(sector);
  const size = fields * nodes.length;
  /** For each unknown, the strains of a gradient along a direction. */
  const strains = ([x, y]: Point, amounts: ArrayLike<number>): Float64Array =>
    Float64Array.from(
      nodes.flatMap((_, i) => (fields === 2 ? [x, 0, y, 0, y, x] : [x, y]).map((entry) => entry * amounts[i])),
    );
  const { points, weights } = gauss(DEGREE + 4);
  points.forEach((s, point) => {
    const [cos, sin] = direction(start + (span * (1 + s)) / 2);
    const slopes = [-0.5, 0.5, ...legendre(DEGREE - 1, s).subarray(1)].map((slope) => (2 * slope) / span);
    const [radial, around] = [strains([cos, sin], sideTraces(DEGREE, s)), strains([-sin, cos], slopes)];
    for (const [matrix, left, right] of [
      [e0, radial, radial],
      [e1, around, radial],
      [e2, around, around],
    ] as const) {
      times(times(left, stiffness, fields + 1), transposed(right, size), fields + 1).forEach((term, entry) => {
        const [row, column] = [Math.floor(entry / size), entry % size].map(
          (i) => fields * nodes[Math.floor(i / fields)] + (i % fields),
        );
        matrix.set(row, column, matrix.get(row, column) + (weights[point] * span * term) / 2);
      });
    }
  });
}
