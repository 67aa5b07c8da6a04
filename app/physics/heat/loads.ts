import { errorAt } from '../../errors';
import { isBoundary } from '../../geometry/part';
import type { LoadDescription } from '../../model/load-description';
import { refuseLoad, thicknessAt } from '../shared/loads';
import { alongEdges, overFaces } from '../shared/sources';

export const HEAT_LOADS: LoadDescription[] = [
  {
    type: 'convection',
    label: 'Convection',
    on: ['curve'],
    measure: 'temperatureLevel',
    components: ['Ambient'],
    varies: true,
    help: 'Heat passes to surroundings at this temperature, at the coefficient times the difference.',
    coefficient: 'heatTransferCoefficient',
    sources: (load, problem) => ({
      convection: load.target.edges.map((edge) => {
        if (problem.supports.some(({ name }) => name === load.name))
          throw errorAt(
            ['loads', load.name],
            'a support has the same name, and each has a heat flow of its own; rename one.',
          );
        if (!isBoundary(problem.part.edges[edge]))
          refuseLoad(load, problem, edge, 'which has material on both sides; put convection on the boundary.');
        return { edge, conductance: (load.coefficient ?? 0) * thicknessAt(load, problem, edge) };
      }),
    }),
  },
  {
    type: 'flux',
    label: 'Heat flux',
    on: ['curve'],
    measure: 'heatFlux',
    components: ['q'],
    varies: true,
    help: 'Heat in, per area of the edge. It may use x and y.',
    sources: (load, problem) => alongEdges(load, (edge) => thicknessAt(load, problem, edge)),
  },
  {
    type: 'source',
    label: 'Heat source',
    on: ['region'],
    measure: 'heatSource',
    components: ['Q'],
    varies: true,
    help: 'Heat in, per volume. It may use x and y.',
    sources: (load, { sections }) => overFaces(load, (face) => sections[face].thickness),
  },
];
