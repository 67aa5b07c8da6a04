import type { Part } from '../../app/geometry/part';
import type { Point } from '../../app/geometry/vector';
import type { Outline } from './outline';
import type { Sizes } from './sizes';

/**
 * The input of a mesher. It is in `PartCoordinates`, in which the part fits a circle of diameter 1 about the origin.
 */
export interface MeshingTask {
  part: Pick<Part, 'edges' | 'faces'>;
  outline: Outline;
  sizes: Sizes;
}

export interface MesherOutput {
  /** The outline's points come first. */
  points: Point[];
  /** Three points each, anticlockwise. */
  triangles: ArrayLike<number>;
  /** The face of the part that each triangle is in. */
  faces: ArrayLike<number>;
}

export interface Mesher {
  /** The name by which the result reports the mesher. */
  name: string;
  /** Fills the faces with triangles that have the outline's segments as sides. */
  fill(task: MeshingTask): Promise<MesherOutput>;
}
