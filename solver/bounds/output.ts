// Bounds on a linear output Q from a primal and an adjoint pair (Fraeijs de Veubeke 1964). The primal problem has the
// loads f and the displacement solution u_h, and the adjoint problem has g and z_h. G and H are the differences between
// equilibrium and displacement stresses in each. The error of u_h is the compatible part P G of G, and therefore
//   Q = g(u_h) + f(z_h) − ⟨σ(u_h), σ(z_h)⟩ + ⟨H, P G⟩,   |⟨H, P G⟩ − ⟨H, G⟩ / 2| ≤ ‖H‖ ‖G‖ / 2,
// This holds for any loads, and whether or not the four fields are Galerkin solutions.
import type { Bracket } from '../../app/result/summary';
import { illConditioned } from '../linalg/memory';
import { euclideanNorm, inner } from '../linalg/vectors';
import { distanceBound, errorShares, reducibleStrainError, referenceNorm, totalStrainError, type Gap } from './gap';

/** The value of a probe, with its lower and upper bound. */
export interface OutputBound {
  quantity: Bracket;
  /**
   * The width that a finer mesh would lower, relative to the probe's value or, if that is near zero, to the largest value
   * that it could have had.
   */
  relativeWidth: number;
  /** Each element's part of the width. They add up to 1. */
  shares: Float64Array;
}

/** The products of the primal and the adjoint pair with each other. */
export interface CrossTerms {
  /** g(u_h) and f(z_h): the work of each problem's forces on the other's displacements. */
  works: [number, number];
  /** ⟨σ(u_h), σ(z_h)⟩ and ⟨H, G⟩. */
  compatible: number;
  gap: number;
  /** The work of each problem's reactions on the other's error in the Dirichlet conditions. */
  missedWork: number;
}

/**
 * No output exceeds the product of the primal and the adjoint norm. A relative tolerance could never be met by an
 * output of zero, so the width is divided by max(|output|, this fraction × that product).
 */
const NEAR_ZERO_FRACTION = 0.01;

/**
 * A limit on |⟨H, P G⟩ − ⟨H, G⟩ / 2| when the first term has the corrected stresses, and the second the computed ones.
 * With no corrections it is ‖H‖ ‖G‖ / 2.
 */
function uncertaintyOfProduct(primal: Gap, adjoint: Gap): number {
  const [first, second] = [primal, adjoint].map(({ correctedGaps }) => euclideanNorm(correctedGaps));
  const ofCorrections = inner(primal.correctedGaps, adjoint.correctedGaps) - inner(primal.gaps, adjoint.gaps);
  const ofRounding = primal.unbalanced * (second + adjoint.unbalanced) + adjoint.unbalanced * first;
  return (first * second + ofCorrections) / 2 + ofRounding;
}

export function boundOutput(primal: Gap, adjoint: Gap, cross: CrossTerms, reason?: string): OutputBound {
  const first = distanceBound(primal);
  const second = distanceBound(adjoint);
  const value = cross.works[0] + cross.works[1] - cross.compatible + cross.gap / 2 - cross.missedWork;
  const halfWidth =
    (1 + 2 * primal.quadrature) *
    (uncertaintyOfProduct(primal, adjoint) + primal.missed * (second + adjoint.missed) + adjoint.missed * first);
  const primalNorm = referenceNorm(primal);
  const adjointNorm = referenceNorm(adjoint);
  const size = primalNorm * adjointNorm + Math.abs(cross.works[0]) + Math.abs(cross.works[1]);
  const noise =
    Math.sqrt(primal.noise) * (adjointNorm + Math.sqrt(adjoint.noise)) + Math.sqrt(adjoint.noise) * primalNorm;
  const margin = Math.max(primal.rounding, adjoint.rounding) * size + noise;
  const adjointShares = errorShares(adjoint);
  // An error in the initial strains changes the output by its product with the exact stresses of the adjoint.
  const adjointStresses = Math.sqrt(2 * adjoint.strainEnergy) + second;
  const reducible = halfWidth + reducibleStrainError(primal) * adjointStresses;
  const reach = halfWidth + totalStrainError(primal) * adjointStresses + margin;
  if (!Number.isFinite(value + reach)) throw illConditioned();
  return {
    quantity: {
      value: Math.abs(value) <= margin ? 0 : value,
      lower: value - reach,
      upper: value + reach,
      guaranteed: !reason,
      ...(reason && { reason }),
    },
    relativeWidth:
      reducible <= margin
        ? 0
        : (2 * (reducible + margin)) / Math.max(Math.abs(value), NEAR_ZERO_FRACTION * primalNorm * adjointNorm),
    shares: errorShares(primal).map((share, element) => (share + adjointShares[element]) / 2),
  };
}
