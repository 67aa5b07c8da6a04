// The equilibrium model: hybrid equilibrium triangles, springs and bars, assembled into K v = f. The unknowns v are the
// displacements of the sides, then those of the joints of bars, then the inner displacements of a model with inertia,
// and last one unknown for each tie.
import { assert } from '../../../../app/errors';
import type { Point } from '../../../../app/geometry/vector';
import { HIGHEST_DEGREE } from '../../../../app/model/keys';
import type { Discretisation, RightHandSide } from '../../../fem/discretisation';
import type { AreaRule } from '../../../fem/quadrature';
import { Constraints } from '../../../linalg/constraints';
import type { Dissection } from '../../../linalg/dissection';
import { System, type BlockGroup } from '../../../linalg/system';
import { dotProduct } from '../../../linalg/vectors';
import type { MeshLocation } from '../../../mesh/locate';
import type { Mesh } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import { dissectionOf } from '../../../mesh/topology';
import { legendre } from '../../../polynomials/legendre';
import { polynomialCount } from '../../../polynomials/orthogonal';
import { barsOn } from '../problem/bars';
import type { PlaneLoading } from '../problem/loading';
import { massOf, massesPerArea } from '../problem/mass';
import type { MeshLoading } from '../problem/mesh-loading';
import type { RigidMotion } from '../problem/rigid-motions';
import type { PlaneProblem } from '../problem/setup';
import { addSideLoads, type SideBasis } from '../problem/side-basis';
import { SideConditions } from '../problem/side-conditions';
import { SpringBlocks, springSidesOf } from '../problem/springs';
import { EquilibriumBars } from './bars';
import { createElements } from './create-elements';
import type { EquilibriumElement } from './element';
import { InertialElement } from './inertial-element';
import { Joints } from './joints';
import { findModeConstraints, penaltySprings, type ModeConstraint } from './spurious-modes';
import type { EquilibriumSolution, EquilibriumState } from './state';
import { stressSpace } from './stress-space';

/** The state of the equilibrium model for one loading, together with the model and the problem that it belongs to. */
export interface EquilibriumResult {
  setup: PlaneProblem;
  loading: MeshLoading;
  equilibriumModel: EquilibriumModel;
  equilibrium: EquilibriumState;
  /** Further stresses of degree p + 2 in some curved elements, stored like the `whole` of a `ParticularField`. */
  particular?: ReadonlyMap<number, Float64Array>;
}

/**
 * A pivot below this threshold is treated as zero. It belongs to a spurious mode that no mode constraint has removed,
 * as happens at degree 2, where some modes extend over several points.
 */
const SPURIOUS_PIVOT = 1e-10;
/** The number of polynomials in a cell at the highest degree. */
const MAX_POLYNOMIALS = polynomialCount(HIGHEST_DEGREE);

/** The equilibrium model on one mesh. Its matrix is assembled and factorised when it is first needed. */
export class EquilibriumModel implements Discretisation<MeshLoading> {
  readonly degree: number;
  readonly basis: SideBasis;
  readonly constraints: Constraints;
  readonly stiffness: BlockGroup[];
  readonly modeConstraints: ModeConstraint[];
  readonly hasUnsplit: boolean;
  readonly bars: EquilibriumBars;
  /** The indices of the bars on each side that has any. */
  readonly barsAt = new Map<number, number[]>();
  private readonly joints: Joints;
  readonly springs: SpringBlocks;
  readonly elements: EquilibriumElement[];
  private readonly conditions: SideConditions;
  /** The number of degrees of freedom of a side. */
  readonly perSide: number;
  /** The number of stress coefficients that are stored for each element. */
  readonly fieldLength: number;
  private readonly dofs: Int32Array;
  private readonly firstInner: number;
  private readonly innerCount: number;
  private assembled?: System;
  private readonly polynomials = new Float64Array(MAX_POLYNOMIALS);

