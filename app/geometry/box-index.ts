import Flatbush from 'flatbush';
import type { Box } from './vector';

/** A spatial index that finds the items whose bounding boxes intersect a given box. */
export class BoxIndex<Item> {
  private readonly tree?: Flatbush;

  constructor(
    private readonly items: readonly Item[],
    boxOf: (item: Item) => Box,
  ) {
    if (!items.length) return;
    this.tree = new Flatbush(items.length);
    for (const item of items) this.tree.add(...boxOf(item));
    this.tree.finish();
  }

  /** Returns the items in the order in which they were given to the constructor. */
  search(box: Box): Item[] {
    const found = this.tree?.search(...box) ?? [];
    return found.sort((a, b) => a - b).map((index) => this.items[index]);
  }
}
