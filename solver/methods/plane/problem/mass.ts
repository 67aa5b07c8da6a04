// The mass of a plane part and of its stiffeners.
import { scale } from '../../../../app/geometry/vector';
import type { Problem } from '../../../../app/problem/problem';
import { cachedBlocks } from '../../../linalg/blocks';
import type { BlockGroup } from '../../../linalg/system';
import { densityOf } from '../../../materials/density';
import type { Mesh } from '../../../mesh/mesh';
import { barsOn } from './bars';
import type { PlaneProblem } from './setup';
import type { SideBasis } from './side-basis';
import { SpringBlocks, type SpringSide } from './springs';

/** The mass per area of each face. */
export const massesPerArea = ({ sections }: Problem): number[] =>
  sections.map((section) => section.thickness * densityOf(section));

/**
 * The masses of the bars, written as springs. The mass matrix of a bar has the same form as the stiffness matrix of a
 * spring that is equally stiff in both directions.
 */
export const barMasses = (mesh: Mesh, setup: PlaneProblem): SpringSide[] =>
  barsOn(mesh, setup).map(({ stiffener, side, samples }) => ({
    side,
    samples,
    stiffness: scale([1, 1], stiffener.area * densityOf(stiffener)),
  }));

/** The mass matrix of either model. `triangles` gives the element matrices of the model's triangles. */
export function massOf(
  mesh: Mesh,
  setup: PlaneProblem,
  basis: SideBasis,
  triangles: Pick<BlockGroup, 'dofs' | 'matrix'>,
): BlockGroup[] {
  return [
    cachedBlocks({ count: mesh.elementCount, host: (element) => element, ...triangles }),
    cachedBlocks(new SpringBlocks(mesh, barMasses(mesh, setup), basis)),
  ];
}
