// An equilibrium model that is softened until it has at least as many eigenvalues below a level β as the exact problem.
// The plain model can be too stiff for two reasons. It misses the inertia of the displacements that are not in its own
// space, which takes the share θ = β C² of an element's stiffness. And its stresses leave residuals on curved sides, so
// the energy of their corrections is added to its flexibility. docs/theory.md has the proof.
import { assert } from '../../app/errors';
import { stackRows } from '../linalg/dense-matrices';
import { sharedFront } from '../linalg/front';
import { addScaled, inner, sumOf } from '../linalg/vectors';
import type { Mesh } from '../mesh/mesh';
import { workAlong, type Components } from './boundary-data';
import type { SampledSide } from '../fem/side-quadrature';
import { sampledSide, type ResidualMap } from './side-residual';

/** The t in ‖σ + τ‖² ≤ (1 + t) ‖σ‖² + (1 + 1/t) ‖τ‖². It is small because τ is, for the stresses of a low mode. */
const YOUNG_SHARE = 0.02;
/** A residual below this share of the largest force moves an eigenvalue no more than rounding in the pivots does. */
const RESIDUAL_ROUNDING = 1e-8;
/** A spring that acts in one direction has a singular matrix, so this share of its trace is added to its flexibility. */
const SPRING_REGULARISATION = 1e-12;

/** What the softening needs to know of a method. */
export interface CurvedSides {
  mesh: Mesh;
  degree: number;
  residualMapOn(side: SampledSide): ResidualMap | undefined;
  /** The energy norm of the stresses in an element that carry a residual. */
  normOf(element: number, side: SampledSide, residual: Components): number;
  /** How many springs act on a side. */
  springCount(side: number): number;
}

/** D F⁻¹ Dᵀ. The matrix F has `count` rows, and D has `count` columns. */
function condensed(flexibility: Float64Array, connection: Float64Array, count: number): Float64Array {
  const size = connection.length / count;
  const front = sharedFront(count, size);
  front.panel.fill(0);
  for (let row = 0; row < count + size; row++) {
    const source = row < count ? flexibility.subarray(row * count) : connection.subarray((row - count) * count);
    for (let column = 0; column < Math.min(count, row + 1); column++)
      front.panel[front.rowStarts[row] + 4 * column] = source[column];
  }
  front.eliminate();
  return front.stiffness(new Float64Array(size * size));
}

function addSquares(matrix: Float64Array, rows: readonly Float64Array[]): void {
  for (const row of rows) row.forEach((value, i) => addScaled(matrix, i * row.length, value, row, 0, row.length));
}

export class Softening {
  private readonly sides = new Map<number, { side: SampledSide; map: ResidualMap }>();

  /** `losses` holds the θ of each element. */
  constructor(
    private readonly method: CurvedSides,
    private readonly losses: Float64Array,
  ) {
    assert(
      losses.every((loss) => loss < 1),
      'every element keeps some stiffness',
    );
    for (const [index, { chordOffset }] of method.mesh.segments) {
      const side = chordOffset && sampledSide(method.mesh, index, method.degree, []);
      const map = side && method.residualMapOn(side);
      if (map) this.sides.set(index, { side, map });
    }
  }

  /** The sides of an element on which its stresses leave a residual. */
  sidesOf(element: number): SampledSide[] {
    const indices = [...this.method.mesh.elementSides.subarray(3 * element, 3 * element + 3)];
    return indices.flatMap((index) => this.sides.get(index)?.side ?? []);
  }

  sideAt(index: number): SampledSide | undefined {
    return this.sides.get(index)?.side;
  }

