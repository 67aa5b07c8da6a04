// Scalar products in energy, ∫ a·C b, between the stresses of two pairs of solutions. With the same pair twice they are
// the squared norms of its two solutions and of their difference.
import type { Both } from '../fem/both';
import { sumOf } from '../linalg/vectors';

export interface EnergyProducts {
  /** The product of the two equilibrium solutions. */
  equilibrated: number;
  /** The product of the two displacement solutions. */
  compatible: number;
  /** For each element, the product of the two differences between equilibrium and displacement solution. */
  gaps: Float64Array;
}

/** An element, a spring or a bar to integrate over. */
export interface IntegrationDomain {
  /** The element to whose error this domain contributes. */
  element: number;
  /** How many stress components there are at a point. */
  size: number;
  /** The matrix C, by rows. */
  metric: Float64Array;
  /** The quadrature weights, and a factor that multiplies all of them, such as the Jacobian determinant. */
  weights: ArrayLike<number>;
  weightFactor: number;
}

/** Adds up the products, domain by domain. */
export class EnergyProductSum<Pair> implements EnergyProducts {
  equilibrated = 0;
  compatible = 0;
  readonly gaps: Float64Array;

  constructor(
    elementCount: number,
    private readonly first: Pair,
    private readonly second: Pair,
  ) {
    this.gaps = new Float64Array(elementCount);
  }

  /** `stressesOf` gives the stresses of a pair's two solutions at the quadrature points, point by point. */
  add(domain: IntegrationDomain, stressesOf: (pair: Pair) => Both<Float64Array>): void {
    const first = stressesOf(this.first);
    const second = this.second === this.first ? first : stressesOf(this.second);
    const { element, size, metric, weights, weightFactor } = domain;
    const [firstEquilibrated, firstCompatible] = first;
    const [secondEquilibrated, secondCompatible] = second;
    let equilibrated = 0;
    let compatible = 0;
    let gap = 0;
    for (let point = 0, at = 0; point < weights.length; point++, at += size) {
      let equilibratedHere = 0;
      let compatibleHere = 0;
      let gapHere = 0;
      for (let row = 0; row < size; row++) {
        // This row of C times the second pair's stresses.
        let equilibratedStrain = 0;
        let compatibleStrain = 0;
        let gapStrain = 0;
        for (let column = 0; column < size; column++) {
          const entry = metric[size * row + column];
          equilibratedStrain += entry * secondEquilibrated[at + column];
          compatibleStrain += entry * secondCompatible[at + column];
          gapStrain += entry * (secondEquilibrated[at + column] - secondCompatible[at + column]);
        }
        equilibratedHere += firstEquilibrated[at + row] * equilibratedStrain;
        compatibleHere += firstCompatible[at + row] * compatibleStrain;
        gapHere += (firstEquilibrated[at + row] - firstCompatible[at + row]) * gapStrain;
      }
      equilibrated += weights[point] * equilibratedHere;
      compatible += weights[point] * compatibleHere;
      gap += weights[point] * gapHere;
    }
    this.equilibrated += weightFactor * equilibrated;
    this.compatible += weightFactor * compatible;
    this.gaps[element] += weightFactor * gap;
  }
}

/** How far apart the two solutions of a pair are. In dynamics this is an estimate of the error, but not a bound. */
export interface PairDistance {
  error: number;
  /** √(U + V). */
  norm: number;
  /** Each element's part of error². */
  squares: Float64Array;
}

/** `products` are those of a pair with itself. */
export function distanceOf({ equilibrated, compatible, gaps }: EnergyProducts): PairDistance {
  return {
    error: Math.sqrt(Math.abs(sumOf(gaps))),
    norm: Math.sqrt((equilibrated + compatible) / 2),
    squares: gaps.map(Math.abs),
  };
}
