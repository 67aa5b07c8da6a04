// The equilibrium model of one mesh with its cohesive elements: the residual forces of any state, and solves with the
// tangent stiffness.
import { multiplyBlocks, scaledBlocks } from '../../../linalg/blocks';
import { multiply } from '../../../linalg/dense-matrices';
import { requireMemory } from '../../../linalg/memory';
import { System, type BlockGroup } from '../../../linalg/system';
import { addScaled, dotProduct, largestMagnitude } from '../../../linalg/vectors';
import type { Mesh } from '../../../mesh/mesh';
import { dissectionOf } from '../../../mesh/topology';
import { EquilibriumModel } from '../equilibrium/model';
import type { LoadSets } from '../problem/load-sets';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { sideOf, type CohesiveElement } from './cohesive-element';
import { condensedTriangles, type CondensedTriangle } from './condensation';
import { forEachCohesivePoint, tractionOf, type CohesiveState, type CohesiveVector } from './state';

/** The forces that a state leaves out of balance, on the sides and on the cohesive points. */
export interface ResidualForces {
  sides: Float64Array;
  points: Float64Array;
  largestForce: number;
  /**
   * The energy stored in the triangles and the cohesive elements, without the part that is due to loads inside the
   * triangles.
   */
  energy: number;
  /** For each load set, the work of its loads at a load factor of 1 on the displacements of the state. */
  works: number[];
}

/** The forces and the prescribed displacements of one load set, for a load factor of 1. */
interface UnitLoads {
  sides: Float64Array;
  /** For each triangle, the fixed-end forces of the loads inside it. */
  elements: (Float64Array | undefined)[];
  points: Float64Array;
  prescribed: Float64Array;
}

/** In a time step, the inertia forces are `history` − `shift` · M w, where w are the displacements of the sides. */
export interface Inertia {
  mass: BlockGroup[];
  shift: number;
  history: Float64Array;
}

/** A pivot below this fraction of its diagonal entry is rounding error, and belongs to a piece that has come loose. */
const MECHANISM_PIVOT = 1e-11;

export class CrackedStructure {
  readonly model: EquilibriumModel;
  readonly system: System;
  readonly inertia?: Inertia;
  /** The triangles in which cohesive elements are embedded, by their index. */
  readonly condensed: Map<number, CondensedTriangle>;
  /** The number of cohesive points. */
  readonly pointCount: number;
  /** The scale of the largest entries in the stiffness matrices of the triangles. */
  readonly stiffnessScale: number;
  private readonly stiffnesses: Float64Array[];
  private readonly loads: UnitLoads[];
  private readonly local: Float64Array;
  /** The multiple of the mass matrix in the present factorisation. Undefined until the first linearisation. */
  private factorisedShift?: number;

  constructor(
    readonly mesh: Mesh,
    readonly setup: PlaneProblem,
    readonly cohesiveElements: readonly CohesiveElement[],
    readonly loadSets: LoadSets,
  ) {
    const model = new EquilibriumModel(mesh, setup, new Uint8Array(mesh.elementCount).fill(1));
    this.model = model;
    if (setup.hasInertia)
      this.inertia = {
        mass: model.mass(),
        shift: 0,
        history: new Float64Array(model.constraints.dofCount),
      };
    const [triangles, ...others] = model.stiffness;
    const tangents = {
      ...triangles,
      matrix: (element: number) => this.condensed.get(element)?.tangent ?? this.stiffnesses[element],
    };
    const masses = this.inertia?.mass.map((group) => scaledBlocks(group, () => this.inertia?.shift ?? 0)) ?? [];
    this.system = new System([tangents, ...others, ...masses], model.constraints, dissectionOf(mesh), {
      zeroPivot: MECHANISM_PIVOT,
      revisable: true,
    });
    const size = model.elements[0].dofCount;
    requireMemory(this.system.plan.keptBytes + this.system.plan.workBytes + 8 * size ** 2 * mesh.elementCount);
    this.stiffnesses = model.elements.map((element) => element.stiffness().slice());
    this.stiffnessScale = this.stiffnesses.reduce((most, matrix) => Math.max(most, matrix[0], matrix[size + 1]), 0);
    this.condensed = condensedTriangles(mesh, model.basis, cohesiveElements, (element) => this.stiffnesses[element]);
    this.pointCount = cohesiveElements.length * (setup.degree + 1);
    this.local = new Float64Array(size);
    this.loads = loadSets.units.map((factors) =>
      this.unitLoads(new MeshLoading(mesh, setup, loadSets.loadingAt(factors))),
    );
  }

  private unitLoads(loading: MeshLoading): UnitLoads {
    const { model, mesh } = this;
    const points = new Float64Array(2 * this.pointCount);
    for (const { edge, pressure } of loading.loading.crackPressures) {
      forEachCohesivePoint(this.cohesiveElements, (cohesive, index, { at, area }) => {
        if (mesh.segments.get(sideOf(mesh, cohesive).side)?.edge === edge) points[2 * index] += area * pressure(at);
      });
    }
    return { ...model.fixedEndForces(loading), points, prescribed: model.prescribed(loading.loading) };
  }

  private summed(key: 'sides' | 'points' | 'prescribed', factors: Float64Array): Float64Array {
    const sum = new Float64Array(this.loads[0][key].length);
    this.loads.forEach((load, set) => {
      if (factors[set]) addScaled(sum, 0, factors[set], load[key], 0, sum.length);
    });
    return sum;
  }