  constructor(
    readonly mesh: Mesh,
    private readonly setup: PlaneProblem,
    /** A model with inertia must have all its triangles split. It keeps its rigid-body motions. */
    readonly isSplit: Uint8Array,
  ) {
    const { degree, hasInertia } = setup;
    const perSide = 2 * (degree + 1);
    this.degree = degree;
    this.perSide = perSide;
    const bars = barsOn(mesh, setup);
    const firstJoint = perSide * mesh.sideCount;
    this.joints = new Joints(mesh, bars, firstJoint);
    const largestSpace = stressSpace(degree, isSplit.includes(1), hasInertia);
    this.firstInner = firstJoint + this.joints.dofCount;
    this.innerCount = largestSpace.innerCount;
    const firstTie = this.firstInner + this.innerCount * mesh.elementCount;
    this.dofs = new Int32Array(3 * perSide + this.innerCount);
    this.hasUnsplit = isSplit.includes(0);
    this.basis = {
      degree,
      firstTie,
      dofs: (side) => Array.from({ length: perSide }, (_, i) => side * perSide + i),
      // The linear shape functions include the offset from the chord, so that a curved side can rotate without strain.
      shapeFunctions({ s, offset }) {
        const shapes: Point[] = [];
        legendre(degree, s).forEach((value, k) =>
          shapes.push([value, k === 1 ? offset : 0], [k === 1 ? -offset : 0, value]),
        );
        return shapes;
      },
    };

    this.fieldLength = largestSpace.length;
    this.elements = createElements(mesh, setup, isSplit);

    const constraints = new Constraints(firstTie + setup.boundaryConditions.tieCount);
    this.constraints = constraints;
    this.conditions = new SideConditions(
      mesh,
      setup.boundaryConditions,
      this.basis,
      degree + 1,
      constraints,
      (dof) => dof < firstTie,
    );
    this.joints.constrain(setup.boundaryConditions, firstTie, constraints);
    const freeModes = setup.rigid.free.map((motion) => this.addMotion(new Float64Array(constraints.dofCount), motion));
    if (!hasInertia) constraints.pin(freeModes, (dof) => dof < firstJoint && dof % perSide < 2);

    const triangles: BlockGroup = {
      count: mesh.elementCount,
      host: (element) => element,
      dofs: (element) => this.dofsOf(element),
      matrix: (element) => this.elements[element].stiffness(),
    };
    this.modeConstraints = this.hasUnsplit ? findModeConstraints(mesh, setup, isSplit) : [];
    this.bars = new EquilibriumBars(mesh, bars, this.basis, this.joints);
    bars.forEach(({ side }, bar) => this.barsAt.set(side, [...(this.barsAt.get(side) ?? []), bar]));
    this.springs = new SpringBlocks(mesh, springSidesOf(mesh, setup.boundaryConditions, degree + 1), this.basis);
    const penalties = penaltySprings(
      mesh,
      this.basis,
      this.modeConstraints,
      (element) => setup.elasticity[mesh.faces[element]].softest,
    );
    this.stiffness = [triangles, penalties, this.springs, this.bars];
  }

  get dissection(): Dissection {
    return dissectionOf(this.mesh);
  }

  get system(): System {
    const zeroPivot = this.hasUnsplit ? SPURIOUS_PIVOT : 0;
    this.assembled ??= new System(this.stiffness, this.constraints, this.dissection, { zeroPivot });
    return this.assembled;
  }

  inertialElement(index: number): InertialElement {
    const element = this.elements[index];
    assert(element instanceof InertialElement, 'the model has inertia');
    return element;
  }

  /** Adds the consistent forces of a body force, given at the points of a rule, to an element's inner unknowns. */
  addBodyForces(element: number, rule: AreaRule, bodyForces: Float64Array, forces: Float64Array): void {
    this.inertialElement(element).addBodyForces(rule, bodyForces, forces, this.firstInner + element * this.innerCount);
  }

  /** Like `addBodyForces`. Returns a limit on the energy norm of stresses that carry what the element misses of them. */
  addInertia(element: number, rule: AreaRule, bodyForces: Float64Array, forces: Float64Array): number {
    return this.inertialElement(element).addInertia(
      rule,
      bodyForces,
      forces,
      this.firstInner + element * this.innerCount,
    );
  }

  /** The degrees of freedom of an element. The array is valid until the next call. */
  dofsOf(element: number): Int32Array {
    const { perSide, dofs } = this;
    for (let local = 0; local < 3; local++) {
      const first = perSide * this.mesh.elementSides[3 * element + local];
      for (let i = 0; i < perSide; i++) dofs[local * perSide + i] = first + i;
    }
    for (let i = 0; i < this.innerCount; i++) dofs[3 * perSide + i] = this.firstInner + element * this.innerCount + i;
    return dofs;
  }

  /** Adds a rigid-body motion to `sides`, and returns that array. */
  addMotion(sides: Float64Array, motion: RigidMotion): Float64Array {
    const { mesh, perSide } = this;
    const { rigid } = this.setup;
    for (let side = 0; side < mesh.sideCount; side++) {
      const face = mesh.faces[mesh.elementsAt(side)[0]];
      const { middle, half } = new Side(mesh, side);
      const rotation = rigid.rotation(motion, face);
      [...rigid.displacement(motion, face, middle), -rotation * half[1], rotation * half[0]].forEach(
        (value, i) => (sides[side * perSide + i] += value),
      );
    }
    this.joints.addMotion(sides, (face, at) => rigid.displacement(motion, face, at));
    rigid.ties(motion).forEach((value, tie) => (sides[this.basis.firstTie + tie] += value));
    return sides;
  }

  /** The forces of the edge loads and the point loads, without those of body forces and initial strains. */
  sideLoads(loading: MeshLoading): Float64Array {
    const applied = new Float64Array(this.constraints.dofCount);
    addSideLoads(this.basis, loading, applied);
    this.joints.addLoads(loading.loading, applied);
    return applied;
  }

