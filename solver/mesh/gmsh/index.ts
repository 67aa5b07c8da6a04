import { cross, distance, subtract } from '../../../app/geometry/vector';
import { refineDelaunay } from '../builtin';
import type { Filling, Mesher, MeshingTask } from '../mesher';
import { writeGeo } from './geo';
import { readMsh } from './msh';
import { findGmshProgram, findWasmRunner, programRunner, type GmshRunner } from './runners';

/** The sine of 18°. */
const THINNEST = 0.31;

/** Gmsh meets sizes on average and does not watch angles, so it leaves slivers where sizes change fast. */
function hasPoorTriangle({ sizes }: MeshingTask, { points, triangles, faces }: Filling): boolean {
  return Array.from(faces).some((_, triangle) => {
    const corners = [0, 1, 2].map((local) => triangles[3 * triangle + local]);
    const [a, b, c] = corners.map((corner) => points[corner]);
    const [, middle, longest] = [distance(a, b), distance(b, c), distance(c, a)].sort((p, q) => p - q);
    const tooThin = cross(subtract(b, a), subtract(c, a)) < THINNEST * middle * longest;
    return tooThin || corners.some((corner) => longest > 2 * sizes.vertices[corner]);
  });
}

export function gmshMesher(run: GmshRunner): Mesher {
  return {
    name: 'gmsh',
    async fill(task) {
      const filling = readMsh(await run(writeGeo(task)), task.outline);
      return hasPoorTriangle(task, filling) ? refineDelaunay(task, filling.points) : filling;
    },
  };
}

/** gmsh-wasm where it is installed, else a Gmsh program, else nothing. */
export async function findGmsh(): Promise<Mesher | undefined> {
  const program = findGmshProgram();
  const run = (await findWasmRunner()) ?? (program && programRunner(program));
  return run ? gmshMesher(run) : undefined;
}
