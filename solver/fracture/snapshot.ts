import { add, dot, scale, type Point } from '../../app/geometry/vector';
import { SXX, SZZ, UX } from '../../app/physics/plane';
import type { Resultant } from '../../app/result/summary';
import { dotProduct, multiply } from '../linalg/dense';
import type { AreaRule } from '../mesh/area-rule';
import { nearestOnSides, spotOnSide, type Spot } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { shapesOf } from '../mesh/shape';
import { Side } from '../mesh/side';
import { fanAt, fanSides, fansOf } from '../mesh/topology';
import type { Fields, Member, Sample } from '../physics';
import { bilinear, toStresses } from '../plane/elasticity';
import type { EquilibriumSolution } from '../plane/equilibrium/model';
import { movementFit } from '../plane/equilibrium/movement';
import { MeshLoading } from '../plane/mesh-loading';
import { Fit, settle } from '../plane/placement';
import type { PointRestraint } from '../plane/restraints';
import { displacementOnSide } from '../plane/side-basis';
import { reactionsOf } from '../plane/tractions';
import type { Gauge } from './newton';
import { sideOfSeam, type Seam } from './seam';
import { eachPoint, tractionOf, type Motion } from './state';
import { loadingAt, type CrackedStructure } from './structure';

const COMPONENTS = SZZ + 1;

/** The polynomial through values at a seam's points, `stride` apart from `first` on. */
function alongSeam({ points }: Seam, values: ArrayLike<number>, first: number, stride: number, s: number): number {
  return points.reduce(
    (sum, own, i) =>
      sum +
      points.reduce(
        (term, other) => (other === own ? term : (term * (s - other.s)) / (own.s - other.s)),
        values[first + i * stride],
      ),
    0,
  );
}

/** The opening at a point of the given interfaces. */
export function openingGauge(
  { mesh, seams }: Pick<CrackedStructure, 'mesh' | 'seams'>,
  at: Point,
): Gauge & { least: number } {
  const sides = seams.filter(({ given }) => given).map((seam) => sideOfSeam(mesh, seam).side);
  const { side, point } = nearestOnSides(mesh, sides, at);
  const index = sides.indexOf(side);
  const seam = seams[index];
  return {
    isLength: true,
    least: seam.stiffness ? -Infinity : 0,
    read: ({ jumps }) => alongSeam(seam, jumps, 2 * index * seam.points.length, 2, point.s),
  };
}

/** The fields of one state. There is one model, so it stands for both. Elements are worked out as they are asked for. */
export class Snapshot implements Fields {
  readonly mesh: Mesh;
  private readonly loading: MeshLoading;
  private readonly stresses: Float64Array;
  private readonly isKnown: Uint8Array;
  private readonly movements: ((xi: number, eta: number) => Point)[] = [];
  private placed?: Float64Array;
  private resultants?: Map<string, Resultant>;

  constructor(
    readonly structure: CrackedStructure,
    readonly state: Motion,
  ) {
    const { mesh, setup, model } = structure;
    this.mesh = mesh;
    this.loading = new MeshLoading(mesh, setup, loadingAt(setup, state.factors));
    this.stresses = new Float64Array(model.fieldLength * mesh.elementCount);
    this.isKnown = new Uint8Array(mesh.elementCount);
  }

  private known(index: number): Pick<EquilibriumSolution, 'stresses'> {
    const { model } = this.structure;
    const { stresses } = this;
    if (this.isKnown[index]) return { stresses };
    this.isKnown[index] = 1;
    const element = model.elements[index];
    const amplitudes = new Float64Array(element.space.count);
    model.hold(index, this.loading, stresses.subarray(index * model.fieldLength), amplitudes);
    element.deform(this.structure.facesOf(index, this.state), amplitudes, 0);
    element.finish(amplitudes, 0, stresses, index * model.fieldLength);
    return { stresses };
  }

