// Limits on how far a curved element is from the straight triangle through its corners. Where they are sampled, a
// limit on a derivative covers what lies between the samples, so they hold at every point.
import { add, between, cross, dot, leftNormal, norm, scale, subtract, type Point } from '../../app/geometry/vector';
import { chordOffsetAt, chordOffsetLimit, legendreDerivativeLimit } from './chord-offset';
import type { ElementMapping } from './element-mapping';
import { memoised } from './mesh';

/** The corners of an element, relative to the first. */
export const cornersOf = ({ xXi, yXi, xEta, yEta }: ElementMapping): Point[] => [
  [0, 0],
  [xXi, yXi],
  [xEta, yEta],
];

export const centroidOf = ({ xXi, yXi, xEta, yEta }: ElementMapping): Point => [(xXi + xEta) / 3, (yXi + yEta) / 3];

/** The vector along each side, from its start to its end. */
export const chordsOf = (mapping: ElementMapping): Point[] =>
  cornersOf(mapping).map((corner, i, all) => subtract(all[(i + 1) % 3], corner));

export const longestChord = memoised((mapping: ElementMapping): number => Math.max(...chordsOf(mapping).map(norm)));

/** Limits for the fan of rays from a point P to a side C(s). */
export interface Fan {
  /** The least and the most of (C − P) × C′. The whole side is visible from P if the least is positive. */
  leastJacobian: number;
  mostJacobian: number;
  /** Its value for the chord. */
  straightJacobian: number;
  /** The most of |C′|, of |C − P|, and of the distance from the chord. */
  speed: number;
  reach: number;
  bulge: number;
}

/** The Jacobian is sampled in this many steps, and its second derivative limits what lies between the samples. */
const FAN_STEPS = 16;

/** `apex` is relative to the element's first corner. */
export function fanOf(mapping: ElementMapping, side: number, apex: Point): Fan {
  const chordOffset = mapping.chordOffsets[side];
  const half = scale(chordsOf(mapping)[side], 0.5);
  const length = norm(half);
  // The apex is at (p, q) in units of the half chord, from the middle of the side.
  const toApex = subtract(apex, cornersOf(mapping)[side]);
  const p = dot(half, toApex) / length ** 2 - 1;
  const q = cross(half, toApex) / length ** 2;
  const [slope, second, third] = [1, 2, 3].map((order) => chordOffsetLimit(chordOffset, order));
  const margin = ((third * (1 + Math.abs(p)) + second) * (2 / FAN_STEPS) ** 2) / 8;
  const jacobians = Array.from({ length: chordOffset ? FAN_STEPS + 1 : 1 }, (_, step) => {
    const s = (2 * step) / FAN_STEPS - 1;
    const [offset, slopeHere] = chordOffsetAt(chordOffset, s);
    return q - offset - slopeHere * (p - s);
  });
  const bulge = Math.min(slope, second / 2) * length;
  return {
    leastJacobian: Math.max(0, Math.min(...jacobians) - margin) * length ** 2,
    mostJacobian: (Math.max(...jacobians) + margin) * length ** 2,
    straightJacobian: q * length ** 2,
    speed: Math.hypot(1, slope) * length,
    reach: Math.hypot(1 + Math.abs(p), q) * length + bulge,
    bulge,
  };
}

/** The fans from the centroid, which are the three cells. */
export const cellsOf = memoised((mapping: ElementMapping): Fan[] =>
  [0, 1, 2].map((side) => fanOf(mapping, side, centroidOf(mapping))),
);

/** Limits on the gradient G of a map from the straight triangle onto the element. They are Infinity if it may fold. */
export interface Distortion {
  /** The most of ‖G‖² / det G. The map changes ∫ |∇v|² by at most this factor, either way. */
  dilatation: number;
  /** The most of det G. */
  mostDet: number;
}

/** The map that moves each ray from the centroid to a chord onto the ray to the side. Every valid element has it. */
function radialDistortion(mapping: ElementMapping): Distortion {
  const cells = cellsOf(mapping);
  const changes = cells.map(({ straightJacobian, reach, bulge }, side) => {
    const length = norm(chordsOf(mapping)[side]) / 2;
    return (length * (chordOffsetLimit(mapping.chordOffsets[side], 1) * reach + bulge)) / straightJacobian;
  });
  const stretch = 1 + Math.max(...changes);
  const leastDet = Math.min(...cells.map((cell) => cell.leastJacobian / cell.straightJacobian));
  const mostDet = Math.max(...cells.map((cell) => cell.mostJacobian / cell.straightJacobian));
  return { dilatation: stretch ** 2 / leastDet, mostDet };
}

/** The limits for the element's blended map, which is smooth. */
export interface BlendedDistortion extends Distortion {
  /** The most of ‖G‖² / √det G. */
  strainFactor: number;
  /** The least factor by which G shortens a vector. */
  shrink: number;
  /** The most of ‖∇G‖. */
  bend: number;
}

