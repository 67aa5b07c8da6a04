import { InputError } from '../errors';
import { formatCount } from '../format';
import { BoxIndex } from './box-index';
import { contacts, type Contact } from './contact';
import type { Curve } from './curve';
import { nearlyStraightPieces, pieceBox } from './pieces';
import { clamp, cross, distance, norm, subtract, type Point } from './vector';

export interface Crossing extends Contact {
  first: string;
  second: string;
}

/** The maximum number of contacts between two pieces that cross. Pieces with more contacts are taken to overlap. */
const MAX_CONTACTS = 60;
/**
 * The maximum number of pairs of curves that cross. It limits the work on a drawing that contains much more than an
 * outline.
 */
const MAX_CROSSINGS = 20_000;
/**
 * The number of Newton steps that improve a contact. It is already accurate to the tolerance, so a few steps reach the
 * precision of a double.
 */
const NEWTON_STEPS = 4;
/**
 * Curves count as parallel if the sine of the angle between them is below this. Newton's method is then
 * ill-conditioned.
 */
const PARALLEL_SINE = 1e-3;
/**
 * Tangent curves stay in contact over a short distance. Contacts that are closer together than this share of the
 * shorter chord are therefore one crossing.
 */
const SAME_CROSSING_SHARE = 1e-2;

/** Improves a contact by Newton's method on a(s) = b(t). It is left as it is where the curves are nearly parallel. */
function refinedContact(a: Curve, b: Curve, contact: Contact): Contact {
  let { s, t } = contact;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const alongA = a.derivative(s);
    const alongB = b.derivative(t);
    const residual = subtract(b.at(t), a.at(s));
    const determinant = cross(alongA, alongB);
    if (!(Math.abs(determinant) > PARALLEL_SINE * norm(alongA) * norm(alongB))) return contact;
    s = clamp(s + cross(residual, alongB) / determinant, 0, 1);
    t = clamp(t + cross(residual, alongA) / determinant, 0, 1);
  }
  return { s, t, at: a.at(s) };
}

/** Where different curves cross or touch, other than at an end that they share. */
export function findCrossings(curves: ReadonlyMap<string, Curve>, tolerance: number): Crossing[] {
  const pieces = [...curves].flatMap(([name, curve], order) =>
    nearlyStraightPieces(curve).map((part) => ({ name, order, part })),
  );
  const index = new BoxIndex(pieces, ({ part }) => pieceBox(part, tolerance));
  const endsOf = (curve: Curve): Point[] => [curve.at(0), curve.at(1)];
  const found = new Map<string, Crossing[]>();
  for (const a of pieces) {
    for (const b of index.search(pieceBox(a.part)).filter(({ order }) => order > a.order)) {
      const first = a.part.curve;
      const second = b.part.curve;
      const shared = endsOf(first).filter((end) => endsOf(second).some((other) => distance(end, other) <= tolerance));
      const touching: Contact[] = [];
      for (const contact of contacts(a.part, b.part, tolerance)) if (touching.push(contact) > MAX_CONTACTS) break;
      if (touching.length > MAX_CONTACTS) continue;
      const mergeDistance =
        SAME_CROSSING_SHARE * Math.min(distance(a.part.from, a.part.to), distance(b.part.from, b.part.to));
      const gap = ({ s, t }: Contact): number => distance(first.at(s), second.at(t));
      const key = `${a.order} ${b.order}`;
      for (const contact of touching
        .map((each) => refinedContact(first, second, each))
        .sort((p, q) => gap(p) - gap(q))) {
        const known = found.get(key) ?? [];
        if ([...shared, ...known.map(({ at }) => at)].some((at) => distance(at, contact.at) <= mergeDistance)) continue;
        found.set(key, [...known, { ...contact, first: a.name, second: b.name }]);
      }
    }
    if (found.size > MAX_CROSSINGS)
      throw new InputError(
        `Curves cross or touch in more than ${formatCount(MAX_CROSSINGS)} places; keep only the outline of the part.`,
      );
  }
  return [...found.values()].flat();
}
