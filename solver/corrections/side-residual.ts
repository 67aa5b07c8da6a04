// The forces that an equilibrium solution leaves unbalanced on a side. The discrete equations say that the excess force
// e does no work on any displacement of the side that the supports allow. So e = Σ λ_d d + r, where each reaction λ_d
// along a constrained direction d is a polynomial, and the residual r does no work on any shape function of the side.
// Those include the rigid motions, so r has no resultant, and stresses inside one element can carry it.
import { PANEL_DEGREE, sideRule, type SideRule, type SampledSide } from '../fem/side-quadrature';
import type { NamedVariation } from '../fem/smoothness';
import { matrixProduct, rowsOf, scaledRows, solveDense, stackRows, transposed } from '../linalg/dense-matrices';
import { addScaled, linearCombination } from '../linalg/vectors';
import type { Mesh } from '../mesh/mesh';
import { legendre } from '../polynomials/legendre';
import { PanelGrid } from '../polynomials/panel-grid';
import type { Components } from './boundary-data';

/** The energy of an extension needs this many more points along the side than the degree of its data. */
const EXTRA_POINTS = 12;
/**
 * A residual that is given on several panels is replaced by its Legendre series of one of these degrees. A higher degree
 * leaves a smaller rest, but the short waves of its series cost more energy.
 */
const SERIES_DEGREES = [20, 40, 60];
/** The rest is small enough if its norm is at most this share of that of the series. */
const SMALL_REST = 0.2;

/** A side with enough points for a correction of the given degree, under these loads or prescribed values. */
export function sampledSide(mesh: Mesh, index: number, degree: number, data: readonly NamedVariation[]): SideRule {
  const pointsForSeries = Math.ceil((PANEL_DEGREE + EXTRA_POINTS + Math.max(...SERIES_DEGREES)) / 2);
  return sideRule(mesh, index, degree, data, (highest, panels) =>
    panels > 1 ? pointsForSeries : highest + 1 + EXTRA_POINTS,
  );
}

/** One of the directions in which forces act on a side. Together they span the components. */
export interface Direction {
  vectors: Components;
  /** The vectors whose scalar product with a force gives its part along this direction. */
  duals: Components;
  /** The number of Legendre polynomials that the model has for this direction. */
  count: number;
  isConstrained: boolean;
}

/** A function that is left with less than this share of its norm after orthogonalisation is only rounding error. */
const DEPENDENCE_TOLERANCE = 1e-10;

function scalarProducts(a: Components, b: Components): Float64Array {
  const products = new Float64Array(a[0].length);
  for (let component = 0; component < a.length; component++)
    for (let i = 0; i < products.length; i++) products[i] += a[component][i] * b[component][i];
  return products;
}

/** Finds the residual in an excess force. It is a linear map. */
export class ResidualMap {
  /** The number of values of a force: those of its first component at all points, then those of the next. */
  private readonly size: number;
  /** The shape functions times the quadrature weights, as the columns of a matrix. */
  private readonly weightedShapes: Float64Array;
  /** For each shape function, a row with the polynomial force that does unit work on it, and none on the others. */
  private readonly polynomials: Float64Array;
  /** For each constrained direction, an orthonormal basis of the functions on which a reaction must keep its work. */
  private readonly fixedWorks: { direction: Direction; basis: Float64Array[] }[];

  /** `shapes` are the side's shape functions, and `rigid` the rigid motions, which they must be able to represent. */
  constructor(
    private readonly grid: PanelGrid,
    shapes: readonly Components[],
    directions: readonly Direction[],
    rigid: readonly Components[],
  ) {
    const { points, weights } = grid;
    const { length } = points;
    this.size = shapes[0].length * length;
    this.weightedShapes = scaledRows(
      transposed(stackRows(shapes.flat()), shapes.length),
      stackRows(shapes[0].map(() => weights)),
    );
    const table = rowsOf(
      transposed(stackRows(Array.from(points, (s) => legendre(shapes.length, s))), length),
      shapes.length + 1,
    );
    // The forces P_k d, one in each row.
    const forces = stackRows(
      directions.flatMap(({ vectors, count }) =>
        table.slice(0, count).flatMap((polynomial) => vectors.map((values) => scaledRows(values, polynomial))),
      ),
    );
    this.polynomials = solveDense(matrixProduct(forces, this.weightedShapes, this.size), shapes.length, forces);
    // The constant keeps the sum of the reactions, which a tie needs.
    this.fixedWorks = directions
      .filter(({ isConstrained }) => isConstrained)
      .map((direction) => ({
        direction,
        basis: this.orthonormal([points.map(() => 1), ...rigid.map((each) => scalarProducts(direction.vectors, each))]),
      }));
  }

