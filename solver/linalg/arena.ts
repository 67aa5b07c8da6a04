import compiled from './kernels/sparse.as.ts?wasm';

/** The functions that kernels/sparse.as.ts exports. They are documented in the files of that folder. */
export interface Kernels {
  BLOCK: WebAssembly.Global;
  eliminate(panel: number, q: number, update: number, slivers: number, limits: number, scratch: number): void;
  forward(panel: number, q: number, slivers: number, x: number): void;
  backward(panel: number, q: number, slivers: number, x: number, sums: number): void;
  assemble(
    nodes: number,
    owners: number,
    wanted: number,
    matrix: number,
    count: number,
    positions: number,
    zeroPivot: number,
    scratch: number,
  ): number;
  runTask(kind: number, node: number, a: number, b: number, c: number, stack: number, scratch: number): void;
  solve(nodes: number, count: number, x: number, local: number, sums: number): void;
  copyPivots(nodes: number, count: number, to: number): void;
  product(
    c: number,
    a: number,
    rowStep: number,
    innerStep: number,
    b: number,
    rows: number,
    inner: number,
    columns: number,
  ): void;
  timesVector(y: number, a: number, x: number, rows: number, columns: number): void;
  solveGeneral(a: number, size: number, b: number, columns: number): void;
}

const PAGE = 65536;
/** WebAssembly addresses have 32 bits, which limits the size of an arena. */
export const ARENA_BYTES = 2 ** 32 - PAGE;
/** Every block starts on a cache line. */
export const ALIGNMENT = 64;

let kernelModule: WebAssembly.Module | undefined;

export const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

/**
 * The WebAssembly memory of the kernels, which all threads share, with a first-fit allocator. The first access to new
 * memory is slow, so freed blocks are reused.
 */
export class Arena {
  readonly module = (kernelModule ??= new WebAssembly.Module(Buffer.from(compiled, 'base64')));
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: ARENA_BYTES / PAGE, shared: true });
  readonly kernels = new WebAssembly.Instance(this.module, { env: { memory: this.memory } })
    .exports as unknown as Kernels;
  /** The start and the end of each allocated block, sorted by address. Address 0 is reserved as the null pointer. */
  private readonly blocks: [number, number][] = [[0, ALIGNMENT]];

  /** Returns the address of a new block, or undefined if the arena is full. The bytes are not cleared. */
  allocate(bytes: number): number | undefined {
    const size = aligned(bytes) || ALIGNMENT;
    const before = this.blocks.findIndex(
      ([, end], index) => end + size <= (this.blocks[index + 1]?.[0] ?? ARENA_BYTES),
    );
    if (before < 0) return undefined;
    const start = this.blocks[before][1];
    this.memory.grow(Math.max(0, Math.ceil((start + size - this.memory.buffer.byteLength) / PAGE)));
    this.blocks.splice(before + 1, 0, [start, start + size]);
    return start;
  }

  free(address: number): void {
    const index = this.blocks.findIndex(([start]) => start === address);
    if (index > 0) this.blocks.splice(index, 1);
  }

  /** Keeps the first `bytes` bytes of a block, and frees the rest. */
  shrink(address: number, bytes: number): void {
    const block = this.blocks.find(([start]) => start === address);
    if (block) block[1] = address + (aligned(bytes) || ALIGNMENT);
  }

  /** A view of the memory. The memory is shared, so the view stays valid when the memory grows. */
  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }

  integers(address: number, count: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, count);
  }
}
