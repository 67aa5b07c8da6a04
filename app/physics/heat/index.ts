// Heat conduction in a flat part, steady or transient.
import { errorAt } from '../../errors';
import { optionalValue } from '../../model/keys';
import type { PhysicsDescription } from '../../model/physics-description';
import type { PhysicsModule } from '../../model/physics-module';
import { fieldsOf, lengthOf } from '../shared/fields';
import { contactSchema, thermalContact } from './contact';
import { HEAT_LOADS } from './loads';
import { HEAT_SYMBOLS } from './symbols';

/** The order of the components at a point. */
const T = 0;
const QX = 1;
const QY = 2;

const temperature = fieldsOf('temperatureLevel', [T], { derivative: false });
const flux = fieldsOf('heatFlux', [QX, QY], { derivative: true });

const heat: PhysicsDescription = {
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
  inPlaneComponents: [],
  arrows: [QX, QY],
  fields: [
    temperature('T', 'T', 'Temperature', T),
    flux('q', 'q', 'Heat flux', lengthOf(QX, QY)),
    flux('qx', 'qx', 'Heat flux x', QX),
    flux('qy', 'qy', 'Heat flux y', QY),
  ],
  firstProbeField: 'T',
  initialField: 'T',
  reportFields: ['T', 'q'],
  firstProbe: 'Highest temperature',
  loadedEdgeFields: ['T'],
  loads: HEAT_LOADS,
  probeTypes: [],
  supports: [{ label: 'Temperature', entry: { temperature: 0 }, on: ['curve'] }],
  supportKeys: ['temperature'],
  restraints: [{ key: 'temperature', label: 'Temperature', measure: 'temperatureLevel' }],
  points: { refusal: 'no heat can pass through a single point; use a short curve or a small hole instead.' },
  symbols: HEAT_SYMBOLS,
  resultants: [{ key: 'heat', label: 'Heat flow into the part', heading: 'Heat in', measure: 'power' }],
  reactionComponent: { implied: 'heat' },
  modalMassDirections: [],
  isTimeDependent: true,
  interfaceTypes: ['contact'],
  hasStiffeners: false,
  hasElementChoice: false,
  extraFormats: [],
  initialValueMeasure: 'temperatureLevel',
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

export const heatModule = {
  variants: { heat },
  keys: {
    region: {},
    material: {
      conductivity: optionalValue,
      conductivity2: optionalValue,
      angle: optionalValue,
      density: optionalValue,
      specificHeat: optionalValue,
    },
    support: { temperature: optionalValue },
    interfaces: { contact: contactSchema },
    probes: {},
  },
  interfaces: { contact: thermalContact },
  probes: {},
} satisfies PhysicsModule;
