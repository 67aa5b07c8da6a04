/** Which points are connected. */
export class Islands {
  private readonly parents = new Map<string, string>();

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

  /** False if they were connected already. */
  join(ends: readonly string[]): boolean {
    const [a, b] = ends.map((end) => this.rootOf(end));
    if (a !== b) this.parents.set(b, a);
    return a !== b;
  }
}
