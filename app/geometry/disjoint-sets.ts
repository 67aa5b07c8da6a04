/** A union–find structure with path compression. It records which named points are connected. */
export class DisjointSets {
  private readonly parents = new Map<string, string>();

  /** The point that represents all points connected to this one. */
  rootOf(point: string): string {
    const passed: string[] = [];
    let root = point;
    for (let next = this.parents.get(root); next !== undefined; next = this.parents.get(root)) {
      passed.push(root);
      root = next;
    }
    for (const each of passed) this.parents.set(each, root);
    return root;
  }

  /** Connects two points. Returns false if they were already connected. */
  join(ends: readonly string[]): boolean {
    const [a, b] = ends.map((end) => this.rootOf(end));
    if (a !== b) this.parents.set(b, a);
    return a !== b;
  }
}
