// Loads on a single field, such as a temperature or a deflection.
import type { Sources } from '../../model/load-description';
import type { Load } from '../../model/resolved';

/** The load's value times a factor of each face, per area. */
export const overFaces = (
  { name, target, value: [{ degree, at }] }: Load,
  factorOf: (face: number) => number,
): Sources => ({
  areas: target.faces.map((face) => {
    const factor = factorOf(face);
    return { name, face, degree, density: ([x, y]) => factor * at(x, y) };
  }),
});

/** The load's value times a factor of each edge, per length. */
export const alongEdges = (
  { name, target, value: [{ degree, at }] }: Load,
  factorOf: (edge: number) => number,
  trace = 0,
): Sources => ({
  lines: target.edges.map((edge) => {
    const factor = factorOf(edge);
    return { name, edge, trace, degree, density: ([x, y]) => factor * at(x, y) };
  }),
});