  /** The sides, with a part that is free to move put where the static analysis would put it. */
  private get sides(): Float64Array {
    const { mesh } = this;
    const { model, setup } = this.structure;
    if (this.placed || !setup.rigid.free.length) return this.placed ?? this.state.sides;
    const sides = (this.placed = this.state.sides.slice());
    const fit = new Fit(setup.rigid);
    const perSide = 2 * (setup.degree + 1);
    shapesOf(mesh).forEach(({ det }, element) => {
      const faces = this.structure.facesOf(element, this.state);
      for (let local = 0; local < 3; local++) {
        const { middle } = new Side(mesh, mesh.elementSides[3 * element + local]);
        fit.add(mesh.faces[element], middle, [-faces[local * perSide], -faces[local * perSide + 1]], det);
      }
    });
    settle(
      fit,
      setup,
      (motion) => model.addMotion(sides, motion),
      (point) => this.misfit(point),
    );
    return sides;
  }

  /** By how much the displacement at a point support falls short of its value. */
  misfit(restraint: PointRestraint): number {
    const { mesh } = this;
    const { vertex, direction } = restraint;
    const [side] = fanSides(mesh, fansOf(mesh).fans[fanAt(mesh, vertex)]);
    const end = new Side(mesh, side).point(mesh.sideEnds[2 * side] === vertex ? -1 : 1);
    const wanted = this.loading.loading.movements.get(restraint)?.at(end.at, direction) ?? 0;
    return wanted - dot(displacementOnSide(this.structure.model.basis, this.sides, side, end), direction);
  }

  /** The displacement of an element's own face at the point s of a side. */
  faceAt(element: number, side: number, s: number): Point {
    const { basis } = this.structure.model;
    const faces = this.structure.facesOf(element, { sides: this.sides, jumps: this.state.jumps });
    const first = 2 * (basis.degree + 1) * this.mesh.localSide(element, side);
    return basis
      .shapes(new Side(this.mesh, side).point(s))
      .reduce<Point>((sum, shape, i) => add(sum, scale(shape, faces[first + i])), [0, 0]);
  }

  private riseAt(element: number, xi: number, eta: number): number {
    if (!this.loading.loading.heatings.length) return 0;
    return this.loading.riseAt(this.mesh.faces[element], shapesOf(this.mesh)[element].position(xi, eta));
  }

  private movementOf(element: number): (xi: number, eta: number) => Point {
    const { mesh } = this;
    const { model, setup } = this.structure;
    if (this.movements[element]) return this.movements[element];
    const fit = movementFit(setup.degree);
    const { compliance, expansion } = setup.elasticity[mesh.faces[element]];
    const [stresses, strains] = [new Float64Array(3 * fit.rule.count), new Float64Array(3 * fit.rule.count)];
    model.stressesOn(this.known(element), element, fit.rule, stresses);
    for (let point = 0; point < fit.rule.count; point++) {
      multiply(compliance, 3, 3, stresses, 3 * point, strains, 3 * point);
      const rise = this.riseAt(element, fit.rule.xi[point], fit.rule.eta[point]);
      for (let i = 0; rise && i < 3; i++) strains[3 * point + i] += rise * expansion[i];
    }
    const faces = this.structure.facesOf(element, { sides: this.sides, jumps: this.state.jumps });
    return (this.movements[element] = fit.fit(shapesOf(mesh)[element], strains, faces, (local) =>
      mesh.isForward(element, local),
    ));
  }

  /** Writes xx, yy and xy of the stress at a spot, which is quicker than a whole sample. */
  stressAt(spot: Spot, out: Float64Array): void {
    const { model, setup } = this.structure;
    model.stressAt(this.known(spot.element), spot, out, 0);
    for (let i = 0; i < 3; i++) out[i] /= setup.elasticity[this.mesh.faces[spot.element]].thickness;
  }

  /** The stress resultants at each point of a rule. */
  resultantsOn(element: number, rule: AreaRule, out: Float64Array): void {
    this.structure.model.stressesOn(this.known(element), element, rule, out);
  }

