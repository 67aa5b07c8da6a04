// One-way thermal coupling: the heat problem is solved first, on a mesh of its own, and its temperatures load the part.
import type { AnySummary } from '../../app/analyses';
import { assert } from '../../app/errors';
import { formatPercent } from '../../app/format';
import type { Point } from '../../app/geometry/vector';
import type { Problem } from '../../app/problem/problem';
import type { Quantity } from '../../app/result/summary';
import { solveStatic } from '../analyses/static';
import { TriangleField } from '../fem/triangle-field';
import { mappingsOf } from '../mesh/element-mapping';
import { locate, locationOnSide, nearestOnSides, type MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { methodFor } from '../methods';

/**
 * Locates a point in a face of the mesh. A point on a curved side of another mesh may lie just outside this mesh, and
 * then the nearest point on the face's boundary is used.
 */
function locationIn(mesh: Mesh, face: number, at: Point): MeshLocation {
  const inside = locate(mesh, at).find(({ element }) => mesh.faces[element] === face);
  if (inside) return inside;
  const { side, point } = nearestOnSides(
    mesh,
    mesh.part.faces[face].loops.flat().flatMap(({ edge }) => mesh.edgeSides[edge]),
    at,
  );
  const elements = mesh.elementsAt(side);
  return locationOnSide(mesh, elements.find((element) => mesh.faces[element] === face) ?? elements[0], side, point.s);
}

/** Locates a point in one straight-sided element of a face. Returns undefined for any other element or point. */
function locationInElement(mesh: Mesh, element: number, face: number, [x, y]: Point): MeshLocation | undefined {
  const mapping = mappingsOf(mesh)[element];
  const [xi, eta] = mapping.toReference(x - mapping.x0, y - mapping.y0);
  const isInside = !mapping.curved && mesh.faces[element] === face && Math.min(xi, eta, 1 - xi - eta) >= 0;
  return isInside ? { element, cell: 0, xi, eta } : undefined;
}

/**
 * Widens the range of every estimated quantity in a summary, or in a piece of one, by the fraction `share` of its
 * value.
 */
function widen(node: unknown, share: number): void {
  if (typeof node !== 'object' || node === null) return;
  for (const child of Object.values(node)) widen(child, share);
  const quantity = node as Partial<Quantity>;
  if (quantity.guaranteed !== false || quantity.value === undefined) return;
  const margin = share * Math.abs(quantity.value);
  if (quantity.lower !== undefined) quantity.lower -= margin;
  if (quantity.upper !== undefined) quantity.upper += margin;
  if (quantity.uncertainty !== undefined) quantity.uncertainty += margin;
}

/**
 * Solves the heat problem of a coupled problem, and returns the problem with those temperatures. `amend` adds their
 * error to the ranges and the warnings of the final summary. A problem that is not coupled is returned unchanged.
 */
export async function withTemperatures(
  problem: Problem,
): Promise<{ problem: Problem; amend(summary: AnySummary): void; widenValues(values: Quantity[]): void }> {
  const { thermal } = problem;
  if (!thermal) return { problem, amend: () => undefined, widenValues: () => undefined };
  const formulation = methodFor(thermal).static?.(thermal);
  assert(formulation, 'heat has a steady state');
  const first = await formulation.meshing.generate();
  const { summary, solutions } = await solveStatic(thermal, formulation, {
    first,
    mesh: first.mesh,
    isForFields: true,
  });
  formulation.release();
  // The last field is the conforming solution, whose temperatures are continuous between elements.
  const field = solutions[0].fields.at(-1);
  assert(field instanceof TriangleField, 'heat is solved on triangles');
  const { mesh } = field;
  const components = new Float64Array(field.componentCount);
  let last: MeshLocation | undefined;
  const temperatureAt = (face: number, at: Point): number => {
    // Points are requested element by element, so most lie in the same element as the point before and need no search.
    last = (last && locationInElement(mesh, last.element, face, at)) ?? locationIn(mesh, face, at);
    field.sample(last, components, 'primary');
    return components[0];
  };
  const message = `The temperatures were computed with an error of ${formatPercent(summary.error)} in their gradients. The ranges here allow for as much again, as an estimate.`;
  const notes = summary.warnings
    .filter(({ code }) => code === 'rigid-motion' || code === 'no-load')
    .map((note) => ({ ...note, message: `In the heat problem: ${note.message}` }));
  return {
    problem: { ...problem, temperatureAt },
    amend(stresses) {
      widen(stresses, summary.error);
      stresses.warnings.push({ code: 'computed-temperature', message }, ...notes);
    },
    widenValues: (values) => widen(values, summary.error),
  };
}
