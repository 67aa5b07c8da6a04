import type { DiscreteModel } from './model';

/**
 * What the held unknowns do when each support makes a rigid motion by itself, given that motion's unknowns. A reaction
 * is the work on these. Supports that meet at a point share its force evenly.
 */
export function* supportMovements(
  { holds, datums }: DiscreteModel,
  motion: Float64Array,
): Generator<{ support: string; dof: number; amount: number }> {
  const holders = holds.holders();
  const shareOf = (names: ReadonlySet<string>, support: string): number => Number(names.has(support)) / names.size;
  for (const [dof, names] of holders) {
    const [, ...above] = datums.chainOf(dof);
    const namesAbove = holders.get(above[0]) ?? names;
    const level = above.reduce((sum, datum) => sum + motion[datum], 0);
    for (const support of new Set([...names, ...namesAbove])) {
      const share = shareOf(names, support);
      yield { support, dof, amount: share * motion[dof] + (share - shareOf(namesAbove, support)) * level };
    }
  }
}
