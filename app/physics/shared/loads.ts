// Checks and look-ups that the loads of several physics need.
import { errorAt, InputError } from '../../errors';
import { facesOf, isBoundary, OUTSIDE } from '../../geometry/part';
import type { BaseProblem, Load, Section } from '../../model/resolved';

export function refuseLoad(load: Load, { part }: BaseProblem, edge: number, complaint: string): never {
  const { name, curve } = part.edges[edge];
  throw new InputError(`Load "${load.name}" is on curve "${name}", ${complaint}`, {
    path: ['loads', load.name],
    at: curve.at(0.5),
  });
}

export function thicknessAt(load: Load, problem: BaseProblem, edge: number): number {
  const [first, second = first] = facesOf(problem.part.edges[edge]).map((face) => problem.sections[face].thickness);
  if (first !== second)
    refuseLoad(load, problem, edge, 'where the thickness changes and a stress is ambiguous; give a force instead.');
  return first;
}

/** Returns 1 if the material is on the left of the edge, and −1 if it is on the right. */
export function materialSide(load: Load, problem: BaseProblem, index: number): number {
  const edge = problem.part.edges[index];
  const hasTraction = problem.physics.loads.some(({ type }) => type === 'traction');
  if (!isBoundary(edge))
    refuseLoad(
      load,
      problem,
      index,
      `which has material on both sides, so a ${load.kind.type} has no direction; ${hasTraction ? 'give a traction instead' : 'put it on the boundary'}.`,
    );
  return edge.right === OUTSIDE ? 1 : -1;
}

export function propertyFor(
  load: Load,
  { material, materialName }: Pick<Section, 'material' | 'materialName'>,
  key: string,
): number {
  const value = material[key];
  if (value === undefined)
    throw errorAt(['materials', materialName], `load "${load.name}" needs a property that is missing; add "${key}".`);
  return value;
}
