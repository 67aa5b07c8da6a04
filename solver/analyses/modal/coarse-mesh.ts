// On a mesh that barely resolves the wanted modes, the errors of the modes exceed the gaps between them, and the lower
// bounds become useless. A lower bound from any other mesh is just as valid, so a finer one is solved for them.
import type { AnyMesh, Refinement } from '../../adaptivity/meshing';
import { UnsolvableMeshError } from '../../linalg/memory';
import { largestMagnitude } from '../../linalg/vectors';
import type { SpectrumBounds } from './frequency-bounds';
import type { Spectrum } from './spectrum';

/** A lower bound is loose if it lies this many times further below the eigenvalue than the mode's error suggests. */
const LOOSENESS = 2.5;
/** The finer mesh aims at this share of the largest error. */
const SHARE_OF_ERROR = 0.4;
/** A larger mesh than this is not solved only for its bounds. */
const MAX_ELEMENTS = 2000;

/** `boundsOn` solves a mesh for the same modes. Bounds that are sharp enough for the tolerance are left as they are. */
export function withSharperLowerBounds<M extends AnyMesh, Plan>(
  own: SpectrumBounds,
  { modes, models }: Spectrum,
  { mesh, refinement, tolerance }: { mesh: M; refinement: Refinement<M, Plan>; tolerance: number },
  boundsOn: (mesh: M) => SpectrumBounds,
): SpectrumBounds {
  const isLoose = modes.some(({ value, error }, i) => {
    const { lower } = own.bounds[i];
    // If accurate modes have no bounds, their gaps were too narrow for the count, and a finer mesh has the same gaps.
    return lower === undefined ? error > tolerance : 1 - lower / value > LOOSENESS * Math.max(error, tolerance) ** 2;
  });
  if (models.caveat || !isLoose) return own;
  const plan = refinement.emptyPlan(mesh);
  const allowed = SHARE_OF_ERROR * largestMagnitude(modes.map(({ error }) => error));
  for (const mode of modes) if (mode.error > allowed) refinement.mark(plan, mesh, mode, allowed);
  const finer = refinement.refine(mesh, plan);
  if (finer === mesh || finer.elementCount > MAX_ELEMENTS || refinement.obstacle(finer)) return own;
  try {
    const other = boundsOn(finer);
    const bounds = own.bounds.map(({ lower, upper }, i) => {
      const known = [lower, other.bounds[i].lower].filter((each) => each !== undefined);
      return { lower: known.length ? Math.max(...known) : undefined, upper: upper ?? other.bounds[i].upper };
    });
    return { bounds, caveat: other.caveat && own.caveat };
  } catch (error) {
    if (error instanceof UnsolvableMeshError) return own;
    throw error;
  }
}
