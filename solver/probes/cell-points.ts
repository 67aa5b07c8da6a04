// Points in the three cells into which the centroid splits a triangle. Cell i lies between the centroid and side i.
import { mappingsOf } from '../mesh/element-mapping';
import type { MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';

export interface CellPoint {
  element: number;
  cell: number;
  /** The coordinate along the cell's outer side, from −1 to 1. */
  s: number;
  /** The coordinate across the cell: 0 at the centroid and 1 on the outer side. */
  radial: number;
}

export function locationOf(mesh: Mesh, { element, cell, s, radial }: CellPoint): MeshLocation {
  const [xi, eta] = mappingsOf(mesh)[element].inCell(cell, s, radial);
  return { element, cell, xi, eta };
}

/**
 * The lattice of sample points in an element, in the same order as `latticeOn` gives them. The points lie at the
 * centroid and on `rings` nested triangles around it, of which the last is the boundary of the element.
 */
export function latticePoints(element: number, rings: number): CellPoint[] {
  const points: CellPoint[] = [];
  for (let cell = 0; cell < 3; cell++) {
    points.push({ element, cell, s: 0, radial: 0 });
    for (let ring = 1; ring <= rings; ring++) {
      for (let i = 0; i <= ring; i++) points.push({ element, cell, s: (2 * i) / ring - 1, radial: ring / rings });
    }
  }
  return points;
}
