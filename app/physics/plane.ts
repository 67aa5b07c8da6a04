import type { FieldDescription, PhysicsDescription } from './description';
import { PLANE_LOADS } from './plane-loads';
import { checkPlaneMaterial, PLANE_PROPERTIES } from './plane-materials';

/** The order of the components at a point. */
export const [UX, UY, SXX, SYY, SXY, SZZ] = [0, 1, 2, 3, 4, 5];

type Formula = FieldDescription['of'];

/** A number stands for that component. */
const formula = (of: Formula | number): Pick<FieldDescription, 'of' | 'linear'> =>
  typeof of === 'number' ? { of: (values, offset) => values[offset + of], linear: true } : { of, linear: false };
const mohrCentre: Formula = (values, offset) => (values[offset + SXX] + values[offset + SYY]) / 2;
const mohrRadius: Formula = (values, offset) =>
  Math.sqrt(((values[offset + SXX] - values[offset + SYY]) / 2) ** 2 + values[offset + SXY] ** 2);
const major: Formula = (values, offset) => mohrCentre(values, offset) + mohrRadius(values, offset);
const minor: Formula = (values, offset) => mohrCentre(values, offset) - mohrRadius(values, offset);
const mises: Formula = (values, offset) =>
  Math.sqrt((mohrCentre(values, offset) - values[offset + SZZ]) ** 2 + 3 * mohrRadius(values, offset) ** 2);
const tresca: Formula = (values, offset) =>
  Math.max(major(values, offset), values[offset + SZZ]) - Math.min(minor(values, offset), values[offset + SZZ]);
const magnitude: Formula = (values, offset) => Math.sqrt(values[offset + UX] ** 2 + values[offset + UY] ** 2);

function stress(name: string, symbol: string, label: string, of: Formula | number): FieldDescription {
  return { name, symbol, label, measure: 'stress', derivative: true, ...formula(of) };
}

function displacement(name: string, label: string, of: Formula | number): FieldDescription {
  return { name, symbol: name, label, measure: 'length', derivative: false, ...formula(of) };
}

function plane(label: string, planeStrain: boolean): PhysicsDescription {
  return {
    label,
    energyLabel: 'Strain energy',
    componentCount: 6,
    movement: [UX, UY],
    tensor: [SXX, SYY, SXY],
    defaultField: 'mises',
    usualFields: { static: 'mises', fracture: 's1', transient: 'mises', modal: 'u' },
    reportFields: ['mises', 's1', 'u'],
    yieldField: 'mises',
    deflections: [
      { label: 'Deflection x', field: 'ux' },
      { label: 'Deflection y', field: 'uy' },
    ],
    supports: [
      { label: 'Fixed', keys: ['ux', 'uy'] },
      { label: 'Roller', keys: ['un'] },
      { label: 'Held in x', keys: ['ux'] },
      { label: 'Held in y', keys: ['uy'] },
      { label: 'Spring', keys: ['spring'] },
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
      displacement('u', 'Displacement', magnitude),
      displacement('ux', 'Displacement x', UX),
      displacement('uy', 'Displacement y', UY),
    ],
    loads: PLANE_LOADS,
    restraints: [
      { key: 'ux', axis: [1, 0], label: 'Along x', measure: 'length' },
      { key: 'uy', axis: [0, 1], label: 'Along y', measure: 'length' },
      { key: 'un', label: 'Normal', measure: 'length' },
    ],
    properties: PLANE_PROPERTIES,
    checkMaterial: (material, path) => checkPlaneMaterial(material, path, planeStrain),
  };
}

export const planeStress = plane('Plane stress', false);
export const planeStrain = plane('Plane strain', true);
