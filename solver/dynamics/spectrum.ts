import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { multiplyBlocks } from '../linalg/blocks';
import { addScaled, sumOf } from '../linalg/dense';
import { inner, lowestPairs, orthonormalised, type Eigenpair } from '../linalg/lanczos';
import { requireRoom } from '../linalg/memory';
import type { System } from '../linalg/system';
import type { Mesh } from '../mesh/mesh';
import { fansOf } from '../mesh/topology';
import type { DisplacementModel } from '../plane/displacement/model';
import { illConditioned } from '../plane/dual-model';
import type { EquilibriumModel } from '../plane/equilibrium/model';
import {
  displacementOscillator,
  equilibriumOscillator,
  inertiaOn,
  slightShift,
  type PlaneOscillator,
} from '../plane/inertia';
import { NO_LOADING } from '../plane/loading';
import { MeshLoading } from '../plane/mesh-loading';
import { PairedFields } from '../plane/paired-fields';
import type { Setup } from '../plane/setup';
import { combined, massTimes, pencilOf, type Oscillator } from './oscillator';

/** A mode of the displacement model. */
export interface Shape extends Eigenpair {
  /** Its momentum as forces on the equilibrium model, and that model's answer to its inertia. */
  inertia: ReturnType<typeof inertiaOn>;
  partner: Float64Array;
}

export interface Mode extends Shape {
  /** In the eigenvalue. */
  rounding: number;
  /** The relative distance between the two, and each element's part of its square. */
  error: number;
  shares: Float64Array;
}

/** The best that a span of vectors with unit mass holds. Each value lies above the exact one of its rank (Poincaré 1890). */
function ritzPairs(oscillator: Oscillator, pairs: Eigenpair[]): Eigenpair[] {
  const forces = multiplyBlocks(oscillator.stiffness, ...pairs.map(({ vector }) => vector));
  const reduced = new Matrix(pairs.map(({ vector }) => forces.map((force) => inner(force, vector))));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(reduced.add(reduced.transpose()).div(2), {
    assumeSymmetric: true,
  });
  return realEigenvalues.map((value, k) => {
    const [vector, momentum] = [new Float64Array(forces[0].length), new Float64Array(forces[0].length)];
    pairs.forEach((pair, i) => {
      addScaled(vector, 0, eigenvectorMatrix.get(i, k), pair.vector, 0, vector.length);
      addScaled(momentum, 0, eigenvectorMatrix.get(i, k), pair.momentum, 0, vector.length);
    });
    return { value, vector, momentum };
  });
}

/** The lowest modes on one mesh. */
export class Spectrum {
  readonly balanced: PlaneOscillator<EquilibriumModel>;
  readonly compatible: PlaneOscillator<DisplacementModel>;
  readonly shift: number;
  /** K + shift · M of the equilibrium model, and of the displacement model. */
  readonly systems: System[];
  readonly rigid: Shape[];
  readonly modes: Mode[];
  readonly unknowns: number;

  constructor(
    readonly mesh: Mesh,
    private readonly setup: Setup,
    count: number,
  ) {
    const shift = (this.shift = slightShift(setup));
    [this.balanced, this.compatible] = [equilibriumOscillator(mesh, setup), displacementOscillator(mesh, setup)];
    const { compatible } = this;
    this.systems = [this.balanced, compatible].map((oscillator) => combined(oscillator, 1, shift));
    this.unknowns = this.systems[0].size + this.systems[1].size;
    // A Sturm count takes a second factorisation, and Lanczos's method two vectors a step.
    requireRoom(
      this.systems.reduce(
        (sum, { plan }) => sum + 2 * plan.keptBytes + plan.workBytes,
        16 * (4 * count + 30) * this.systems[0].size,
      ),
    );
    if (this.systems.some(({ factor }) => factor.negativePivots || factor.mechanisms.length)) throw illConditioned();

    const pencil = pencilOf(compatible, this.systems[1], shift);
    const rigid: Eigenpair[] = [];
    for (const motion of setup.rigid.free)
      rigid.push({
        value: 0,
        ...orthonormalised(pencil.mass, compatible.model.addMotion(new Float64Array(pencil.size), motion), rigid),
      });
    this.rigid = rigid.map((pair) => this.paired(pair));
    this.modes = ritzPairs(compatible, lowestPairs(pencil, rigid, count)).map((pair) => {
      const shape = this.paired(pair);
      const { norm, squares } = this.fieldsOf(shape).gap();
      const shares = squares.map(
        (square, element) => (square + pair.value ** 2 * shape.inertia.unseen[element]) / norm ** 2,
      );
      const rounding =
        1e-11 * pair.value +
        (1e-16 * this.systems[1].factor.trace * inner(pair.vector, pair.vector)) / fansOf(mesh).fans.length;
      return { ...shape, rounding, error: Math.sqrt(sumOf(shares)), shares };
    });
  }

  private paired(pair: Eigenpair): Shape {
    const inertia = inertiaOn(this.balanced.model, this.setup, this.compatible.model, pair.vector);
    return {
      ...pair,
      inertia,
      partner: this.systems[0].respond(inertia.forces.map((force) => (pair.value + this.shift) * force)).movement,
    };
  }

  fieldsOf(
    { partner, vector }: Pick<Shape, 'partner' | 'vector'>,
    loading = new MeshLoading(this.mesh, this.setup, NO_LOADING),
  ): PairedFields {
    return new PairedFields(this.setup, loading, this.balanced.model, partner, this.compatible.model, vector);
  }

  /** The equilibrium model's own eigenvalues. */
  equilibriumValues(): number[] {
    const pencil = pencilOf(this.balanced, this.systems[0], this.shift);
    const rigid: Eigenpair[] = [];
    for (const { partner } of this.rigid)
      rigid.push({ value: 0, ...orthonormalised(pencil.mass, partner.slice(), rigid) });
    return lowestPairs(pencil, rigid, this.modes.length).map(({ value }) => value);
  }

  /** The whole mass, and how much of it each mode sets moving when the ground moves along x or y. */
  masses(): { mass: number; effectiveMasses: [number, number][] } {
    const { compatible } = this;
    const [alongX, alongY] = [0, 1].map((axis) =>
      new Float64Array(compatible.constraints.dofCount).map((_, dof) =>
        Number(dof < compatible.model.elements.firstSideDof && dof % 2 === axis),
      ),
    );
    return {
      mass: inner(alongX, massTimes(compatible, alongX)),
      effectiveMasses: this.modes.map(({ momentum }) => [inner(momentum, alongX) ** 2, inner(momentum, alongY) ** 2]),
    };
  }

  release(): void {
    for (const system of this.systems) system.release();
  }
}
