import { areaRule, preimagesOf, productsByCell, type AreaRule } from '../../../fem/quadrature';
import { hierarchical, newGradients, type Gradients } from '../../../polynomials/shape-functions';
import { PREIMAGE_LENGTH, REFERENCE_MAPPING, type ElementMapping } from '../../../mesh/element-mapping';
import { memoised } from '../../../mesh/mesh';
import { polynomialCount } from '../../../polynomials/orthogonal';

const preimage = new Float64Array(PREIMAGE_LENGTH);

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
    mapping.writePreimage(xi, eta, preimage, 0);
    this.evaluateCurved(mapping, preimage, 0, out, offset);
  }

  /** The point's preimage starts at `preimages[at]`. */
  private evaluateCurved(
    mapping: ElementMapping,
    preimages: Float64Array,
    at: number,
    out: Gradients,
    offset: number,
  ): void {
    hierarchical(this.degree, preimages[at], preimages[at + 1], out, offset);
    mapping.blend(preimages[at], preimages[at + 1], out, offset + this.hierarchicalCount);
    const a = preimages[at + 2];
    const b = preimages[at + 3];
    const c = preimages[at + 4];
    const d = preimages[at + 5];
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
    const preimages = rule.mapping.curved && preimagesOf(rule);
    for (let point = 0; point < rule.count; point++) {
      if (preimages) this.evaluateCurved(rule.mapping, preimages, PREIMAGE_LENGTH * point, table, point * count);
      else hierarchical(this.degree, rule.xi[point], rule.eta[point], table, point * count);
    }
    return table;
  });

  /** ∫ ∂_a N_i ∂_b N_j for ab = ξξ, ξη and ηη. */
  gradientProducts(mapping: ElementMapping): Float64Array[] {
    return this.gradientProductsOn(mapping.curved ? mapping : REFERENCE_MAPPING);
  }

  private readonly gradientProductsOn = memoised((mapping: ElementMapping): Float64Array[] => {
    const rule = areaRule(mapping, this.degree - 1);
    const { byXi, byEta } = this.table(rule);
    return [productOver(rule, byXi, byXi), productOver(rule, byXi, byEta), productOver(rule, byEta, byEta)];
  });

  /** ∫ N_i N_j */
  massIntegrals(mapping: ElementMapping): Float64Array {
    return this.massIntegralsOn(mapping.curved ? mapping : REFERENCE_MAPPING);
  }

  private readonly massIntegralsOn = memoised((mapping: ElementMapping): Float64Array => {
    const rule = areaRule(mapping, this.degree);
    const { values } = this.table(rule);
    return productOver(rule, values, values);
  });
}

const productOver = (rule: AreaRule, first: Float64Array, second: Float64Array): Float64Array =>
  productsByCell(rule, first, second, 1)[0];

const byDegree: ScalarShapeFunctions[] = [];

export function scalarShapeFunctions(degree: number): ScalarShapeFunctions {
  byDegree[degree] ??= new ScalarShapeFunctions(degree);
  return byDegree[degree];
}
