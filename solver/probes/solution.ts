import type { Point } from '../../app/geometry/vector';
import type { CrackTip } from '../../app/physics/plane/cracks';
import type { Probe } from '../../app/problem/problem';
import type { Unbounded } from '../bounds/adjoint';
import type { PatchError } from '../bounds/bounded-solution';
import type { OutputBound } from '../bounds/output';
import type { Solution } from '../contracts/static';
import type { Both } from '../fem/both';
import type { FieldSet } from '../fem/triangle-field';

/** The stress intensity factors at a crack tip, as a domain integral gives them. */
export interface TipReading {
  /** K_I and then K_II, each from both models. */
  modes: Both<number>[];
  /** The size of the terms that the integral leaves out, relative to the stress intensity. */
  neglected: number;
  /** The radius of the integration domain, which is a disc around the tip. */
  radius: number;
  isIsotropic: boolean;
}

/** A static solution on triangles, as the probes read it. Only a dual pair has `bound` and `patchError`. */
export interface TriangleSolution extends Omit<Solution, 'fields'>, Omit<FieldSet, 'reactions'> {
  /** Whether the exact stresses may all be zero, in which case the computed stresses are only rounding errors. */
  isStressFree: boolean;
  /** Gives lower and upper bounds on a probe's value, if the probe has them. */
  bound?(probe: Probe): OutputBound | Unbounded;
  /**
   * Bounds the error of the mean displacement or temperature over some elements. Returns undefined if it has no bound.
   */
  patchError?(elements: readonly number[], direction: Point): PatchError | undefined;
  /** Gives the stress intensity at a tip, or the reason why it has none. Absent if the physics has no cracks. */
  intensity?(tip: CrackTip): TipReading | { reason: string };
}
