// Where a traction jumps at a vertex, the stress there is bounded but has a different limit in each direction. The
// elements at the vertex overshoot these limits by the same amount however small they are, so refining them is no use.
// Those a little further out see the same limits and do converge.
import { curveLength } from '../../app/geometry/pieces';
import { distance } from '../../app/geometry/vector';
import type { Mesh } from '../mesh/mesh';
import { shrinkTip, type RefinementPlan } from '../mesh/refine';
import { cornersOf, elementsAtPoint, spreadOver, tipSize } from './patch';
import type { FieldReader } from './field-reader';

/** Within this share of the shortest edge at a vertex, the field has all but reached its limits. */
const CORE = 0.004;

function coreRadius({ part }: Mesh, vertex: number): number {
  const ends = part.edges.filter(({ from, to }) => from === vertex || to === vertex);
  return CORE * Math.min(part.size, ...ends.map(({ curve }) => curveLength(curve)));
}

/** Finds such vertices, pass after pass, by how little the two models come together as the elements there shrink. */
export class JumpWatch {
  private readonly firstSeen = new Map<number, { spread: number; size: number }>();

  /** The vertices that have been watched for long enough to tell, and at which refinement has gained little. */
  private stalled(reader: FieldReader): number[] {
    const { mesh } = reader.solution;
    return [...this.firstSeen].flatMap(([vertex, { spread, size }]) =>
      tipSize(mesh, vertex) < 0.75 * size && spreadOver(reader, elementsAtPoint(mesh, vertex)) > 0.4 * spread
        ? vertex
        : [],
    );
  }

  /** Tells which elements are so close to a jump that their overshoot is no sign of a higher exact value. */
  cores(reader: FieldReader): (element: number) => boolean {
    const { mesh } = reader.solution;
    const cores = this.stalled(reader)
      .map((vertex) => ({ vertex, radius: coreRadius(mesh, vertex) }))
      .filter(({ vertex, radius }) => tipSize(mesh, vertex) < radius / 4);
    return (element) =>
      cores.some(({ vertex, radius }) =>
        cornersOf(mesh, element).every((point) => distance(mesh.point(point), mesh.point(vertex)) < radius),
      );
  }

  /** Watches the vertices of elements that are about to be refined, and grades the mesh at those that have stalled. */
  refine(reader: FieldReader, elements: number[], plan: RefinementPlan): void {
    const { mesh } = reader.solution;
    const stalled = this.stalled(reader);
    for (const vertex of new Set(elements.flatMap((element) => cornersOf(mesh, element)))) {
      if (vertex >= mesh.part.vertices.length) continue;
      const size = tipSize(mesh, vertex);
      if (stalled.includes(vertex)) shrinkTip(plan, vertex, Math.max(1, (8 * size) / coreRadius(mesh, vertex)));
      else if (!this.firstSeen.has(vertex))
        this.firstSeen.set(vertex, { spread: spreadOver(reader, elementsAtPoint(mesh, vertex)), size });
    }
  }
}
