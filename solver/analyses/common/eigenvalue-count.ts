// Proves that the exact problem has at most so many eigenvalues below a level. The proof needs small elements, but only
// one factorisation of one model, so it refines a mesh of its own.
import type { AnyMesh, Refinement } from '../../adaptivity/meshing';
import { eigenvaluesBelow } from '../../algorithms/dynamics/dynamic-system';
import type { EigenvalueCounter } from '../../contracts/modal';
import { UnsolvableMeshError } from '../../linalg/memory';
import { largestMagnitude } from '../../linalg/vectors';

/** The mesh for the count may have this many times the elements of the given mesh, plus the second number. */
const MAX_GROWTH = 8;
const MAX_EXTRA_ELEMENTS = 4000;
/** After a count that was too high, the largest elements are made this many times smaller. */
const SHRINKAGE = 1.4;

export class EigenvalueCount<M extends AnyMesh, Plan> {
  private counter?: EigenvalueCounter;
  private readonly maxElements: number;

  constructor(
    private mesh: M,
    private readonly refinement: Refinement<M, Plan>,
    private readonly counterOn: (mesh: M) => EigenvalueCounter,
  ) {
    this.maxElements = MAX_GROWTH * mesh.elementCount + MAX_EXTRA_ELEMENTS;
  }

  private oversize(level: number): Float64Array {
    this.counter ??= this.counterOn(this.mesh);
    return this.counter.oversize(level);
  }

  /** Whether a count below this level needs no finer mesh. */
  isFineEnough(level: number): boolean {
    return this.oversize(level).every((each) => each <= 1);
  }

  /** Returns false if the mesh cannot be refined so. */
  private shrink(factors: Float64Array): boolean {
    const { refinement, mesh } = this;
    const plan = refinement.emptyPlan(mesh);
    refinement.shrink(plan, factors);
    const finer = refinement.refine(mesh, plan);
    if (finer === mesh || finer.elementCount > this.maxElements || refinement.obstacle(finer)) return false;
    this.mesh = finer;
    this.counter = undefined;
    return true;
  }

  /** An upper limit on the number of eigenvalues below a level. It is Infinity if the mesh for it would be too large. */
  limitBelow(level: number): number {
    while (!this.isFineEnough(level)) {
      // The constant of a curved element falls faster than its size, so one bisection at a time avoids too many.
      if (!this.shrink(this.oversize(level).map((each) => (each <= 1 ? 0 : SHRINKAGE)))) return Infinity;
    }
    try {
      return this.counter ? eigenvaluesBelow(this.counter.softened(level), level) : Infinity;
    } catch (error) {
      if (error instanceof UnsolvableMeshError) return Infinity;
      throw error;
    }
  }

  /** Makes the following limits sharper. Returns false if the mesh cannot be refined any further. */
  sharpen(level: number): boolean {
    const oversize = this.oversize(level);
    const largest = largestMagnitude(oversize);
    return this.shrink(oversize.map((each) => (SHRINKAGE ** 2 * each > largest ? SHRINKAGE : 0)));
  }
}
