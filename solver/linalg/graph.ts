/** An undirected weighted graph; the links of node v are start[v] … start[v + 1] − 1. */
export interface Graph {
  size: number;
  start: Int32Array;
  neighbour: Int32Array;
  linkWeight: Int32Array;
  nodeWeight: Int32Array;
}

/**
 * Builds a graph with unit weights from a flat list of pairs of nodes. A pair that holds a negative number is ignored.
 */
export function graphOfLinks(size: number, pairs: Int32Array): Graph {
  const start = new Int32Array(size + 1);
  const linked = (end: number): boolean => pairs[end] >= 0 && pairs[end ^ 1] >= 0;
  for (let end = 0; end < pairs.length; end++) if (linked(end)) start[pairs[end] + 1]++;
  for (let node = 0; node < size; node++) start[node + 1] += start[node];
  const next = start.slice();
  const neighbour = new Int32Array(start[size]);
  for (let end = 0; end < pairs.length; end++) if (linked(end)) neighbour[next[pairs[end]]++] = pairs[end ^ 1];
  const linkWeight = new Int32Array(neighbour.length).fill(1);
  return { size, start, neighbour, linkWeight, nodeWeight: new Int32Array(size).fill(1) };
}

/** Heavy-edge matching (Karypis and Kumar 1998): merges each node with its most strongly linked unmatched neighbour. */
export function coarsen(graph: Graph): { coarse: Graph; coarseNode: Int32Array } {
  const { size, start, neighbour, linkWeight, nodeWeight } = graph;
  const coarseNode = new Int32Array(size).fill(-1);
  const matchedPairs: number[] = [];
  for (let node = 0; node < size; node++) {
    if (coarseNode[node] >= 0) continue;
    let partner = node;
    let strongest = 0;
    for (let link = start[node]; link < start[node + 1]; link++) {
      const strength = linkWeight[link] ** 2 / nodeWeight[neighbour[link]];
      if (coarseNode[neighbour[link]] >= 0 || strength <= strongest) continue;
      partner = neighbour[link];
      strongest = strength;
    }
    coarseNode[node] = coarseNode[partner] = matchedPairs.length / 2;
    matchedPairs.push(node, partner);
  }
  const count = matchedPairs.length / 2;
  const coarse: Graph = {
    size: count,
    start: new Int32Array(count + 1),
    neighbour: new Int32Array(start[size]),
    linkWeight: new Int32Array(start[size]),
    nodeWeight: new Int32Array(count),
  };
  const slot = new Int32Array(count).fill(-1);
  let links = 0;
  for (let merged = 0; merged < count; merged++) {
    const last = matchedPairs[2 * merged] === matchedPairs[2 * merged + 1] ? 0 : 1;
    for (let which = 0; which <= last; which++) {
      const node = matchedPairs[2 * merged + which];
      coarse.nodeWeight[merged] += nodeWeight[node];
      for (let link = start[node]; link < start[node + 1]; link++) {
        const other = coarseNode[neighbour[link]];
        if (other === merged) continue;
        if (slot[other] < coarse.start[merged]) {
          slot[other] = links++;
          coarse.neighbour[slot[other]] = other;
        }
        coarse.linkWeight[slot[other]] += linkWeight[link];
      }
    }
    coarse.start[merged + 1] = links;
  }
  return { coarse, coarseNode };
}

/**
 * The subgraph on these nodes. `local` is scratch space with an entry for each node, all −1 before and after the call.
 */
export function subgraph(graph: Graph, nodes: Int32Array, local: Int32Array): Graph {
  nodes.forEach((node, index) => (local[node] = index));
  const pairs: number[] = [];
  nodes.forEach((node, index) => {
    for (let link = graph.start[node]; link < graph.start[node + 1]; link++) {
      if (local[graph.neighbour[link]] > index) pairs.push(index, local[graph.neighbour[link]]);
    }
  });
  for (const node of nodes) local[node] = -1;
  return graphOfLinks(nodes.length, Int32Array.from(pairs));
}
