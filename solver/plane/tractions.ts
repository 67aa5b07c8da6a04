import { add, cross, scale, type Point } from '../../app/geometry/vector';
import type { Resultant } from '../../app/result/summary';
import { spotOnSide } from '../mesh/locate';
import { Side, type SidePoint } from '../mesh/side';
import type { Pair } from './dual-model';

const stress = new Float64Array(3);

/** The force per length that the equilibrium stresses need at a point of a side. */
export function sideForce({ equilibriumModel, equilibrium }: Pair, side: number, { s, tangent }: SidePoint): Point {
  const { mesh } = equilibriumModel;
  let force: Point = [0, 0];
  for (const element of mesh.elementsAt(side)) {
    equilibriumModel.stressAt(equilibrium, spotOnSide(mesh, element, side, s), stress, 0);
    const [x, y] = scale([tangent[1], -tangent[0]], mesh.sideElements[2 * side] === element ? 1 : -1);
    force = add(force, [stress[0] * x + stress[2] * y, stress[2] * x + stress[1] * y]);
  }
  return force;
}

/** Along a side, what the stresses need beyond the load: a reaction where it is held, and a residual where it is not. */
export function excessForces(pair: Pair, side: number): { at: Point; tangent: Point; length: number; excess: Point }[] {
  const { loading, displacementModel } = pair;
  const samples = loading.sides.get(side)?.samples ?? new Side(loading.mesh, side).samples(displacementModel.degree);
  return samples.map((sample) => {
    const load: Point = 'force' in sample ? (sample.force as Point) : [0, 0];
    return {
      ...sample,
      length: sample.weight * sample.speed,
      excess: add(sideForce(pair, side, sample), scale(load, -1)),
    };
  });
}

/** Adds forces up, and gives zero for a sum that is only rounding beside its terms. */
export class ForceSum {
  private readonly sums = [0, 0, 0];
  private readonly magnitudes = [0, 0, 0];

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
export function reactionsOf(pair: Pair): Map<string, Resultant> {
  const { problem, restraints } = pair.setup;
  const sums = new Map(problem.supports.map(({ name }) => [name, new ForceSum()]));
  restraints.byEdge.forEach((held, edge) => {
    for (const side of held.length ? pair.loading.mesh.edgeSides[edge] : []) {
      for (const { at, tangent, length, excess } of excessForces(pair, side)) {
        const force = scale(excess, length);
        const [first, second] = held.map(({ direction }) => direction(tangent));
        const shares = second
          ? [
              scale(first, cross(force, second) / cross(first, second)),
              scale(second, cross(first, force) / cross(first, second)),
            ]
          : [force];
        held.forEach(({ support }, i) => sums.get(support)?.add(at, shares[i]));
      }
    }
  });
  return new Map([...sums].map(([name, sum]) => [name, sum.resultant()]));
}

export function appliedBy({ loading }: Pair): Resultant {
  const sum = new ForceSum();
  loading.forEachForce((_, at, force) => sum.add(at, force));
  return sum.resultant();
}
