import { multiplyBlocks, scaledBlocks } from '../../../linalg/blocks';
import { addScaled, dotProduct, largestMagnitude, multiply } from '../../../linalg/dense';
import { requireRoom } from '../../../linalg/memory';
import { System, type BlockGroup } from '../../../linalg/system';
import type { Mesh } from '../../../mesh/mesh';
import { dissectionOf } from '../../../mesh/topology';
import { EquilibriumModel } from '../equilibrium/model';
import { MeshLoading } from '../problem/mesh-loading';
import type { LoadSets } from '../problem/programme';
import type { PlaneProblem } from '../problem/setup';
import { hostsOf, type Host } from './host';
import { sideOfSeam, type Seam } from './seam';
import { eachPoint, tractionOf, type Motion, type State } from './state';

/** The forces that a state leaves out of balance, on the sides and on the seams' points. */
export interface Imbalance {
  sides: Float64Array;
  points: Float64Array;
  largestForce: number;
  /** In the elements and the seams, without what their own loads add. */
  energy: number;
  /** For each factor, the work of a unit of its loads on the state's displacements. */
  works: number[];
}

/** A unit of one set of loads. */
interface LoadSet {
  sides: Float64Array;
  /** The forces of each element's own loads with its sides held. */
  elements: (Float64Array | undefined)[];
  points: Float64Array;
  prescribed: Float64Array;
}

/** In a step of a transient, the forces of inertia are `history` − `shift` · M w. */
export interface Inertia {
  mass: BlockGroup[];
  shift: number;
  history: Float64Array;
}

/** Pivots this small belong to pieces that have come loose. */
const LOOSE_PIVOT = 1e-11;

/** One mesh with its seams: the forces of any state, and the response of the tangent. */
export class CrackedStructure {
  readonly model: EquilibriumModel;
  readonly system: System;
  readonly inertia?: Inertia;
  readonly hosts: Map<number, Host>;
  readonly pointCount: number;
  /** The largest entry of any element's stiffness. */
  readonly stiffest: number;
  private readonly stiffnesses: Float64Array[];
  private readonly loads: LoadSet[];
  private readonly local: Float64Array;
  /** The shift that the factors are for, once there are any. */
  private factorised?: number;

  constructor(
    readonly mesh: Mesh,
    readonly setup: PlaneProblem,
    readonly seams: readonly Seam[],
    readonly programme: LoadSets,
  ) {
    const hasInertia = setup.hasInertia;
    const model = (this.model = new EquilibriumModel(mesh, setup, new Uint8Array(mesh.elementCount).fill(1), {
      hasInertia,
    }));
    if (hasInertia)
      this.inertia = {
        mass: model.mass(),
        shift: 0,
        history: new Float64Array(model.constraints.dofCount),
      };
    const [triangles, ...others] = model.stiffness;
    const tangents = {
      ...triangles,
      matrix: (element: number) => this.hosts.get(element)?.tangent ?? this.stiffnesses[element],
    };
    const masses = this.inertia?.mass.map((group) => scaledBlocks(group, () => this.inertia?.shift ?? 0)) ?? [];
    this.system = new System([tangents, ...others, ...masses], model.constraints, dissectionOf(mesh), {
      zeroPivot: LOOSE_PIVOT,
      revisable: true,
    });
    const size = model.elements[0].dofCount;
    requireRoom(this.system.plan.keptBytes + this.system.plan.workBytes + 8 * size ** 2 * mesh.elementCount);
    this.stiffnesses = model.elements.map((element) => element.stiffness().slice());
    this.stiffest = this.stiffnesses.reduce((most, matrix) => Math.max(most, matrix[0], matrix[size + 1]), 0);
    this.hosts = hostsOf(mesh, model.basis, seams, (element) => this.stiffnesses[element]);
    this.pointCount = seams.length * (setup.degree + 1);
    this.local = new Float64Array(size);
    this.loads = programme.units.map((factors) =>
      this.loadSet(new MeshLoading(mesh, setup, programme.loadingAt(factors))),
    );
  }

  private loadSet(loading: MeshLoading): LoadSet {
    const { model, mesh } = this;
    const points = new Float64Array(2 * this.pointCount);
    for (const { edge, pressure } of loading.loading.crackPressures) {
      eachPoint(this.seams, (seam, index, { at, area }) => {
        if (mesh.segments.get(sideOfSeam(mesh, seam).side)?.edge === edge) points[2 * index] += area * pressure(at);
      });
    }
    return { ...model.fixedEndForces(loading), points, prescribed: model.prescribed(loading.loading) };
  }

  private summed(key: 'sides' | 'points' | 'prescribed', factors: Float64Array): Float64Array {
    const sum = new Float64Array(this.loads[0][key].length);
    this.loads.forEach((load, set) => factors[set] && addScaled(sum, 0, factors[set], load[key], 0, sum.length));
    return sum;
  }

