import type { Part } from '../../app/geometry/part';
import type { Point } from '../../app/geometry/vector';
import type { Outline } from './outline';
import type { Sizes } from './sizes';

/** What a mesher is given. Lengths are in the part's own frame: it fits a circle of diameter 1 about the origin. */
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
  faces: ArrayLike<number>;
}

export interface Mesher {
  /** As the result reports it. */
  name: string;
  /** Fills the faces with triangles that have the outline's segments as sides. */
  fill(task: MeshingTask): Promise<MesherOutput>;
}
