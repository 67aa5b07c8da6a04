import { assert } from '../../../../app/errors';
import type { Point } from '../../../../app/geometry/vector';
import { requirePositiveDefinite } from '../../../algorithms/linear-solver';
import type { Discretisation, RightHandSide } from '../../../fem/discretisation';
import type { AreaRule } from '../../../fem/quadrature';
import { Constraints } from '../../../linalg/constraints';
import { dotProduct, largestMagnitude } from '../../../linalg/dense';
import type { Dissection } from '../../../linalg/dissection';
import { System, type BlockGroup } from '../../../linalg/system';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { MeshLocation } from '../../../mesh/locate';
import type { Mesh } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import { dissectionOf } from '../../../mesh/topology';
import { legendre } from '../../../polynomials/legendre';
import { barsOn } from '../problem/bars';
import type { PlaneLoading } from '../problem/loading';
import { massOf, sheetMasses } from '../problem/mass';
import type { MeshLoading } from '../problem/mesh-loading';
import type { RigidMotion } from '../problem/rigid';
import type { PlaneProblem } from '../problem/setup';
import { addSideLoads, SideConditions, type SideBasis } from '../problem/side-basis';
import { SpringBlocks, sprungSides } from '../problem/springs';
import { EquilibriumBars } from './bars';
import { EquilibriumElement, factorSize } from './element';
import { InertialElement } from './inertial-element';
import { Joints } from './joints';
import { findTies, tieSprings, type Tie } from './spurious';
import { stressSpace } from './stress-space';

/** All that tractions and reactions are read from. */
export interface EquilibriumState {
  /** The amplitudes of the side displacements. */
  sides: Float64Array;
  /** The coefficients of each element's stress resultants. */
  stresses: Float64Array;
  /** The amplitudes of the bars' axial forces. */
  barForces: Float64Array;
  /** The force per length of each mean restraint. */
  meanReactions: number[];
  jointReactions: ReturnType<Joints['reactions']>;
  /** The largest force on any side, beside which a far smaller reaction is rounding. */
  largestForce: number;
}

export interface EquilibriumSolution extends EquilibriumState {
  /** For each element, ∫|b|² of the part of the body force that it does not carry. */
  remainders: Float64Array;
  /** The squared energy norm of the forces that rounding leaves out of balance. */
  rounding: number;
  /** Sides left out of balance because the load works on a spurious mode. */
  unbalancedSides: number[];
}

/** The equilibrium solution for one loading, with the model that can read it. */
export interface Balanced {
  setup: PlaneProblem;
  loading: MeshLoading;
  equilibriumModel: EquilibriumModel;
  equilibrium: EquilibriumState;
}

/** Pivots this small are spurious modes that no tie caught: at degree 2 some reach over several points. */
const SPURIOUS_PIVOT = 1e-10;
const UNBALANCED = 1e-9;
/** Beyond this, elements trade time for memory and keep no factors of their own. */
const KEPT_FACTOR_BYTES = 2 ** 24;

/** The equilibrium elements of a mesh, assembled and factorised. */
export class EquilibriumModel implements Discretisation<MeshLoading> {
  readonly degree: number;
  readonly basis: SideBasis;
  readonly constraints: Constraints;
  readonly stiffness: BlockGroup[];
  readonly ties: Tie[];
  readonly hasUnsplit: boolean;
  readonly bars: EquilibriumBars;
  /** The bars along each side that has any. */
  readonly barsAt = new Map<number, number[]>();
  private readonly joints: Joints;
  readonly springs: SpringBlocks;
  readonly elements: EquilibriumElement[];
  private readonly conditions: SideConditions;
  private readonly perSide: number;
  readonly fieldLength: number;
  private readonly dofs: Int32Array;
  private readonly firstInner: number;
  private readonly innerCount: number;
  private assembled?: System;
  private readonly polynomials = new Float64Array(45);