  /** No more than meets the supports at these factors. */
  resting(factors: Float64Array = new Float64Array(this.loads.length)): Motion {
    const drives = new Float64Array(2 * this.pointCount);
    const jumps = new Float64Array(2 * this.pointCount);
    return { factors, sides: this.summed('prescribed', factors), drives, jumps };
  }

  /** A state of an earlier mesh. Its sides are lost, but one linear solve brings them back. */
  adopt(earlier: State): State {
    const state = { ...this.resting(earlier.factors), reached: new Float64Array(this.pointCount) };
    for (const key of ['drives', 'jumps', 'reached'] as const) state[key].set(earlier[key]);
    return state;
  }

  /** The displacements of an element's own faces, valid until the next call. */
  facesOf(element: number, { sides, jumps }: Pick<Motion, 'sides' | 'jumps'>): Float64Array {
    const { local } = this;
    const dofs = this.model.dofsOf(element);
    for (let i = 0; i < dofs.length; i++) local[i] = sides[dofs[i]];
    this.hosts.get(element)?.addJumps(jumps, local);
    return local;
  }

  imbalance(state: Motion): Imbalance {
    const { model, loads } = this;
    const { factors } = state;
    const inner = new Float64Array(state.sides.length);
    model.springs.subtractInternalForces(state.sides, inner);
    model.bars.deform(state.sides, new Float64Array(model.bars.count * model.bars.width), inner);
    const sides = this.summed('sides', factors);
    const points = this.summed('points', factors);
    addScaled(sides, 0, 1, inner, 0, sides.length);
    if (this.inertia) {
      addScaled(sides, 0, 1, this.inertia.history, 0, sides.length);
      addScaled(sides, 0, -this.inertia.shift, multiplyBlocks(this.inertia.mass, state.sides)[0], 0, sides.length);
    }
    const works = loads.map(
      (load) =>
        dotProduct(load.sides, 0, state.sides, 0, sides.length) +
        dotProduct(load.points, 0, state.jumps, 0, points.length),
    );
    let energy = -dotProduct(inner, 0, state.sides, 0, sides.length) / 2;
    let largestForce = 0;
    const size = this.local.length;
    const forces = new Float64Array(size);
    this.stiffnesses.forEach((stiffness, element) => {
      const faces = this.facesOf(element, state);
      multiply(stiffness, size, size, faces, 0, forces, 0);
      energy += dotProduct(faces, 0, forces, 0, size) / 2;
      largestForce = Math.max(largestForce, largestMagnitude(forces));
      for (let set = 0; set < loads.length; set++) {
        const held = loads[set].elements[element];
        if (!held) continue;
        works[set] -= dotProduct(held, 0, faces, 0, size);
        for (let i = 0; i < size; i++) forces[i] += factors[set] * held[i];
      }
      const dofs = model.dofsOf(element);
      for (let i = 0; i < size; i++) sides[dofs[i]] -= forces[i];
      this.hosts.get(element)?.addPulls(forces, points);
    });
    eachPoint(this.seams, (seam, index, { area }) => {
      for (const entry of [2 * index, 2 * index + 1]) {
        const force = area * tractionOf(seam, state, entry);
        points[entry] -= force;
        energy += (force * state.jumps[entry]) / 2;
      }
    });
    return { sides, points, largestForce, energy, works };
  }

  /** For each factor, the work of the reactions on a unit of its support movements. */
  reactionWorks({ sides }: Imbalance): number[] {
    return this.loads.map(({ prescribed }) => -dotProduct(sides, 0, prescribed, 0, sides.length));
  }

  /** Makes the tangent that of these compliances. Only the paths from the hosts that have changed are factorised again. */
  linearise(compliances: Float64Array): void {
    const changed = [...this.hosts.values()].filter((host) => host.linearise(compliances));
    const { factor, plan } = this.system;
    const { shift = 0 } = this.inertia ?? {};
    if (this.factorised !== undefined && this.factorised !== shift) factor.revise(plan.analysis.pattern.host.keys());
    else if (this.factorised !== undefined && changed.length) factor.revise(changed.map(({ element }) => element));
    this.factorised = shift;
  }

  /** The change that would put these forces in balance, by the tangent. */
  respond({ sides: given, points }: Pick<Imbalance, 'sides' | 'points'>): Motion {
    const { model, local } = this;
    const forces = given.slice();
    for (const host of this.hosts.values()) host.condense(points, model.dofsOf(host.element), forces);
    const { movement: sides } = this.system.respond(forces);
    const drives = new Float64Array(points.length);
    const jumps = new Float64Array(points.length);
    for (const host of this.hosts.values()) {
      model.dofsOf(host.element).forEach((dof, i) => (local[i] = sides[dof]));
      host.expand(points, local, drives, jumps);
    }
    return { factors: new Float64Array(this.loads.length), sides, drives, jumps };
  }

  release(): void {
    this.system.release();
  }
}