  /**
   * Vectors r such that Σ (r·a)² limits the flexibility that is added when an element carries the residual of the force
   * Σ a_i forces[i]. The residuals are expanded in an orthonormal basis, and each function of that basis is corrected.
   */
  private residualRows(element: number, side: SampledSide, forces: Components[]): Float64Array[] {
    const { method } = this;
    const { length } = side.samples;
    const residuals = forces.map((force) => stackRows(this.sides.get(side.index)?.map.residualOf(force) ?? []));
    const floor = RESIDUAL_ROUNDING ** 2 * Math.max(...forces.map(stackRows).map((force) => inner(force, force)));
    const terms: { row: Float64Array; size: number }[] = [];
    for (;;) {
      const squares = residuals.map((residual) => inner(residual, residual));
      const largest = Math.max(...squares);
      assert(Number.isFinite(largest), 'the residuals are numbers');
      if (largest <= floor) break;
      const unit = residuals[squares.indexOf(largest)].map((value) => value / Math.sqrt(largest));
      const amplitudes = Float64Array.from(residuals, (residual) => inner(residual, unit));
      residuals.forEach((residual, i) => addScaled(residual, 0, -amplitudes[i], unit, 0, unit.length));
      const norm = method.normOf(
        element,
        side,
        forces[0].map((_, k) => unit.subarray(k * length, (k + 1) * length)),
      );
      terms.push({ row: amplitudes.map((amplitude) => norm * amplitude), size: norm * Math.sqrt(largest) });
    }
    // The square of a sum of n terms is at most Σ term² / share, for any shares that add up to 1.
    const sources = sumOf(this.sidesOf(element).map(({ index }) => 1 + method.springCount(index)));
    const weight =
      (sources * (1 + 1 / YOUNG_SHARE) * sumOf(terms.map(({ size }) => size))) / (1 - this.losses[element]);
    return terms.map(({ row, size }) => row.map((value) => value * Math.sqrt(weight / size)));
  }

  /**
   * The softened stiffness of an element with the flexibility F and the connection matrix D. `tractionsOn` gives the
   * force of each stress mode on a side. `spared` is the part of F that belongs to strains whose inertia the model sees.
   */
  elementStiffness(
    element: number,
    { flexibility, connection }: { flexibility: Float64Array; connection: Float64Array },
    tractionsOn: (side: SampledSide) => Components[],
    spared?: Float64Array,
  ): Float64Array {
    const loss = this.losses[element];
    const sides = this.sidesOf(element);
    const factor = (sides.length ? 1 + YOUNG_SHARE : 1) / (1 - loss);
    const softened = flexibility.map((entry, at) => factor * (entry - loss * (spared?.[at] ?? 0)));
    for (const side of sides) addSquares(softened, this.residualRows(element, side, tractionsOn(side)));
    return condensed(softened, connection, Math.sqrt(flexibility.length));
  }

  /**
   * The softened stiffness of a spring on a curved side, in the side's own degrees of freedom. `forces` are those of the
   * spring for each of the `shapes`. `twin` is the opposite side, if the spring joins two sides.
   */
  springStiffness(side: SampledSide, shapes: Components[], forces: Components[], twin?: number): Float64Array {
    const { length } = shapes;
    const stiffness = Float64Array.from(
      forces.flatMap((force) => shapes.map((shape) => workAlong(side, force, shape))),
    );
    const trace = sumOf(shapes.map((_, i) => stiffness[i * (length + 1)]));
    if (!trace) return stiffness;
    const softened = stiffness.map((entry, at) => entry + (at % (length + 1) ? 0 : SPRING_REGULARISATION * trace));
    for (const each of [side.index, twin ?? -1].flatMap((index) => this.sideAt(index) ?? []))
      addSquares(softened, this.residualRows(this.method.mesh.elementsAt(each.index)[0], each, forces));
    const own = condensed(softened, stiffness, length);
    if (twin === undefined) return own;
    return new Float64Array(4 * own.length).map((_, at) => {
      const row = Math.floor(at / (2 * length));
      const column = at % (2 * length);
      return (row < length === column < length ? 1 : -1) * own[(row % length) * length + (column % length)];
    });
  }
}
