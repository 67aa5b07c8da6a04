import { add, cross, scale, subtract, type Point } from '../../../../app/geometry/vector';
import { componentsOfResultant, type Resultant } from '../../../../app/result/summary';
import { lostLoad, requireBalance } from '../../../bounds/balance';
import { sumOf } from '../../../linalg/dense';
import { locationOnSide } from '../../../mesh/locate';
import { Side, type SidePoint, type SideSample } from '../../../mesh/side';
import type { Balanced } from '../equilibrium/model';
import { displacementOnSide } from '../problem/side-basis';
import { springForce, stretchOf } from '../problem/springs';

const stress = new Float64Array(3);

/** The force per length that an element's equilibrium stresses need at a point of one of its sides. */
export function tractionOn(
  { equilibriumModel, equilibrium }: Balanced,
  element: number,
  side: number,
  point: SidePoint,
): Point {
  const { mesh } = equilibriumModel;
  equilibriumModel.stressAt(equilibrium, locationOnSide(mesh, element, side, point.s), stress, 0);
  const [x, y] = scale([point.tangent[1], -point.tangent[0]], mesh.sideElements[2 * side] === element ? 1 : -1);
  return [stress[0] * x + stress[2] * y, stress[2] * x + stress[1] * y];
}

/** The force per length that the equilibrium stresses and bars need at a point of a side. */
export function sideForce(pair: Balanced, side: number, point: SidePoint): Point {
  const { equilibriumModel, equilibrium } = pair;
  const { mesh, bars } = equilibriumModel;
  const force = mesh
    .elementsAt(side)
    .map((element) => tractionOn(pair, element, side, point))
    .reduce(add);
  return (equilibriumModel.barsAt.get(side) ?? []).reduce(
    (sum, bar) => add(sum, bars.need(bar, equilibrium.barForces, point)),
    force,
  );
}

/** The forces per length of the springs and the mean restraints on a side. */
function spreadReactions(
  { setup, equilibriumModel, equilibrium }: Balanced,
  side: number,
  edge: number,
  point: SidePoint,
): { support: string; force: Point }[] {
  const { springs, means } = setup.restraints;
  const moved = (): Point => displacementOnSide(equilibriumModel.basis, equilibrium.sides, side, point);
  return [
    ...springs[edge].map((spring) => ({ support: spring.support, force: springForce(spring, point.tangent, moved()) })),
    ...means.flatMap(({ support, edges, direction }, i) =>
      edges.includes(edge) ? [{ support, force: scale(direction, equilibrium.meanReactions[i]) }] : [],
    ),
  ];
}

/** What is needed at a point of an edge beyond all known forces: a reaction where it is held, and a residual where not. */
export function excessForce(pair: Balanced, side: number, edge: number, point: SidePoint): Point {
  const { setup, loading, equilibriumModel, equilibrium } = pair;
  const stiffness = setup.restraints.links.get(Math.min(edge, loading.mesh.part.edges[edge].twin ?? edge));
  const forces = spreadReactions(pair, side, edge, point).map(({ force }) => force);
  if (stiffness) {
    const stretch = stretchOf(
      equilibriumModel.basis,
      equilibrium.sides,
      { side, twin: loading.mesh.twinOf(side) },
      point,
    );
    forces.push(springForce({ stiffness }, point.tangent, stretch));
  }
  return subtract(sideForce(pair, side, point), forces.reduce(add, loading.forceAt(edge, point)));
}

/** Points that integrate the load on a side as the models did. */
export function loadSamples({ loading, setup }: Balanced, side: number): SideSample[] {
  return loading.sides.get(side)?.samples ?? new Side(loading.mesh, side).samples(setup.degree + 1);
}

/** Adds forces up, and gives zero for a sum that is only rounding beside its terms. */
class ForceSum {
  private readonly sums = [0, 0, 0];
  private readonly magnitudes: number[];

  constructor(force = 0, lever = 0) {
    this.magnitudes = [force, force, force * lever];
  }

  add(at: Point, force: Point): void {
    const size = Math.hypot(...force);
    [...force, cross(at, force)].forEach((term, i) => (this.sums[i] += term));
    [size, size, size * Math.hypot(...at)].forEach((term, i) => (this.magnitudes[i] += term));
  }

  resultant(): Resultant {
    const [x, y, moment] = this.sums.map((sum, i) => (Math.abs(sum) > 1e-11 * this.magnitudes[i] ? sum : 0));
    return { force: [x, y], moment };
  }
}

/** They come from the equilibrium model, so together they balance the loads to rounding. */
export function reactionsOf(pair: Balanced): Map<string, Resultant> {
  const { problem, restraints } = pair.setup;
  const sums = new Map(
    problem.supports.map(({ name }) => [name, new ForceSum(pair.equilibrium.largestForce / 10, problem.part.size)]),
  );
  restraints.byEdge.forEach((held, edge) => {
    if (!held.length && !restraints.springs[edge].length && !restraints.means.some(({ edges }) => edges.includes(edge)))
      return;
    for (const side of pair.loading.mesh.edgeSides[edge]) {
      for (const sample of loadSamples(pair, side)) {
        const force = excessForce(pair, side, edge, sample);
        const [first, second] = held.map(({ direction }) => direction(sample.tangent));
        const shares = second
          ? [
              scale(first, cross(force, second) / cross(first, second)),
              scale(second, cross(first, force) / cross(first, second)),
            ]
          : [force];
        const all = [
          ...held.map(({ support }, i) => ({ support, force: shares[i] })),
          ...spreadReactions(pair, side, edge, sample),
        ];
        for (const each of all) sums.get(each.support)?.add(sample.at, scale(each.force, sample.weight * sample.speed));
      }
    }
  });
  for (const { support, at, force } of pair.equilibrium.jointReactions) sums.get(support)?.add(at, force);
  return new Map([...sums].map(([name, sum]) => [name, sum.resultant()]));
}

export function appliedBy({ loading }: Balanced): Resultant {
  const sum = new ForceSum();
  loading.forEachForce((_, at, force) => sum.add(at, force));
  return sum.resultant();
}

/** Throws if the reactions do not balance the loads. The scale is the sum of all their magnitudes. */
export function checkReactions(
  { setup, equilibrium }: Balanced,
  reactions: ReadonlyMap<string, Resultant>,
  applied: Resultant,
): void {
  const { size, box } = setup.problem.part;
  // Moments are taken about the origin, so this lever turns them into forces of a comparable size.
  const lever = size + Math.max(...box.map(Math.abs));
  const magnitudeOf = ([x, y, moment]: number[]): number => Math.hypot(x, y, moment / lever);
  const magnitudes = [...reactions.values(), applied].map(componentsOfResultant).map(magnitudeOf);
  requireBalance(magnitudeOf(lostLoad(reactions, applied)), equilibrium.largestForce + sumOf(magnitudes));
}
