import { assert } from '../../app/errors';
import type { Point } from '../../app/geometry/vector';
import type { Problem } from '../../app/model/problem';
import { formatPercent } from '../../app/result/format';
import type { AnySummary } from '../../app/result/stepped';
import type { Quantity } from '../../app/result/summary';
import { solveStatic } from '../analyses/static';
import { TriangleField } from '../fem/triangle-field';
import { mappingsOf } from '../mesh/element-mapping';
import { locate, locationOnSide, nearestOnSides, type MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { methodFor } from '../methods';

/** A point on a curved side may lie a hair outside another mesh of the same part. */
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

/** Points come element by element, so most lie where the last one did. */
function within(mesh: Mesh, element: number, face: number, [x, y]: Point): MeshLocation | undefined {
  const mapping = mappingsOf(mesh)[element];
  const [xi, eta] = mapping.toReference(x - mapping.x0, y - mapping.y0);
  const isInside = !mapping.curved && mesh.faces[element] === face && Math.min(xi, eta, 1 - xi - eta) >= 0;
  return isInside ? { element, cell: 0, xi, eta } : undefined;
}

/** Widens every quantity within a summary by a share of its value. */
function widen(part: unknown, share: number): void {
  if (typeof part !== 'object' || part === null) return;
  for (const inner of Object.values(part)) widen(inner, share);
  const quantity = part as Partial<Quantity>;
  if (quantity.guaranteed !== false || quantity.value === undefined) return;
  const margin = share * Math.abs(quantity.value);
  if (quantity.lower !== undefined) quantity.lower -= margin;
  if (quantity.upper !== undefined) quantity.upper += margin;
  if (quantity.uncertainty !== undefined) quantity.uncertainty += margin;
}

/** A coupled problem with its heat solved, and what adds the doubt of that to its summary. Any other is left as it is. */
export async function withTemperatures(
  problem: Problem,
): Promise<{ problem: Problem; amend(summary: AnySummary): void; widenValues(values: Quantity[]): void }> {
  const { thermal } = problem;
  if (!thermal) return { problem, amend: () => undefined, widenValues: () => undefined };
  const formulation = methodFor(thermal).static?.(thermal);
  assert(formulation, 'heat has a steady state');
  const first = await formulation.meshing.generate();
  const { summary, solutions } = await solveStatic(thermal, formulation, { first, mesh: first.mesh });
  formulation.release();
  // The conforming solution is the continuous one.
  const field = solutions[0].fields.at(-1);
  assert(field instanceof TriangleField, 'heat is solved on triangles');
  const { mesh } = field;
  const components = new Float64Array(field.componentCount);
  let last: MeshLocation | undefined;
  const temperatureAt = (face: number, at: Point): number => {
    last = (last && within(mesh, last.element, face, at)) ?? locationIn(mesh, face, at);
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
