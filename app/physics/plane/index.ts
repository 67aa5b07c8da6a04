// Plane stress and plane strain: a part that is loaded in its own plane.
import type { PhysicsDescription } from '../../model/physics-description';
import type { PhysicsModule } from '../../model/physics-module';
import { checkElasticMaterial, ELASTIC_KEYS, ELASTIC_PROPERTIES } from '../shared/elasticity';
import { STRUCTURAL_WORDS } from '../shared/words';
import { COHESION_MEASURES, cohesionSchema, describeCohesion, type CrackingMaterial } from './cohesion';
import { PLANE_CRACKING } from './cracks';
import { PLANE_FIELDS, SXX, SXY, SYY, UX, UY } from './fields';
import { PLANE_INTERFACE_SCHEMAS, PLANE_INTERFACES } from './interfaces';
import { CONDUCTION, PLANE_LOADS } from './loads';
import { PLANE_PROBE_SCHEMAS, PLANE_PROBES } from './probes';
import {
  addSpring,
  describeSprings,
  PLANE_RESTRAINTS,
  PLANE_SUPPORT_KEYS,
  PLANE_SUPPORTS,
  type PlaneSupportEntry,
} from './supports';
import { PLANE_SYMBOLS } from './symbols';

function plane(label: string, planeStrain: boolean): PhysicsDescription {
  return {
    label,
    words: STRUCTURAL_WORDS,
    energyMeasure: 'energy',
    componentCount: 6,
    inPlaneComponents: [UX, UY],
    tensor: [SXX, SYY, SXY],
    firstProbeField: 'mises',
    initialField: 'mises',
    reportFields: ['mises', 's1', 'u'],
    firstProbe: 'Peak stress',
    yieldField: 'mises',
    loadedEdgeFields: ['ux', 'uy'],
    probeTypes: Object.keys(PLANE_PROBES),
    supports: PLANE_SUPPORTS,
    fields: PLANE_FIELDS,
    loads: PLANE_LOADS,
    restraints: PLANE_RESTRAINTS,
    supportKeys: Object.keys(PLANE_SUPPORT_KEYS),
    completeSupport: addSpring,
    coupling: { load: CONDUCTION, source: 'heat' },
    points: 'spread',
    resultants: [
      { key: 'x', label: 'Force along x', heading: 'Fx', measure: 'force' },
      { key: 'y', label: 'Force along y', heading: 'Fy', measure: 'force' },
      { key: 'moment', label: 'Moment about (0, 0)', heading: 'M about (0, 0)', pieceHeading: 'M', measure: 'moment' },
    ],
    reactionComponent: { proposed: 'y' },
    symbols: PLANE_SYMBOLS,
    modalMassDirections: ['x', 'y'],
    isTimeDependent: true,
    interfaceTypes: Object.keys(PLANE_INTERFACES),
    hasStiffeners: true,
    hasElementChoice: true,
    extraFormats: ['cuts.csv', 'inp'],
    cracking: PLANE_CRACKING,
    properties: ELASTIC_PROPERTIES,
    sectionProperties: [],
    checkMaterial: (material, path) => checkElasticMaterial(material, path, planeStrain),
  };
}

export const planeModule = {
  variants: { 'plane-stress': plane('Plane stress', false), 'plane-strain': plane('Plane strain', true) },
  keys: {
    region: {},
    material: { ...ELASTIC_KEYS, fracture: cohesionSchema.optional() },
    support: PLANE_SUPPORT_KEYS,
    interfaces: PLANE_INTERFACE_SCHEMAS,
    probes: PLANE_PROBE_SCHEMAS,
  },
  interfaces: PLANE_INTERFACES,
  probes: PLANE_PROBES,
  visitValues({ supports, materials }, visit) {
    for (const support of Object.values(supports)) visit(support, 'spring', 'foundation');
    for (const { fracture = {} } of Object.values<CrackingMaterial>(materials))
      for (const [key, measure] of Object.entries(COHESION_MEASURES)) visit(fracture, key, measure);
  },
  describeMaterial: ({ fracture }: CrackingMaterial, print) =>
    fracture ? [['Fracture', describeCohesion(fracture, print)]] : [],
  describeSupport: ({ spring }: PlaneSupportEntry, print) => spring && describeSprings(spring, print),
} satisfies PhysicsModule;
