import { isBoundary, OUTSIDE, type Part } from './part';

/**
 * Cuts the part open along these edges. Each edge keeps its left face. A twin edge, added at the end of the list, takes
 * the right face. Both are then ordinary boundary edges.
 */
export function slit(whole: Part, opened: readonly number[]): Part {
  const inner = [...new Set(opened)].filter((edge) => !isBoundary(whole.edges[edge]));
  if (!inner.length) return whole;
  const twins = new Map(inner.map((edge, index) => [edge, whole.edges.length + index]));
  return {
    ...whole,
    whole,
    edges: [
      ...whole.edges.map((edge, index) =>
        twins.has(index) ? { ...edge, right: OUTSIDE, twin: twins.get(index) } : edge,
      ),
      ...inner.map((twin) => ({ ...whole.edges[twin], left: OUTSIDE, twin })),
    ],
    faces: whole.faces.map((face) => ({
      ...face,
      loops: face.loops.map((loop) =>
        loop.map(({ edge, forward }) => ({ edge: forward ? edge : (twins.get(edge) ?? edge), forward })),
      ),
    })),
  };
}
