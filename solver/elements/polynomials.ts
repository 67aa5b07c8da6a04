// Polynomial fields on an element: on the whole triangle, or on each of the three cells round its centroid.
// A quantity is a row of weights on the fields' jets, which are their values and derivatives by x and y.
import type { Point } from '../../app/geometry/vector';
import { orthogonal, polynomialCount } from '../polynomials/orthogonal';
import { addScaled, dotProduct } from '../linalg/dense';
import { areaRule, type AreaRule } from '../fem/quadrature';
import { memoised } from '../mesh/mesh';
import { CENTROID, REFERENCE_CORNERS, REFERENCE_MAPPING, type ElementMapping } from '../mesh/element-mapping';

export const VALUE = 0;
export const DX = 1;
export const DY = 2;
export const DXX = 3;
export const DXY = 4;
export const DYY = 5;
export const JET = 6;

/** Each term is a field, one of its derivatives, and a weight. */
export type Row = (readonly [number, number, number])[];

export const scaledRow = (row: Row, factor: number): Row =>
  row.map(([field, jet, weight]) => [field, jet, factor * weight]);
export const combinedRows = (rows: readonly Row[], factors: ArrayLike<number>): Row =>
  rows.flatMap((row, i) => (factors[i] ? scaledRow(row, factors[i]) : []));

/** The derivative along a direction of a row that has none beyond the first. */
export const rowAlong = (row: Row, [x, y]: Point): Row =>
  row.flatMap(([field, jet, weight]): Row => [
    [field, [DX, DXX, DXY][jet], x * weight],
    [field, [DY, DXY, DYY][jet], y * weight],
  ]);

/** A place in an element. */
export interface Place {
  cell: number;
  xi: number;
  eta: number;
}

/** Orthonormal polynomials on each piece of the reference triangle. */
class Basis {
  readonly count: number;
  /** For each piece, the matrices that differentiate by ξ and by η. */
  readonly slopes: Float64Array[][];
  /** The polynomials at each point of a rule. */
  readonly table = memoised((rule: AreaRule): Float64Array => {
    const values = new Float64Array(rule.count * this.count);
    for (let i = 0; i < rule.count; i++)
      this.at({ cell: rule.cell[i], xi: rule.xi[i], eta: rule.eta[i] }, values, i * this.count);
    return values;
  });

  private static readonly known = new Map<number, Basis>();

  static of(degree: number, pieces: 1 | 3): Basis {
    const basis = Basis.known.get(4 * degree + pieces) ?? new Basis(degree, pieces);
    Basis.known.set(4 * degree + pieces, basis);
    return basis;
  }

  private constructor(
    readonly degree: number,
    readonly pieces: 1 | 3,
  ) {
    const count = (this.count = polynomialCount(degree));
    const byA = new Float64Array(count * count);
    const byB = new Float64Array(count * count);
    const [values, alongA, alongB] = [0, 1, 2].map(() => new Float64Array(count));
    const { xi, eta, weight } = areaRule(REFERENCE_MAPPING, degree);
    weight.forEach((share, point) => {
      orthogonal(degree, xi[point], eta[point], values, 0, alongA, alongB);
      // A derivative has only lower degrees, and leaving the rest exactly zero saves work later.
      for (let level = 0; level < degree; level++) {
        const higher = polynomialCount(level);
        for (let i = polynomialCount(level - 1); i < higher; i++) {
          addScaled(byA, i * count + higher, 2 * share * values[i], alongA, higher, count - higher);
          addScaled(byB, i * count + higher, 2 * share * values[i], alongB, higher, count - higher);
        }
      }
    });
    this.slopes = Array.from({ length: pieces }, (_, piece) => {
      const [origin, ...ends] = REFERENCE_CORNERS.map(([u, v]) => this.local(piece, u, v));
      return ends.map(([a, b]) => byA.map((entry, i) => (a - origin[0]) * entry + (b - origin[1]) * byB[i]));
    });
  }

