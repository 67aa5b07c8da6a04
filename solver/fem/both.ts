/** One value for the equilibrium model, and then one for the displacement model. */
export type Both<T> = readonly [T, T];

export const both = <T, U>([first, second]: Both<T>, make: (each: T, index: number) => U): Both<U> => [
  make(first, 0),
  make(second, 1),
];
