import { solveDense } from '../linalg/dense-matrices';
import { addScaled } from '../linalg/vectors';

/**
 * The rigid motions of one element, in its degrees of freedom. A small element far from the supports moves almost
 * rigidly. Its forces and stresses are therefore computed after the rigid motion is removed. Otherwise their rounding
 * error would be larger than their values.
 */
export class RigidBodyModes {
  /** The matrix that gives the amplitudes of the motions from the values of the anchors. */
  readonly fromAnchors: Float64Array;

  /**
   * The first of the `motions` is the constant mode, and the others are rotations about the element's first corner.
   * `anchors` are degrees of freedom, one for each motion, whose values together determine a rigid motion.
   */
  constructor(
    readonly motions: Float64Array[],
    readonly anchors: number[],
  ) {
    this.fromAnchors = solveDense(
      Float64Array.from(anchors.flatMap((anchor) => motions.map((motion) => motion[anchor]))),
      anchors.length,
    );
  }

  /** Subtracts the rigid motion that has the same values at the anchors. */
  removedFrom(values: Float64Array): Float64Array {
    const { motions, anchors, fromAnchors } = this;
    const rest = values.slice();
    // The constant mode may be far larger than everything else, so it is subtracted first, in a step of its own.
    addScaled(rest, 0, -values[anchors[0]] / motions[0][anchors[0]], motions[0], 0, rest.length);
    const atAnchors = anchors.map((anchor) => rest[anchor]);
    for (let mode = 0; mode < motions.length; mode++) {
      let amplitude = 0;
      for (let i = 0; i < anchors.length; i++) amplitude += fromAnchors[mode * anchors.length + i] * atAnchors[i];
      addScaled(rest, 0, -amplitude, motions[mode], 0, rest.length);
    }
    return rest;
  }
}