  /** A cell's own coordinates are the weights of its two corners. */
  private local(piece: number, xi: number, eta: number): Point {
    if (this.pieces === 1) return [xi, eta];
    const weights = [1 - xi - eta, xi, eta];
    const opposite = weights[(piece + 2) % 3];
    return [weights[piece] - opposite, weights[(piece + 1) % 3] - opposite];
  }

  pieceOf(cell: number): number {
    return this.pieces === 1 ? 0 : cell;
  }

  at({ cell, xi, eta }: Place, out: Float64Array = new Float64Array(this.count), offset = 0): Float64Array {
    const [a, b] = this.local(cell, xi, eta);
    orthogonal(this.degree, a, b, out, offset);
    return out;
  }
}

/** What each derivative by x and y is of those by ξ and η. */
function chainRule({ xXi, xEta, yXi, yEta, det }: ElementMapping): number[][] {
  const ax = yEta / det;
  const ay = -xEta / det;
  const bx = -yXi / det;
  const by = xXi / det;
  return [
    [1],
    [0, ax, bx],
    [0, ay, by],
    [0, 0, 0, ax * ax, 2 * ax * bx, bx * bx],
    [0, 0, 0, ax * ay, ax * by + ay * bx, bx * by],
    [0, 0, 0, ay * ay, 2 * ay * by, by * by],
  ];
}

/** The fields on an element in terms of those on the reference triangle, row by row. */
export type Mixing = (mapping: ElementMapping) => number[][];

/** `size` functions of `fields` fields each. The data run by piece, field, polynomial and function. */
export class Polynomials {
  private readonly jets: Float64Array[];

  constructor(
    readonly basis: Basis,
    readonly fields: number,
    readonly size: number,
    readonly data: Float64Array = new Float64Array(basis.pieces * fields * basis.count * size),
    readonly mixing?: Mixing,
  ) {
    this.jets = [data];
  }

  /** Every polynomial of each field, up to that field's degree. */
  static complete(degrees: number[], pieces: 1 | 3 = 1, mixing?: Mixing): Polynomials {
    const basis = Basis.of(Math.max(...degrees), pieces);
    const size = pieces * degrees.reduce((sum, degree) => sum + polynomialCount(degree), 0);
    const all = new Polynomials(basis, degrees.length, size, undefined, mixing);
    for (let block = 0, index = 0; block < pieces * degrees.length; block++)
      for (let i = 0; i < polynomialCount(degrees[block % degrees.length]); i++)
        all.data[(block * basis.count + i) * size + index++] = 1;
    return all;
  }

  /** The derivatives by ξ and η, in the order of a jet. */
  private jet(order: number): Float64Array {
    if (this.jets[order]) return this.jets[order];
    const { basis, size, fields } = this;
    const from = this.jet([0, 0, 0, 1, 1, 2][order]);
    const axis = [0, 0, 1, 0, 1, 1][order];
    const { count } = basis;
    const out = new Float64Array(from.length);
    for (let block = 0; block < basis.pieces * fields; block++) {
      const slope = basis.slopes[Math.floor(block / fields)][axis];
      for (let i = 0; i < count; i++)
        for (let j = i + 1; j < count; j++)
          if (slope[i * count + j])
            addScaled(out, (block * count + i) * size, slope[i * count + j], from, (block * count + j) * size, size);
    }
    return (this.jets[order] = out);
  }

  /** Calls `add` for each reference derivative that a row takes of a field. */
  private eachTerm(
    mapping: ElementMapping,
    row: Row,
    add: (weight: number, data: Float64Array, field: number) => void,
  ): void {
    const chain = chainOf(mapping);
    const mixing = this.mixing?.(mapping);
    const weights = new Float64Array(JET * this.fields);
    for (const [field, jet, weight] of row) {
      for (let own = 0; own < this.fields; own++) {
        const share = weight * (mixing ? mixing[field][own] : Number(own === field));
        for (let order = 0; share && order < chain[jet].length; order++)
          weights[JET * own + order] += share * chain[jet][order];
      }
    }
    for (let i = 0; i < weights.length; i++) if (weights[i]) add(weights[i], this.jet(i % JET), Math.floor(i / JET));
  }

