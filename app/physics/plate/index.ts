// Plates. Loads and deflections are positive along +w, and a positive moment stretches the +w face: the underside of a floor.
import { errorAt } from '../../errors';
import { optionalValue } from '../../model/keys';
import type { PhysicsDescription, PropertyDescription } from '../../model/physics-description';
import type { PhysicsModule } from '../../model/physics-module';
import { checkElasticMaterial, ELASTIC_KEYS, ELASTIC_PROPERTIES } from '../shared/elasticity';
import { STRUCTURAL_WORDS } from '../shared/words';
import { shearBoundaryLayers } from './boundary-layers';
import { MX, MXY, MY, PLATE_FIELDS, W } from './fields';
import { PLATE_LOADS } from './loads';
import { checkThickSection } from './sections';
import { addPlateRestraints, PLATE_SUPPORT_KEYS, plateSupports, type PlateSupportEntry } from './supports';
import { PLATE_SYMBOLS } from './symbols';

const UNUSED_PROPERTIES = ['E3', 'nu13', 'nu23', 'expansion', 'expansion2'];
const TRANSVERSE_MODULI: PropertyDescription[] = ['G13', 'G23'].map((key) => ({
  key,
  label: key,
  measure: 'stress',
  family: 'Orthotropic',
}));
const FACES = { key: 'faceThickness', label: 'Sandwich faces', measure: 'length', feature: 'sandwiches' } as const;

function plate(isThick: boolean): PhysicsDescription {
  return {
    label: isThick ? 'Thick plate' : 'Thin plate',
    words: {
      ...STRUCTURAL_WORDS,
      gradient: 'Moments and shears',
      supportHelp:
        'A simple support lets the plate turn about its line. Inside the plate it is a wall, and on a point a column.',
      advice: {
        supports: 'Press Esc, click the edges that rest on something, and choose a support here.',
        loads: 'Click inside the plate, and choose Pressure here.',
      },
      linesHelp: 'Light lines follow the major principal moment, and dark lines the minor.',
    },
    energyMeasure: 'energy',
    componentCount: 9,
    inPlaneComponents: [],
    outOfPlaneComponent: W,
    tensor: [MX, MY, MXY],
    fields: PLATE_FIELDS,
    firstProbeField: 'mises',
    initialField: 'w',
    reportFields: ['w', 'mx', 'my', 'mxy', 'mises'],
    firstProbe: 'Peak stress',
    yieldField: 'mises',
    loadedEdgeFields: ['w'],
    loads: PLATE_LOADS,
    probeTypes: [],
    boundaryLayers: isThick ? shearBoundaryLayers : undefined,
    supports: plateSupports(isThick),
    restraints: [],
    supportKeys: Object.keys(PLATE_SUPPORT_KEYS),
    completeSupport: addPlateRestraints,
    points: isThick
      ? {
          refusal:
            'a force on a single point of a thick plate has infinite energy; use a small circle or region, or a thin plate.',
        }
      : 'carry',
    symbols: PLATE_SYMBOLS,
    resultants: [
      { key: 'force', label: 'Force along w', heading: 'Fw', measure: 'force' },
      { key: 'mx', label: 'Moment about the x axis', heading: 'M about x', measure: 'moment' },
      { key: 'my', label: 'Moment about the y axis', heading: 'M about y', measure: 'moment' },
    ],
    reactionComponent: { implied: 'force' },
    modalMassDirections: ['w'],
    isTimeDependent: false,
    interfaceTypes: [],
    hasStiffeners: false,
    hasElementChoice: false,
    extraFormats: [],
    properties: [
      ...ELASTIC_PROPERTIES.filter(({ key }) => !UNUSED_PROPERTIES.includes(key)),
      ...(isThick ? TRANSVERSE_MODULI : []),
    ],
    sectionProperties: [
      FACES,
      ...(isThick ? [{ key: 'shearStiffness', label: 'Shear stiffness', measure: 'forcePerLength' } as const] : []),
    ],
    checkMaterial: (material, path) => checkElasticMaterial(material, path, false),
    checkSection(section, path) {
      if (2 * (section.extras?.faceThickness ?? 0) > section.thickness)
        throw errorAt(
          [...path, 'faceThickness'],
          'the two faces are thicker than the plate; correct one of the thicknesses.',
        );
      if (isThick) checkThickSection(section, path);
    },
  };
}

export const thinPlate = plate(false);
const thickPlate = plate(true);

export const plateModule = {
  variants: { 'plate-thin': thinPlate, 'plate-thick': thickPlate },
  keys: {
    region: { faceThickness: optionalValue, shearStiffness: optionalValue },
    material: { ...ELASTIC_KEYS, G13: optionalValue, G23: optionalValue },
    support: PLATE_SUPPORT_KEYS,
    interfaces: {},
    probes: {},
  },
  interfaces: {},
  probes: {},
  describeSupport: ({ type }: PlateSupportEntry) => type,
} satisfies PhysicsModule;
