// What both kinds of element have. Their unknowns run over the three corners, the three sides and the interior.
import { legendre } from '../polynomials/legendre';
import { addScaled } from '../linalg/dense';
import { solveDense } from '../linalg/small';
import { locationOnSide } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import type { ElementMapping } from '../mesh/element-mapping';
import type { SidePoint, SideSample } from '../mesh/side';
import type { Polynomials, Row } from './polynomials';

export interface Layout {
  /** The rows that give the unknowns at a vertex. */
  nodal: Row[];
  /** How many Legendre coefficients of each trace a side has. */
  counts: number[];
  interior: number;
}

export interface Element {
  stiffness: Float64Array;
  /** The functions that its results are made of, and the matrix from its unknowns to their weights. */
  space: Polynomials;
  toSpace: Float64Array;
  /** The same for the main field. */
  main: Polynomials;
  toMain: Float64Array;
  rigid: RigidPart;
  /** What each unknown adds to a trace at a point of a side. */
  traceFunctions(side: number, trace: number, point: SidePoint): Float64Array;
}

/** One kind of element, for one theory. */
export interface Family {
  layout: Layout;
  element(mesh: Mesh, index: number): Element;
}

export const sideSize = ({ counts }: Layout): number => counts.reduce((sum, count) => sum + count, 0);

/** Where a trace starts among a side's unknowns. */
export const traceStart = ({ counts }: Layout, trace: number): number =>
  counts.slice(0, trace).reduce((sum, count) => sum + count, 0);

/** The rigid motion in an element's unknowns. Taking it out first keeps rounding from a small element on a long lever. */
export class RigidPart {
  /** From the anchors to the amounts of the motions. */
  readonly fit: Float64Array;

  /** `anchors` are as many unknowns as there are motions, which fix them. */
  constructor(
    readonly motions: Float64Array[],
    readonly anchors: number[],
  ) {
    this.fit = solveDense(
      Float64Array.from(anchors.flatMap((anchor) => motions.map((motion) => motion[anchor]))),
      anchors.length,
    );
  }

  removedFrom(values: Float64Array): Float64Array {
    const { motions, anchors, fit } = this;
    const left = values.slice();
    // The level goes first and exactly, for it may dwarf the rest.
    addScaled(left, 0, -values[anchors[0]] / motions[0][anchors[0]], motions[0], 0, left.length);
    const amounts = motions.map((_, mode) =>
      anchors.reduce((sum, anchor, i) => sum + fit[mode * anchors.length + i] * left[anchor], 0),
    );
    motions.forEach((motion, mode) => addScaled(left, 0, -amounts[mode], motion, 0, left.length));
    return left;
  }
}

/** The unknowns on an element's boundary when the main field is 1 all over. */
export function levelOf({ nodal, counts }: Layout): number[] {
  const corner = nodal.map((_, i) => Number(i === 0));
  const side = counts.flatMap((count, trace) => Array.from({ length: count }, (_, k) => Number(!trace && !k)));
  return [corner, corner, corner, side, side, side].flat();
}

/** For k below `count`: the sum over samples of weight × P_k × a row of each function, seen from an element. */
export function sideMoments(
  { mesh, index, mapping, side }: { mesh: Mesh; index: number; mapping: ElementMapping; side: number },
  functions: Polynomials,
  samples: readonly SideSample[],
  count: number,
  rowAt: (sample: SideSample) => Row,
): Float64Array[] {
  const moments = Array.from({ length: count }, () => new Float64Array(functions.size));
  for (const sample of count ? samples : []) {
    const values = functions.evaluate(mapping, locationOnSide(mesh, index, side, sample.s), rowAt(sample));
    legendre(count - 1, sample.s).forEach((value, k) =>
      addScaled(moments[k], 0, sample.weight * value, values, 0, values.length),
    );
  }
  return moments;
}

/** The first Legendre coefficients of a function along a side. */
export function coefficientsOf(
  samples: readonly SideSample[],
  count: number,
  f: (sample: SideSample) => number,
): number[] {
  const sums = Array<number>(count).fill(0);
  for (const sample of count ? samples : []) {
    const value = sample.weight * f(sample);
    legendre(count - 1, sample.s).forEach((polynomial, k) => (sums[k] += (k + 0.5) * value * polynomial));
  }
  return sums;
}
