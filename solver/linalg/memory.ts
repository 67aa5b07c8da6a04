import { totalmem } from 'node:os';
import { InputError } from '../../app/errors';
import { formatNumber } from '../../app/result/format';
import { Arena, ARENA_BYTES } from './arena';

/** A mesh that cannot be solved, although a coarser one may have been. */
export abstract class UnsolvableMeshError extends InputError {
  /** Why refinement stops short of it. */
  abstract readonly obstacle: string;
}

export class OutOfMemoryError extends UnsolvableMeshError {
  readonly obstacle = 'the next mesh would not fit in memory';
}

class IllConditionedError extends UnsolvableMeshError {
  readonly obstacle = 'rounding would swamp the next mesh';
}

export function illConditioned(): InputError {
  return new IllConditionedError(
    'The part is so slender, so weakly held or so uneven in stiffness or in detail that rounding swamps the solution; hold it more firmly, remove its tiniest features, or model a shorter length of it.',
    { path: ['supports'] },
  );
}

/** The factors may take this share of the machine's memory; the elements and the solutions need the rest. */
const SHARE = 0.6;

function allowedBytes(): number {
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(ARENA_BYTES, 2 ** 20 * Number(process.env.BRACKET_MEMORY) || SHARE * machine);
}

const megabytes = (bytes: number): string => `${formatNumber(bytes / 2 ** 20, 2)} MB`;

/** Refuses factors of this total size, before anything is allocated for them. */
export function requireRoom(bytes: number): void {
  if (bytes <= allowedBytes()) return;
  throw new OutOfMemoryError(
    `Solving would take ${megabytes(bytes)} for the factors, and ${megabytes(allowedBytes())} can be used; raise the mesh sizes or the tolerance, or lower the degree.`,
    { path: ['mesh'] },
  );
}

export interface Lease {
  arena: Arena;
  address: number;
  release(): void;
}

let current: Arena | undefined;
/** For holders that are dropped without a release. */
const forgotten = new FinalizationRegistry<() => void>((release) => release());

/** Memory in the arena that all factors share. */
export function lease(holder: object, bytes: number): Lease {
  requireRoom(bytes + 64);
  let address = current?.allocate(bytes);
  // A full arena is left to the factors that are still in it.
  if (!current || address === undefined) address = (current = new Arena()).allocate(bytes) ?? 0;
  const arena = current;
  const start = address;
  const token = {};
  const release = (): void => void (forgotten.unregister(token) && arena.free(start));
  forgotten.register(holder, () => arena.free(start), token);
  return { arena, address, release };
}
