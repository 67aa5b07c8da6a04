// The displacement model: conforming triangles, springs and bars, assembled into K u = f under the Dirichlet
// conditions.
import type { Point } from '../../../../app/geometry/vector';
import { requirePositiveDefinite } from '../../../algorithms/linear-solver';
import type { Discretisation, RightHandSide } from '../../../fem/discretisation';
import { sideTraces } from '../../../polynomials/shape-functions';
import { Constraints } from '../../../linalg/constraints';
import type { Dissection } from '../../../linalg/dissection';
import { System, type BlockGroup } from '../../../linalg/system';
import { elementOf, type Mesh } from '../../../mesh/mesh';
import { dissectionOf, fanAt, fansOf, sideFans } from '../../../mesh/topology';
import { barsOn } from '../problem/bars';
import type { PlaneLoading } from '../problem/loading';
import { massOf, massesPerArea } from '../problem/mass';
import type { MeshLoading } from '../problem/mesh-loading';
import type { RigidMotion } from '../problem/rigid-motions';
import type { PlaneProblem } from '../problem/setup';
import { addSideLoads, type SideBasis } from '../problem/side-basis';
import { SideConditions } from '../problem/side-conditions';
import { SpringBlocks, springSidesOf, type SpringSide } from '../problem/springs';
import { DisplacementBars } from './bars';
import { CornerConditions } from './corner-conditions';
import { DisplacementElements } from './elements';

export interface DisplacementSolution {
  values: Float64Array;
  /** The consistent forces of the applied loads, without those of the initial strains. */
  forces: Float64Array;
  /** The squared energy norm of the forces that rounding leaves out of balance. */
  rounding: number;
}

/** The displacement model on one mesh. Its matrix is assembled and factorised when it is first needed. */
export class DisplacementModel implements Discretisation<MeshLoading> {
  readonly degree: number;
  readonly elements: DisplacementElements;
  readonly basis: SideBasis;
  readonly constraints: Constraints;
  readonly stiffness: BlockGroup[];
  readonly springSides: SpringSide[];
  readonly bars: DisplacementBars;
  private assembled?: System;
  private readonly springs: SpringBlocks;
  private readonly conditions: [CornerConditions, SideConditions];

  constructor(
    readonly mesh: Mesh,
    private readonly setup: PlaneProblem,
  ) {
    const degree = setup.degree + 1;
    const elements = new DisplacementElements(mesh, degree, setup.elasticity);
    this.degree = degree;
    this.elements = elements;
    const { firstSideDof, dofCount: firstTie } = elements;
    const perSide = 2 * (degree - 1);
    this.basis = {
      degree,
      firstTie,
      // These two are called at every quadrature point of every supported side, where `flatMap` is too slow.
      dofs(side) {
        const [from, to] = sideFans(mesh, side);
        const dofs = [2 * from, 2 * from + 1, 2 * to, 2 * to + 1];
        for (let i = 0; i < perSide; i++) dofs.push(firstSideDof + side * perSide + i);
        return dofs;
      },
      shapeFunctions({ s, offset }) {
        const shapes: Point[] = [];
        sideTraces(degree, s).forEach((value, i) => {
          // The corner functions include the offset from the chord, so that a curved side can rotate without strain.
          let rotationTerm = 0;
          if (i === 0) rotationTerm = -offset / 2;
          if (i === 1) rotationTerm = offset / 2;
          shapes.push([value, rotationTerm], [-rotationTerm, value]);
        });
        return shapes;
      },
    };

    const constraints = new Constraints(firstTie + setup.boundaryConditions.tieCount);
    this.constraints = constraints;
    this.conditions = [
      new CornerConditions(mesh, setup.boundaryConditions, firstTie, constraints),
      new SideConditions(
        mesh,
        setup.boundaryConditions,
        this.basis,
        degree - 1,
        constraints,
        (dof) => dof >= firstSideDof && dof < firstTie,
      ),
    ];
    const freeModes = setup.rigid.free.map((motion) => this.addMotion(new Float64Array(constraints.dofCount), motion));
    // A model with inertia keeps its rigid-body motions, because the mass matrix resists them.
    if (!setup.hasInertia) constraints.pin(freeModes, (dof) => dof < firstSideDof);

    // An interior shape function belongs to one element, so the factorisation condenses it first.
    const triangles: BlockGroup = {
      count: mesh.elementCount,
      host: (element) => element,
      dofs: (element) => elements.dofsOf(element),
      matrix: (element) => elements.stiffness(element),
    };
    this.springSides = springSidesOf(mesh, setup.boundaryConditions, degree);
    this.springs = new SpringBlocks(mesh, this.springSides, this.basis);
    this.bars = new DisplacementBars(mesh, barsOn(mesh, setup), this.basis);
    this.stiffness = [triangles, this.springs, this.bars];
  }