  /** A vector that satisfies the Dirichlet conditions, and is zero at every free degree of freedom. */
  prescribed(loading: PlaneLoading): Float64Array {
    const values = new Float64Array(this.constraints.rowCount);
    this.conditions.addValues(loading, values);
    this.joints.addValues(loading, values);
    return this.constraints.particular(values).vector;
  }

  /**
   * Writes the stresses that an element's body force and initial strain cause while its sides are fixed. `field`
   * receives the particular solution for the body force, and `amplitudes` the self-equilibrated part.
   */
  fixedEndStresses(
    index: number,
    loading: MeshLoading,
    field: Float64Array,
    amplitudes: Float64Array,
  ): ReturnType<EquilibriumElement['load']> | undefined {
    // With inertia, body forces act on the inner unknowns.
    const element = this.elements[index];
    const load = !this.innerCount && loading.element(index);
    const strains = loading.initialStrains(index);
    const bodyForce = load ? element.load(load, field, amplitudes) : undefined;
    if (strains) element.addInitialStrain(loading.energyRule(index), strains, amplitudes);
    return bodyForce;
  }

  /**
   * The forces of a loading while every degree of freedom is fixed. `sides` are the forces that act directly on the
   * degrees of freedom. `elements` are the fixed-end forces of each element, which are to be subtracted from them.
   */
  fixedEndForces(loading: MeshLoading): { sides: Float64Array; elements: (Float64Array | undefined)[] } {
    const { bodyLoads, temperatureChanges } = loading.loading;
    const sides = this.sideLoads(loading);
    this.bars.deform(new Float64Array(sides.length), this.bars.fixedEndAmplitudes(loading), sides);
    const elements = this.elements.map((element, index) => {
      const load = this.innerCount ? loading.element(index) : undefined;
      if (load) this.addBodyForces(index, load.rule, load.forces, sides);
      if (!temperatureChanges.length && (this.innerCount || !bodyLoads.length)) return undefined;
      const amplitudes = new Float64Array(element.space.count);
      const forces = new Float64Array(element.dofCount);
      const bodyForce = this.fixedEndStresses(index, loading, new Float64Array(this.fieldLength), amplitudes);
      element.deform(forces, amplitudes, 0);
      return forces.map((force, i) => force + (bodyForce?.forces[i] ?? 0));
    });
    return { sides, elements };
  }

  load(loading: MeshLoading): RightHandSide {
    const { sides: forces, elements } = this.fixedEndForces(loading);
    elements.forEach((fixedEnd, element) => {
      if (fixedEnd) this.dofsOf(element).forEach((dof, i) => (forces[dof] -= fixedEnd[i]));
    });
    return { forces, prescribed: this.prescribed(loading.loading) };
  }

  /** Only a model with inertia has a mass matrix. The mass of its triangles acts on their inner unknowns. */
  mass(): BlockGroup[] {
    const masses = massesPerArea(this.setup.problem);
    return massOf(this.mesh, this.setup, this.basis, {
      dofs: (element) => this.dofsOf(element).subarray(3 * this.perSide),
      matrix: (element) => this.inertialElement(element).mass(masses[this.mesh.faces[element]]),
    });
  }

  /** The reactions of the mean conditions and the joints, from the residual forces. */
  reactions(residual: Float64Array): Pick<EquilibriumSolution, 'meanReactions' | 'jointReactions'> {
    const multipliers = this.constraints.multipliers(residual);
    return {
      meanReactions: this.conditions.means.map(({ row, length }) => -multipliers[row] / length),
      jointReactions: this.joints.reactions(multipliers),
    };
  }

  /** Writes the stress resultants at a location. */
  stressAt(
    { stresses }: Pick<EquilibriumSolution, 'stresses'>,
    { element, cell, xi, eta }: MeshLocation,
    out: Float64Array,
    offset: number,
  ): void {
    const { space } = this.elements[element];
    space.evaluate(space.cellAt(cell), xi, eta, this.polynomials);
    for (let component = 0; component < 3; component++) {
      const start = element * this.fieldLength + space.start(space.cellAt(cell), component);
      out[offset + component] = dotProduct(stresses, start, this.polynomials, 0, space.terms);
    }
  }

  /** Writes the stress resultants at each point of a rule, `stride` apart. */
  stressesOn(
    { stresses }: Pick<EquilibriumSolution, 'stresses'>,
    element: number,
    rule: AreaRule,
    out: Float64Array,
    offset = 0,
    stride = 3,
  ): void {
    const { space } = this.elements[element];
    const { terms } = space;
    const table = space.table(rule);
    for (let point = 0; point < rule.count; point++) {
      const start = element * this.fieldLength + space.start(space.cellAt(rule.cell[point]), 0);
      let xx = 0;
      let yy = 0;
      let xy = 0;
      for (let i = 0; i < terms; i++) {
        const value = table[point * terms + i];
        xx += value * stresses[start + i];
        yy += value * stresses[start + terms + i];
        xy += value * stresses[start + 2 * terms + i];
      }
      out[offset + stride * point] = xx;
      out[offset + stride * point + 1] = yy;
      out[offset + stride * point + 2] = xy;
    }
  }
}