/**
 * The blended map adds −2 c_k λ_a λ_b p_k(λ_b − λ_a) half chords for each term of each side, where the λ are the area
 * coordinates of the side's ends, and p_k is P′_k scaled to a largest value of 1. Always λ_a λ_b ≤ 1/4. Returns limits on
 * ‖G − I‖ and on ‖∇G‖.
 */
export function blendedChange(mapping: ElementMapping): { change: number; bend: number } {
  const chords = chordsOf(mapping);
  // The gradient of an area coordinate is the opposite side over det, turned by a right angle. Only lengths and angles
  // are needed here, so the turn is left out.
  const gradientAt = (corner: number): Point => scale(chords[(corner + 1) % 3], 1 / mapping.det);
  let change = 0;
  let bend = 0;
  mapping.chordOffsets.forEach((chordOffset, side) => {
    const a = gradientAt(side);
    const b = gradientAt(side + 1);
    const productSlope = Math.max(norm(a), norm(b));
    const productHessian = Math.SQRT2 * Math.hypot(norm(a) * norm(b), dot(a, b));
    const along = norm(subtract(b, a));
    chordOffset?.forEach((coefficient, i) => {
      const size = Math.abs(coefficient) * norm(chords[side]);
      const [first, second] = [2, 3].map(
        (order) => legendreDerivativeLimit(i + 1, order) / legendreDerivativeLimit(i + 1, 1),
      );
      change += size * (productSlope + (first * along) / 4);
      bend += size * (productHessian + 2 * productSlope * along * first + (second * along ** 2) / 4);
    });
  });
  return { change, bend };
}

/** G is sampled on a lattice with this many steps along each side, and `bend` limits what lies between the samples. */
const LATTICE_STEPS = 8;

/** The singular values of the matrix [a b; c d]. The second is negative if the matrix turns the plane over. */
export function singularValues(a: number, b: number, c: number, d: number): [number, number] {
  const turning = Math.hypot(a + d, b - c);
  const mirroring = Math.hypot(a - d, b + c);
  return [(turning + mirroring) / 2, (turning - mirroring) / 2];
}

type Matrix = readonly [number, number, number, number];

/** J A J⁻¹ by rows, where J is the Jacobian of the straight triangle. It turns the Jacobian A of the blended map into G. */
export function inPhysicalAxes({ xXi, xEta, yXi, yEta, det }: ElementMapping, [a, b, c, d]: Matrix): Matrix {
  const p = (xXi * a + xEta * c) / det;
  const q = (xXi * b + xEta * d) / det;
  const r = (yXi * a + yEta * c) / det;
  const s = (yXi * b + yEta * d) / det;
  return [p * yEta - q * yXi, q * xXi - p * xEta, r * yEta - s * yXi, s * xXi - r * xEta];
}

export const blendedDistortion = memoised((mapping: ElementMapping): BlendedDistortion => {
  const { bend } = blendedChange(mapping);
  // No point of a triangle is further from its nearest corner than the longest side over √3.
  const margin = (bend * longestChord(mapping)) / (Math.sqrt(3) * LATTICE_STEPS);
  const limits = { dilatation: 0, strainFactor: 0, shrink: Infinity, mostDet: 0, bend };
  for (let i = 0; i <= LATTICE_STEPS; i++) {
    for (let j = 0; i + j <= LATTICE_STEPS; j++) {
      const { jacobian } = mapping.map(i / LATTICE_STEPS, j / LATTICE_STEPS);
      const [largest, smallest] = singularValues(...inPhysicalAxes(mapping, jacobian));
      const most = largest + margin;
      const least = Math.max(0, smallest - margin);
      limits.dilatation = Math.max(limits.dilatation, most / least);
      limits.strainFactor = Math.max(limits.strainFactor, most * Math.sqrt(most / least));
      limits.shrink = Math.min(limits.shrink, least);
      limits.mostDet = Math.max(limits.mostDet, most * (Math.abs(smallest) + margin));
    }
  }
  return limits;
});

/** A limit on the factor by which the curved sides raise the constant of Poincaré's inequality, from the better map. */
export const poincareFactor = memoised((mapping: ElementMapping): number =>
  Math.min(
    ...[blendedDistortion(mapping), radialDistortion(mapping)].map(({ dilatation, mostDet }) =>
      Math.sqrt(dilatation * mostDet),
    ),
  ),
);

/**
 * Anticlockwise triangles that together cover an element: the one through its corners, and a cap on each side that may
 * bulge outwards. An offset whose second derivative is at most k stays within k (1 − |s|) of its chord.
 */
export function coveringTriangles(mapping: ElementMapping): Point[][] {
  const corners = cornersOf(mapping).map((corner) => add(corner, [mapping.x0, mapping.y0]));
  const caps = mapping.chordOffsets.flatMap((chordOffset, side) => {
    const first = chordOffset?.[0] ?? 0;
    const outwards = chordOffsetLimit(chordOffset, 2) - Math.abs(first) + first;
    const [from, to] = [side, side + 1].map((corner) => corners[corner % 3]);
    const apex = add(between(from, to, 0.5), scale(leftNormal(subtract(to, from)), -outwards / 2));
    return outwards > 0 ? [[from, apex, to]] : [];
  });
  return [corners, ...caps];
}