  constructor(
    readonly mesh: Mesh,
    private readonly setup: PlaneProblem,
    readonly isSplit: Uint8Array,
    /** With inertia, all elements must be split, and nothing holds the rigid motions. */
    { isInertial = false } = {},
  ) {
    const degree = (this.degree = setup.degree);
    const perSide = (this.perSide = 2 * (degree + 1));
    const bars = barsOn(mesh, setup);
    const firstJoint = perSide * mesh.sideCount;
    this.joints = new Joints(mesh, bars, firstJoint);
    const largest = stressSpace(degree, isSplit.includes(1), isInertial);
    this.firstInner = firstJoint + this.joints.dofCount;
    this.innerCount = largest.innerCount;
    const firstTie = this.firstInner + this.innerCount * mesh.elementCount;
    this.dofs = new Int32Array(3 * perSide + this.innerCount);
    this.hasUnsplit = isSplit.includes(0);
    this.basis = {
      degree,
      firstTie,
      dofs: (side) => Array.from({ length: perSide }, (_, i) => side * perSide + i),
      // The linear modes follow the side's offset, so that a curved element can turn without strain.
      shapeFunctions: ({ s, offset }) =>
        [...legendre(degree, s)].flatMap((value, k): Point[] => [
          [value, k === 1 ? offset : 0],
          [k === 1 ? -offset : 0, value],
        ]),
    };

    const room = factorSize(largest);
    const keeping = Math.min(mesh.elementCount, Math.floor(((isInertial ? 8 : 1) * KEPT_FACTOR_BYTES) / (8 * room)));
    const factors = new Float64Array(room * keeping);
    this.fieldLength = largest.length;
    this.elements = mappingsOf(mesh).map((mapping, element) => {
      const reversed = [0, 1, 2].reduce((bits, side) => (mesh.isForward(element, side) ? bits : bits | (1 << side)), 0);
      const space = isSplit[element] ? largest : stressSpace(degree, false);
      const factor =
        element < keeping ? factors.subarray(element * room, element * room + factorSize(space)) : undefined;
      return new (isInertial ? InertialElement : EquilibriumElement)(
        space,
        mapping,
        setup.elasticity[mesh.faces[element]],
        reversed,
        factor,
      );
    });

    const constraints = (this.constraints = new Constraints(firstTie + setup.restraints.tieCount));
    this.conditions = new SideConditions(
      mesh,
      setup.restraints,
      this.basis,
      degree + 1,
      constraints,
      (dof) => dof < firstTie,
    );
    this.joints.constrain(setup.restraints, firstTie, constraints);
    const freeModes = setup.rigid.free.map((motion) => this.addMotion(new Float64Array(constraints.dofCount), motion));
    if (!isInertial) constraints.pin(freeModes, (dof) => dof < firstJoint && dof % perSide < 2);

    const triangles: BlockGroup = {
      count: mesh.elementCount,
      host: (element) => element,
      dofs: (element) => this.dofsOf(element),
      matrix: (element) => this.elements[element].stiffness(),
    };
    this.ties = this.hasUnsplit ? findTies(mesh, setup, isSplit) : [];
    this.bars = new EquilibriumBars(mesh, bars, this.basis, this.joints);
    bars.forEach(({ side }, bar) => this.barsAt.set(side, [...(this.barsAt.get(side) ?? []), bar]));
    this.springs = new SpringBlocks(mesh, sprungSides(mesh, setup.restraints, degree + 1), this.basis);
    const ties = tieSprings(mesh, this.basis, this.ties, (element) => setup.elasticity[mesh.faces[element]].softest);
    this.stiffness = [triangles, ties, this.springs, this.bars];
  }

  get dissection(): Dissection {
    return dissectionOf(this.mesh);
  }

  get system(): System {
    return (this.assembled ??= new System(this.stiffness, this.constraints, this.dissection, {
      zeroPivot: this.hasUnsplit ? SPURIOUS_PIVOT : 0,
    }));
  }

  inertialElement(index: number): InertialElement {
    const element = this.elements[index];
    assert(element instanceof InertialElement, 'the model has inertia');
    return element;
  }

  /** Adds forces per area, x and y at each point of a rule, to those on an element's inner unknowns. */
  addBodyForces(element: number, rule: AreaRule, given: Float64Array, forces: Float64Array): void {
    this.inertialElement(element).addBodyForces(rule, given, forces, this.firstInner + element * this.innerCount);
  }

  /** Valid until the next call. */
  dofsOf(element: number): Int32Array {
    const { perSide, dofs } = this;
    for (let local = 0; local < 3; local++) {
      const first = perSide * this.mesh.elementSides[3 * element + local];
      for (let i = 0; i < perSide; i++) dofs[local * perSide + i] = first + i;
    }
    for (let i = 0; i < this.innerCount; i++) dofs[3 * perSide + i] = this.firstInner + element * this.innerCount + i;
    return dofs;
  }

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

  /** The forces on the sides and the joints, without what the elements pass to them. */
  private sideLoads(loading: MeshLoading): Float64Array {
    const applied = new Float64Array(this.constraints.dofCount);
    addSideLoads(this.basis, loading, applied);
    this.joints.addLoads(loading.loading, applied);
    return applied;
  }

  /** The displacements that meet the supports, and are zero elsewhere. */
  prescribed(loading: PlaneLoading): Float64Array {
    const values = new Float64Array(this.constraints.rowCount);
    this.conditions.addValues(loading, values);
    this.joints.addValues(loading, values);
    return this.constraints.particular(values).vector;
  }

  /** Puts an element's own loads into its field and its amplitudes, with its sides held. */
  hold(
    index: number,
    loading: MeshLoading,
    field: Float64Array,
    amplitudes: Float64Array,
  ): ReturnType<EquilibriumElement['load']> | undefined {
    // With inertia, body forces act on the inner unknowns.
    const element = this.elements[index];
    const load = !this.innerCount && loading.element(index);
    const strains = loading.freeStrains(index);
    const carried = load ? element.load(load, field, amplitudes) : undefined;
    if (strains) element.swell(loading.energyRule(index), strains, amplitudes);
    return carried;
  }

