import { fieldsOf, invariantsOf, lengthOf, type Formula } from '../shared/fields';

/** The order of the components at a point. The stresses are those on the +w face. */
export const W = 0;
export const MX = 1;
export const MY = 2;
export const MXY = 3;
const QX = 4;
const QY = 5;
const SXX = 6;
const SYY = 7;
const SXY = 8;

/**
 * The design moment for the reinforcing bars along one axis, by the rules of Wood (1968) and Armer. `sign` is 1 for the
 * +w face and −1 for the other face, and the moment has the same sign.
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
const shear = fieldsOf('forcePerLength', [QX, QY], { derivative: true, isTransverseShear: true });
const ofMoments = invariantsOf(MX);
const ofStresses = invariantsOf(SXX);

export const PLATE_FIELDS = [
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
