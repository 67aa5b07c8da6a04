// Loads on a single field, such as a temperature or a deflection.
import type { Sources } from '../../model/load-description';
import type { Load } from '../../model/resolved';

/** A source per area: the load's value times a factor for each face. */
export const overFaces = (
  { name, target, value: [{ degree, at }] }: Load,
  factorOf: (face: number) => number,
): Sources => ({
  areas: target.faces.map((face) => {
    const factor = factorOf(face);
    return { name, face, degree, density: ([x, y]) => factor * at(x, y) };
  }),
});

/** A source per length: the load's value times a factor for each edge. */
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