  /** With every unknown held: the forces on them, and what each element's own loads take from its own. */
  heldForces(loading: MeshLoading): { sides: Float64Array; elements: (Float64Array | undefined)[] } {
    const { bodyLoads, heatings } = loading.loading;
    const sides = this.sideLoads(loading);
    this.bars.deform(new Float64Array(sides.length), this.bars.held(loading), sides);
    const elements = this.elements.map((element, index) => {
      const load = this.innerCount ? loading.element(index) : undefined;
      if (load) this.addBodyForces(index, load.rule, load.forces, sides);
      if (!heatings.length && (this.innerCount || !bodyLoads.length)) return undefined;
      const amplitudes = new Float64Array(element.space.count);
      const forces = new Float64Array(element.dofCount);
      const carried = this.hold(index, loading, new Float64Array(this.fieldLength), amplitudes);
      element.deform(forces, amplitudes, 0);
      return forces.map((force, i) => force + (carried?.forces[i] ?? 0));
    });
    return { sides, elements };
  }

  load(loading: MeshLoading): RightHandSide {
    const { sides: forces, elements } = this.heldForces(loading);
    elements.forEach((held, element) => {
      if (held) this.dofsOf(element).forEach((dof, i) => (forces[dof] -= held[i]));
    });
    return { forces, prescribed: this.prescribed(loading.loading) };
  }

  /** Only a model with inertia has a mass matrix. The mass of its triangles acts on their inner unknowns. */
  mass(): BlockGroup[] {
    const masses = sheetMasses(this.setup.problem);
    return massOf(this.mesh, this.setup, this.basis, {
      dofs: (element) => this.dofsOf(element).subarray(3 * this.perSide),
      matrix: (element) => this.inertialElement(element).mass(masses[this.mesh.faces[element]]),
    });
  }

  /** From the forces that are out of balance. */
  reactions(residual: Float64Array): Pick<EquilibriumSolution, 'meanReactions' | 'jointReactions'> {
    const multipliers = this.constraints.multipliers(residual);
    return {
      meanReactions: this.conditions.means.map(({ row, length }) => -multipliers[row] / length),
      jointReactions: this.joints.reactions(multipliers),
    };
  }

  /** Corrections go straight into the stresses, so they balance to rounding however large the displacements are. */
  solve(loading: MeshLoading): EquilibriumSolution {
    const { elements, system, fieldLength } = this;
    const { dofCount } = system.constraints;
    // Factorising also gives each element the factors that its loads need.
    void system.factor;
    // Unsplit triangles have spurious modes, so their matrix is singular even without rounding.
    if (!this.hasUnsplit) requirePositiveDefinite(system);
    const width = stressSpace(this.degree, this.isSplit.includes(1)).count;
    const amplitudes = new Float64Array(width * elements.length);
    const stresses = new Float64Array(fieldLength * elements.length);
    const remainders = new Float64Array(elements.length);
    const applied = this.sideLoads(loading);
    elements.forEach((_, index) => {
      const carried = this.hold(
        index,
        loading,
        stresses.subarray(index * fieldLength),
        amplitudes.subarray(index * width),
      );
      if (!carried) return;
      this.dofsOf(index).forEach((dof, i) => (applied[dof] -= carried.forces[i]));
      remainders[index] = carried.remainder;
    });
    const barForces = this.bars.held(loading);

    let isAtRest = !largestMagnitude(amplitudes);
    const sides = new Float64Array(dofCount);
    const local = new Float64Array(this.dofs.length);
    let largestForce = largestMagnitude(applied);
    const { residual, left } = system.solveRefined(this.prescribed(loading.loading), (movement) => {
      const forces = applied.slice();
      for (let dof = 0; dof < dofCount; dof++) sides[dof] += movement[dof];
      elements.forEach((element, index) => {
        const dofs = this.dofsOf(index);
        for (let i = 0; i < dofs.length; i++) local[i] = movement[dofs[i]];
        if (isAtRest && !largestMagnitude(local)) return;
        element.deform(local, amplitudes, index * width);
        for (let i = 0; i < dofs.length; i++) forces[dofs[i]] -= local[i];
        largestForce = Math.max(largestForce, largestMagnitude(local));
      });
      this.springs.subtractInternalForces(sides, forces);
      this.bars.deform(movement, barForces, forces);
      isAtRest = false;
      return forces;
    });
    elements.forEach((element, index) => element.finish(amplitudes, index * width, stresses, index * fieldLength));

    const unbalanced = this.hasUnsplit
      ? system.unbalanced(residual).subarray(0, this.perSide * this.mesh.sideCount)
      : new Float64Array(0);
    const dofs = [...unbalanced.keys()].filter((dof) => !(Math.abs(unbalanced[dof]) <= UNBALANCED * largestForce));
    return {
      barForces,
      largestForce,
      ...this.reactions(residual),
      sides,
      stresses,
      remainders,
      rounding: left,
      unbalancedSides: [...new Set(dofs.map((dof) => Math.floor(dof / this.perSide)))],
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
