// Linear elastic materials, isotropic or orthotropic, for every physics that has stresses.
import { errorAt } from '../../errors';
import { optionalValue } from '../../model/keys';
import type { PropertyDescription } from '../../model/physics-description';
import type { MaterialValues } from '../../model/resolved';
import { listNames } from '../../names';

export const ELASTIC_KEYS = {
  E: optionalValue,
  nu: optionalValue,
  E1: optionalValue,
  E2: optionalValue,
  nu12: optionalValue,
  G12: optionalValue,
  angle: optionalValue,
  E3: optionalValue,
  nu13: optionalValue,
  nu23: optionalValue,
  density: optionalValue,
  expansion: optionalValue,
  expansion2: optionalValue,
  yield: optionalValue,
};

export const ELASTIC_PROPERTIES: PropertyDescription[] = [
  { key: 'E', label: "Young's modulus", measure: 'stress', family: 'Isotropic' },
  { key: 'nu', label: "Poisson's ratio", measure: 'number', family: 'Isotropic' },
  { key: 'E1', label: 'E1', measure: 'stress', family: 'Orthotropic' },
  { key: 'E2', label: 'E2', measure: 'stress', family: 'Orthotropic' },
  { key: 'nu12', label: 'ν12', measure: 'number', family: 'Orthotropic' },
  { key: 'G12', label: 'G12', measure: 'stress', family: 'Orthotropic' },
  { key: 'angle', label: 'Angle of axis 1', measure: 'angle', family: 'Orthotropic' },
  { key: 'E3', label: 'E3 (plane strain)', measure: 'stress', family: 'Orthotropic' },
  { key: 'nu13', label: 'ν13 (plane strain)', measure: 'number', family: 'Orthotropic' },
  { key: 'nu23', label: 'ν23 (plane strain)', measure: 'number', family: 'Orthotropic' },
  { key: 'yield', label: 'Yield strength', measure: 'stress' },
  { key: 'density', label: 'Density', measure: 'density' },
  { key: 'expansion', label: 'Expansion', measure: 'expansion' },
  { key: 'expansion2', label: 'Expansion across', measure: 'expansion', family: 'Orthotropic' },
];

export function checkElasticMaterial(material: MaterialValues, path: string[], planeStrain: boolean): void {
  const givenKeysOf = (family: string): string[] =>
    ELASTIC_PROPERTIES.filter((property) => property.family === family && material[property.key] !== undefined).map(
      ({ key }) => key,
    );
  const isotropic = givenKeysOf('Isotropic');
  const orthotropic = givenKeysOf('Orthotropic');
  if (isotropic.length && orthotropic.length) {
    throw errorAt(
      path,
      `"${isotropic[0]}" is isotropic and "${orthotropic[0]}" orthotropic; give E and nu, or E1, E2, nu12 and G12.`,
    );
  }
  for (const key of ['E', 'E1', 'E2', 'E3', 'G12', 'yield']) {
    if ((material[key] ?? 1) <= 0)
      throw errorAt([...path, key], `the value is ${material[key]}; make it greater than zero.`);
  }
  if ((material.density ?? 0) < 0) throw errorAt([...path, 'density'], 'the density is negative; correct its sign.');
  if (orthotropic.length) checkOrthotropic(material, path, planeStrain);
  else checkIsotropic(material, path, planeStrain);
}

function checkIsotropic({ E, nu }: MaterialValues, path: string[], planeStrain: boolean): void {
  if (E === undefined) throw errorAt(path, 'Young\'s modulus is missing; add "E".');
  if (nu === undefined) throw errorAt(path, 'Poisson\'s ratio is missing; add "nu".');
  if (planeStrain && nu >= 0.5) {
    throw errorAt(
      [...path, 'nu'],
      `Poisson's ratio is ${nu}, but plane strain needs it below 0.5; use 0.4999 for an incompressible material.`,
    );
  }
  if (nu <= -1 || nu > 0.5)
    throw errorAt([...path, 'nu'], `Poisson's ratio is ${nu}; give a value above -1 and no more than 0.5.`);
}

function checkOrthotropic(material: MaterialValues, path: string[], planeStrain: boolean): void {
  const missing = ['E1', 'E2', 'nu12', 'G12', ...(planeStrain ? ['E3', 'nu13', 'nu23'] : [])].filter(
    (key) => material[key] === undefined,
  );
  if (missing.length)
    throw errorAt(
      path,
      `an orthotropic material${planeStrain ? ' in plane strain' : ''} lacks constants; add ${listNames(missing)}.`,
    );
  const [first, second, coupling] = principalCompliance(material, planeStrain);
  if (first <= 0 || coupling ** 2 >= first * second) {
    throw errorAt(
      [...path, 'nu12'],
      "the Poisson's ratios would let the material give out energy; keep nu12² below E1 / E2, and likewise the others.",
    );
  }
}

/**
 * The compliances S11, S22 and S12 in the material's axes. In plane strain they are reduced so that the strain along
 * axis 3 is zero.
 */
export function principalCompliance(
  { E1 = NaN, E2 = NaN, nu12 = NaN, E3 = NaN, nu13 = NaN, nu23 = NaN }: MaterialValues,
  planeStrain: boolean,
): [number, number, number] {
  const [first, second, modulus] = planeStrain ? [nu13 / E1, nu23 / E2, E3] : [0, 0, 0];
  return [1 / E1 - modulus * first ** 2, 1 / E2 - modulus * second ** 2, -nu12 / E1 - modulus * first * second];
}
