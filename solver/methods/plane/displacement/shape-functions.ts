import { areaRule, type AreaRule } from '../../../fem/quadrature';
import { hierarchical, newGradients, type Gradients } from '../../../polynomials/shape-functions';
import { addScaled } from '../../../linalg/vectors';
import { REFERENCE_MAPPING, type ElementMapping } from '../../../mesh/element-mapping';
import { memoised } from '../../../mesh/mesh';
import { polynomialCount } from '../../../polynomials/orthogonal';

/**
 * The scalar shape functions of the displacement triangle, with their derivatives with respect to the affine
 * coordinates ξ and η. A curved element composes the hierarchical functions with its blended mapping. It also has three
 * more functions, which are the offsets of its sides from their chords.
 */
export class ScalarShapeFunctions {
  /** The number of hierarchical shape functions. */
  readonly hierarchicalCount: number;

  constructor(readonly degree: number) {
    this.hierarchicalCount = polynomialCount(degree);
  }

  count(mapping: ElementMapping): number {
    return mapping.curved ? this.hierarchicalCount + 3 : this.hierarchicalCount;
  }

  evaluate(mapping: ElementMapping, xi: number, eta: number, out: Gradients, offset = 0): void {
    if (!mapping.curved) return hierarchical(this.degree, xi, eta, out, offset);
    const { at, jacobian } = mapping.unmap(xi, eta);
    hierarchical(this.degree, at[0], at[1], out, offset);
    mapping.blend(at[0], at[1], out, offset + this.hierarchicalCount);
    const [a, b, c, d] = jacobian;
    const det = a * d - b * c;
    for (let i = offset; i < offset + this.hierarchicalCount + 3; i++) {
      const byU = out.byXi[i];
      out.byXi[i] = (d * byU - c * out.byEta[i]) / det;
      out.byEta[i] = (a * out.byEta[i] - b * byU) / det;
    }
  }

  /** The shape functions and their derivatives at each point of a rule. */
  readonly table = memoised((rule: AreaRule): Gradients => {
    const count = this.count(rule.mapping);
    const table = newGradients(count * rule.count);
    for (let point = 0; point < rule.count; point++)
      this.evaluate(rule.mapping, rule.xi[point], rule.eta[point], table, point * count);
    return table;
  });

  /** ∫ ∂_a N_i ∂_b N_j for ab = ξξ, ξη and ηη. */
  gradientProducts(mapping: ElementMapping): Float64Array[] {
    return this.gradientProductsOn(mapping.curved ? mapping : REFERENCE_MAPPING);
  }

  private readonly gradientProductsOn = memoised((mapping: ElementMapping): Float64Array[] => {
    const count = this.count(mapping);
    const rule = areaRule(mapping, this.degree - 1);
    const { byXi, byEta } = this.table(rule);
    return [
      productOver(rule, count, byXi, byXi),
      productOver(rule, count, byXi, byEta),
      productOver(rule, count, byEta, byEta),
    ];
  });

  /** ∫ N_i N_j */
  massIntegrals(mapping: ElementMapping): Float64Array {
    return this.massIntegralsOn(mapping.curved ? mapping : REFERENCE_MAPPING);
  }

  private readonly massIntegralsOn = memoised((mapping: ElementMapping): Float64Array => {
    const rule = areaRule(mapping, this.degree);
    const { values } = this.table(rule);
    return productOver(rule, this.count(mapping), values, values);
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

const byDegree: ScalarShapeFunctions[] = [];

export function scalarShapeFunctions(degree: number): ScalarShapeFunctions {
  byDegree[degree] ??= new ScalarShapeFunctions(degree);
  return byDegree[degree];
}