  /** The vector that has the prescribed displacements of these load factors, and zeros elsewhere. */
  prescribedVector(factors: Float64Array = new Float64Array(this.loads.length)): CohesiveVector {
    const augmented = new Float64Array(2 * this.pointCount);
    const jumps = new Float64Array(2 * this.pointCount);
    return { factors, sides: this.summed('prescribed', factors), augmented, jumps };
  }

  /**
   * Transfers a state from an earlier mesh, whose cohesive elements are the first ones of this mesh. The displacements
   * of the sides are lost, but the next iteration of Newton's method restores them.
   */
  transfer(earlier: CohesiveState): CohesiveState {
    const state = { ...this.prescribedVector(earlier.factors), maxOpenings: new Float64Array(this.pointCount) };
    for (const key of ['augmented', 'jumps', 'maxOpenings'] as const) state[key].set(earlier[key]);
    return state;
  }

  /** The displacements of a triangle's own faces. The next call overwrites the result. */
  facesOf(element: number, { sides, jumps }: Pick<CohesiveVector, 'sides' | 'jumps'>): Float64Array {
    const { local } = this;
    const dofs = this.model.dofsOf(element);
    for (let i = 0; i < dofs.length; i++) local[i] = sides[dofs[i]];
    this.condensed.get(element)?.addJumps(jumps, local);
    return local;
  }

  residualForces(state: CohesiveVector): ResidualForces {
    const { model, loads } = this;
    const { factors } = state;
    const springAndBarForces = new Float64Array(state.sides.length);
    model.springs.subtractInternalForces(state.sides, springAndBarForces);
    model.bars.deform(state.sides, new Float64Array(model.bars.count * model.bars.width), springAndBarForces);
    const sides = this.summed('sides', factors);
    const points = this.summed('points', factors);
    addScaled(sides, 0, 1, springAndBarForces, 0, sides.length);
    if (this.inertia) {
      addScaled(sides, 0, 1, this.inertia.history, 0, sides.length);
      addScaled(sides, 0, -this.inertia.shift, multiplyBlocks(this.inertia.mass, state.sides)[0], 0, sides.length);
    }
    const works = loads.map(
      (load) =>
        dotProduct(load.sides, 0, state.sides, 0, sides.length) +
        dotProduct(load.points, 0, state.jumps, 0, points.length),
    );
    let energy = -dotProduct(springAndBarForces, 0, state.sides, 0, sides.length) / 2;
    let largestForce = 0;
    const size = this.local.length;
    const forces = new Float64Array(size);
    this.stiffnesses.forEach((stiffness, element) => {
      const faces = this.facesOf(element, state);
      multiply(stiffness, size, size, faces, 0, forces, 0);
      energy += dotProduct(faces, 0, forces, 0, size) / 2;
      largestForce = Math.max(largestForce, largestMagnitude(forces));
      for (let set = 0; set < loads.length; set++) {
        const fixedEnd = loads[set].elements[element];
        if (!fixedEnd) continue;
        works[set] -= dotProduct(fixedEnd, 0, faces, 0, size);
        for (let i = 0; i < size; i++) forces[i] += factors[set] * fixedEnd[i];
      }
      const dofs = model.dofsOf(element);
      for (let i = 0; i < size; i++) sides[dofs[i]] -= forces[i];
      this.condensed.get(element)?.addPointForces(forces, points);
    });
    forEachCohesivePoint(this.cohesiveElements, (cohesive, index, { area }) => {
      for (const entry of [2 * index, 2 * index + 1]) {
        const force = area * tractionOf(cohesive, state, entry);
        points[entry] -= force;
        energy += (force * state.jumps[entry]) / 2;
      }
    });
    return { sides, points, largestForce, energy, works };
  }

  /** For each load set, the work of the reactions on its prescribed displacements at a load factor of 1. */
  reactionWorks({ sides }: ResidualForces): number[] {
    return this.loads.map(({ prescribed }) => -dotProduct(sides, 0, prescribed, 0, sides.length));
  }

  /**
   * Updates the tangent for these compliances. Only the part of the factorisation that depends on the changed triangles
   * is computed again.
   */
  linearise(compliances: Float64Array): void {
    const changed = [...this.condensed.values()].filter((triangle) => triangle.linearise(compliances));
    const { factor, plan } = this.system;
    const { shift = 0 } = this.inertia ?? {};
    if (this.factorisedShift !== undefined && this.factorisedShift !== shift)
      factor.revise(plan.analysis.pattern.host.keys());
    else if (this.factorisedShift !== undefined && changed.length) factor.revise(changed.map(({ element }) => element));
    this.factorisedShift = shift;
  }

  /** Solves the tangent equations for the increment that would bring these forces into balance. */
  solveTangent(residual: Pick<ResidualForces, 'sides' | 'points'>): CohesiveVector {
    const { points } = residual;
    const { model, local } = this;
    const forces = residual.sides.slice();
    for (const triangle of this.condensed.values()) triangle.condense(points, model.dofsOf(triangle.element), forces);
    const { solution: sides } = this.system.solve(forces);
    const augmented = new Float64Array(points.length);
    const jumps = new Float64Array(points.length);
    for (const triangle of this.condensed.values()) {
      model.dofsOf(triangle.element).forEach((dof, i) => (local[i] = sides[dof]));
      triangle.expand(points, local, augmented, jumps);
    }
    return { factors: new Float64Array(this.loads.length), sides, augmented, jumps };
  }

  release(): void {
    this.system.release();
  }
}