  /** The rows as fields of their own. */
  apply(mapping: ElementMapping, rows: readonly Row[]): Polynomials {
    const { basis, size, fields } = this;
    const out = new Polynomials(basis, rows.length, size);
    const length = basis.count * size;
    rows.forEach((row, index) =>
      this.eachTerm(mapping, row, (weight, data, field) => {
        for (let piece = 0; piece < basis.pieces; piece++)
          addScaled(
            out.data,
            (piece * rows.length + index) * length,
            weight,
            data,
            (piece * fields + field) * length,
            length,
          );
      }),
    );
    return out;
  }

  /** A row of each function, at a place. */
  evaluate(mapping: ElementMapping, place: Place, row: Row): Float64Array {
    const { basis, size, fields } = this;
    const values = basis.at(place, scratch);
    const out = new Float64Array(size);
    this.eachTerm(mapping, row, (weight, data, field) => {
      const start = (basis.pieceOf(place.cell) * fields + field) * basis.count;
      for (let i = 0; i < basis.count; i++) addScaled(out, 0, weight * values[i], data, (start + i) * size, size);
    });
    return out;
  }

  /** The functions that these vectors of weights make. */
  combined(...vectors: Float64Array[]): Polynomials {
    const { basis, fields, size, data, mixing } = this;
    const out = new Polynomials(basis, fields, vectors.length, undefined, mixing);
    vectors.forEach((vector, which) => {
      for (let line = 0; line < data.length / size; line++) {
        let sum = 0;
        for (let i = 0; i < size; i++) sum += data[line * size + i] * vector[i];
        out.data[line * vectors.length + which] = sum;
      }
    });
    return out;
  }

  /** The fields of the one function at each point of a rule, point by point. */
  valuesOn(rule: AreaRule): Float64Array {
    const { basis, fields, data } = this;
    const table = basis.table(rule);
    const { count } = basis;
    const out = new Float64Array(rule.count * fields);
    for (let point = 0; point < rule.count; point++) {
      for (let field = 0, at = basis.pieceOf(rule.cell[point]) * fields * count; field < fields; field++) {
        let sum = 0;
        for (let i = 0; i < count; i++) sum += table[point * count + i] * data[at++];
        out[point * fields + field] = sum;
      }
    }
    return out;
  }

  valuesAt(place: Place): number[] {
    const { basis, fields, data } = this;
    const values = basis.at(place, scratch);
    return Array.from({ length: fields }, (_, field) =>
      dotProduct(values, 0, data, (basis.pieceOf(place.cell) * fields + field) * basis.count, basis.count),
    );
  }

  /** ∫ density × field 0 of each function, given the density at the points of a rule. */
  moments(mapping: ElementMapping, rule: AreaRule, density: ArrayLike<number>): Float64Array {
    const { basis, fields, size, data } = this;
    const table = basis.table(rule);
    const { count } = basis;
    const sums = new Float64Array(basis.pieces * count);
    const out = new Float64Array(size);
    for (let point = 0; point < rule.count; point++)
      addScaled(
        sums,
        basis.pieceOf(rule.cell[point]) * count,
        mapping.det * rule.weight[point] * density[point],
        table,
        point * count,
        count,
      );
    sums.forEach((sum, i) =>
      addScaled(out, 0, sum, data, (Math.floor(i / count) * fields * count + (i % count)) * size, size),
    );
    return out;
  }

