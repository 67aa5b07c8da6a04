// The adjoint loading of a probe is the loading whose work on the solution equals the probe's value:
//   for a value at a point   a unit point load there
//   for a mean value         a unit load, spread evenly
//   for a mean stress        a unit initial strain, spread evenly
//   for a reaction           a unit movement of the support, opposite to the reaction
// Any other probe is not a bounded linear function of the solution, and has no adjoint.
import { integrateAlong, type Part, type Target } from '../../app/geometry/part';
import { distance, type Point } from '../../app/geometry/vector';
import type { SupportPiece } from '../../app/model/support-pieces';
import type { Probe } from '../../app/problem/problem';
import { sumOf } from '../linalg/vectors';
import { coincidenceDistance } from '../singularities/coincidence';

/**
 * Says that a probe has no bounds. `reason` is given if probes of its kind usually have bounds, and tells the user why
 * this one has none.
 */
export interface Unbounded {
  reason?: string;
}

export type Adjoint<Loading> = { loading: Loading } | Unbounded;

export type ProbeOfType<Type extends Probe['type']> = Probe & { type: Type };

export type MeanProbe = Extract<Probe, { target: Target }>;

/** One component of the reaction of a support, or of one `piece` of it. The moment of a piece is about its centroid. */
export type ReactionComponent = Omit<ProbeOfType<'reaction'>, 'type'> & { piece?: SupportPiece };

/** How a method writes each kind of adjoint as a loading of its own. */
export interface AdjointLoads<Loading> {
  ofReaction(reaction: ReactionComponent): Adjoint<Loading>;
  /** `vertex` is the vertex of the part that the probe lies on, if there is one. */
  ofPoint(probe: ProbeOfType<'point'>, vertex: number | undefined): Adjoint<Loading>;
  /** `measure` is the length or the area that the mean is taken over. */
  ofMean(probe: MeanProbe, measure: number): Adjoint<Loading>;
  /**
   * For the mean displacement of some elements along `direction`. A physics with a scalar field ignores `direction`.
   */
  ofPatch(elements: readonly number[], direction: Point): Adjoint<Loading>;
}

export function adjointOf<Loading>(loads: AdjointLoads<Loading>, part: Part, probe: Probe): Adjoint<Loading> {
  switch (probe.type) {
    case 'reaction':
      return loads.ofReaction(probe);
    case 'point': {
      const vertex = part.vertices.findIndex(({ at }) => distance(at, probe.at) <= coincidenceDistance(part));
      return loads.ofPoint(probe, vertex < 0 ? undefined : vertex);
    }
    case 'mean': {
      const { edges, faces } = probe.target;
      const area = sumOf(faces.map((face) => part.faces[face].area));
      return loads.ofMean(probe, integrateAlong(part, edges, () => 1) + area);
    }
    default:
      return {};
  }
}
