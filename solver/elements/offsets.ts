// Positions relative to a point of the mesh. The absolute coordinates of the points in a tiny element differ only in
// their last digits. Anything that varies across such an element is therefore computed from these relative positions.
import { subtract, type Point } from '../../app/geometry/vector';
import type { ElementMapping } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import type { ReferencePoint } from './orthonormal-basis';

/** The vector from one point of the mesh to another. */
export const vectorBetween = (mesh: Mesh, from: number, to: number): Point =>
  subtract(mesh.point(to), mesh.point(from));

/** The vector from an element's first corner to its point (ξ, η). */
export const offsetIn = ({ xXi, xEta, yXi, yEta }: ElementMapping, { xi, eta }: ReferencePoint): Point => [
  xXi * xi + xEta * eta,
  yXi * xi + yEta * eta,
];
