// Conforming refinement by longest-side bisection (Rivara 1984), which keeps every angle above half of the smallest
// angle in the first mesh. New points on the part's edges are placed on the exact curves.
import { between } from '../../app/geometry/vector';
import { parameterOver } from './chord-offset';
import { Mesh, NONE, type Segment } from './mesh';
import { mappingsOf } from './element-mapping';
import { GOOD_QUALITY } from './validity';

export interface Refinement {
  mesh: Mesh;
  /** For each new element, the element of the old mesh that contains it. */
  parents: Int32Array;
}

/**
 * The maximum number of rounds in which more sides are marked to remove distorted elements. It ends the loop where that
 * does not help.
 */
const MAX_REPAIRS = 6;
/**
 * Sides count as equally long if the relative difference of their lengths is below this. Rounding error then does not
 * change the mesh when the part is moved.
 */
const TIE_MARGIN = 1e-6;
/**
 * A triangle is very obtuse if its largest angle θ has −2 cos θ above this. The limit is just under 120°, so that
 * exactly 120° is included.
 */
const OBTUSE_COSINE_TERM = 0.99;
/**
 * The target area is multiplied by this factor, about √2. It then lies between the areas after two successive
 * bisections, so curved sides and rounding error cause no extra bisection.
 */
const AREA_MARGIN = 1.4;

function longestSide(mesh: Mesh, element: number): number {
  const length = (local: number): number => mesh.chordLength(mesh.elementSides[3 * element + local]);
  return [1, 2].reduce((longest, local) => (length(local) > (1 + TIE_MARGIN) * length(longest) ? local : longest), 0);
}

/**
 * Bisects these elements, and any others that are needed to keep the mesh conforming and its curved elements well
 * shaped.
 */
export function bisectElements(mesh: Mesh, elements: Iterable<number>): Refinement {
  const marked = new Uint8Array(mesh.sideCount);
  const mark = (first: number): void => {
    const queue = [first];
    for (const side of queue) {
      if (marked[side]) continue;
      marked[side] = 1;
      queue.push(mesh.twinOf(side) ?? side);
      for (const element of mesh.elementsAt(side))
        queue.push(mesh.elementSides[3 * element + longestSide(mesh, element)]);
    }
  };
  for (const element of elements) mark(mesh.elementSides[3 * element + longestSide(mesh, element)]);
  for (let repairs = 0; ; repairs++) {
    const refinement = splitSides(mesh, marked);
    // Bisection can halve an angle without reducing the bend of the curved side next to it, which distorts the element.
    // Cutting the parent into four keeps the angle and halves the bend.
    const sidesToMark = mappingsOf(refinement.mesh).flatMap((mapping, element) => {
      if (!mapping.curved || mapping.quality() >= GOOD_QUALITY) return [];
      const parent = refinement.parents[element];
      return [...mesh.elementSides.subarray(3 * parent, 3 * parent + 3)].filter((side) => !marked[side]);
    });
    if (!sidesToMark.length || repairs === MAX_REPAIRS) return refinement;
    sidesToMark.forEach(mark);
  }
}

/** Cuts every element into four. */
export function quarter(mesh: Mesh): Mesh {
  return splitSides(mesh, new Uint8Array(mesh.sideCount).fill(1)).mesh;
}

