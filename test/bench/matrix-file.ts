import { closeSync, openSync, writeSync } from 'node:fs';

/** Writes a system's blocks for cholmod.c: its size, their count, then each one's size, unknowns and matrix. */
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
