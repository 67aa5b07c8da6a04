// Positions as differences. A coordinate of a point on a tiny element has few digits that tell it from its neighbours,
// so whatever varies across such an element is worked out from the vectors between the mesh's own points.
import { subtract, type Point } from '../../app/geometry/vector';
import type { Mesh } from '../mesh/mesh';
import type { ElementMapping } from '../mesh/element-mapping';
import type { Place } from './polynomials';

/** From one point of the mesh to another. */
export const vectorBetween = (mesh: Mesh, from: number, to: number): Point =>
  subtract(mesh.point(to), mesh.point(from));

/** From an element's first corner to its point (ξ, η). */
export const offsetIn = ({ xXi, xEta, yXi, yEta }: ElementMapping, { xi, eta }: Place): Point => [
  xXi * xi + xEta * eta,
  yXi * xi + yEta * eta,
];
