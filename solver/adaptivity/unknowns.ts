import { InputError } from '../../app/errors';
import { formatCount, formatNumber } from '../../app/format';
import type { MeshSizes } from '../../app/model/resolved';
import type { Problem } from '../../app/problem/problem';
import { requireMemory } from '../linalg/memory';
import type { Mesh } from '../mesh/mesh';
import { PartCoordinates } from '../mesh/part-coordinates';
import { expectedElements, sizesOn } from '../mesh/sizes';

/** The matrix factors for about this many unknowns fill the 4 GB that one WebAssembly memory can hold. */
export const MAX_UNKNOWNS = 4_000_000;
/** Above this many unknowns meshing takes long, so the memory is checked before it. */
const MANY_UNKNOWNS = 500_000;
/** The factors of such a large mesh take at least this many bytes for each unknown. */
const MIN_BYTES_PER_UNKNOWN = 300;

/** About how many unknowns the two models of a plane part have on a mesh. */
export const unknownsOn = (mesh: Pick<Mesh, 'sideCount' | 'elementCount'>, degree: number): number =>
  (2 * degree + 2) * mesh.sideCount + (degree + 1) ** 2 * mesh.elementCount;

export function checkUnknowns(count: number): void {
  if (count > MAX_UNKNOWNS)
    throw new InputError(
      `The first mesh has about ${formatNumber(count, 2)} unknowns, and the limit is ${formatCount(MAX_UNKNOWNS)}; raise the mesh sizes or lower the degree.`,
      { path: ['mesh'] },
    );
}

/** Refuses mesh sizes that clearly give too many unknowns, before any time is spent on meshing. */
export function checkExpectedUnknowns({ part, model }: Problem, sizes: MeshSizes): void {
  const { stored, degree = 3 } = model.mesh;
  const elementCount = stored
    ? stored.triangles.length / 3
    : expectedElements(part, sizesOn(part, new PartCoordinates(part).diameter, sizes));
  const count = unknownsOn({ elementCount, sideCount: 1.5 * elementCount }, degree);
  checkUnknowns(count);
  if (count > MANY_UNKNOWNS) requireMemory(MIN_BYTES_PER_UNKNOWN * count);
}
