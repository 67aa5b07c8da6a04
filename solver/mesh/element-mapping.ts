// The mapping from the reference triangle to an element. Points are given by their coordinates (ξ, η) under the affine
// map of the three corners. If a curved side bulges outwards, some points of the element therefore lie outside the
// reference triangle. A second, blended map takes the reference triangle, with coordinates (u, v), onto the curved
// shape.
import { cross, type Point } from '../../app/geometry/vector';
import { newGradients, sumOfSideFunctions, type Gradients } from '../polynomials/shape-functions';
import { chordOffsetAt, reverseChordOffset, type ChordOffset } from './chord-offset';
import { memoised, type Mesh } from './mesh';

export const REFERENCE_CORNERS: readonly Point[] = [
  [0, 0],
  [1, 0],
  [0, 1],
];
export const CENTROID = 1 / 3;

/** A preimage has two coordinates, and the four entries of the Jacobian. */
export const PREIMAGE_LENGTH = 6;
const mapped = new Float64Array(PREIMAGE_LENGTH);

export class ElementMapping {
  readonly x0: number;
  readonly y0: number;
  /** The Jacobian of the affine map: ∂x/∂ξ, ∂x/∂η, ∂y/∂ξ, ∂y/∂η. */
  readonly xXi: number;
  readonly xEta: number;
  readonly yXi: number;
  readonly yEta: number;
  readonly det: number;
  readonly curved: boolean;
  /** The `offsetDirection` of each side. */
  private directions?: Float64Array;

  /** `chordOffsets` describes each curved side, in the direction in which the element runs along that side. */
  constructor(
    [a, b, c]: readonly Point[],
    readonly chordOffsets: readonly (ChordOffset | undefined)[] = STRAIGHT,
  ) {
    this.x0 = a[0];
    this.y0 = a[1];
    this.xXi = b[0] - a[0];
    this.xEta = c[0] - a[0];
    this.yXi = b[1] - a[1];
    this.yEta = c[1] - a[1];
    this.det = this.xXi * this.yEta - this.xEta * this.yXi;
    this.curved = chordOffsets.some(Boolean);
  }

  position(xi: number, eta: number): Point {
    return [this.x0 + (this.xXi * xi + this.xEta * eta), this.y0 + (this.yXi * xi + this.yEta * eta)];
  }

  /** The (ξ, η) components of a vector. */
  toReference(x: number, y: number): Point {
    return [(this.yEta * x - this.xEta * y) / this.det, (this.xXi * y - this.yXi * x) / this.det];
  }

  /** The exact area. A side with the half chord a adds −|a|² ∫η ds = ⅔ |a|² c_1 to the straight triangle. */
  area(): number {
    let area = this.det / 2;
    this.chordOffsets.forEach((chordOffset, side) => {
      if (!chordOffset) return;
      const [xi, eta] = halfChord(side);
      const x = this.xXi * xi + this.xEta * eta;
      const y = this.yXi * xi + this.yEta * eta;
      area += (2 / 3) * (x * x + y * y) * chordOffset[0];
    });
    return area;
  }

  /** The change in (ξ, η) per unit of a side's offset from its chord: the half chord, turned by 90° to the left. */
  offsetDirection(side: number): Point {
    const [xi, eta] = halfChord(side);
    return this.toReference(-(this.yXi * xi + this.yEta * eta), this.xXi * xi + this.xEta * eta);
  }

  /** Returns (ξ, η) at the point s of a side, its derivative with respect to s, and the offset from the chord there. */
  onSide(side: number, s: number): { at: Point; velocity: Point; offset: number } {
    const start = REFERENCE_CORNERS[side];
    const half = halfChord(side);
    const [offset, slope] = chordOffsetAt(this.chordOffsets[side], s);
    const [xi, eta] = this.chordOffsets[side] ? this.offsetDirection(side) : [0, 0];
    return {
      at: [start[0] + (1 + s) * half[0] + offset * xi, start[1] + (1 + s) * half[1] + offset * eta],
      velocity: [half[0] + slope * xi, half[1] + slope * eta],
      offset,
    };
  }

  /** Returns (ξ, η) at the share `reach` of the way from the centroid to the point s of a side. */
  inCell(side: number, s: number, reach: number): Point {
    const { at } = this.onSide(side, s);
    return [CENTROID + reach * (at[0] - CENTROID), CENTROID + reach * (at[1] - CENTROID)];
  }

  /**
   * Extends each side's offset from its chord into the reference triangle. Writes the three values at (u, v), and their
   * derivatives, into `out` from the index `offset` on.
   */
  blend(u: number, v: number, out: Gradients, offset: number): void {
    for (let side = 0; side < 3; side++)
      sumOfSideFunctions(side, this.chordOffsets[side] ?? NO_CHORD_OFFSET, u, v, out, offset + side);
  }

