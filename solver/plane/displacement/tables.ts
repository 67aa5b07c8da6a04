import { hierarchical, newGradients, type Gradients } from '../../basis/hierarchical';
import { polynomialCount } from '../../basis/orthogonal';
import { addScaled } from '../../linalg/dense';
import { areaRule, type AreaRule } from '../../mesh/area-rule';
import { memoised } from '../../mesh/mesh';
import { REFERENCE_SHAPE, type Shape } from '../../mesh/shape';

/**
 * The scalar functions of the conforming triangle, with their derivatives by the affine coordinates ξ and η.
 * A curved element composes the hierarchical functions with its blended map, and has three more: its sides' offsets.
 */
export class ScalarFunctions {
  /** How many are hierarchical. */
  readonly own: number;

  constructor(readonly degree: number) {
    this.own = polynomialCount(degree);
  }

  count(shape: Shape): number {
    return shape.curved ? this.own + 3 : this.own;
  }

  evaluate(shape: Shape, xi: number, eta: number, out: Gradients, offset = 0): void {
    if (!shape.curved) return hierarchical(this.degree, xi, eta, out, offset);
    const { at, jacobian } = shape.unmap(xi, eta);
    hierarchical(this.degree, at[0], at[1], out, offset);
    shape.blend(at[0], at[1], out, offset + this.own);
    const [a, b, c, d] = jacobian;
    const det = a * d - b * c;
    for (let i = offset; i < offset + this.own + 3; i++) {
      const byU = out.byXi[i];
      out.byXi[i] = (d * byU - c * out.byEta[i]) / det;
      out.byEta[i] = (a * out.byEta[i] - b * byU) / det;
    }
  }

  /** The functions at each point of a rule. */
  readonly table = memoised((rule: AreaRule): Gradients => {
    const count = this.count(rule.shape);
    const table = newGradients(count * rule.count);
    for (let point = 0; point < rule.count; point++)
      this.evaluate(rule.shape, rule.xi[point], rule.eta[point], table, point * count);
    return table;
  });

  /** ∫ ∂_a N_i ∂_b N_j for ab = ξξ, ξη and ηη. */
  products(shape: Shape): Float64Array[] {
    return this.productsOn(shape.curved ? shape : REFERENCE_SHAPE);
  }

  private readonly productsOn = memoised((shape: Shape): Float64Array[] => {
    const count = this.count(shape);
    const rule = areaRule(shape, this.degree - 1);
    const { byXi, byEta } = this.table(rule);
    return [
      productOver(rule, count, byXi, byXi),
      productOver(rule, count, byXi, byEta),
      productOver(rule, count, byEta, byEta),
    ];
  });

  /** ∫ N_i N_j */
  overlaps(shape: Shape): Float64Array {
    return this.overlapsOn(shape.curved ? shape : REFERENCE_SHAPE);
  }

  private readonly overlapsOn = memoised((shape: Shape): Float64Array => {
    const rule = areaRule(shape, this.degree);
    const { values } = this.table(rule);
    return productOver(rule, this.count(shape), values, values);
  });
}

function productOver(rule: AreaRule, count: number, first: Float64Array, second: Float64Array): Float64Array {
  const product = new Float64Array(count * count);
  rule.weight.forEach((weight, point) => {
    for (let i = 0; i < count; i++)
      addScaled(product, i * count, weight * first[point * count + i], second, point * count, count);
  });
  return product;
}

const byDegree: ScalarFunctions[] = [];

export const scalarFunctions = (degree: number): ScalarFunctions => (byDegree[degree] ??= new ScalarFunctions(degree));
