// An equilibrium model that is softened until it has at least as many eigenvalues below a level β as the exact problem.
// The plain model can be too stiff for two reasons. It misses the inertia of the displacements that are not in its own
// space, which takes the share θ = β C² of an element's stiffness. And its stresses leave residuals on curved sides, so
// the energy of their corrections is added to its flexibility. docs/theory.md has the proof.
import { assert } from '../../app/errors';
import { stackRows } from '../linalg/dense-matrices';
import { sharedFront } from '../linalg/front';
import { addScaled, scaledVector, sumOf } from '../linalg/vectors';
import type { Mesh } from '../mesh/mesh';
import { workAlong, type Components } from './boundary-data';
import type { SampledSide } from '../fem/side-quadrature';
import { sampledSide, type ResidualMap } from './side-residual';

/**
 * The t in ‖σ + τ‖² ≤ (1 + t) ‖σ‖² + (1 + 1/t) ‖τ‖², for an element with the loss θ. It is small because τ is, for the
 * stresses of a low mode. A large element gets more, or the flexibility ‖τ‖² / t would give it low modes of its own.
 */
const youngShare = (loss: number): number => Math.max(0.02, 0.3 * loss);
/** A spring that acts in one direction has a singular matrix, so this share of its trace is added to its flexibility. */
const SPRING_REGULARISATION = 1e-12;

/** What the softening needs to know of a method. */
export interface CurvedSides {
  mesh: Mesh;
  degree: number;
  residualMapOn(side: SampledSide): ResidualMap | undefined;
  /**
   * `residuals` has a row for the residual of each of the `forces`. Returns a matrix A such that stresses in the element
   * with a squared energy norm of at most aᵀA a carry the residuals with the amplitudes a.
   */
  correctionEnergies(element: number, side: SampledSide, residuals: Float64Array, forces: Float64Array): Float64Array;
  /** How many springs act on a side. */
  springCount(side: number): number;
}

/** D F⁻¹ Dᵀ. The matrix F has `count` rows, and D has `count` columns. */
export function condensed(flexibility: Float64Array, connection: Float64Array, count: number): Float64Array {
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
    const { elementSides } = this.method.mesh;
    return [0, 1, 2].flatMap((local) => this.sideAt(elementSides[3 * element + local]) ?? []);
  }

  sideAt(index: number): SampledSide | undefined {
    return this.sides.get(index)?.side;
  }

  /** The flexibility that is added when an element carries the residuals of some forces, which are the rows of a matrix. */
  private addedFlexibility(element: number, side: SampledSide, forces: Float64Array): Float64Array {
    const { method } = this;
    const residuals = this.sides.get(side.index)?.map.residualsOf(forces);
    assert(residuals, 'the side has a residual');
    // The square of a sum of n terms is at most n times the sum of their squares.
    const sources = sumOf(this.sidesOf(element).map(({ index }) => 1 + method.springCount(index)));
    const loss = this.losses[element];
    const weight = (sources * (1 + 1 / youngShare(loss))) / (1 - loss);
    return scaledVector(method.correctionEnergies(element, side, residuals, forces), weight);
  }

  /**
   * An element's flexibility F becomes `factor` · F + `added`. `tractionsOn` gives a row for the force of each stress mode
   * on a side. `spared` is the part of F that belongs to strains whose inertia the model sees.
   */
  changeOf(
    element: number,
    tractionsOn: (side: SampledSide) => Float64Array,
    spared?: Float64Array,
  ): { factor: number; added?: Float64Array } {
    const loss = this.losses[element];
    const sides = this.sidesOf(element);
    const factor = (sides.length ? 1 + youngShare(loss) : 1) / (1 - loss);
    let added = spared && scaledVector(spared, -factor * loss);
    for (const side of sides) {
      const ofSide = this.addedFlexibility(element, side, tractionsOn(side));
      if (added) addScaled(ofSide, 0, 1, added, 0, added.length);
      added = ofSide;
    }
    return { factor, added };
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
      addScaled(
        softened,
        0,
        1,
        this.addedFlexibility(this.method.mesh.elementsAt(each.index)[0], each, stackRows(forces.flat())),
        0,
        softened.length,
      );
    const own = condensed(softened, stiffness, length);
    if (twin === undefined) return own;
    return new Float64Array(4 * own.length).map((_, at) => {
      const row = Math.floor(at / (2 * length));
      const column = at % (2 * length);
      return (row < length === column < length ? 1 : -1) * own[(row % length) * length + (column % length)];
    });
  }
}
