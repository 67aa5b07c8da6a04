// Chains of cohesive elements that are joined end to end.
import type { CohesiveElement } from './cohesive-element';

type EndPoints = Pick<CohesiveElement, 'from' | 'to'>;
/** For each cohesive element in order, its index and whether it points in the direction of the chain. */
type Chain = { index: number; forward: boolean }[];

/** For each point of the mesh, the indices of the cohesive elements that end there. */
export function cohesiveElementsByPoint(
  elements: readonly EndPoints[],
  isIncluded: (index: number) => boolean = () => true,
): Map<number, number[]> {
  const byPoint = new Map<number, number[]>();
  elements.forEach(({ from, to }, index) => {
    if (!isIncluded(index)) return;
    for (const end of [from, to]) byPoint.set(end, [...(byPoint.get(end) ?? []), index]);
  });
  return byPoint;
}

/** The chain that leaves the point `start` along the element `first`. It ends at a free end, a fork, or its start. */
export function chainFrom(
  elements: readonly EndPoints[],
  byPoint: Map<number, number[]>,
  start: number,
  first: number,
): Chain {
  const chain: Chain = [];
  let point = start;
  let index = first;
  for (;;) {
    const forward = elements[index].from === point;
    chain.push({ index, forward });
    point = forward ? elements[index].to : elements[index].from;
    const elementsAtPoint = byPoint.get(point) ?? [];
    if (elementsAtPoint.length !== 2 || point === start) return chain;
    index = elementsAtPoint[0] + elementsAtPoint[1] - index;
  }
}

/** Joins the included elements into chains, each as long as it can be without passing a fork. */
export function chainsOf(elements: readonly EndPoints[], isIncluded: (index: number) => boolean): Chain[] {
  const byPoint = cohesiveElementsByPoint(elements, isIncluded);
  const taken = new Set<number>();
  // Free ends and forks come first. Then only closed loops, which have neither, start from an inner point.
  const starts = [...byPoint].sort(([, a], [, b]) => Number(a.length === 2) - Number(b.length === 2));
  return starts.flatMap(([point, elementsAtPoint]) =>
    elementsAtPoint.flatMap((first) => {
      if (taken.has(first)) return [];
      const chain = chainFrom(elements, byPoint, point, first);
      for (const { index } of chain) taken.add(index);
      return [chain];
    }),
  );
}
