// Makes the first mesh of a part, with Gmsh, with the built-in mesher, or from a mesh that the model stores.
import { InputError, messageOf } from '../../app/errors';
import { formatCount } from '../../app/format';
import type { Part } from '../../app/geometry/part';
import type { MeshSizes } from '../../app/model/resolved';
import type { Problem } from '../../app/problem/problem';
import type { Warning } from '../../app/result/summary';
import { builtinMesher } from './builtin';
import { findGmsh } from './gmsh';
import { Mesh } from './mesh';
import type { Mesher, MesherOutput } from './mesher';
import { OutlineBuilder } from './outline';
import { PartCoordinates } from './part-coordinates';
import { bisectElements } from './refine';
import { scaleSizes, sizesOn } from './sizes';
import { slitMesh } from './slit';
import { storedMesh } from './stored';
import { checkMesh, checkTopology, GOOD_QUALITY, distortedElements, MIN_USABLE_QUALITY } from './validity';

/**
 * The maximum number of attempts to mesh the part. Before each new attempt, the curved sides of distorted elements are
 * halved.
 */
const MAX_ATTEMPTS = 5;
/** Gmsh's mesh is used only if it has at most this many times as many elements as the built-in mesher's. */
const MAX_GMSH_ELEMENT_RATIO = 1.5;
/**
 * The quality of a first mesh should be at least this times `MIN_USABLE_QUALITY`, because refinement can lower the
 * quality.
 */
const QUALITY_MARGIN = 5;
/** Gmsh's messages can be very long, so only this many characters are shown to the user. */
const MAX_GMSH_MESSAGE_LENGTH = 200;

/**
 * Sorts the triangles by their corners. Refinement uses the numbering to choose between equal candidates, so the
 * numbering must not depend on rounding error in the mesher.
 */
function sortTriangles({ triangles, faces }: MesherOutput): Omit<MesherOutput, 'points'> {
  const cells = Array.from(faces, (face, triangle) => {
    const corners = [0, 1, 2].map((local) => triangles[3 * triangle + local]);
    const first = corners.indexOf(Math.min(...corners));
    return { face, corners: corners.map((_, local) => corners[(first + local) % 3]) };
  }).sort((a, b) => a.corners[0] - b.corners[0] || a.corners[1] - b.corners[1]);
  return { triangles: cells.flatMap(({ corners }) => corners), faces: cells.map(({ face }) => face) };
}

/** Meshes the part with this mesher, and checks the result. */
export async function generateMesh(part: Part, requestedSizes: MeshSizes, mesher: Mesher): Promise<Mesh> {
  if (part.whole) return slitMesh(await generateMesh(part.whole, requestedSizes, mesher), part);
  const coordinates = new PartCoordinates(part);
  const sizes = sizesOn(part, coordinates.diameter, requestedSizes);
  const builder = new OutlineBuilder(part, sizes);
  for (let attempt = 1; ; attempt++) {
    const outline = builder.outline();
    const output = await mesher.fill({
      part,
      outline: coordinates.localOutline(outline),
      sizes: scaleSizes(sizes, 1 / coordinates.diameter),
    });
    const points = output.points.flatMap((point, index) => outline.points[index] ?? coordinates.toPart(point));
    const filled = new Mesh(part, { ...sortTriangles(output), points, segments: outline.segments });
    checkTopology(filled);
    const distorted = distortedElements(filled, GOOD_QUALITY);
    const mesh = distorted.length ? bisectElements(filled, distorted).mesh : filled;
    if (attempt === MAX_ATTEMPTS || !distortedElements(mesh, QUALITY_MARGIN * MIN_USABLE_QUALITY).length) {
      checkMesh(mesh);
      return mesh;
    }
    const sides = distorted.flatMap((element) => [...filled.elementSides.subarray(3 * element, 3 * element + 3)]);
    builder.split(sides.flatMap((side) => filled.segments.get(side) ?? []).filter(({ chordOffset }) => chordOffset));
  }
}

export interface FirstMesh {
  mesh: Mesh;
  mesher: string;
  warnings: Warning[];
}

/**
 * Meshes with the mesher that the model asks for. With "auto", the built-in mesher takes over if Gmsh is missing or
 * fails. The built-in mesh is also used if it has far fewer elements, since refinement can add elements but never
 * remove them.
 */
export async function firstMesh({ part, sizes, model }: Problem, lookForGmsh = findGmsh): Promise<FirstMesh> {
  const { mesher: choice = 'auto', stored } = model.mesh;
  const warnings: Warning[] = [];
  if (stored) {
    const mesh = storedMesh(part, stored);
    if (mesh) return { mesh, mesher: 'stored', warnings };
    const message = 'The stored mesh does not fit the curves and points, so the part was meshed anew.';
    warnings.push({ code: 'stored-mesh-unused', message });
  }
  const gmsh = choice === 'builtin' ? undefined : await lookForGmsh();
  const place = { path: ['mesh', 'mesher'] };
  if (!gmsh && choice === 'gmsh') {
    throw new InputError(
      'The model asks for Gmsh, which was not found; install it, set BRACKET_GMSH, or set mesh.mesher to "auto".',
      place,
    );
  }
  let byGmsh: FirstMesh | undefined;
  try {
    if (gmsh) byGmsh = { mesh: await generateMesh(part, sizes, gmsh), mesher: gmsh.name, warnings };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const failure = `Gmsh could not mesh the part (${messageOf(error).trim().replace(/\s+/g, ' ').slice(0, MAX_GMSH_MESSAGE_LENGTH)})`;
    if (choice === 'gmsh') throw new InputError(`${failure}; set mesh.mesher to "builtin".`, place);
    warnings.push({ code: 'mesher-fallback', message: `${failure}, so the built-in mesher was used.` });
  }
  // If the built-in mesher fails where Gmsh succeeded, Gmsh's mesh is used.
  const mesh = await generateMesh(part, sizes, builtinMesher).catch((error: unknown) => {
    if (byGmsh) return byGmsh.mesh;
    throw error;
  });
  if (byGmsh && byGmsh.mesh.elementCount <= MAX_GMSH_ELEMENT_RATIO * mesh.elementCount) return byGmsh;
  if (byGmsh && choice === 'gmsh') {
    const message = `Gmsh made ${formatCount(byGmsh.mesh.elementCount)} elements where ${formatCount(mesh.elementCount)} meet the same sizes, so the built-in mesher was used.`;
    warnings.push({ code: 'mesher-fallback', message });
  }
  return { mesh, mesher: builtinMesher.name, warnings };
}