  /** ∫ aᵀ law b for each function a of these and b of the others, row by row. */
  products(mapping: ElementMapping, law: ArrayLike<number>, others: Polynomials = this): Float64Array {
    const { basis, fields, size, data } = this;
    const count = basis.count;
    const wide = others.size;
    const out = new Float64Array(size * wide);
    // On a straight element one basis is orthonormal.
    const overlaps = mapping.curved || others.basis !== basis ? overlapsOf(mapping, basis, others.basis) : undefined;
    const length = others.basis.count * wide;
    const lawful = new Float64Array(length);
    const weighted = new Float64Array(count * wide);
    for (let piece = 0; piece < Math.max(basis.pieces, others.basis.pieces); piece++) {
      for (let field = 0; field < fields; field++) {
        lawful.fill(0);
        for (let other = 0; other < others.fields; other++) {
          const weight = (mapping.det * law[field * others.fields + other]) / (overlaps ? 1 : 2 * basis.pieces);
          if (weight)
            addScaled(
              lawful,
              0,
              weight,
              others.data,
              (others.basis.pieceOf(piece) * others.fields + other) * length,
              length,
            );
        }
        overlaps?.[piece].forEach((overlap, at) => {
          const i = Math.floor(at / others.basis.count);
          const j = at % others.basis.count;
          if (!at) weighted.fill(0);
          addScaled(weighted, i * wide, overlap, lawful, j * wide, wide);
        });
        const start = (basis.pieceOf(piece) * fields + field) * count * size;
        for (let at = 0; at < count * size; at++)
          if (data[start + at])
            addScaled(
              out,
              (at % size) * wide,
              data[start + at],
              overlaps ? weighted : lawful,
              Math.floor(at / size) * wide,
              wide,
            );
      }
    }
    return out;
  }
}

const scratch = new Float64Array(polynomialCount(16));
const chainOf = memoised(chainRule);
const knownOverlaps = memoised<AreaRule, Map<string, Float64Array[]>>(() => new Map());

/** For each piece of the finer basis: ∫ φψ over it, per unit of `det`. */
function overlapsOf(mapping: ElementMapping, first: Basis, second: Basis): Float64Array[] {
  const rule = areaRule(mapping, Math.max(first.degree, second.degree));
  const key = String([first.degree, first.pieces, second.degree, second.pieces]);
  const known = knownOverlaps(rule).get(key);
  if (known) return known;
  const overlaps = Array.from(
    { length: Math.max(first.pieces, second.pieces) },
    () => new Float64Array(first.count * second.count),
  );
  const left = first.table(rule);
  const right = second.table(rule);
  rule.weight.forEach((weight, point) => {
    for (let i = 0; i < first.count; i++)
      addScaled(
        overlaps[rule.cell[point] % overlaps.length],
        i * second.count,
        weight * left[point * first.count + i],
        right,
        point * second.count,
        second.count,
      );
  });
  knownOverlaps(rule).set(key, overlaps);
  return overlaps;
}

/** Places along the three inner lines from the centroid to the corners, each as its two cells see it. */
export function* innerLines(points: number): Generator<{ places: [Place, Place]; along: Point }> {
  for (const [cell, [x, y]] of REFERENCE_CORNERS.entries()) {
    const along: Point = [x - CENTROID, y - CENTROID];
    for (let i = 0; i < points; i++) {
      const reach = (1 - Math.cos((Math.PI * (i + 0.5)) / points)) / 2;
      const xi = CENTROID + reach * along[0];
      const eta = CENTROID + reach * along[1];
      yield {
        along,
        places: [
          { cell, xi, eta },
          { cell: (cell + 2) % 3, xi, eta },
        ],
      };
    }
  }
}

/** What a row is at one place less what it is at another, on the reference triangle. */
export function jumpOf(all: Polynomials, [first, second]: readonly Place[], row: Row): Float64Array {
  const other = all.evaluate(REFERENCE_MAPPING, second, row);
  return all.evaluate(REFERENCE_MAPPING, first, row).map((value, i) => value - other[i]);
}