  get dissection(): Dissection {
    return dissectionOf(this.mesh);
  }

  get system(): System {
    this.assembled ??= new System(this.stiffness, this.constraints, this.dissection);
    return this.assembled;
  }

  /** Adds a rigid-body motion to `values`, and returns that array. */
  addMotion(values: Float64Array, motion: RigidMotion): Float64Array {
    const { mesh } = this;
    const { rigid } = this.setup;
    fansOf(mesh).fans.forEach(({ point, corners }, fan) => {
      const [x, y] = rigid.displacement(motion, mesh.faces[elementOf(corners[0])], mesh.point(point));
      values[2 * fan] += x;
      values[2 * fan + 1] += y;
    });
    rigid.ties(motion).forEach((value, tie) => (values[this.basis.firstTie + tie] += value));
    return values;
  }

  /** The consistent forces of the applied loads, and the equivalent forces of the initial strains. */
  private forcesOf(loading: MeshLoading): { applied: Float64Array; initialStrainForces: Float64Array } {
    const { elements, mesh } = this;
    const { dofCount } = this.constraints;
    const applied = new Float64Array(dofCount);
    addSideLoads(this.basis, loading, applied);
    for (const { vertex, force } of loading.loading.pointLoads)
      force.forEach((part, axis) => (applied[2 * fanAt(mesh, vertex) + axis] += part));
    const initialStrainForces = new Float64Array(dofCount);
    for (let element = 0; element < mesh.elementCount; element++) {
      const load = loading.element(element);
      const strains = loading.initialStrains(element);
      if (load) elements.addBodyForces(element, load, applied);
      if (strains) elements.addStrainForces(element, loading.energyRule(element), strains, initialStrainForces);
    }
    return { applied, initialStrainForces };
  }

  /** A vector that satisfies the Dirichlet conditions, and is zero at every free degree of freedom. */
  prescribed(loading: PlaneLoading): Float64Array {
    const values = new Float64Array(this.constraints.rowCount);
    for (const conditions of this.conditions) conditions.addValues(loading, values);
    return this.constraints.particular(values).vector;
  }

  load(loading: MeshLoading): RightHandSide {
    const { applied, initialStrainForces } = this.forcesOf(loading);
    const forces = applied.map((force, dof) => force + initialStrainForces[dof]);
    this.bars.subtractInternalForces(new Float64Array(forces.length), loading, forces);
    return { forces, prescribed: this.prescribed(loading.loading) };
  }

  mass(): BlockGroup[] {
    const masses = massesPerArea(this.setup.problem);
    return massOf(this.mesh, this.setup, this.basis, {
      dofs: (element) => this.elements.dofsOf(element),
      matrix: (element) => this.elements.mass(element, masses[this.mesh.faces[element]]),
    });
  }

  solve(loading: MeshLoading): DisplacementSolution {
    const { elements, system, mesh } = this;
    requirePositiveDefinite(system);
    const { dofCount } = this.constraints;
    const { applied, initialStrainForces } = this.forcesOf(loading);
    const values = new Float64Array(dofCount);
    const { left } = system.solveRefined(this.prescribed(loading.loading), (correction) => {
      const forces = applied.map((force, dof) => force + initialStrainForces[dof]);
      for (let dof = 0; dof < dofCount; dof++) values[dof] += correction[dof];
      this.bars.subtractInternalForces(values, loading, forces);
      if (!values.some(Boolean)) return forces;
      this.springs.subtractInternalForces(values, forces);
      for (let element = 0; element < mesh.elementCount; element++)
        elements.subtractInternalForces(element, values, forces);
      return forces;
    });
    return { values, forces: applied, rounding: left };
  }
}
