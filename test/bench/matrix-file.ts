import { closeSync, openSync, writeSync } from 'node:fs';

/**
 * Writes a system's blocks for cholmod.c. The header holds the number of unknowns, the number of blocks and the total
 * number of entries in their lower triangles. The size, unknowns and matrix of each block follow.
 */
export function writeBlocks(path, system) {
  const { size, start, unknowns, host } = system.plan.analysis.pattern;
  const file = openSync(path, 'w');
  writeSync(
    file,
    Int32Array.of(
      size,
      host.length,
      host.reduce(
        (sum, _, block) => sum + ((start[block + 1] - start[block]) * (start[block + 1] - start[block] + 1)) / 2,
        0,
      ),
    ),
  );
  for (let block = 0; block < host.length; block++) {
    const count = start[block + 1] - start[block];
    writeSync(file, Int32Array.of(count, ...unknowns.subarray(start[block], start[block + 1])));
    writeSync(file, system.matrixOf(block).slice(0, count * count));
  }
  closeSync(file);
}
