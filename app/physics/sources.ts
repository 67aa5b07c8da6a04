// Loads on a single field, such as a temperature or a deflection.
import type { Load } from '../model/problem';
import type { Sources } from './description';

/** The load's value times a factor of each face, per area. */
export const overFaces = (
  { name, target, value: [{ degree, at }] }: Load,
  factorOf: (face: number) => number,
): Sources => ({
  areas: target.faces.map((face) =>
    ((factor) => ({ name, face, degree, density: ([x, y]) => factor * at(x, y) }))(factorOf(face)),
  ),
});

/** The load's value times a factor of each edge, per length. */
export const alongEdges = (
  { name, target, value: [{ degree, at }] }: Load,
  factorOf: (edge: number) => number,
  trace = 0,
): Sources => ({
  lines: target.edges.map((edge) =>
    ((factor) => ({ name, edge, trace, degree, density: ([x, y]) => factor * at(x, y) }))(factorOf(edge)),
  ),
});
