import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { lowestPairs, orthonormalised, type Eigenpair } from '../../algorithms/eigenvalues/lanczos';
import type { ModalPair } from '../../contracts/modal';
import { combined, massTimes, pencilOf } from '../../algorithms/dynamics/dynamic-system';
import { multiplyBlocks } from '../../linalg/blocks';
import { addScaled, sumOf, inner } from '../../linalg/dense';
import { illConditioned, requireRoom } from '../../linalg/memory';
import type { System } from '../../linalg/system';

/** A mode of the displacement model. */
export interface Shape extends Eigenpair {
  /** Its momentum as forces on the equilibrium model, and that model's answer to its inertia. */
  inertia: ReturnType<ModalPair['inertiaOf']>;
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
function ritzPairs(body: ModalPair, model: 'balanced' | 'compatible', pairs: Eigenpair[]): Eigenpair[] {
  const vectors = pairs.map(({ vector }) => vector);
  const reduced = new Matrix(
    body.stiffnessProducts?.(model, vectors) ??
      multiplyBlocks(body[model].stiffness, ...vectors).map((forces) => vectors.map((vector) => inner(forces, vector))),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(reduced.add(reduced.transpose()).div(2), {
    assumeSymmetric: true,
  });
  return realEigenvalues.map((value, k) => {
    const vector = new Float64Array(vectors[0].length);
    const momentum = new Float64Array(vectors[0].length);
    pairs.forEach((pair, i) => {
      addScaled(vector, 0, eigenvectorMatrix.get(i, k), pair.vector, 0, vector.length);
      addScaled(momentum, 0, eigenvectorMatrix.get(i, k), pair.momentum, 0, vector.length);
    });
    return { value, vector, momentum };
  });
}

/** The lowest modes on one mesh. */
export class Spectrum {
  /** K + shift · M of the equilibrium model, and of the displacement model. */
  readonly systems: System[];
  readonly rigid: Shape[];
  readonly modes: Mode[];
  readonly unknowns: number;

  constructor(
    readonly body: ModalPair,
    count: number,
  ) {
    const { balanced, compatible, shift } = body;
    this.systems = [balanced, compatible].map((oscillator) => combined(oscillator, 1, shift));
    this.unknowns = this.systems[0].size + this.systems[1].size;
    // A Sturm count takes a second factorisation, and Lanczos's method two vectors a step.
    requireRoom(
      this.systems.reduce(
        (sum, { plan }) => sum + 2 * plan.keptBytes + plan.workBytes,
        16 * (4 * count + 30) * this.systems[0].size,
      ),
    );
    if (this.systems.some(({ factor }) => factor.negativePivots || factor.mechanisms.length)) {
      this.release();
      throw illConditioned();
    }

    const pencil = pencilOf(compatible, this.systems[1], shift);
    const rigid: Eigenpair[] = [];
    for (const motion of body.rigidMotions)
      rigid.push({ value: 0, ...orthonormalised(pencil.mass, motion.slice(), rigid) });
    this.rigid = rigid.map((pair) => this.paired(pair));
    this.modes = ritzPairs(body, 'compatible', lowestPairs(pencil, rigid, count)).map((pair) => {
      const shape = this.paired(pair);
      const { norm, squares } = body.stateOf(shape).distance();
      const shares = squares.map(
        (square, element) => (square + pair.value ** 2 * shape.inertia.unseen[element]) / norm ** 2,
      );
      const rounding = 1e-11 * pair.value + 1e-16 * body.stiffnessScale(pair.vector, this.systems[1]);
      return { ...shape, rounding, error: Math.sqrt(sumOf(shares)), shares };
    });
  }

  private paired(pair: Eigenpair): Shape {
    const inertia = this.body.inertiaOf(pair.vector);
    const forces = inertia.forces.map((force) => (pair.value + this.body.shift) * force);
    return { ...pair, inertia, partner: this.systems[0].respond(forces).movement };
  }

  /** The equilibrium model's own eigenvalues. */
  equilibriumValues(): number[] {
    const pencil = pencilOf(this.body.balanced, this.systems[0], this.body.shift);
    const rigid: Eigenpair[] = [];
    for (const { partner } of this.rigid)
      rigid.push({ value: 0, ...orthonormalised(pencil.mass, partner.slice(), rigid) });
    return ritzPairs(this.body, 'balanced', lowestPairs(pencil, rigid, this.modes.length)).map(({ value }) => value);
  }

  /** The whole mass, and how much of it each mode sets moving when the ground moves in each direction. */
  masses(): { mass: number; effectiveMasses: number[][] } {
    const { compatible, translations } = this.body;
    return {
      mass: inner(translations[0], massTimes(compatible, translations[0])),
      effectiveMasses: this.modes.map(({ momentum }) => translations.map((along) => inner(momentum, along) ** 2)),
    };
  }

  release(): void {
    for (const system of this.systems) system.release();
  }
}
