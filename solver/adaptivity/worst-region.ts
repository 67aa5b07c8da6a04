// Where the error is largest, and why refinement no longer lowers it.
import { formatPoint } from '../../app/format';
import { distance, type Point } from '../../app/geometry/vector';
import { sumOf } from '../linalg/vectors';
import { CENTROID, mappingsOf } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import type { Singularities } from '../singularities/singularity';
import type { Diagnosis } from './meshing';

/** Elements within this fraction of the part's size count as one place, which a user would see as one point. */
const NEARBY_FRACTION = 0.01;

/** The surroundings of the element with the largest error. */
export class WorstRegion implements Diagnosis {
  private readonly worst: number;
  private readonly elements: number[];
  /** The elements of the region that cannot be halved in size. */
  private readonly smallest: number[];

  /** `shares` are each element's part of the squared error, and no element smaller than `finest` is bisected. */
  constructor(
    private readonly mesh: Mesh,
    private readonly shares: Float64Array,
    finest: number,
    private readonly singular: Singularities,
  ) {
    this.worst = shares.reduce((best, share, element) => (share > shares[best] ? element : best), 0);
    const centre = this.centreOf(this.worst);
    this.elements = [...shares.keys()].filter(
      (element) => distance(this.centreOf(element), centre) <= NEARBY_FRACTION * mesh.part.size,
    );
    this.smallest = this.elements.filter((element) => mesh.diameter(element) <= 2 * finest);
  }

  private centreOf(element: number): Point {
    return mappingsOf(this.mesh)[element].position(CENTROID, CENTROID);
  }

  get isAtLimit(): boolean {
    return this.smallest.length > 0;
  }

  /** Why the error does not fall, as text that follows "because". */
  obstacle(): string {
    const { mesh, shares, singular } = this;
    for (const point of this.smallest.flatMap((element) => [
      ...mesh.triangles.subarray(3 * element, 3 * element + 3),
    ])) {
      const { cause, advice } = singular.get(point) ?? {};
      if (cause)
        return `the elements at ${formatPoint(mesh.point(point))}, ${cause}, cannot be made any smaller; ${advice}`;
    }
    const place = formatPoint(this.centreOf(this.worst));
    const advice = 'look there for a tiny feature, or a load or a support value that jumps or is unbounded';
    if (this.isAtLimit) return `the elements at ${place} cannot be made any smaller; ${advice}`;
    return sumOf(this.elements.map((element) => shares[element])) > sumOf(shares) / 2
      ? `refining no longer lowers the error near ${place}; ${advice}`
      : 'refining no longer lowers the error, which is spread over the part; either rounding sets the limit, or a load varies faster than the mesh can follow';
  }
}
