import type { Point } from '../../../../app/geometry/vector';
import type { CrackTip } from '../../../../app/model/interfaces';
import type { Probe } from '../../../../app/model/problem';
import { SXX, SZZ, UX, UY } from '../../../../app/physics/plane';
import { formatNumber, formatPoint } from '../../../../app/result/format';
import type { Bracket, Resultant, Warning } from '../../../../app/result/summary';
import {
  referenceNorm,
  relativeError,
  underBoth,
  underLoads,
  underMovements,
  type Gap,
  type Interval,
} from '../../../bounds/energy';
import { boundOutput, errorOf } from '../../../bounds/output';
import { largestMagnitude, sumOf } from '../../../linalg/dense';
import { illConditioned } from '../../../linalg/memory';
import type { AreaRule } from '../../../fem/quadrature';
import { locationOnSide, type MeshLocation } from '../../../mesh/locate';
import type { Mesh } from '../../../mesh/mesh';
import { mappingsOf } from '../../../mesh/element-mapping';
import { Side } from '../../../mesh/side';
import type { Bound, StiffenerBar, PatchError, Sample, Solution, TipReading } from '../../../contracts/static';
import { patchAdjoint } from './adjoint';
import { workOn, type DualModel, type Pair } from './dual-model';
import { subtractProduct, toStresses } from '../../../materials/elasticity';
import { measureGap } from './gap';
import { intensityAt } from './intensity';
import { openingAt, overlapOf, overloadedBonds } from './interfaces';
import { degreesNeeded, partsOf, type PlaneLoading } from '../problem/loading';
import { follow, place, pointMisfit } from './placement';
import { energyProducts } from './products';
import { displacementResiduals } from './residuals';
import { pointSupportError } from '../problem/rigid';
import type { PlaneProblem } from '../problem/setup';
import { displacementOnSide } from '../problem/side-basis';
import { appliedBy, isAstray, reactionsOf } from './tractions';

/** Why the bounding theorem does not hold, if it does not. */
function doubt({ problem, degree, hasSlightKink }: PlaneProblem, loading: PlaneLoading): string | undefined {
  if (problem.part.edges.some(({ curve }) => !curve.straight)) return 'curved sides';
  if (hasSlightKink) return 'a slight kink in a roller or a stiffener is taken as straight';
  const beyond = degreesNeeded(loading).find((needed) => needed.degree > degree);
  if (!beyond) return undefined;
  return Number.isFinite(beyond.degree)
    ? `${beyond.subject} needs degree ${beyond.degree}`
    : `${beyond.subject} is not a polynomial`;
}

const COMPONENTS = SZZ + 1;
const room: Sample = { equilibrium: new Float64Array(0), displacement: new Float64Array(0) };

function roomFor(points: number): Sample {
  const length = COMPONENTS * points;
  if (room.equilibrium.length !== length)
    [room.equilibrium, room.displacement] = [new Float64Array(length), new Float64Array(length)];
  return room;
}

/** The adjoint pair of a probe on one mesh, which all scenarios share; or why there is none. */
export type Adjoints = (probe: Probe) => { pair: Pair; gap: Gap } | string | undefined;

export class PlaneSolution implements Solution {
  readonly mesh: Mesh;
  readonly unknowns: number;
  readonly error: number;
  readonly shares: Float64Array;
  readonly energy: Bracket;
  readonly isStressFree: boolean;
  readonly reactions: Map<string, Resultant>;
  readonly applied: Resultant;
  readonly bars: StiffenerBar[];
  readonly pair: Pair;
  private readonly setup: PlaneProblem;
  private readonly gap: Gap;
  private readonly overlap?: Warning;
  private readonly freeStrain = new Float64Array(3);

  constructor(
    private readonly model: DualModel,
    private readonly loading: PlaneLoading,
    private readonly adjoints: Adjoints,
  ) {
    const pair = (this.pair = model.solve(loading));
    const { setup, displacementModel, displacement, equilibriumModel, equilibrium } = pair;
    const gap = (this.gap = measureGap(pair));
    this.mesh = pair.loading.mesh;
    this.setup = setup;
    this.unknowns = displacementModel.system.size + equilibriumModel.system.size;
    this.error = relativeError(gap);
    if (!Number.isFinite(this.error)) throw illConditioned();
    const total = sumOf(gap.squares) || 1;
    this.shares = gap.squares.map((square) => (square / total) * this.error ** 2);

    const [lower, upper] = this.energyBounds(model);
    if (setup.rigid.free.length) {
      place(displacementModel, setup, loading, displacement.values);
      follow(equilibriumModel, equilibrium.sides, displacementModel, displacement.values, setup.rigid);
    }
    this.overlap = overlapOf(pair, this.error);
    const reason = this.doubt();
    this.isStressFree =
      lower === 0 && (this.error === 0 || referenceNorm(gap) ** 2 > 2 * (gap.strainEnergy + gap.stressEnergy));
    const value = this.isStressFree ? 0 : (lower + upper) / 2;
    const { knownEnergy: known, rounding } = gap;
    this.energy = {
      value: value + known,
      lower: lower + known * (1 - rounding),
      upper: upper + known * (1 + rounding),
      guaranteed: !reason,
      ...(reason && { reason }),
    };
    this.reactions = reactionsOf(pair);
    this.applied = appliedBy(pair);
    if (!reason && !this.isStressFree && isAstray(pair, [...this.reactions.values(), this.applied]))
      throw illConditioned();
    this.bars = displacementModel.bars.bars.map(({ stiffener: { name, area, material }, side, geometry }, bar) => ({
      name,
      area,
      side,
      strength: material.yield,
      force: (s) => [
        equilibriumModel.bars.axialForce(bar, equilibrium.barForces, s),
        displacementModel.bars.axialForce(bar, displacement.values, pair.loading, geometry.point(s)),
      ],
    }));
  }

