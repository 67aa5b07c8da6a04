import { fieldsOf, invariantsOf, lengthOf } from '../shared/fields';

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

export const PLANE_FIELDS = [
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
];
