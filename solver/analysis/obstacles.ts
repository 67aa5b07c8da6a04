// Why refinement gains no more, in words that follow "because".
import { distance } from '../../app/geometry/vector';
import { formatPoint } from '../../app/result/format';
import { sumOf } from '../linalg/dense';
import type { Mesh } from '../mesh/mesh';
import { CENTROID, shapesOf } from '../mesh/shape';
import type { Singularity } from '../physics';

/** An error is at one place if most of its square lies within this share of the part's size. */
const NEARBY = 0.01;

/** `shares` are each element's part of the squared error, and no element smaller than `finest` is bisected. */
export function obstacleOn(
  mesh: Mesh,
  shares: Float64Array,
  finest: number,
  singular: ReadonlyMap<number, Singularity>,
): string {
  const worst = shares.reduce((best, share, element) => (share > shares[best] ? element : best), 0);
  const centres = shapesOf(mesh).map((shape) => shape.position(CENTROID, CENTROID));
  const corners = [...mesh.triangles.subarray(3 * worst, 3 * worst + 3)];
  const vertex = corners.find((point) => point < mesh.part.vertices.length);
  const place = formatPoint(vertex === undefined ? centres[worst] : mesh.point(vertex));
  // The elements round a vertex differ in size, and those that reach the limit first stop the others.
  if (mesh.diameter(worst) <= 4 * finest) {
    const singularity = singular.get(vertex ?? -1);
    return singularity
      ? `the elements at ${place}, ${singularity.cause}, cannot be made any smaller; ${singularity.advice}`
      : `the elements at ${place} cannot be made any smaller; look there for a load or a support value that jumps or is unbounded`;
  }
  const nearby = shares.filter((_, element) => distance(centres[element], centres[worst]) <= NEARBY * mesh.part.size);
  return sumOf(nearby) > sumOf(shares) / 2
    ? `refining no longer lowers the error near ${place}; look there for a tiny feature, or a load or a support value that jumps or is unbounded`
    : 'refining no longer lowers the error, which is spread over the part, as it is when rounding sets the limit or a load varies faster than the mesh can follow';
}