  private doubt(): string | undefined {
    return this.overlap ? 'the faces of a crack pass through each other' : doubt(this.setup, this.loading);
  }

  opening(at: Point): readonly [number, number] {
    return openingAt(this.pair, at);
  }

  intensity(tip: CrackTip): TipReading | string {
    return intensityAt(this.pair, this, tip);
  }

  private energyBounds(model: DualModel): Interval {
    const { forces, imposed } = partsOf(this.loading);
    if (!imposed) return underLoads(this.gap);
    if (!forces) return underMovements(this.gap);
    return underBoth(this.gap, measureGap(model.solve(forces)), measureGap(model.solve(imposed)));
  }

  bound(probe: Probe): Bound | string | undefined {
    const adjoint = this.adjoints(probe);
    return typeof adjoint === 'object' ? this.boundBy(adjoint) : adjoint;
  }

  patchError(elements: readonly number[], direction: Point): PatchError | undefined {
    const loading = patchAdjoint(this.setup, this.mesh, elements, direction);
    // Without the equilibrium model's displacements, nothing would show the error within the patch.
    if (typeof loading !== 'object' || this.pair.equilibriumModel.hasUnsplit) return undefined;
    const pair = this.model.solve(loading);
    return errorOf(this.boundBy({ pair, gap: measureGap(pair) }), workOn(pair, this.pair));
  }

  private boundBy(adjoint: { pair: Pair; gap: Gap }): Bound {
    const first = this.pair;
    const second = adjoint.pair;
    const { compatible, gaps } = energyProducts(first, second);
    const missedWork = displacementResiduals(first, second).work + displacementResiduals(second, first).work;
    const reason = this.doubt() ?? doubt(this.setup, second.loading.loading);
    return boundOutput(
      this.gap,
      adjoint.gap,
      { works: [workOn(second, first), workOn(first, second)], compatible, gap: sumOf(gaps), missedWork },
      reason,
    );
  }

  sample(location: MeshLocation, out: Sample): void {
    const { displacementModel, displacement, equilibriumModel, equilibrium } = this.pair;
    displacementModel.elements.sample(displacement.values, location, out.displacement);
    equilibriumModel.stressAt(equilibrium, location, out.equilibrium, SXX);
    this.complete(location.element, location.xi, location.eta, out, 0);
  }

  sampleAll(element: number, rule: AreaRule): Sample {
    const { displacementModel, displacement, equilibriumModel, equilibrium } = this.pair;
    const out = roomFor(rule.count);
    displacementModel.elements.sampleAll(displacement.values, element, rule, out.displacement, COMPONENTS);
    equilibriumModel.stressesOn(equilibrium, element, rule, out.equilibrium, SXX, COMPONENTS);
    for (let point = 0; point < rule.count; point++)
      this.complete(element, rule.xi[point], rule.eta[point], out, COMPONENTS * point);
    return out;
  }

  /** Turns the two models' stress resultants at a point into all the components. */
  private complete(element: number, xi: number, eta: number, { equilibrium, displacement }: Sample, at: number): void {
    const face = this.mesh.faces[element];
    const elasticity = this.setup.elasticity[face];
    const { stiffness, expansion } = elasticity;
    let rise = 0;
    if (this.loading.heatings.length) {
      rise = this.pair.loading.riseAt(face, mappingsOf(this.mesh)[element].position(xi, eta));
      for (let i = 0; i < 3; i++) this.freeStrain[i] = rise * expansion[i];
      subtractProduct(stiffness, this.freeStrain, 0, displacement, at + SXX);
    }
    // The equilibrium model has no displacements inside its elements.
    equilibrium[at + UX] = displacement[at + UX];
    equilibrium[at + UY] = displacement[at + UY];
    toStresses(elasticity, rise, equilibrium, at);
    toStresses(elasticity, rise, displacement, at);
  }

  sampleSide(element: number, side: number, s: number, out: Sample): void {
    const { equilibriumModel, equilibrium } = this.pair;
    this.sample(locationOnSide(this.mesh, element, side, s), out);
    // Spurious modes leave the sides of an unsplit triangle in doubt.
    if (equilibriumModel.hasUnsplit) return;
    out.equilibrium.set(
      displacementOnSide(equilibriumModel.basis, equilibrium.sides, side, new Side(this.mesh, side).point(s)),
      UX,
    );
  }

  /** A point holds nothing, so the solution was found without point supports. It must meet them of itself. */
  review(): Warning[] {
    const { values } = this.pair.displacement;
    const largest = largestMagnitude(values);
    const idle = this.setup.restraints.idle.flatMap((restraint) => {
      const { support, vertex } = restraint;
      const misfit = Math.abs(pointMisfit(this.mesh, this.loading, values, restraint));
      if (misfit <= 1e-9 * largest) return [];
      if (misfit > Math.min(1e-2, this.error / 2) * largest) throw pointSupportError(this.mesh.part, support, vertex);
      const at = this.mesh.point(vertex);
      const message = `Support "${support}" is taken to carry no force at ${formatPoint(at)}, which moves by ${formatNumber(misfit, 2)} without it.`;
      return [{ code: 'idle-point-support', message, at }];
    });
    return [...idle, ...(this.overlap ? [this.overlap] : []), ...overloadedBonds(this.pair)];
  }
}
