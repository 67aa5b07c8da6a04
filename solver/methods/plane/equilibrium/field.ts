import { add, dot, scale, type Point } from '../../../../app/geometry/vector';
import { SXX, UX } from '../../../../app/physics/plane/fields';
import type { AreaRule } from '../../../fem/quadrature';
import type { Components, StiffenerBar } from '../../../fem/triangle-field';
import { multiply } from '../../../linalg/dense-matrices';
import { dotProduct, largestMagnitude } from '../../../linalg/vectors';
import { bilinear, toStresses } from '../../../materials/elasticity';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { MeshLocation } from '../../../mesh/locate';
import { elementOf } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import { fanAt, fansOf } from '../../../mesh/topology';
import type { PointCondition } from '../problem/boundary-conditions';
import { PlaneField } from '../problem/field';
import type { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { interiorDisplacementFit } from './interior-displacements';
import type { EquilibriumModel, EquilibriumResult } from './model';

/**
 * The stresses and displacements that follow from the unknowns of the equilibrium model. Those of an element are
 * computed when they are first needed.
 */
export class EquilibriumField extends PlaneField {
  override readonly hasSideDisplacements = true;
  private readonly stresses: Float64Array;
  private readonly isKnown: Uint8Array;
  private readonly interiorDisplacements: ((xi: number, eta: number) => Point)[] = [];

  constructor(
    setup: PlaneProblem,
    loading: MeshLoading,
    protected readonly model: EquilibriumModel,
    protected readonly sides: Float64Array,
  ) {
    super(setup, loading);
    this.stresses = new Float64Array(model.fieldLength * this.mesh.elementCount);
    this.isKnown = new Uint8Array(this.mesh.elementCount);
  }

  /** The values of an element's degrees of freedom. */
  protected unknownsOf(element: number): Float64Array {
    const dofs = this.model.dofsOf(element);
    const unknowns = new Float64Array(dofs.length);
    for (let i = 0; i < dofs.length; i++) unknowns[i] = this.sides[dofs[i]];
    return unknowns;
  }

  /** The values from which displacements are reported. A subclass may add a rigid-body motion to them. */
  protected placedUnknownsOf(element: number): Float64Array {
    return this.unknownsOf(element);
  }

  /** Computes the stresses of an element unless they are known, and returns the stresses of the whole mesh. */
  private computeStresses(index: number): { stresses: Float64Array } {
    const { model, stresses } = this;
    if (this.isKnown[index]) return { stresses };
    this.isKnown[index] = 1;
    const element = model.elements[index];
    const amplitudes = new Float64Array(element.space.count);
    model.fixedEndStresses(index, this.loading, stresses.subarray(index * model.fieldLength), amplitudes);
    element.deform(this.unknownsOf(index), amplitudes, 0);
    element.finish(amplitudes, 0, stresses, index * model.fieldLength);
    return { stresses };
  }

  /** A result in which at least the given elements have their stresses. It has no reactions of point supports. */
  resultOn(elements: Iterable<number>): EquilibriumResult {
    const { setup, loading, model, sides, stresses } = this;
    for (const element of elements) this.computeStresses(element);
    const equilibrium = {
      sides,
      stresses,
      barForces: this.barForces(),
      meanReactions: [],
      jointReactions: [],
      largestForce: 0,
    };
    return { setup, loading, equilibriumModel: model, equilibrium };
  }

  /**
   * The displacement at the point s of a side, in one of the elements at that side. The two elements give different
   * values if the side is an open crack.
   */
  sideDisplacement(element: number, side: number, s: number): Point {
    const { basis } = this.model;
    const unknowns = this.placedUnknownsOf(element);
    const first = 2 * (basis.degree + 1) * this.mesh.localSide(element, side);
    return basis
      .shapeFunctions(new Side(this.mesh, side).point(s))
      .reduce<Point>((sum, value, i) => add(sum, scale(value, unknowns[first + i])), [0, 0]);
  }

  get largestDisplacement(): number {
    return largestMagnitude(this.sides);
  }

  /** The prescribed displacement at a point support minus the computed one. */
  misfit(condition: PointCondition): number {
    const { mesh } = this;
    const { vertex, direction } = condition;
    const [corner] = fansOf(mesh).fans[fanAt(mesh, vertex)].corners;
    const side = mesh.elementSides[corner];
    const wanted = this.loading.loading.prescribed.get(condition)?.at(mesh.point(vertex), direction) ?? 0;
    return (
      wanted -
      dot(this.sideDisplacement(elementOf(corner), side, mesh.sideEnds[2 * side] === vertex ? -1 : 1), direction)
    );
  }

  /** The displacement inside an element, as a function of its reference coordinates. */
  private interiorDisplacement(element: number): (xi: number, eta: number) => Point {
    const { mesh, setup } = this;
    if (this.interiorDisplacements[element]) return this.interiorDisplacements[element];
    const fit = interiorDisplacementFit(setup.degree);
    const { compliance, expansion } = setup.elasticity[mesh.faces[element]];
    const stresses = new Float64Array(3 * fit.rule.count);
    const strains = new Float64Array(3 * fit.rule.count);
    this.resultantsOn(element, fit.rule, stresses);
    for (let point = 0; point < fit.rule.count; point++) {
      multiply(compliance, 3, 3, stresses, 3 * point, strains, 3 * point);
      const rise = this.temperatureRiseAt(element, fit.rule.xi[point], fit.rule.eta[point]);
      for (let i = 0; rise && i < 3; i++) strains[3 * point + i] += rise * expansion[i];
    }
    const isForward = (local: number): boolean => mesh.isForward(element, local);
    this.interiorDisplacements[element] = fit.fit(
      mappingsOf(mesh)[element],
      strains,
      this.placedUnknownsOf(element),
      isForward,
    );
    return this.interiorDisplacements[element];
  }

  /** Writes the xx, yy and xy stress at a location. This is quicker than `sample`. */
  stressAt(location: MeshLocation, out: Float64Array): void {
    this.model.stressAt(this.computeStresses(location.element), location, out, 0);
    for (let i = 0; i < 3; i++) out[i] /= this.setup.elasticity[this.mesh.faces[location.element]].thickness;
  }

  /** Writes the stress resultants at each point of a rule. */
  resultantsOn(element: number, rule: AreaRule, out: Float64Array): void {
    this.model.stressesOn(this.computeStresses(element), element, rule, out);
  }

  /** Converts the stress resultants at a point to stresses, and adds the displacement if it is wanted. */
  private completeSample(
    element: number,
    xi: number,
    eta: number,
    values: Float64Array,
    at: number,
    wanted: Components,
  ): void {
    // The displacements inside an element cost more than its stresses, so they are fitted only on request.
    if (wanted !== 'derived') values.set(this.interiorDisplacement(element)(xi, eta), at + UX);
    toStresses(this.elasticityOf(element), this.temperatureRiseAt(element, xi, eta), values, at);
  }

  sample(location: MeshLocation, out: Float64Array, wanted: Components): void {
    this.model.stressAt(this.computeStresses(location.element), location, out, SXX);
    this.completeSample(location.element, location.xi, location.eta, out, 0, wanted);
  }

  sampleAll(element: number, rule: AreaRule, wanted: Components): Float64Array {
    const values = this.bufferFor(rule);
    this.model.stressesOn(this.computeStresses(element), element, rule, values, SXX, this.componentCount);
    for (let point = 0; point < rule.count; point++)
      this.completeSample(element, rule.xi[point], rule.eta[point], values, this.componentCount * point, wanted);
    return values;
  }

  override sampleSide(element: number, side: number, s: number, out: Float64Array, wanted: Components): void {
    super.sampleSide(element, side, s, out, 'derived');
    if (wanted !== 'derived') out.set(this.sideDisplacement(element, side, s), UX);
  }

  private barForces(): Float64Array {
    const { bars } = this.model;
    const amplitudes = bars.fixedEndAmplitudes(this.loading);
    if (bars.count) bars.deform(this.sides, amplitudes, new Float64Array(this.sides.length));
    return amplitudes;
  }

  get bars(): StiffenerBar[] {
    const { bars } = this.model;
    const amplitudes = this.barForces();
    return bars.bars.map(({ stiffener: { name, area }, side }, bar) => ({
      name,
      area,
      side,
      force: (s) => [bars.axialForce(bar, amplitudes, s), bars.axialForce(bar, amplitudes, s)],
    }));
  }

  /** The strain energy of the triangles, the bars and the springs, computed from their stresses. */
  storedEnergy(): number {
    const { mesh, model, setup, loading, sides } = this;
    const springs = new Float64Array(sides.length);
    model.springs.subtractInternalForces(sides, springs);
    let twiceEnergy = -dotProduct(springs, 0, sides, 0, springs.length);
    mappingsOf(mesh).forEach(({ det }, element) => {
      const rule = loading.energyRule(element);
      const values = new Float64Array(3 * rule.count);
      this.resultantsOn(element, rule, values);
      const { compliance } = setup.elasticity[mesh.faces[element]];
      rule.weight.forEach(
        (weight, point) => (twiceEnergy += weight * det * bilinear(compliance, values, 3 * point, values, 3 * point)),
      );
    });
    this.bars.forEach(({ force }, bar) => {
      const { samples, rigidity } = model.bars.bars[bar];
      for (const { s, weight, speed } of samples) twiceEnergy += (weight * speed * force(s)[0] ** 2) / rigidity;
    });
    return twiceEnergy / 2;
  }
}
