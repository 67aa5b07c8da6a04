import { SXX, SYY, SZZ, UX, UY } from '../../app/physics/plane';
import { formatNumber, formatPoint } from '../../app/result/format';
import type { Bracket, Resultant, Warning } from '../../app/result/summary';
import {
  relativeError,
  underBoth,
  underLoads,
  underMovements,
  type Gap,
  type Interval,
} from '../analysis/energy-bracket';
import { largestMagnitude, sumOf } from '../linalg/dense';
import { spotOnSide, type Spot } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { Side } from '../mesh/side';
import type { Sample, Solution } from '../physics';
import { DualModel, illConditioned, type Pair } from './dual-model';
import { measureGap } from './gap';
import { degreesNeeded, hasForces, hasMovements, NO_LOADING } from './loading';
import { follow, place, pointMisfit } from './placement';
import { pointSupportError } from './rigid';
import type { Setup } from './setup';
import { displacementOnSide } from './side-basis';
import { appliedBy, reactionsOf } from './tractions';

/** Why the bounding theorem does not hold, if it does not. */
function doubt({ problem, loading, degree }: Setup): string | undefined {
  if (problem.part.edges.some(({ curve }) => !curve.straight)) return 'curved sides';
  const beyond = degreesNeeded(loading).find((needed) => needed.degree > degree);
  if (!beyond) return undefined;
  return Number.isFinite(beyond.degree)
    ? `${beyond.subject} needs degree ${beyond.degree}`
    : `${beyond.subject} is not a polynomial`;
}

export class PlaneSolution implements Solution {
  readonly unknowns: number;
  readonly error: number;
  readonly shares: Float64Array;
  readonly energy: Bracket;
  readonly reactions: Map<string, Resultant>;
  readonly applied: Resultant;
  readonly pair: Pair;

  constructor(
    readonly mesh: Mesh,
    private readonly setup: Setup,
  ) {
    const { loading, rigid, restraints } = setup;
    const model = new DualModel(mesh, setup);
    const pair = (this.pair = model.solve(loading));
    const { displacementModel, displacement, equilibriumModel, equilibrium } = pair;
    const gap = measureGap(pair);
    this.unknowns = displacementModel.system.size + equilibriumModel.system.size;
    this.error = relativeError(gap);
    if (!Number.isFinite(this.error)) throw illConditioned();
    const total = sumOf(gap.squares) || 1;
    this.shares = gap.squares.map((square) => (square / total) * this.error ** 2);

    const [lower, upper] = this.energyBounds(model, gap);
    const reason = doubt(setup);
    const value = this.error === 0 && lower === 0 ? 0 : (lower + upper) / 2;
    this.energy = { value, lower, upper, guaranteed: !reason, ...(reason && { reason }) };
    this.reactions = reactionsOf(pair);
    this.applied = appliedBy(pair);
    if (rigid.free.length) {
      place(displacementModel, rigid, restraints.points, displacement.values);
      follow(equilibriumModel, equilibrium.sides, displacementModel, displacement.values, rigid);
    }
  }

  private energyBounds(model: DualModel, gap: Gap): Interval {
    const { loading } = this.setup;
    if (!hasMovements(loading)) return underLoads(gap);
    if (!hasForces(loading)) return underMovements(gap);
    const loads = model.solve({ ...loading, movements: NO_LOADING.movements });
    const movements = model.solve({ ...NO_LOADING, movements: loading.movements });
    return underBoth(gap, measureGap(loads), measureGap(movements));
  }

  sample(spot: Spot, out: Sample): void {
    const { displacementModel, displacement, equilibriumModel, equilibrium } = this.pair;
    const { thickness, transverse } = this.setup.elasticity[this.mesh.faces[spot.element]];
    displacementModel.elements.sample(displacement.values, spot, out.displacement);
    equilibriumModel.stressAt(equilibrium, spot, out.equilibrium, SXX);
    // The equilibrium model has no displacements inside its elements.
    out.equilibrium[UX] = out.displacement[UX];
    out.equilibrium[UY] = out.displacement[UY];
    for (const components of [out.equilibrium, out.displacement]) {
      for (let i = SXX; i < SZZ; i++) components[i] /= thickness;
      components[SZZ] = transverse * (components[SXX] + components[SYY]);
    }
  }

  sampleSide(element: number, side: number, s: number, out: Sample): void {
    const { equilibriumModel, equilibrium } = this.pair;
    this.sample(spotOnSide(this.mesh, element, side, s), out);
    // Spurious modes leave the sides of an unsplit triangle in doubt.
    if (equilibriumModel.isSplit.includes(0)) return;
    out.equilibrium.set(
      displacementOnSide(equilibriumModel.basis, equilibrium.sides, side, new Side(this.mesh, side).point(s)),
      UX,
    );
  }

  /** A point holds nothing, so the solution was found without point supports. It must meet them of itself. */
  review(): Warning[] {
    const { values } = this.pair.displacement;
    const largest = largestMagnitude(values);
    return this.setup.restraints.points.flatMap((restraint) => {
      const { support, vertex } = restraint;
      const misfit = Math.abs(pointMisfit(this.mesh, values, restraint));
      if (misfit <= 1e-9 * largest) return [];
      if (misfit > Math.min(1e-2, this.error / 2) * largest) throw pointSupportError(this.mesh.part, support, vertex);
      const at = this.mesh.point(vertex);
      const message = `Support "${support}" is taken to carry no force at ${formatPoint(at)}, which moves by ${formatNumber(misfit, 2)} without it.`;
      return [{ code: 'idle-point-support', message, at }];
    });
  }
}
