// The memory in which the WebAssembly kernels work on the small matrices of single elements.
import { assert } from '../../app/errors';
import { Arena, type Kernels } from './arena';

let arena: Arena | undefined;

function elementArena(): Arena {
  arena ??= new Arena();
  return arena;
}

export const elementKernels = (): Kernels => elementArena().kernels;

/** An array that is never freed. Its `byteOffset` is its address for the kernels. */
export function allocateDoubles(count: number): Float64Array {
  const address = elementArena().allocate(8 * count);
  assert(address !== undefined, 'a dense matrix fits in memory');
  return elementArena().doubles(address, count);
}

let scratch: Float64Array | undefined;

/** An array of at least this length, for the operands of one call to a kernel. The next caller overwrites it. */
export function scratchDoubles(count: number): Float64Array {
  if (!scratch || scratch.length < count) scratch = allocateDoubles(2 * count);
  return scratch;
}
