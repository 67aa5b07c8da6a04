// Along a free edge of a thick plate, the twisting moment falls to zero within about one thickness. That takes a large
// shear force along the edge (Reissner 1945). The layer has little energy, so refinement does not resolve it in a
// slender plate. Both models then miss it alike, and their difference understates the error.
import { facesOf, isBoundary } from '../../geometry/part';
import type { BoundaryLayer } from '../../model/physics-description';
import type { BaseProblem } from '../../model/resolved';

/**
 * A layer counts as unresolved if the part is this many times larger than its thickness. On a square with two free
 * edges, Lévy's series was within the uncertainty at a ratio of 100, and outside it at some points from 200 on.
 */
const MAX_RESOLVED_SLENDERNESS = 100;

export function shearBoundaryLayers({ part, supports, sections }: BaseProblem): BoundaryLayer[] {
  const [left, bottom, right, top] = part.box;
  const size = Math.max(right - left, top - bottom);
  const supported = new Set(supports.flatMap(({ target }) => target.edges));
  return part.edges.flatMap((edge, index) => {
    if (!isBoundary(edge) || supported.has(index)) return [];
    const { thickness } = sections[facesOf(edge)[0]];
    return size > MAX_RESOLVED_SLENDERNESS * thickness ? [{ edge: index, width: thickness }] : [];
  });
}
