// The memory budget of the factors, and the errors for a mesh that is too large or too ill-conditioned to solve.
import { totalmem } from 'node:os';
import { InputError } from '../../app/errors';
import { formatNumber } from '../../app/format';
import { ALIGNMENT, Arena, ARENA_BYTES } from './arena';

/**
 * The error for a mesh that cannot be solved. A coarser mesh may have been solved already, and refinement then stops at
 * that mesh.
 */
export abstract class UnsolvableMeshError extends InputError {
  /** The reason that the user is given when refinement stops at the previous mesh. */
  abstract readonly obstacle: string;
}

export class OutOfMemoryError extends UnsolvableMeshError {
  readonly obstacle = 'the next mesh would not fit in memory';
}

export class IllConditionedError extends UnsolvableMeshError {
  readonly obstacle = 'rounding would swamp the next mesh';
}

export function illConditioned(): InputError {
  return new IllConditionedError(
    'The part is so slender, so weakly held or so uneven in stiffness or in detail that rounding swamps the solution; hold it more firmly, remove its tiniest features, or model a shorter length of it.',
    { path: ['supports'] },
  );
}

/** The factors may take this share of the machine's memory; the elements and the solutions need the rest. */
const MEMORY_SHARE = 0.6;

function allowedBytes(): number {
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(ARENA_BYTES, 2 ** 20 * Number(process.env.BRACKET_MEMORY) || MEMORY_SHARE * machine);
}

const megabytes = (bytes: number): string => `${formatNumber(bytes / 2 ** 20, 2)} MB`;

/** Throws if factors of this total size would exceed the budget. Call it before anything is allocated for them. */
export function requireMemory(bytes: number): void {
  if (bytes <= allowedBytes()) return;
  throw new OutOfMemoryError(
    `Solving would take ${megabytes(bytes)} for the factors, and ${megabytes(allowedBytes())} can be used; raise the mesh sizes or the tolerance, or lower the degree.`,
    { path: ['mesh'] },
  );
}

export interface Allocation {
  arena: Arena;
  address: number;
  release(): void;
}

let current: Arena | undefined;
/** Frees the memory of an owner that is garbage-collected without having been released. */
const finaliser = new FinalizationRegistry<() => void>((release) => release());

/**
 * Allocates memory in the arena that all factors share. It is freed by `release`, or when `owner` is garbage-collected.
 */
export function allocateFactor(owner: object, bytes: number): Allocation {
  requireMemory(bytes + ALIGNMENT);
  let address = current?.allocate(bytes);
  // If the arena is full, a new one is started. The old arena lives for as long as the factors in it do.
  if (!current || address === undefined) {
    current = new Arena();
    address = current.allocate(bytes) ?? 0;
  }
  const arena = current;
  const start = address;
  const token = {};
  const release = (): void => {
    if (finaliser.unregister(token)) arena.free(start);
  };
  finaliser.register(owner, () => arena.free(start), token);
  return { arena, address, release };
}
