import { splitPiece, type Piece } from './pieces';
import { between, closestOnSegments, type Point } from './vector';

/** A place where two pieces come within the tolerance of each other, with the parameter on each curve. */
export interface Contact {
  s: number;
  t: number;
  at: Point;
}

/**
 * Finds contacts by halving the pieces until both are straight to within the tolerance. They are yielded one at a time,
 * because curves that overlap have a very large number of them.
 */
export function* contacts(a: Piece, b: Piece, tolerance: number): Generator<Contact> {
  const { s, t, gap } = closestOnSegments(a.from, a.to, b.from, b.to);
  if (gap > a.bulge + b.bulge + tolerance) return;
  if (a.bulge + b.bulge <= tolerance / 2) {
    yield { s: a.t0 + s * (a.t1 - a.t0), t: b.t0 + t * (b.t1 - b.t0), at: between(a.from, a.to, s) };
  } else if (a.bulge > b.bulge) {
    for (const half of splitPiece(a)) yield* contacts(half, b, tolerance);
  } else {
    for (const half of splitPiece(b)) yield* contacts(a, half, tolerance);
  }
}
