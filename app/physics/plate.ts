// Plates. Loads and deflections are positive along +w, and a positive moment stretches the +w face: the underside of a floor.
import { errorAt } from '../errors';
import { integrateAlong } from '../geometry/part';
import type { Section } from '../model/problem';
import type { LoadDescription, PhysicsDescription, PropertyDescription } from './description';
import { fieldsOf, invariantsOf, lengthOf, turnedTensor, type Formula } from './fields';
import { STRUCTURAL_WORDS } from './plane';
import { inwardHand, propertyFor } from './plane-loads';
import { checkPlaneMaterial, PLANE_PROPERTIES } from './plane-materials';
import { alongEdges, overFaces } from './sources';

/** The order of the components at a point. The stresses are those on the +w face. */
const W = 0;
const MX = 1;
const MY = 2;
const MXY = 3;
const QX = 4;
const QY = 5;
const SXX = 6;
const SYY = 7;
const SXY = 8;

/** Reissner's (1945). */
const SHEAR_FACTOR = 5 / 6;

/** Per width: the second moment of area, and the moment that gives a surface stress of 1. A sandwich's core adds nothing. */
export function bendingSection({ thickness, extras: { faceThickness = thickness / 2 } = {} }: Section): {
  inertia: number;
  modulus: number;
} {
  const inertia = (thickness ** 3 - (thickness - 2 * faceThickness) ** 3) / 12;
  return { inertia, modulus: (2 * inertia) / thickness };
}

export function shearStiffnessOf({
  material,
  thickness,
  extras: { shearStiffness } = {},
}: Section): ReturnType<typeof turnedTensor> {
  if (shearStiffness !== undefined) return turnedTensor([shearStiffness, shearStiffness]);
  const { E = NaN, nu = 0, G13 = E / (2 * (1 + nu)), G23 = G13, angle } = material;
  return turnedTensor([SHEAR_FACTOR * thickness * G13, SHEAR_FACTOR * thickness * G23], angle);
}

/**
 * The moment that bars along one axis must resist, on the +w face or with a negative `sign` on the other, by the rules of
 * Wood (1968) and Armer. It has the sign of its face.
 */
function woodArmer(own: number, other: number, sign: 1 | -1): Formula {
  return (values, offset) => {
    const along = sign * values[offset + own];
    const across = sign * values[offset + other];
    const twist = Math.abs(values[offset + MXY]);
    return sign * Math.max(0, along + (across + twist < 0 ? twist ** 2 / -across : twist)) + 0;
  };
}

const moment = fieldsOf('momentPerLength', [MX, MY, MXY], { derivative: true });
const stress = fieldsOf('stress', [SXX, SYY, SXY], { derivative: true });
const shear = fieldsOf('forcePerLength', [QX, QY], { derivative: true, isRough: true });
const ofMoments = invariantsOf(MX);
const ofStresses = invariantsOf(SXX);

const FIELDS = [
  fieldsOf('length', [W], { derivative: false })('w', 'w', 'Deflection', W),
  moment('mx', 'Mx', 'Moment Mx', MX),
  moment('my', 'My', 'Moment My', MY),
  moment('mxy', 'Mxy', 'Twisting moment Mxy', MXY),
  moment('m1', 'M1', 'Major principal moment', ofMoments.major),
  moment('m2', 'M2', 'Minor principal moment', ofMoments.minor),
  moment('mxb', 'Mx* bottom', 'Wood–Armer x, bottom', woodArmer(MX, MY, 1)),
  moment('myb', 'My* bottom', 'Wood–Armer y, bottom', woodArmer(MY, MX, 1)),
  moment('mxt', 'Mx* top', 'Wood–Armer x, top', woodArmer(MX, MY, -1)),
  moment('myt', 'My* top', 'Wood–Armer y, top', woodArmer(MY, MX, -1)),
  shear('q', 'Q', 'Shear force', lengthOf(QX, QY)),
  shear('qx', 'Qx', 'Shear force Qx', QX),
  shear('qy', 'Qy', 'Shear force Qy', QY),
  stress('mises', 'σvm', 'von Mises stress, surface', ofStresses.mises),
  stress('tresca', 'σtr', 'Tresca stress, surface', ofStresses.tresca),
  stress('s1', 'σ1', 'Major stress, bottom', ofStresses.major),
  stress('s2', 'σ2', 'Minor stress, bottom', ofStresses.minor),
  stress('sxx', 'σxx', 'Stress xx, bottom', SXX),
  stress('syy', 'σyy', 'Stress yy, bottom', SYY),
  stress('sxy', 'τxy', 'Shear stress xy, bottom', SXY),
];