function splitSides(mesh: Mesh, marked: Uint8Array): Refinement {
  const points = Array.from(mesh.points);
  const segments: Segment[] = [];
  const middles = new Int32Array(mesh.sideCount).fill(NONE);
  for (let side = 0; side < mesh.sideCount; side++) {
    const segment = mesh.segments.get(side);
    if (!marked[side]) {
      if (segment) segments.push(segment);
      continue;
    }
    const from = mesh.point(mesh.sideEnds[2 * side]);
    const to = mesh.point(mesh.sideEnds[2 * side + 1]);
    const middle = points.length / 2;
    middles[side] = middle;
    if (!segment) {
      points.push(...between(from, to, 0.5));
      continue;
    }
    const { edge, t0, t1 } = segment;
    const { curve } = mesh.part.edges[edge];
    const t = parameterOver({ curve, t0, t1, from, to }, 0);
    points.push(...(segment.chordOffset ? curve.at(t) : between(from, to, 0.5)));
    segments.push(
      { edge, from: segment.from, to: middle, t0, t1: t },
      { edge, from: middle, to: segment.to, t0: t, t1 },
    );
  }

  const triangles: number[] = [];
  const parents: number[] = [];
  for (let element = 0; element < mesh.elementCount; element++) {
    const longest = longestSide(mesh, element);
    const corners = [0, 1, 2].map((i) => 3 * element + ((longest + i) % 3));
    const [a, b, c] = corners.map((corner) => mesh.triangles[corner]);
    const [ab, bc, ca] = corners.map((corner) => middles[mesh.elementSides[corner]]);
    const [long, second, third] = corners.map((corner) => mesh.chordLength(mesh.elementSides[corner]));
    // Cutting into four similar triangles keeps the shape. A very obtuse triangle is improved by a cut through its
    // obtuse angle.
    const veryObtuse = long ** 2 > second ** 2 + third ** 2 + OBTUSE_COSINE_TERM * second * third;
    if (ab === NONE) {
      triangles.push(...mesh.triangles.subarray(3 * element, 3 * element + 3));
    } else if (bc !== NONE && ca !== NONE && !veryObtuse) {
      triangles.push(a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca);
    } else {
      triangles.push(...(bc === NONE ? [ab, b, c] : [ab, b, bc, ab, bc, c]));
      triangles.push(...(ca === NONE ? [a, ab, c] : [a, ab, ca, ca, ab, c]));
    }
    while (3 * parents.length < triangles.length) parents.push(element);
  }
  const faces = parents.map((parent) => mesh.faces[parent]);
  return { mesh: new Mesh(mesh.part, { points, triangles, faces, segments }), parents: Int32Array.from(parents) };
}

/** The refinement that is requested for the next mesh. */
export interface RefinementPlan {
  /** How many times to bisect each element. */
  bisections: Uint8Array;
  /** Grading towards vertices of the part: how many times to bisect the elements that touch each vertex. */
  gradings: Map<number, number>;
  /** Elements whose diameter is no larger than this are not bisected. */
  finest?: number;
}

export const emptyPlan = (mesh: Mesh): RefinementPlan => ({
  bisections: new Uint8Array(mesh.elementCount),
  gradings: new Map(),
});

/** A plan with half as many bisections everywhere, rounded down. */
export const halvePlan = (plan: RefinementPlan): RefinementPlan => ({
  ...plan,
  bisections: plan.bisections.map((count) => count >> 1),
  gradings: new Map([...plan.gradings].map(([vertex, count]) => [vertex, count >> 1])),
});

/** Asks for at least `count` bisections of an element. */
export function requestBisections({ bisections }: RefinementPlan, element: number, count: number): void {
  bisections[element] = Math.max(bisections[element], count);
}

/** Adds to the plan that the elements at a vertex shrink by this factor. Two bisections halve an element's diameter. */
export function gradeTowardsVertex({ gradings }: RefinementPlan, vertex: number, factor: number): void {
  gradings.set(vertex, Math.max(gradings.get(vertex) ?? 0, Math.ceil(2 * Math.log2(factor)) + 1));
}

/** Refines a mesh as the plan says. Returns the same mesh if there is nothing to do. */
export function refine(start: Mesh, { bisections, gradings, finest = 0 }: RefinementPlan): Mesh {
  const touching = (mesh: Mesh, element: number): number[] =>
    [...mesh.triangles.subarray(3 * element, 3 * element + 3)].filter((point) => gradings.has(point));
  // The plan is converted to target areas, so that bisections made only for conformity also count towards it.
  const targetDet = (det: number, halvings: number): number => (AREA_MARGIN * det) / 2 ** halvings;
  let maxDets = Float64Array.from(mappingsOf(start), ({ det }, element) =>
    bisections[element] ? targetDet(det, bisections[element]) : Infinity,
  );
  const maxDetAtVertex = new Map<number, number>();
  mappingsOf(start).forEach(({ det }, element) => {
    for (const vertex of touching(start, element)) {
      maxDetAtVertex.set(vertex, Math.max(maxDetAtVertex.get(vertex) ?? 0, targetDet(det, gradings.get(vertex) ?? 0)));
    }
  });
  for (let mesh = start; ;) {
    const coarse = mappingsOf(mesh).flatMap(({ det }, element) => {
      const limit = Math.min(
        maxDets[element],
        ...touching(mesh, element).map((vertex) => maxDetAtVertex.get(vertex) ?? Infinity),
      );
      return det > limit && mesh.diameter(element) > finest ? [element] : [];
    });
    if (!coarse.length) return mesh;
    const { mesh: finer, parents } = bisectElements(mesh, coarse);
    maxDets = Float64Array.from(parents, (parent) => maxDets[parent]);
    mesh = finer;
  }
}
