// Multilevel graph bisection. The graph is coarsened repeatedly, the coarsest graph is cut in two, and the cut is then
// improved on each finer graph by the moves of Fiduccia and Mattheyses (1982).
import FlatQueue from 'flatqueue';
import { sumOf } from './vectors';
import { coarsen, type Graph } from './graph';

/** A graph with no more nodes than this is small enough to be cut directly. */
const COARSEST_SIZE = 24;
/**
 * The maximum share of the total weight in one half. Some imbalance allows a shorter cut, but too much makes the tree
 * deep.
 */
const MAX_HALF_SHARE = 0.6;
/** A pass ends after this many moves that found no better cut. More moves escape more local minima, but take longer. */
const MAX_MOVES_WITHOUT_GAIN = 40;
/**
 * Coarsening stops when (coarse nodes) / (fine nodes) reaches this, because further levels would cost time and gain
 * little.
 */
const MAX_COARSE_SIZE_RATIO = 0.9;
/**
 * The number of seed nodes that are tried, since the first cut depends on its seed. A graph that stands for only a few
 * elements gets one seed.
 */
const SEED_COUNT = 4;

/**
 * Divides a graph of two or more nodes into two halves of about equal weight, with few links between them. Returns the
 * half, 0 or 1, of each node.
 */
export function bisect(graph: Graph): Uint8Array {
  if (graph.size > COARSEST_SIZE) {
    const { coarse, coarseNode } = coarsen(graph);
    if (coarse.size < MAX_COARSE_SIZE_RATIO * graph.size) {
      const coarseHalf = bisect(coarse);
      const half = Uint8Array.from(coarseNode, (node) => coarseHalf[node]);
      improve(graph, half);
      return half;
    }
  }
  const tries = sumOf(graph.nodeWeight) > COARSEST_SIZE ? SEED_COUNT : 1;
  let best: { half: Uint8Array; cost: number } | undefined;
  for (let attempt = 0; attempt < tries; attempt++) {
    const half = grow(graph, Math.floor((attempt * graph.size) / tries));
    const cost = improve(graph, half);
    if (!best || cost < best.cost) best = { half, cost };
  }
  return best?.half ?? new Uint8Array(graph.size);
}

/** Makes a first cut by collecting nodes breadth first from a seed, until they have half of the weight. */
function grow({ size, start, neighbour, nodeWeight }: Graph, seed: number): Uint8Array {
  const half = new Uint8Array(size);
  const seen = new Uint8Array(size);
  const queue = [seed];
  seen[seed] = 1;
  let missingWeight = sumOf(nodeWeight) / 2;
  for (let head = 0, unseen = 0; head < size - 1 && missingWeight > 0; head++) {
    if (head === queue.length) {
      unseen = seen.indexOf(0, unseen);
      seen[unseen] = 1;
      queue.push(unseen);
    }
    const node = queue[head];
    half[node] = 1;
    missingWeight -= nodeWeight[node];
    for (let link = start[node]; link < start[node + 1]; link++) {
      if (!seen[neighbour[link]]) queue.push(neighbour[link]);
      seen[neighbour[link]] = 1;
    }
  }
  return half;
}

/**
 * Moves nodes between the halves while the cost falls, and returns the final cost. The cost is the weight of the cut
 * links, with a penalty for imbalance.
 */
function improve(graph: Graph, half: Uint8Array): number {
  const { size, start, neighbour, linkWeight, nodeWeight } = graph;
  const total = sumOf(nodeWeight);
  // For each node: how much the cut shrinks if the node changes half, and the weight of its links that are cut.
  const gain = new Int32Array(size);
  const cutWeight = new Int32Array(size);
  let cut = 0;
  let weight = 0;
  for (let node = 0; node < size; node++) {
    weight += half[node] * nodeWeight[node];
    for (let link = start[node]; link < start[node + 1]; link++) {
      const crosses = half[neighbour[link]] !== half[node];
      gain[node] += crosses ? linkWeight[link] : -linkWeight[link];
      if (crosses) cutWeight[node] += linkWeight[link];
    }
    cut += cutWeight[node] / 2;
  }
  const heavierShare = (weightOfHalfOne: number): number => Math.max(weightOfHalfOne, total - weightOfHalfOne) / total;
  const cost = (): number =>
    (cut + 1) / (heavierShare(weight) * (1 - heavierShare(weight))) +
    total * Math.max(0, heavierShare(weight) - MAX_HALF_SHARE);
  const flip = (node: number): void => {
    weight += half[node] ? -nodeWeight[node] : nodeWeight[node];
    cut -= gain[node];
    cutWeight[node] -= gain[node];
    gain[node] = -gain[node];
    half[node] ^= 1;
    for (let link = start[node]; link < start[node + 1]; link++) {
      const change = half[neighbour[link]] === half[node] ? -linkWeight[link] : linkWeight[link];
      gain[neighbour[link]] += 2 * change;
      cutWeight[neighbour[link]] += change;
    }
  };

  const queue = new FlatQueue<number>();
  const moved = new Uint8Array(size);
  let best = cost();
  for (let improved = true; improved;) {
    improved = false;
    queue.clear();
    moved.fill(0);
    for (let node = 0; node < size; node++) if (cutWeight[node]) queue.push(node, -gain[node]);
    const movesSinceBest: number[] = [];
    while (queue.length && movesSinceBest.length < Math.min(MAX_MOVES_WITHOUT_GAIN, size / 4)) {
      const queuedGain = -(queue.peekValue() ?? 0);
      const node = queue.pop() ?? 0;
      const after = heavierShare(weight + (half[node] ? -nodeWeight[node] : nodeWeight[node]));
      if (moved[node] || queuedGain !== gain[node] || after > Math.max(MAX_HALF_SHARE, heavierShare(weight))) continue;
      moved[node] = 1;
      flip(node);
      movesSinceBest.push(node);
      if (cost() < best) {
        best = cost();
        movesSinceBest.length = 0;
        improved = true;
      }
      for (let link = start[node]; link < start[node + 1]; link++) {
        const other = neighbour[link];
        if (!moved[other] && cutWeight[other]) queue.push(other, -gain[other]);
      }
    }
    // Undo the moves that came after the best cut.
    movesSinceBest.reverse().forEach(flip);
  }
  return best;
}
