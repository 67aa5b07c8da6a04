// The geometry of an element. A point is addressed by (ξ, η) in the affine map of the three corners, so a side that
// chordOffsets outwards has points beyond the reference triangle.
import { cross, type Point } from '../../app/geometry/vector';
import { newGradients, sideFunctions, type Gradients } from '../fem/shape-functions';
import { dotProduct } from '../linalg/vectors';
import { chordOffsetAt, MOST_CHORD_OFFSET_TERMS, reverseChordOffset, type ChordOffset } from './chord-offset';
import { memoised, type Mesh } from './mesh';

export const REFERENCE_CORNERS: readonly Point[] = [
  [0, 0],
  [1, 0],
  [0, 1],
];
export const CENTROID = 1 / 3;

const terms = newGradients(MOST_CHORD_OFFSET_TERMS);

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

  /** `chordOffsets` run in the element's own direction. */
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

  /** The exact area. A side with the half chord a adds −|a|² ∫η ds = ⅔ |a|² c_1 to the area of the straight triangle. */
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

  /** Where ξ and η go per unit of a side's offset: the half chord turned a quarter. */
  offsetDirection(side: number): Point {
    const [xi, eta] = halfChord(side);
    return this.toReference(-(this.yXi * xi + this.yEta * eta), this.xXi * xi + this.xEta * eta);
  }

  /** The point s of a side, its derivative by s, and the side's offset there. */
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

  /** The point a share `reach` of the way from the centroid to the point s of a side. */
  inCell(side: number, s: number, reach: number): Point {
    const { at } = this.onSide(side, s);
    return [CENTROID + reach * (at[0] - CENTROID), CENTROID + reach * (at[1] - CENTROID)];
  }

  /** Each side's offset, blended into the reference triangle at (u, v), written from `offset` on. */
  blend(u: number, v: number, out: Gradients, offset: number): void {
    for (let side = 0; side < 3; side++) {
      const chordOffset = this.chordOffsets[side] ?? NO_CHORD_OFFSET;
      sideFunctions(side, chordOffset.length, u, v, terms, 0);
      out.values[offset + side] = dotProduct(chordOffset, 0, terms.values, 0, chordOffset.length);
      out.byXi[offset + side] = dotProduct(chordOffset, 0, terms.byXi, 0, chordOffset.length);
      out.byEta[offset + side] = dotProduct(chordOffset, 0, terms.byEta, 0, chordOffset.length);
    }
  }

  /** The blended map from the reference triangle onto the curved element, and its Jacobian by rows. */
  map(u: number, v: number): { at: Point; jacobian: [number, number, number, number] } {
    this.blend(u, v, blended, 0);
    let xi = u;
    let eta = v;
    const jacobian: [number, number, number, number] = [1, 0, 0, 1];
    for (let side = 0; side < 3; side++) {
      if (!this.chordOffsets[side]) continue;
      const [alongXi, alongEta] = this.offsetDirection(side);
      xi += alongXi * blended.values[side];
      eta += alongEta * blended.values[side];
      jacobian[0] += alongXi * blended.byXi[side];
      jacobian[1] += alongXi * blended.byEta[side];
      jacobian[2] += alongEta * blended.byXi[side];
      jacobian[3] += alongEta * blended.byEta[side];
    }
    return { at: [xi, eta], jacobian };
  }

  /** The point of the reference triangle that `map` takes to (ξ, η), by Newton's method, and the Jacobian there. */
  unmap(xi: number, eta: number): ReturnType<ElementMapping['map']> {
    let u = xi;
    let v = eta;
    for (let step = 0; ; step++) {
      const { at, jacobian } = this.map(u, v);
      const [a, b, c, d] = jacobian;
      const missXi = xi - at[0];
      const missEta = eta - at[1];
      const miss = Math.abs(missXi) + Math.abs(missEta);
      if (miss < 2e-15 || step === 30) return { at: [u, v], jacobian };
      const damping = Math.min(1, 0.2 / miss) / (a * d - b * c);
      u += damping * (d * missXi - b * missEta);
      v += damping * (a * missEta - c * missXi);
    }
  }

  /**
   * 1 for a straight triangle, falling as sides bend. Above 0, the blended map is one to one and the centroid sees the
   * whole of each side, which the two kinds of element need.
   */
  soundness(): number {
    if (!(this.det > 0)) return -Infinity;
    if (!this.curved) return 1;
    let least = 1;
    const steps = 6;
    for (let i = 0; i <= steps; i++) {
      for (let j = 0; i + j <= steps; j++) {
        const [a, b, c, d] = this.map(i / steps, j / steps).jacobian;
        least = Math.min(least, a * d - b * c);
      }
      for (let side = 0; side < 3; side++) {
        const { at, velocity } = this.onSide(side, (2 * i) / steps - 1);
        least = Math.min(least, 6 * cross([at[0] - CENTROID, at[1] - CENTROID], velocity));
      }
    }
    return least;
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

/** The element that is its own reference triangle. */
export const REFERENCE_MAPPING = new ElementMapping(REFERENCE_CORNERS);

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