  /** Writes what `map` returns into `mapped`. */
  private writeImage(u: number, v: number): void {
    this.directions ??= new Float64Array([0, 1, 2].flatMap((side) => this.offsetDirection(side)));
    this.blend(u, v, blended, 0);
    for (let axis = 0; axis < 2; axis++) {
      let value = axis ? v : u;
      let byU = 1 - axis;
      let byV = axis;
      for (let side = 0; side < 3; side++) {
        const along = this.directions[2 * side + axis];
        value += along * blended.values[side];
        byU += along * blended.byXi[side];
        byV += along * blended.byEta[side];
      }
      mapped[axis] = value;
      mapped[2 + 2 * axis] = byU;
      mapped[3 + 2 * axis] = byV;
    }
  }

  /** The blended map: returns the (ξ, η) of the point (u, v) of the reference triangle, and the Jacobian row by row. */
  map(u: number, v: number): { at: Point; jacobian: [number, number, number, number] } {
    this.writeImage(u, v);
    return { at: [mapped[0], mapped[1]], jacobian: [mapped[2], mapped[3], mapped[4], mapped[5]] };
  }

  /** Inverts `map` by Newton's method. Writes the (u, v) that belongs to (ξ, η), and then the Jacobian there. */
  writePreimage(xi: number, eta: number, out: Float64Array, offset: number): void {
    let u = xi;
    let v = eta;
    for (let step = 0; ; step++) {
      this.writeImage(u, v);
      const residualXi = xi - mapped[0];
      const residualEta = eta - mapped[1];
      const residual = Math.abs(residualXi) + Math.abs(residualEta);
      if (residual < NEWTON_TOLERANCE || step === MAX_NEWTON_STEPS) break;
      const damping = Math.min(1, MAX_UNDAMPED_RESIDUAL / residual) / (mapped[2] * mapped[5] - mapped[3] * mapped[4]);
      u += damping * (mapped[5] * residualXi - mapped[3] * residualEta);
      v += damping * (mapped[2] * residualEta - mapped[4] * residualXi);
    }
    mapped[0] = u;
    mapped[1] = v;
    for (let i = 0; i < PREIMAGE_LENGTH; i++) out[offset + i] = mapped[i];
  }

  /** The (u, v) that belongs to (ξ, η). */
  unmap(xi: number, eta: number): Point {
    if (!this.curved) return [xi, eta];
    this.writePreimage(xi, eta, mapped, 0);
    return [mapped[0], mapped[1]];
  }

  /**
   * A measure of distortion by curved sides: 1 for a straight triangle, and less as the sides bend. A value above 0
   * means two things. The blended map is one to one, which displacement elements need. The whole of each side is
   * visible from the centroid, which equilibrium elements need.
   */
  quality(): number {
    if (!(this.det > 0)) return -Infinity;
    if (!this.curved) return 1;
    let minimum = 1;
    for (let i = 0; i <= QUALITY_INTERVALS; i++) {
      for (let j = 0; i + j <= QUALITY_INTERVALS; j++) {
        const [a, b, c, d] = this.map(i / QUALITY_INTERVALS, j / QUALITY_INTERVALS).jacobian;
        minimum = Math.min(minimum, a * d - b * c);
      }
      for (let side = 0; side < 3; side++) {
        const { at, velocity } = this.onSide(side, (2 * i) / QUALITY_INTERVALS - 1);
        minimum = Math.min(minimum, 6 * cross([at[0] - CENTROID, at[1] - CENTROID], velocity));
      }
    }
    return minimum;
  }
}

const STRAIGHT = [undefined, undefined, undefined];
const NO_CHORD_OFFSET = new Float64Array(0);
const blended = newGradients(3);
const HALF_CHORDS: readonly Point[] = [
  [0.5, 0],
  [-0.5, 0.5],
  [0, -0.5],
];
const halfChord = (side: number): Point => HALF_CHORDS[side];

/** The mapping of an element that coincides with the reference triangle. */
export const REFERENCE_MAPPING = new ElementMapping(REFERENCE_CORNERS);
/**
 * The maximum number of Newton steps in `writePreimage`. A limit is needed because the blended map may have no inverse at a
 * point outside the element.
 */
const MAX_NEWTON_STEPS = 30;
/**
 * The residual at which Newton's method stops: a few times the rounding error of reference coordinates, which are about
 * 1 in size.
 */
const NEWTON_TOLERANCE = 2e-15;
/**
 * A Newton step is multiplied by min(1, this / residual), because the blended map grows quickly outside the reference
 * triangle.
 */
const MAX_UNDAMPED_RESIDUAL = 0.2;
/** The quality is sampled on a grid with this many intervals along each side. Sides bend gently, so few are needed. */
const QUALITY_INTERVALS = 6;

/** The mapping of each element of a mesh. */
export const mappingsOf = memoised((mesh: Mesh): ElementMapping[] =>
  Array.from(mesh.faces, (_, element) => {
    const corners = [0, 1, 2].map((local) => mesh.point(mesh.triangles[3 * element + local]));
    const chordOffsets = [0, 1, 2].map((local) => {
      const chordOffset = mesh.segments.get(mesh.elementSides[3 * element + local])?.chordOffset;
      return chordOffset && !mesh.isForward(element, local) ? reverseChordOffset(chordOffset) : chordOffset;
    });
    return new ElementMapping(corners, chordOffsets.some(Boolean) ? chordOffsets : STRAIGHT);
  }),
);
