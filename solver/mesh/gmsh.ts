// The mesher that runs Gmsh: it writes a script for the outline, and reads the triangles from Gmsh's .msh output.
import { assert, messageOf } from '../../app/errors';
import { cross, distance, subtract, type Point } from '../../app/geometry/vector';
import { parseMsh, type MshFile } from '../../app/import/mesh/msh-file';
import { refineDelaunay } from './builtin';
import { findGmshProgram, findWasmRunner, programRunner, type GmshRunner } from './gmsh-runners';
import { writeGeo } from './gmsh-script';
import type { Mesher, MesherOutput, MeshingTask } from './mesher';
import type { Outline } from './outline';

/** A triangle is a sliver if the sine of its smallest angle is less than this, which is the sine of 18°. */
const MIN_ANGLE_SINE = 0.31;
/** Gmsh meets sizes only on average, so a side at a vertex may be this many times the size that is asked for there. */
const MAX_SIZE_RATIO = 2;

/** Gmsh does not control angles, so it leaves slivers and oversized triangles where the sizes change fast. */
function hasPoorTriangle({ sizes }: MeshingTask, { points, triangles, faces }: MesherOutput): boolean {
  return Array.from(faces).some((_, triangle) => {
    const corners = [0, 1, 2].map((local) => triangles[3 * triangle + local]);
    const [a, b, c] = corners.map((corner) => points[corner]);
    const [, middle, longest] = [distance(a, b), distance(b, c), distance(c, a)].sort((p, q) => p - q);
    const tooThin = cross(subtract(b, a), subtract(c, a)) < MIN_ANGLE_SINE * middle * longest;
    return tooThin || corners.some((corner) => longest > MAX_SIZE_RATIO * sizes.vertices[corner]);
  });
}

function parseOutput(text: string): MshFile {
  try {
    return parseMsh(Buffer.from(text));
  } catch (error) {
    // The parser throws an InputError, which would blame the model and prevent the fallback to the built-in mesher.
    throw new Error(messageOf(error), { cause: error });
  }
}

/**
 * Takes the triangles from Gmsh's mesh. Gmsh's point n is point n − 1 of the outline, and its surface n is face n − 1
 * of the part.
 */
function trianglesOf({ nodes, elements }: MshFile, outline: Outline): MesherOutput {
  const points: Point[] = [...outline.points];
  const pointOfNode = new Map<number, number>();
  for (const element of elements)
    if (element.type.dimension === 0) pointOfNode.set(element.nodes[0], element.entity - 1);
  const pointOf = (tag: number): number => {
    const known = pointOfNode.get(tag);
    if (known !== undefined) return known;
    const node = nodes.get(tag);
    assert(node, 'the triangles of Gmsh use its nodes');
    pointOfNode.set(tag, points.length);
    return points.push([node[0], node[1]]) - 1;
  };
  const triangles: number[] = [];
  const faces: number[] = [];
  for (const element of elements) {
    if (element.type.cornerCount !== 3) continue;
    const [a, b, c] = element.nodes.map(pointOf);
    if (cross(subtract(points[b], points[a]), subtract(points[c], points[a])) > 0) triangles.push(a, b, c);
    else triangles.push(a, c, b);
    faces.push(element.entity - 1);
  }
  assert(faces.length > 0, 'Gmsh writes triangles');
  return { points, triangles, faces };
}

export function gmshMesher(run: GmshRunner): Mesher {
  return {
    name: 'gmsh',
    async fill(task) {
      const output = trianglesOf(parseOutput(await run(writeGeo(task))), task.outline);
      return hasPoorTriangle(task, output) ? refineDelaunay(task, output.points) : output;
    },
  };
}

/** Prefers gmsh-wasm to a Gmsh program. Returns undefined if neither is installed. */
export async function findGmsh(): Promise<Mesher | undefined> {
  const program = findGmshProgram();
  const run = (await findWasmRunner()) ?? (program && programRunner(program));
  return run ? gmshMesher(run) : undefined;
}
