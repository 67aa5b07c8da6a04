// Multilevel graph bisection: coarsen, grow a first half, then improve the cut on each finer graph by the moves of
// Fiduccia and Mattheyses (1982).
import FlatQueue from 'flatqueue';
import { sumOf } from './vectors';
import { coarsen, type Graph } from './graph';

const COARSEST = 24;
const HEAVIEST_HALF = 0.6;
const FRUITLESS_MOVES = 40;

/** 0 or 1 for each node, in two halves of about equal weight with few links between them. Needs two nodes or more. */
export function bisect(graph: Graph): Uint8Array {
  if (graph.size > COARSEST) {
    const { coarse, coarseNode } = coarsen(graph);
    if (coarse.size < 0.9 * graph.size) {
      const coarseHalf = bisect(coarse);
      const half = Uint8Array.from(coarseNode, (node) => coarseHalf[node]);
      improve(graph, half);
      return half;
    }
  }
  const tries = sumOf(graph.nodeWeight) > COARSEST ? 4 : 1;
  let best: { half: Uint8Array; cost: number } | undefined;
  for (let attempt = 0; attempt < tries; attempt++) {
    const half = grow(graph, Math.floor((attempt * graph.size) / tries));
    const cost = improve(graph, half);
    if (!best || cost < best.cost) best = { half, cost };
  }
  return best?.half ?? new Uint8Array(graph.size);
}

/** Takes nodes breadth first from a seed until half the weight is taken. */
function grow({ size, start, neighbour, nodeWeight }: Graph, seed: number): Uint8Array {
  const half = new Uint8Array(size);
  const seen = new Uint8Array(size);
  const queue = [seed];
  seen[seed] = 1;
  let wanted = sumOf(nodeWeight) / 2;
  for (let head = 0, unseen = 0; head < size - 1 && wanted > 0; head++) {
    if (head === queue.length) {
      unseen = seen.indexOf(0, unseen);
      seen[unseen] = 1;
      queue.push(unseen);
    }
    const node = queue[head];
    half[node] = 1;
    wanted -= nodeWeight[node];
    for (let link = start[node]; link < start[node + 1]; link++) {
      if (!seen[neighbour[link]]) queue.push(neighbour[link]);
      seen[neighbour[link]] = 1;
    }
  }
  return half;
}

/** Moves nodes across while that lowers the cost, which it returns: the cut, with a charge for imbalance. */
function improve(graph: Graph, half: Uint8Array): number {
  const { size, start, neighbour, linkWeight, nodeWeight } = graph;
  const total = sumOf(nodeWeight);
  const gain = new Int32Array(size);
  const outward = new Int32Array(size);
  let cut = 0;
  let weight = 0;
  for (let node = 0; node < size; node++) {
    weight += half[node] * nodeWeight[node];
    for (let link = start[node]; link < start[node + 1]; link++) {
      const crosses = half[neighbour[link]] !== half[node];
      gain[node] += crosses ? linkWeight[link] : -linkWeight[link];
      if (crosses) outward[node] += linkWeight[link];
    }
    cut += outward[node] / 2;
  }
  const heavier = (ones: number): number => Math.max(ones, total - ones) / total;
  const cost = (): number =>
    (cut + 1) / (heavier(weight) * (1 - heavier(weight))) + total * Math.max(0, heavier(weight) - HEAVIEST_HALF);
  const flip = (node: number): void => {
    weight += half[node] ? -nodeWeight[node] : nodeWeight[node];
    cut -= gain[node];
    outward[node] -= gain[node];
    gain[node] = -gain[node];
    half[node] ^= 1;
    for (let link = start[node]; link < start[node + 1]; link++) {
      const change = half[neighbour[link]] === half[node] ? -linkWeight[link] : linkWeight[link];
      gain[neighbour[link]] += 2 * change;
      outward[neighbour[link]] += change;
    }
  };

  const queue = new FlatQueue<number>();
  const moved = new Uint8Array(size);
  let best = cost();
  for (let improved = true; improved;) {
    improved = false;
    queue.clear();
    moved.fill(0);
    for (let node = 0; node < size; node++) if (outward[node]) queue.push(node, -gain[node]);
    const trial: number[] = [];
    while (queue.length && trial.length < Math.min(FRUITLESS_MOVES, size / 4)) {
      const queuedGain = -(queue.peekValue() ?? 0);
      const node = queue.pop() ?? 0;
      const after = heavier(weight + (half[node] ? -nodeWeight[node] : nodeWeight[node]));
      if (moved[node] || queuedGain !== gain[node] || after > Math.max(HEAVIEST_HALF, heavier(weight))) continue;
      moved[node] = 1;
      flip(node);
      trial.push(node);
      if (cost() < best) {
        best = cost();
        trial.length = 0;
        improved = true;
      }
      for (let link = start[node]; link < start[node + 1]; link++) {
        const other = neighbour[link];
        if (!moved[other] && outward[other]) queue.push(other, -gain[other]);
      }
    }
    trial.reverse().forEach(flip);
  }
  return best;
}
