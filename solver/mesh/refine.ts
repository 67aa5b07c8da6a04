// Conforming refinement by longest-side bisection (Rivara 1984), which keeps every angle above half the smallest
// of the first mesh. New points on the part's edges go onto the true curves.
import { between } from '../../app/geometry/vector';
import { parameterOver } from './chord-offset';
import { Mesh, NONE, type Segment } from './mesh';
import { mappingsOf } from './element-mapping';
import { SOUND } from './validity';

export interface Refinement {
  mesh: Mesh;
  /** The element of the old mesh that each new one is in. */
  parents: Int32Array;
}

const MOST_REPAIRS = 6;

function longestSide(mesh: Mesh, element: number): number {
  const length = (local: number): number => mesh.chordLength(mesh.elementSides[3 * element + local]);
  // The margin settles ties by position and not by rounding, so that a moved part gets the same mesh.
  return [1, 2].reduce((longest, local) => (length(local) > (1 + 1e-6) * length(longest) ? local : longest), 0);
}

/** Bisects these elements, and as many others as keep the mesh conforming and its curved elements sound. */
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
    // Bisection halves an angle but not the bend of the side next to it; quartering halves the bend instead.
    const missed = mappingsOf(refinement.mesh).flatMap((mapping, element) => {
      if (!mapping.curved || mapping.soundness() >= SOUND) return [];
      const parent = refinement.parents[element];
      return [...mesh.elementSides.subarray(3 * parent, 3 * parent + 3)].filter((side) => !marked[side]);
    });
    if (!missed.length || repairs === MOST_REPAIRS) return refinement;
    missed.forEach(mark);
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
    const middle = (middles[side] = points.length / 2);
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
    // Four similar triangles keep the shape; a cut through a very obtuse angle improves it.
    const veryObtuse = long ** 2 > second ** 2 + third ** 2 + 0.99 * second * third;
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

/** What the next mesh should be like. */
export interface RefinementPlan {
  /** How many times to bisect each element. */
  bisections: Uint8Array;
  /** How many times to bisect the elements at some of the part's vertices, each time only those that touch it. */
  gradings: Map<number, number>;
  /** No element that is smaller than this is bisected. */
  finest?: number;
}

export const emptyPlan = (mesh: Mesh): RefinementPlan => ({
  bisections: new Uint8Array(mesh.elementCount),
  gradings: new Map(),
});

/** A plan with half as many bisections everywhere, rounded down. */
export const halved = (plan: RefinementPlan): RefinementPlan => ({
  ...plan,
  bisections: plan.bisections.map((count) => count >> 1),
  gradings: new Map([...plan.gradings].map(([vertex, count]) => [vertex, count >> 1])),
});

/** Asks for the elements at a vertex to become this many times smaller. */
export function shrinkTip({ gradings }: RefinementPlan, vertex: number, factor: number): void {
  gradings.set(vertex, Math.max(gradings.get(vertex) ?? 0, Math.ceil(2 * Math.log2(factor)) + 1));
}

/** Carries out a plan. Gives the same mesh if that leaves nothing to do. */
export function refine(start: Mesh, { bisections, gradings, finest = 0 }: RefinementPlan): Mesh {
  const touching = (mesh: Mesh, element: number): number[] =>
    [...mesh.triangles.subarray(3 * element, 3 * element + 3)].filter((point) => gradings.has(point));
  // Areas tell how far an element has got, whether for its own sake or for a neighbour's.
  const allowed = (det: number, halvings: number): number => (1.4 * det) / 2 ** halvings;
  let wanted = Float64Array.from(mappingsOf(start), ({ det }, element) =>
    bisections[element] ? allowed(det, bisections[element]) : Infinity,
  );
  const wantedAt = new Map<number, number>();
  mappingsOf(start).forEach(({ det }, element) => {
    for (const vertex of touching(start, element)) {
      wantedAt.set(vertex, Math.max(wantedAt.get(vertex) ?? 0, allowed(det, gradings.get(vertex) ?? 0)));
    }
  });
  for (let mesh = start; ;) {
    const coarse = mappingsOf(mesh).flatMap(({ det }, element) => {
      const limit = Math.min(
        wanted[element],
        ...touching(mesh, element).map((vertex) => wantedAt.get(vertex) ?? Infinity),
      );
      return det > limit && mesh.diameter(element) > finest ? [element] : [];
    });
    if (!coarse.length) return mesh;
    const { mesh: finer, parents } = bisectElements(mesh, coarse);
    wanted = Float64Array.from(parents, (parent) => wanted[parent]);
    mesh = finer;
  }
}