  private product(a: Float64Array, b: Float64Array): number {
    const { weights } = this.grid;
    let sum = 0;
    for (let i = 0; i < weights.length; i++) sum += weights[i] * a[i] * b[i];
    return sum;
  }

  private orthonormal(functions: Float64Array[]): Float64Array[] {
    const basis: Float64Array[] = [];
    for (const f of functions) {
      const before = Math.sqrt(this.product(f, f));
      // A second pass removes the rounding errors of the first.
      for (const unit of [...basis, ...basis]) addScaled(f, 0, -this.product(f, unit), unit, 0, f.length);
      const after = Math.sqrt(this.product(f, f));
      if (after > DEPENDENCE_TOLERANCE * before) basis.push(f.map((value) => value / after));
    }
    return basis;
  }

  /**
   * The polynomial force with the same work on the shape functions is taken away. In a free direction that force is
   * only the rounding error of the solver. A support can also take any further force that has no resultant.
   */
  residualOf(excess: Components): Components {
    return rowsOf(this.residualsOf(stackRows(excess)), excess.length);
  }

  /** The same for several forces, which are the rows of a matrix. */
  residualsOf(forces: Float64Array): Float64Array {
    const { size } = this;
    const works = matrixProduct(forces, this.weightedShapes, size);
    const residuals = linearCombination(
      [forces, matrixProduct(works, this.polynomials, this.polynomials.length / size)],
      [1, -1],
    );
    const { length } = this.grid.weights;
    const taken = new Float64Array(length);
    for (const { direction, basis } of this.fixedWorks) {
      const { duals, vectors } = direction;
      for (let row = 0; row < residuals.length; row += size) {
        taken.fill(0);
        for (let c = 0, at = row; c < duals.length; c++)
          for (let i = 0; i < length; i++) taken[i] += duals[c][i] * residuals[at++];
        for (const unit of basis) addScaled(taken, 0, -this.product(taken, unit), unit, 0, length);
        for (let c = 0, at = row; c < vectors.length; c++)
          for (let i = 0; i < length; i++) residuals[at++] -= taken[i] * vectors[c][i];
      }
    }
    return residuals;
  }
}

/** How one element carries a residual on one of its sides. */
export interface ResidualCarrier {
  /** The energy norm of stresses that carry a smooth residual. */
  normOf(side: SampledSide, residual: Components): number;
  /** A limit on that norm for a residual with this L² norm in each component, if it is orthogonal to P_0 … P_degree. */
  normOfRest(norms: number[], degree: number): number;
}

/** A limit on the energy norm of stresses in one element that carry a residual, which may have kinks and jumps. */
function residualNorm(side: SampledSide, residual: Components, carrier: ResidualCarrier): number {
  const { grid, geometry, index } = side;
  if (grid.panelCount === 1) return carrier.normOf(side, residual);
  let best = Infinity;
  for (const degree of SERIES_DEGREES) {
    const series = residual.map((values) => grid.legendreSeries(values, degree));
    const rests = residual.map((values, component) => {
      const smooth = grid.valuesOf(series[component]);
      return Math.sqrt(grid.total(values.map((value, i) => (value - smooth[i]) ** 2)));
    });
    const whole = new PanelGrid(degree + EXTRA_POINTS);
    const ofSeries = carrier.normOf(
      { index, geometry, grid: whole, samples: geometry.sampled(whole) },
      series.map((each) => whole.valuesOf(each)),
    );
    const ofRest = carrier.normOfRest(rests, degree);
    best = Math.min(best, ofSeries + ofRest);
    if (ofRest <= SMALL_REST * ofSeries) break;
  }
  return best;
}

/**
 * Divides a correction between the elements at a side, like a force between parallel springs. `norms` are the norms of
 * the whole correction in each element. Returns the share of each.
 */
function sharesOf(norms: readonly number[]): number[] {
  if (norms.length === 1) return [1];
  const first = norms[1] ** 2 / (norms[0] ** 2 + norms[1] ** 2);
  return Number.isFinite(first) ? [first, 1 - first] : [1, 0];
}

/** Shares the residual on a side between the elements there, and adds the norm of each one's stresses to `norms`. */
export function addResidualNorms(
  mesh: Mesh,
  side: SampledSide,
  residual: Components,
  carrierOf: (element: number) => ResidualCarrier,
  norms: Float64Array,
): void {
  const elements = mesh.elementsAt(side.index);
  const whole = elements.map((element) => residualNorm(side, residual, carrierOf(element)));
  sharesOf(whole).forEach((share, i) => (norms[elements[i]] += share * whole[i]));
}
