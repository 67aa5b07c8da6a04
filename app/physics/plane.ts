import type { PhysicsDescription } from './description';
import { fieldsOf, invariantsOf, lengthOf } from './fields';
import { PLANE_LOADS } from './plane-loads';
import { checkPlaneMaterial, PLANE_PROPERTIES } from './plane-materials';

/** The order of the components at a point. */
export const UX = 0;
export const UY = 1;
export const SXX = 2;
export const SYY = 3;
export const SXY = 4;
export const SZZ = 5;

const stress = fieldsOf('stress', [SXX, SYY, SXY], { derivative: true });
const displacement = fieldsOf('length', [UX, UY], { derivative: false });
const { major, minor, mises, tresca } = invariantsOf(SXX, (values, offset) => values[offset + SZZ]);

export const STRUCTURAL_WORDS: PhysicsDescription['words'] = {
  balance: 'Equilibrium check',
  reaction: 'Reaction',
  advice: {
    supports: 'Press Esc, click the edges that are held, and choose Fixed here.',
    loads: 'Click the loaded edge, and choose Force or Pressure here.',
  },
  supportHelp:
    'A value other than 0 moves the support, and may use x and y. Type “tied” for a rigid edge that finds its own level.',
  lines: 'Trajectories',
  linesHelp: 'Light lines follow the major principal stress, and dark lines the minor.',
  method: 'with displacement elements, which are too stiff, and with equilibrium elements, which are too flexible',
  energy: 'Strain energy',
  work: 'Work done',
  gradient: 'Stress',
  models: ['Equilibrium', 'Displacement'],
  support: 'Add a support',
};

function plane(label: string, planeStrain: boolean): PhysicsDescription {
  return {
    label,
    words: STRUCTURAL_WORDS,
    energyMeasure: 'energy',
    isSheet: true,
    componentCount: 6,
    movement: [UX, UY],
    tensor: [SXX, SYY, SXY],
    defaultField: 'mises',
    usualFields: { static: 'mises', fracture: 's1', transient: 'mises', modal: 'u' },
    reportFields: ['mises', 's1', 'u'],
    firstProbe: 'Peak stress',
    yieldField: 'mises',
    loadedEdgeFields: ['ux', 'uy'],
    supports: [
      { label: 'Fixed', entry: { ux: 0, uy: 0 } },
      { label: 'Roller', entry: { un: 0 } },
      { label: 'Held in x', entry: { ux: 0 } },
      { label: 'Held in y', entry: { uy: 0 } },
      { label: 'Spring', entry: { spring: [0, 0] } },
    ],
    fields: [
      stress('mises', 'σvm', 'von Mises stress', mises),
      stress('tresca', 'σtr', 'Tresca stress', tresca),
      stress('s1', 'σ1', 'Major principal stress', major),
      stress('s2', 'σ2', 'Minor principal stress', minor),
      stress('sxx', 'σxx', 'Stress xx', SXX),
      stress('syy', 'σyy', 'Stress yy', SYY),
      stress('sxy', 'τxy', 'Shear stress xy', SXY),
      stress('szz', 'σzz', 'Stress zz', SZZ),
      displacement('u', 'u', 'Displacement', lengthOf(UX, UY)),
      displacement('ux', 'ux', 'Displacement x', UX),
      displacement('uy', 'uy', 'Displacement y', UY),
    ],
    loads: PLANE_LOADS,
    restraints: [
      { key: 'ux', axis: [1, 0], label: 'Along x', measure: 'length' },
      { key: 'uy', axis: [0, 1], label: 'Along y', measure: 'length' },
      { key: 'un', label: 'Normal', measure: 'length' },
    ],
    points: 'spread',
    resultants: [
      { key: 'x', label: 'Force along x', heading: 'Fx', measure: 'force' },
      { key: 'y', label: 'Force along y', heading: 'Fy', measure: 'force' },
      { key: 'moment', label: 'Moment about (0, 0)', heading: 'M about (0, 0)', measure: 'moment' },
    ],
    translations: ['x', 'y'],
    interfaceTypes: ['crack', 'cohesive', 'elastic'],
    properties: PLANE_PROPERTIES,
    sectionProperties: [],
    checkMaterial: (material, path) => checkPlaneMaterial(material, path, planeStrain),
  };
}

export const planeStress = plane('Plane stress', false);
export const planeStrain = plane('Plane strain', true);
