import { bisect } from './bisection';
import { subgraph, type Graph } from './graph';

/**
 * A nested dissection of the elements of a mesh: a binary tree with one element in each leaf. The sides and vertices
 * between the two halves of a node separate the halves, so their unknowns are eliminated at that node. One tree
 * therefore gives the elimination order for every system on the mesh. Children are numbered before their parent, and
 * the second child of node n is n − 1.
 */
export interface Dissection {
  /** The leaf of each element. */
  leaf: Int32Array;
  /** The parent of each node, or −1 for the root. */
  parent: Int32Array;
}

/** `graph` links the elements that share a side. */
export function dissect(graph: Graph): Dissection {
  const leaf = new Int32Array(graph.size);
  const parent = new Int32Array(2 * graph.size - 1).fill(-1);
  const local = new Int32Array(graph.size).fill(-1);
  let nodes = 0;

  function split(elements: Int32Array): number {
    if (elements.length === 1) {
      leaf[elements[0]] = nodes;
      return nodes++;
    }
    const half = elements.length === 2 ? [0, 1] : bisect(subgraph(graph, elements, local));
    const children = [0, 1].map((which) => split(elements.filter((_, index) => half[index] === which)));
    for (const child of children) parent[child] = nodes;
    return nodes++;
  }

  split(Int32Array.from(leaf.keys()));
  return { leaf, parent };
}
