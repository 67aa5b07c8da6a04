// Where a traction jumps at a vertex, the stress is bounded but has a different limit in each direction. The elements
// at the vertex overshoot these limits by the same amount however small they are, so refinement does not improve them.
// The elements a little further out have the same limits and do converge. The region that overshoots is called the
// core.
import { curveLength } from '../../app/geometry/pieces';
import { distance } from '../../app/geometry/vector';
import type { Mesh } from '../mesh/mesh';
import { gradeTowardsVertex, type RefinementPlan } from '../mesh/refine';
import { discrepancyAround } from './discrepancy';
import type { FieldReader } from './field-reader';
import { cornersOf, tipSize } from './patch';

/**
 * The core's radius, as a share of the shortest edge at the vertex. At such a small distance from the vertex, the field
 * has almost reached its limits, so leaving out the core hides no peak.
 */
const CORE_SHARE = 0.004;
/**
 * Refinement at a vertex has stalled if the elements have shrunk below the share `size` of their first diameter, while
 * the discrepancy is still above the share `discrepancy` of its first value. Both shares are empirical. A regular
 * vertex that is mistaken for a jump gets a finer mesh than it needs, and its tiny core is left out.
 */
const STALL_RATIOS = { size: 0.75, discrepancy: 0.4 };
/** A core is left out only when its radius spans this many elements, so that the elements outside it are accurate. */
const ELEMENTS_ACROSS_CORE = 4;
/** The mesh is graded for twice that number of elements, so that one pass is enough. */
const GRADED_ELEMENTS_ACROSS_CORE = 2 * ELEMENTS_ACROSS_CORE;

function coreRadius({ part }: Mesh, vertex: number): number {
  const edges = part.edges.filter(({ from, to }) => from === vertex || to === vertex);
  return CORE_SHARE * Math.min(part.size, ...edges.map(({ curve }) => curveLength(curve)));
}

/** Recognises a traction jump over several passes: the elements at the vertex shrink, but the discrepancy does not. */
export class TractionJumpDetector {
  /** The state of each vertex before its elements were first refined. */
  private readonly initial = new Map<number, { discrepancy: number; size: number }>();

  private stalledVertices(reader: FieldReader): number[] {
    const { mesh } = reader.solution;
    return [...this.initial].flatMap(([vertex, { discrepancy, size }]) =>
      tipSize(mesh, vertex) < STALL_RATIOS.size * size &&
      discrepancyAround(reader, vertex) > STALL_RATIOS.discrepancy * discrepancy
        ? vertex
        : [],
    );
  }

  /** Returns a test of whether an element lies in a core, where a high value does not imply a high exact value. */
  coreTest(reader: FieldReader): (element: number) => boolean {
    const { mesh } = reader.solution;
    const cores = this.stalledVertices(reader)
      .map((vertex) => ({ vertex, radius: coreRadius(mesh, vertex) }))
      .filter(({ vertex, radius }) => tipSize(mesh, vertex) < radius / ELEMENTS_ACROSS_CORE);
    return (element) =>
      cores.some(({ vertex, radius }) =>
        cornersOf(mesh, element).every((point) => distance(mesh.point(point), mesh.point(vertex)) < radius),
      );
  }

  /**
   * Records the part's vertices in elements that are about to be refined, and grades the mesh at those that stalled.
   */
  trackRefinement(reader: FieldReader, elements: number[], plan: RefinementPlan): void {
    const { mesh } = reader.solution;
    const stalled = this.stalledVertices(reader);
    for (const vertex of new Set(elements.flatMap((element) => cornersOf(mesh, element)))) {
      if (vertex >= mesh.part.vertices.length) continue;
      const size = tipSize(mesh, vertex);
      if (stalled.includes(vertex))
        gradeTowardsVertex(plan, vertex, Math.max(1, (GRADED_ELEMENTS_ACROSS_CORE * size) / coreRadius(mesh, vertex)));
      else if (!this.initial.has(vertex))
        this.initial.set(vertex, { discrepancy: discrepancyAround(reader, vertex), size });
    }
  }
}
