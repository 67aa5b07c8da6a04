// The order of the singularity at a vertex. Near it u = r^λ φ(θ) (Williams 1952), and elements in θ turn equilibrium
// into the eigenproblem of Song and Wolf (2002), for any number of materials and any supports:
//   (λ² E0 + λ (E1ᵀ − E1) − E2) φ = 0,   ε = r^(λ−1) (λ B1 φ + B2 φ'),   E0 = ∫B1ᵀDB1,  E1 = ∫B2ᵀDB1,  E2 = ∫B2ᵀDB2.
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { isBoundary } from '../../app/geometry/part';
import { tangent } from '../../app/geometry/pieces';
import {
  add,
  angleOf,
  direction,
  dot,
  norm,
  positiveAngle,
  scale,
  subtract,
  TURN,
  type Point,
} from '../../app/geometry/vector';
import { crackTips } from '../../app/model/interfaces';
import { sideTraces } from '../basis/hierarchical';
import { gauss, legendre } from '../basis/legendre';
import { Constraints } from '../linalg/constraints';
import { elementOf, type Mesh } from '../mesh/mesh';
import { fanSides, fansOf, type Fan } from '../mesh/topology';
import type { Singularity } from '../physics';
import { bilinear, type Elasticity } from './elasticity';
import { endsAt } from './restraints';
import type { Setup } from './setup';

const DEGREE = 5;
const WIDEST_SECTOR = 0.51 * Math.PI;
/** Above this, stress grows by less than 7 % over six orders of magnitude in distance. */
const REGULAR = 0.995;

/** A stretch of angle in one material, and the directions held along its first ray. */
interface Sector {
  start: number;
  span: number;
  elasticity: Elasticity;
  held: Point[];
}

interface Wedge {
  sectors: Sector[];
  /** The directions held along the last ray; absent when the wedge goes all the way round. */
  lastHeld?: Point[];
}

export function singularities(mesh: Mesh, setup: Setup): Map<number, Singularity> {
  const found = new Map<number, Singularity>();
  for (const fan of fansOf(mesh).fans) {
    if (fan.point >= mesh.part.vertices.length) continue;
    const wedge = wedgeAt(mesh, setup, fan);
    const exponent = isPlainlyRegular(wedge) ? 1 : isPlainCrack(wedge) ? 0.5 : lowestExponent(wedge);
    if (exponent < Math.min(REGULAR, found.get(fan.point)?.exponent ?? 1))
      found.set(fan.point, { exponent, ...causeOf(setup, fan.point, wedge) });
    else if (!found.has(fan.point) && hasLoadJump(setup, fan.point, wedge))
      found.set(fan.point, { exponent: 1, cause: 'where a load along a curve ends', advice: 'let the load die away' });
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
  const rays = fanSides(mesh, fan).map((side) => {
    const segment = mesh.segments.get(side);
    const far = mesh.sideEnds[2 * side] + mesh.sideEnds[2 * side + 1] - fan.point;
    if (!segment) return { angle: angleOf(subtract(mesh.point(far), mesh.point(fan.point))), held: [] };
    // At a small enough scale a bar is far stiffer than the sheet, and holds it like a support.
    const isStiffened = problem.stiffeners.some(({ edges }) => edges.includes(segment.edge));
    const leaves = segment.from === fan.point;
    const along = tangent(mesh.part.edges[segment.edge].curve, leaves ? 0 : 1);
    return {
      angle: angleOf(scale(along, leaves ? 1 : -1)),
      held: [
        ...restraints.byEdge[segment.edge].map((restraint) => restraint.direction(along)),
        ...(isStiffened ? [along] : []),
      ],
    };
  });
  const sectors: Sector[] = [];
  fan.corners.forEach((corner, i) => {
    const { angle: start, held } = rays[i];
    const sector = {
      start,
      span: positiveAngle(rays[(i + 1) % rays.length].angle - start),
      elasticity: elasticity[mesh.faces[elementOf(corner)]],
      held,
    };
    const last = sectors.at(-1);
    const continues =
      last && !held.length && last.elasticity.stiffness.every((value, k) => value === sector.elasticity.stiffness[k]);
    if (continues) last.span += sector.span;
    else sectors.push(sector);
  });
  return { sectors, lastHeld: fan.closed ? undefined : rays[rays.length - 1].held };
}

/** One material, and either no boundary, or a convex one that is free or fixed on both hands. */
function isPlainlyRegular({ sectors: [{ span, held }, ...others], lastHeld }: Wedge): boolean {
  if (others.length) return false;
  if (!lastHeld) return !held.length;
  return held.length === lastHeld.length && held.length !== 1 && span <= TURN / 2 + 1e-6;
}

const isPlainCrack = ({ sectors, lastHeld }: Wedge): boolean =>
  sectors.length === 1 && Math.abs(sectors[0].span - TURN) < 1e-9 && !sectors[0].held.length && lastHeld?.length === 0;

function lowestExponent({ sectors: whole, lastHeld }: Wedge): number {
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
  const nodes = DEGREE * sectors.length + (lastHeld ? 1 : 0);
  const matrices = [0, 1, 2].map(() => Matrix.zeros(2 * nodes, 2 * nodes));
  const constraints = new Constraints(2 * nodes);
  const hold = (node: number, held: Point[]): void =>
    held.forEach(([x, y]) =>
      constraints.add([
        [2 * node, x],
        [2 * node + 1, y],
      ]),
    );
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

  const freeDofs = [...Array(2 * nodes).keys()].filter((dof) => constraints.isFree(dof));
  const free = new Matrix(
    freeDofs.map((dof) => {
      const vector = new Float64Array(2 * nodes);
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

function addSector({ start, span, elasticity }: Sector, nodes: number[], [e0, e1, e2]: Matrix[]): void {
  const { points, weights } = gauss(DEGREE + 4);
  points.forEach((s, point) => {
    const [cos, sin] = direction(start + (span * (1 + s)) / 2);
    const values = sideTraces(DEGREE, s);
    const slopes = [-0.5, 0.5, ...legendre(DEGREE - 1, s).subarray(1)].map((slope) => (2 * slope) / span);
    const radial = Float64Array.from(
      nodes.flatMap((_, i) => [cos, 0, sin, 0, sin, cos].map((entry) => entry * values[i])),
    );
    const around = Float64Array.from(
      nodes.flatMap((_, i) => [-sin, 0, cos, 0, cos, -sin].map((entry) => entry * slopes[i])),
    );
    for (const [matrix, left, right] of [
      [e0, radial, radial],
      [e1, around, radial],
      [e2, around, around],
    ] as const) {
      for (let i = 0; i < 2 * nodes.length; i++) {
        for (let j = 0; j < 2 * nodes.length; j++) {
          const [row, column] = [2 * nodes[i >> 1] + (i & 1), 2 * nodes[j >> 1] + (j & 1)];
          const term = ((weights[point] * span) / 2) * bilinear(elasticity.stiffness, left, 3 * i, right, 3 * j);
          matrix.set(row, column, matrix.get(row, column) + term);
        }
      }
    }
  });
}
