// Loads on a single field, such as a temperature or a deflection.
import { variationOf } from '../../expression/variation';
import type { Sources } from '../../model/load-description';
import type { Load } from '../../model/resolved';

/** A source per area: the load's value times a factor for each face. */
export const overFaces = ({ name, target, value: [value] }: Load, factorOf: (face: number) => number): Sources => ({
  areas: target.faces.map((face) => {
    const factor = factorOf(face);
    return { name, face, ...variationOf(value), density: ([x, y]) => factor * value.at(x, y) };
  }),
});

/** A source per length: the load's value times a factor for each edge. */
export const alongEdges = (
  { name, target, value: [value] }: Load,
  factorOf: (edge: number) => number,
  trace = 0,
): Sources => ({
  lines: target.edges.map((edge) => {
    const factor = factorOf(edge);
    return { name, edge, trace, ...variationOf(value), density: ([x, y]) => factor * value.at(x, y) };
  }),
});
