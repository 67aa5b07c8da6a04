import type { Part } from '../../app/geometry/part';
import type { Triangulation } from './mesh';
import type { Outline } from './outline';
import type { Sizes } from './sizes';

export interface Mesher {
  /** As the result reports it. */
  name: string;
  /** Fills the faces with triangles. The outline's points stay first and its segments stay sides. */
  fill(part: Part, outline: Outline, sizes: Sizes): Promise<Triangulation>;
}