const LOADS: LoadDescription[] = [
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
      return alongEdges(load, (edge) => -inwardHand(load, problem, edge) / length, 1);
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

const UNUSED = ['E3', 'nu13', 'nu23', 'expansion', 'expansion2'];
const ACROSS: PropertyDescription[] = ['G13', 'G23'].map((key) => ({
  key,
  label: key,
  measure: 'stress',
  family: 'Orthotropic',
}));
const FACES = { key: 'faceThickness', label: 'Sandwich faces', measure: 'length' } as const;

function checkThickSection(
  { material, extras: { faceThickness, shearStiffness } = {} }: Section,
  path: string[],
): void {
  if (shearStiffness !== undefined) return;
  if (faceThickness !== undefined)
    throw errorAt(
      path,
      'a sandwich needs the stiffness of its core; add "shearStiffness", its shear modulus times its depth.',
    );
  if (material.E === undefined && !((material.G13 ?? 0) > 0 && (material.G23 ?? 0) > 0))
    throw errorAt(
      path,
      'the stiffness in shear is not known; add "shearStiffness", or give the material "G13" and "G23".',
    );
}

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
    movement: [],
    lift: W,
    tensor: [MX, MY, MXY],
    fields: FIELDS,
    defaultField: 'mises',
    usualFields: { static: 'w', modal: 'w' },
    reportFields: ['w', 'mx', 'my', 'mxy', 'mises'],
    firstProbe: 'Peak stress',
    yieldField: 'mises',
    loadedEdgeFields: ['w'],
    loads: LOADS,
    supports: [
      { label: isThick ? 'Simple' : 'Simple or column', entry: { type: 'simple' } },
      { label: 'Clamped', entry: { type: 'clamped' } },
      { label: 'Symmetry', entry: { type: 'symmetry' } },
    ],
    restraints: [],
    supportTypes: { simple: ['w', 'along'], clamped: ['w', 'along', 'across'], symmetry: ['across'] },
    points: isThick
      ? {
          refusal:
            'a force on a single point of a thick plate has infinite energy; use a small circle or region, or a thin plate.',
        }
      : 'carry',
    symbols: {
      load: 'transverse',
      support: (keys) => (!keys.includes('w') ? 'chain' : keys.includes('across') ? 'hatch' : 'dash'),
    },
    resultants: [
      { key: 'force', label: 'Force along w', heading: 'Fw', measure: 'force' },
      { key: 'mx', label: 'Moment about the x axis', heading: 'M about x', measure: 'moment' },
      { key: 'my', label: 'Moment about the y axis', heading: 'M about y', measure: 'moment' },
    ],
    translations: ['w'],
    interfaceTypes: [],
    properties: [...PLANE_PROPERTIES.filter(({ key }) => !UNUSED.includes(key)), ...(isThick ? ACROSS : [])],
    sectionProperties: [
      FACES,
      ...(isThick ? [{ key: 'shearStiffness', label: 'Shear stiffness', measure: 'forcePerLength' } as const] : []),
    ],
    checkMaterial: (material, path) => checkPlaneMaterial(material, path, false),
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
export const thickPlate = plate(true);
