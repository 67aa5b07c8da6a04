// Strain energies from each element's deformation alone. A small element of a plate moves almost rigidly, so vᵀ K v
// would be a small difference of large terms, and its rounding would grow as the mesh is refined.
import type { ScalarDiscretisation } from '../../elements/model';
import { addScaled, inner } from '../../linalg/dense';
import { times } from '../../linalg/small';

/** The rigid motions that are taken out of an element are good to this many times the machine's precision. */
const RIGID_ROUNDING = 100;

/** v_iᵀ K v_j for each two of the vectors. */
export function stiffnessProducts(model: ScalarDiscretisation, vectors: readonly Float64Array[]): Float64Array[] {
  const products = vectors.map(() => new Float64Array(vectors.length));
  model.elements.forEach(({ stiffness }, element) => {
    const deformations = vectors.map((vector) => model.deformation(element, vector));
    deformations.forEach((deformation, i) => {
      const forces = times(deformation, stiffness, deformation.length);
      const row = deformations.map((other) => inner(forces, other));
      addScaled(products[i], 0, 1, Float64Array.from(row), 0, row.length);
    });
  });
  return products;
}

/**
 * What the rounding in vᵀ K v is a share of. With d the deformations, forming dᵀ K d loses ε Σ K_ii d_i². An error
 * ε v in d adds at most 2 ε √(dᵀ K d · Σ K_ii v_i²), by the inequality of Cauchy and Schwarz.
 */
export function roundingScale(model: ScalarDiscretisation, vector: Float64Array): number {
  let deformed = 0;
  model.elements.forEach(({ stiffness }, element) => {
    const own = model.deformation(element, vector);
    for (let i = 0; i < own.length; i++) deformed += stiffness[i * (own.length + 1)] * own[i] ** 2;
  });
  const [[energy]] = stiffnessProducts(model, [vector]);
  return 4 * deformed + 2 * RIGID_ROUNDING * Math.sqrt(energy * model.diagonalEnergy(vector));
}
