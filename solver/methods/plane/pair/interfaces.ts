// Cracks and interfaces in a linear analysis: their opening, and warnings where a linear analysis is not valid.
import { formatNumber, formatPoint } from '../../../../app/format';
import { cross, dot, leftNormal, norm, type Point } from '../../../../app/geometry/vector';
import type { Warning } from '../../../../app/result/summary';
import { largestMagnitude } from '../../../linalg/vectors';
import { nearestOnSides } from '../../../mesh/locate';
import { Side, type SidePoint } from '../../../mesh/side';
import { contactThickness } from '../problem/boundary-conditions';
import { relativeDisplacement } from '../problem/springs';
import type { PlanePair } from './discretisations';
import { tractionOn } from './tractions';

/** An overlap below this fraction of the largest displacement jump across the cracks is too small to warn about. */
const SLIGHT_OVERLAP = 2e-3;
/**
 * An overlap below this fraction of the largest displacement is rounding error, even if the solution has no other
 * error.
 */
const OVERLAP_ROUNDING = 1e-9;

const sidesOf = ({ loading: { mesh } }: PlanePair, edges: number[]): number[] =>
  edges.flatMap((edge) => mesh.edgeSides[edge]);

/**
 * The displacement of an interface's left side relative to its right side, in the equilibrium model and in the
 * displacement model.
 */
function jumps(pair: PlanePair, side: number, point: SidePoint): Point[] {
  const { equilibriumModel, equilibrium, displacementModel, displacement } = pair;
  const twin = pair.loading.mesh.twinOf(side) ?? side;
  const compatible = relativeDisplacement(displacementModel.basis, displacement.values, { side, twin }, point);
  // Spurious modes leave the side displacements of unsplit triangles undetermined.
  return equilibriumModel.hasUnsplit
    ? [compatible, compatible]
    : [relativeDisplacement(equilibriumModel.basis, equilibrium.sides, { side, twin }, point), compatible];
}

export function openingAt(pair: PlanePair, at: Point): [number, number] {
  const edges = pair.setup.problem.interfaces.flatMap((entry) => entry.edges);
  const { side, point } = nearestOnSides(pair.loading.mesh, sidesOf(pair, edges), at);
  const [first, second] = jumps(pair, side, point).map((jump) => cross(point.tangent, jump));
  return [first, second];
}

/** Returns a warning if the faces of a crack overlap by more than the discretisation error could explain. */
export function overlapOf(pair: PlanePair, error: number): Warning | undefined {
  const found = pair.setup.problem.interfaces
    .filter(({ type }) => type === 'crack')
    .flatMap(({ name, edges }) =>
      sidesOf(pair, edges).map((side) => {
        const point = new Side(pair.loading.mesh, side).point(0);
        const both = jumps(pair, side, point);
        return { name, point, size: norm(both[1]), depth: Math.min(...both.map((jump) => cross(jump, point.tangent))) };
      }),
    );
  if (!found.length) return undefined;
  const { name, point, depth } = found.reduce((worst, each) => (each.depth > worst.depth ? each : worst));
  const noise = (error ** 2 + OVERLAP_ROUNDING) * largestMagnitude(pair.displacement.values);
  if (depth <= SLIGHT_OVERLAP * largestMagnitude(found.map(({ size }) => size)) + noise) return undefined;
  const message = `The faces of crack "${name}" pass through each other by ${formatNumber(depth, 2)} at ${formatPoint(point.at)}, so these results are not the part's; a fracture analysis lets them bear on each other.`;
  return { code: 'crack-overlap', message, at: point.at };
}

/**
 * Warns of each cohesive interface whose traction exceeds its strength. A linear analysis keeps such an interface
 * rigid, although it would open.
 */
export function overloadedInterfaces(pair: PlanePair): Warning[] {
  const { mesh } = pair.loading;
  const { problem, degree } = pair.setup;
  return problem.interfaces.flatMap((entry) => {
    if (entry.type !== 'cohesive') return [];
    const { traction, at } = sidesOf(pair, entry.edges)
      .flatMap((side) => {
        const elements = mesh.elementsAt(side);
        const thickness = contactThickness(
          problem,
          elements.map((element) => mesh.faces[element]),
        );
        return new Side(mesh, side).samples(degree).map((point) => {
          const force = tractionOn(pair, elements[0], side, point);
          const tension = Math.max(0, -dot(force, leftNormal(point.tangent)));
          return { traction: Math.hypot(tension, dot(force, point.tangent)) / thickness, at: point.at };
        });
      })
      .reduce((worst, each) => (each.traction > worst.traction ? each : worst));
    const message = `Interface "${entry.name}" is loaded beyond its strength at ${formatPoint(at)}, but this analysis keeps it whole; a fracture analysis lets it open.`;
    return traction > entry.cohesion.strength ? [{ code: 'bond-overloaded', message, at }] : [];
  });
}
