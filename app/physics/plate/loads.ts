import { integrateAlong } from '../../geometry/part';
import type { LoadDescription } from '../../model/load-description';
import { materialSide, propertyFor } from '../shared/loads';
import { alongEdges, overFaces } from '../shared/sources';

export const PLATE_LOADS: LoadDescription[] = [
  {
    type: 'pressure',
    label: 'Pressure',
    on: ['region'],
    measure: 'stress',
    components: ['p'],
    varies: true,
    help: 'Positive pushes the plate down, along +w. It may use x and y.',
    sources: (load) => overFaces(load, () => 1),
  },
  {
    type: 'force',
    label: 'Force',
    on: ['point', 'curve', 'region'],
    measure: 'force',
    components: ['F'],
    varies: false,
    help: 'The total force along +w, shared evenly between the points, or spread over the curves or the regions.',
    sources(load, { part }) {
      const { vertices, edges, faces } = load.target;
      const measure = faces.reduce(
        (sum, face) => sum + part.faces[face].area,
        vertices.length + integrateAlong(part, edges, () => 1),
      );
      const points = vertices.map((vertex) => ({ vertex, amount: load.value[0].at(0, 0) / measure }));
      return { points, ...alongEdges(load, () => 1 / measure), ...overFaces(load, () => 1 / measure) };
    },
  },
  {
    type: 'line',
    label: 'Line load',
    on: ['curve'],
    measure: 'forcePerLength',
    components: ['q'],
    varies: true,
    help: 'Force per length along +w, as from a wall that stands on the plate. It may use x and y.',
    sources: (load) => alongEdges(load, () => 1),
  },
  {
    type: 'moment',
    label: 'Edge moment',
    on: ['curve'],
    measure: 'moment',
    components: ['M'],
    varies: false,
    help: 'The total bending moment, spread evenly along the edges. Positive stretches the underside.',
    sources(load, problem) {
      const length = integrateAlong(problem.part, load.target.edges, () => 1);
      return alongEdges(load, (edge) => -materialSide(load, problem, edge) / length, 1);
    },
  },
  {
    type: 'gravity',
    label: 'Gravity',
    on: ['region'],
    measure: 'acceleration',
    components: ['g'],
    varies: true,
    help: 'An acceleration along +w that pulls on the mass: 9.81 m/s^2 for a floor.',
    down: [1],
    sources: (load, { sections }) =>
      overFaces(load, (face) => sections[face].thickness * propertyFor(load, sections[face], 'density')),
  },
];
