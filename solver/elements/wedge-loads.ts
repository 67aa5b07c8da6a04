// What acts at a vertex on a temperature or a deflection: what a drive gives, and what depends on the solution.
import type { Point } from '../../app/geometry/vector';
import { justInside, slopeFrom, type WedgeLoad } from '../singularities/logarithm';
import { fanWedge } from '../singularities/wedge';
import type { EdgeEnd, Wedge } from '../singularities/wedge-elements';
import { sumOf } from '../linalg/dense';
import type { Mesh } from '../mesh/mesh';
import type { Fan } from '../mesh/topology';
import type { ScalarLoading, ScalarProblem } from './setup';

/** The wedge of the main field alone, whose gradient has this stiffness. */
export const scalarWedge = (
  mesh: Mesh,
  { holders }: ScalarProblem,
  fan: Fan,
  stiffnessOf: (face: number) => Float64Array,
): Wedge => fanWedge(mesh, fan, stiffnessOf, (edge) => (holders[edge][0] === undefined ? [] : [[1, 0]]));

/** A drive's load per length on one trace at an edge's end, or 0 where it has died away there. */
export function lineLoadAt({ problem }: ScalarProblem, { lines }: ScalarLoading, end: EdgeEnd, trace: number): number {
  const { edge } = end;
  const own = lines.filter((line) => line.edge === edge && line.trace === trace);
  const [here, middle] = [justInside(end), 0.5].map((at) =>
    sumOf(own.map(({ density }) => density(problem.part.edges[edge].curve.at(at)))),
  );
  return Math.abs(here) > 1e-5 * Math.abs(middle) ? here : 0;
}

/** A drive's line loads, ambient levels and prescribed values at a vertex. */
export function appliedLoad(setup: ScalarProblem, loading: ScalarLoading, at: Point, ends: EdgeEnd[]): WedgeLoad {
  const { problem, holders, links } = setup;
  const prescribed = (edge: number, place: Point): number =>
    loading.movements.get(holders[edge][0] ?? '')?.jets(place)[0] ?? 0;
  const held = ends.find(({ edge }) => holders[edge][0] !== undefined);
  const level = held ? prescribed(held.edge, at) : 0;
  const convected = (edge: number): number[] =>
    links
      .filter((link) => link.edge === edge && !link.isContact)
      .map(({ name, conductance }) => {
        const difference = (loading.levels.get(name)?.at(at) ?? 0) - level;
        return Math.abs(difference) > 1e-9 * Math.abs(level) ? conductance * difference : 0;
      });
  return {
    force: (end) => [lineLoadAt(setup, loading, end, 0) + sumOf(convected(end.edge))],
    slopes(end) {
      const { curve } = problem.part.edges[end.edge];
      return [slopeFrom(curve, end, (t) => prescribed(end.edge, curve.at(t)))];
    },
  };
}

/** What convection takes at a vertex whose temperature is free, and what passes through a contact. */
export function conductedLoads({ problem, holders, links }: ScalarProblem, ends: EdgeEnd[]): WedgeLoad[] {
  const through = (isContact: boolean): WedgeLoad => ({
    force: ({ edge }) => [
      sumOf(
        links
          .filter((link) => link.isContact === isContact && [edge, problem.part.edges[edge].twin].includes(link.edge))
          .map((link) => (link.edge === edge ? link.conductance : -link.conductance)),
      ),
    ],
  });
  return [through(true), ...(ends.some(({ edge }) => holders[edge][0] !== undefined) ? [] : [through(false)])];
}
