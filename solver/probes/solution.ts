import type { Point } from '../../app/geometry/vector';
import type { CrackTip } from '../../app/model/interfaces';
import type { Probe } from '../../app/model/problem';
import type { Unbounded } from '../bounds/adjoint';
import type { PatchError } from '../bounds/bounded-solution';
import type { OutputBound } from '../bounds/output';
import type { Solution } from '../contracts/static';
import type { Both } from '../fem/both';
import type { FieldSet } from '../fem/triangle-field';

/** The stress intensity at a crack's tip. */
export interface TipReading {
  /** K_I and then K_II. */
  modes: Both<number>[];
  /** The terms that the integral leaves out, relative to the intensity. */
  neglected: number;
  /** The integral is taken over a disc of this radius. */
  radius: number;
  isIsotropic: boolean;
}

/** A static solution on triangles, as the probes read it. Only a dual pair has `bound` and `patchError`. */
export interface TriangleSolution extends Omit<Solution, 'fields'>, Omit<FieldSet, 'reactions'> {
  /** The exact stresses may all be zero, so that the computed ones are only rounding. */
  isStressFree: boolean;
  bound?(probe: Probe): OutputBound | Unbounded;
  patchError?(elements: readonly number[], direction: Point): PatchError | undefined;
  /** Gives the stress intensity at a tip, or the reason why it has none. Absent if the physics has no cracks. */
  intensity?(tip: CrackTip): TipReading | { reason: string };
}
