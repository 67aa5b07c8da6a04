// A curved side is its chord plus an offset along the chord's left normal. In complex numbers, with a the half chord,
//   z(s) = middle + a (s + i η(s)),  −1 ≤ s ≤ 1,  η' = Σ c_k P_k.
// The series is carried to rounding, so the side is the exact curve, whatever its kind and its parametrisation.
import type { Piece } from '../../app/geometry/pieces';
import { between, cross, dot, scale, subtract } from '../../app/geometry/vector';
import { differentiate, gauss, legendre } from '../polynomials/legendre';
import { dotProduct } from '../linalg/vectors';

/** c_1, c_2, …; c_0 is zero because the side ends on its chord. */
export type ChordOffset = Float64Array;

export const MOST_CHORD_OFFSET_TERMS = 17;
const ROUNDING = 3e-14;
const polynomials = new Float64Array(MOST_CHORD_OFFSET_TERMS + 2);

type Stretch = Omit<Piece, 'bulge'>;

/** The curve's parameter where it stands over the point s of the chord. */
export function parameterOver({ curve, t0, t1, from, to }: Stretch, s: number): number {
  const chord = subtract(to, from);
  const foot = between(from, to, (1 + s) / 2);
  let low = t0;
  let high = t1;
  let t = t0 + ((t1 - t0) * (1 + s)) / 2;
  for (let step = 0; step < 60 && !curve.straight; step++) {
    const overshoot = dot(subtract(curve.at(t), foot), chord);
    if (overshoot > 0) high = t;
    else low = t;
    const newton = t - overshoot / dot(curve.derivative(t), chord);
    const next = newton >= low && newton <= high ? newton : (low + high) / 2;
    const settled = Math.abs(next - t) <= 1e-9 * (t1 - t0) + 1e-15;
    t = next;
    if (settled) break;
  }
  return t;
}

/** Nothing when the stretch is straight to rounding. */
export function fitChordOffset(stretch: Stretch): ChordOffset | undefined {
  if (stretch.curve.straight) return undefined;
  const half = scale(subtract(stretch.to, stretch.from), 0.5);
  const { points, weights } = gauss(MOST_CHORD_OFFSET_TERMS + 1);
  const chordOffset = new Float64Array(MOST_CHORD_OFFSET_TERMS);
  points.forEach((s, i) => {
    const velocity = stretch.curve.derivative(parameterOver(stretch, s));
    const slope = cross(half, velocity) / dot(half, velocity);
    legendre(MOST_CHORD_OFFSET_TERMS, s, polynomials);
    for (let k = 1; k <= MOST_CHORD_OFFSET_TERMS; k++)
      chordOffset[k - 1] += (k + 0.5) * weights[i] * slope * polynomials[k];
  });
  const terms = chordOffset.findLastIndex((coefficient) => Math.abs(coefficient) > ROUNDING) + 1;
  return terms ? chordOffset.slice(0, terms) : undefined;
}

/** The same side, run the other way. */
export function reverseChordOffset(chordOffset: ChordOffset): ChordOffset {
  return chordOffset.map((coefficient, index) => (index % 2 ? coefficient : -coefficient));
}

/** η and η' at s. */
export function chordOffsetAt(chordOffset: ChordOffset | undefined, s: number): [number, number] {
  let offset = 0;
  let slope = 0;
  if (chordOffset) {
    legendre(chordOffset.length + 1, s, polynomials);
    for (let k = 1; k <= chordOffset.length; k++) {
      offset += (chordOffset[k - 1] * (polynomials[k + 1] - polynomials[k - 1])) / (2 * k + 1);
      slope += chordOffset[k - 1] * polynomials[k];
    }
  }
  return [offset, slope];
}

/** η'' at s. */
export function chordOffsetBend(chordOffset: ChordOffset | undefined, s: number): number {
  return chordOffset
    ? dotProduct(
        chordOffset,
        0,
        differentiate(chordOffset.length, legendre(chordOffset.length, s, polynomials)),
        1,
        chordOffset.length,
      )
    : 0;
}
