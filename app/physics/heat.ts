import { errorAt } from '../errors';
import { isBoundary } from '../geometry/part';
import type { Section } from '../model/problem';
import type { LoadDescription, MaterialValues, PhysicsDescription } from './description';
import { fieldsOf, lengthOf, turnedTensor } from './fields';
import { refuse, thicknessAt } from './plane-loads';
import { alongEdges, overFaces } from './sources';

/** The order of the components at a point. */
const T = 0;
const QX = 1;
const QY = 2;

const temperature = fieldsOf('level', [T], { derivative: false });
const flux = fieldsOf('heatFlux', [QX, QY], { derivative: true });

export const conductivityOf = ({
  conductivity = NaN,
  conductivity2 = conductivity,
  angle,
}: MaterialValues): ReturnType<typeof turnedTensor> => turnedTensor([conductivity, conductivity2], angle);

/** Per volume. */
export function capacityOf({ material: { density, specificHeat }, materialName }: Section): number {
  if (density && specificHeat) return density * specificHeat;
  throw errorAt(['materials', materialName], 'a transient needs the heat capacity; give "density" and "specificHeat".');
}

const LOADS: LoadDescription[] = [
  {
    type: 'convection',
    label: 'Convection',
    on: ['curve'],
    measure: 'level',
    components: ['Ambient'],
    varies: true,
    help: 'Heat passes to surroundings at this temperature, at the coefficient times the difference.',
    coefficient: 'film',
    sources: (load, problem) => ({
      convection: load.target.edges.map((edge) => {
        if (problem.supports.some(({ name }) => name === load.name))
          throw errorAt(
            ['loads', load.name],
            'a support has the same name, and each has a heat flow of its own; rename one.',
          );
        if (!isBoundary(problem.part.edges[edge]))
          refuse(load, problem, edge, 'which has material on both sides; put convection on the boundary.');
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

export const heat: PhysicsDescription = {
  label: 'Heat conduction',
  words: {
    energy: 'Dissipation',
    work: 'Heat put in',
    gradient: 'Heat flux',
    models: ['Heat-flow', 'Temperature'],
    support: 'Add a fixed temperature or convection',
    balance: 'Heat balance',
    reaction: 'Heat flow',
    advice: {
      supports: 'Press Esc, click the edges that heat passes through, and choose Temperature or Convection here.',
      loads: 'Give a temperature its value, or add a flux or a source.',
    },
    supportHelp: 'It may use x and y. An edge with no support and no load is insulated.',
    lines: 'Flow arrows',
    linesHelp: 'Arrows show where the heat flows, and are longer where more does.',
    method: 'with temperature elements, which conduct too well, and with heat-flow elements, which conduct too poorly',
  },
  energyMeasure: 'dissipation',
  componentCount: 3,
  movement: [],
  arrows: [QX, QY],
  fields: [
    temperature('T', 'T', 'Temperature', T),
    flux('q', 'q', 'Heat flux', lengthOf(QX, QY)),
    flux('qx', 'qx', 'Heat flux x', QX),
    flux('qy', 'qy', 'Heat flux y', QY),
  ],
  defaultField: 'T',
  usualFields: { static: 'T', transient: 'T' },
  reportFields: ['T', 'q'],
  firstProbe: 'Highest temperature',
  loadedEdgeFields: ['T'],
  loads: LOADS,
  supports: [{ label: 'Temperature', entry: { temperature: 0 } }],
  restraints: [{ key: 'temperature', label: 'Temperature', measure: 'level' }],
  points: { refusal: 'no heat can pass through a single point; use a short curve or a small hole instead.' },
  symbols: { load: 'heat', support: () => 'band' },
  resultants: [{ key: 'heat', label: 'Heat flow into the part', heading: 'Heat in', measure: 'power' }],
  translations: [],
  interfaceTypes: ['contact'],
  startMeasure: 'level',
  properties: [
    { key: 'conductivity', label: 'Conductivity', measure: 'conductivity' },
    { key: 'conductivity2', label: 'Conductivity across', measure: 'conductivity' },
    { key: 'angle', label: 'Angle of axis 1', measure: 'angle' },
    { key: 'density', label: 'Density', measure: 'density' },
    { key: 'specificHeat', label: 'Specific heat', measure: 'specificHeat' },
  ],
  sectionProperties: [],
  checkMaterial(material, path) {
    if (material.conductivity === undefined) throw errorAt(path, 'the conductivity is missing; add "conductivity".');
    for (const key of ['conductivity', 'conductivity2', 'density', 'specificHeat'])
      if ((material[key] ?? 1) <= 0)
        throw errorAt([...path, key], `the value is ${material[key]}; make it greater than zero.`);
  },
};