  private complete(element: number, xi: number, eta: number, values: Float64Array, at: number): void {
    values.set(this.movementOf(element)(xi, eta), at + UX);
    toStresses(this.structure.setup.elasticity[this.mesh.faces[element]], this.riseAt(element, xi, eta), values, at);
  }

  sample(spot: Spot, { equilibrium, displacement }: Sample): void {
    this.structure.model.stressAt(this.known(spot.element), spot, equilibrium, SXX);
    this.complete(spot.element, spot.xi, spot.eta, equilibrium, 0);
    displacement.set(equilibrium);
  }

  sampleAll(element: number, rule: AreaRule): Sample {
    const values = new Float64Array(COMPONENTS * rule.count);
    this.structure.model.stressesOn(this.known(element), element, rule, values, SXX, COMPONENTS);
    for (let point = 0; point < rule.count; point++)
      this.complete(element, rule.xi[point], rule.eta[point], values, COMPONENTS * point);
    return { equilibrium: values, displacement: values };
  }

  sampleSide(element: number, side: number, s: number, out: Sample): void {
    this.sample(spotOnSide(this.mesh, element, side, s), out);
    out.equilibrium.set(this.faceAt(element, side, s), UX);
    out.displacement.set(out.equilibrium);
  }

  opening(at: Point): readonly [number, number] {
    const gauge = openingGauge(this.structure, at);
    // Contact holds at the seam's points; the polynomial through them may dip a little between.
    const opening = Math.max(gauge.least, gauge.read(this.state));
    return [opening, opening];
  }

  private barForces(): Float64Array {
    const { bars } = this.structure.model;
    const amplitudes = bars.held(this.loading);
    bars.deform(this.state.sides, amplitudes, new Float64Array(this.state.sides.length));
    return amplitudes;
  }

  get members(): Member[] {
    const [{ bars }, amplitudes] = [this.structure.model, this.barForces()];
    return bars.bars.map(({ stiffener: { name, area }, side }, bar) => ({
      ...{ name, area, side },
      force: (s) => [bars.axialForce(bar, amplitudes, s), bars.axialForce(bar, amplitudes, s)],
    }));
  }

  get reactions(): Map<string, Resultant> {
    const { mesh, structure, state, loading, stresses } = this;
    const { model, setup } = structure;
    if (this.resultants) return this.resultants;
    for (const side of mesh.segments.keys()) for (const element of mesh.elementsAt(side)) this.known(element);
    const { sides: residual, largestForce } = structure.imbalance(state);
    const equilibrium = {
      ...model.reactions(residual),
      sides: state.sides,
      stresses,
      barForces: this.barForces(),
      largestForce,
    };
    return (this.resultants = reactionsOf({ setup, loading, equilibriumModel: model, equilibrium }));
  }

  /** The elastic energy of the sheet, the bars, the springs and the seams, from their stresses. */
  storedEnergy(): number {
    const { mesh, state, loading } = this;
    const { model, setup, seams } = this.structure;
    const springs = new Float64Array(state.sides.length);
    model.springs.subtractInternalForces(state.sides, springs);
    let twice = -dotProduct(springs, 0, state.sides, 0, springs.length);
    shapesOf(mesh).forEach(({ det }, element) => {
      const rule = loading.energyRule(element);
      const values = new Float64Array(3 * rule.count);
      this.resultantsOn(element, rule, values);
      const { compliance } = setup.elasticity[mesh.faces[element]];
      rule.weight.forEach(
        (weight, point) => (twice += weight * det * bilinear(compliance, values, 3 * point, values, 3 * point)),
      );
    });
    this.members.forEach(({ force }, bar) => {
      const { samples, rigidity } = model.bars.bars[bar];
      for (const { s, weight, speed } of samples) twice += (weight * speed * force(s)[0] ** 2) / rigidity;
    });
    eachPoint(seams, (seam, index, { area }) => {
      for (const entry of [2 * index, 2 * index + 1])
        twice += area * tractionOf(seam, state, entry) * state.jumps[entry];
    });
    return twice / 2;
  }
}
