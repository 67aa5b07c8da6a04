import type { Mesher } from '../mesher';
import { writeGeo } from './geo';
import { readMsh } from './msh';
import { findGmshProgram, findWasmRunner, programRunner, type GmshRunner } from './runners';

export function gmshMesher(run: GmshRunner): Mesher {
  return {
    name: 'gmsh',
    fill: async (part, outline, sizes) => readMsh(await run(writeGeo(part, outline, sizes)), part, outline),
  };
}

/** gmsh-wasm where it is installed, else a Gmsh program, else nothing. */
export async function findGmsh(): Promise<Mesher | undefined> {
  const program = findGmshProgram();
  const run = (await findWasmRunner()) ?? (program && programRunner(program));
  return run ? gmshMesher(run) : undefined;
}
