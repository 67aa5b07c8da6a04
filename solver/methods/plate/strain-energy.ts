// Strain energies, computed from the deformation of each element. A small element of a plate moves almost rigidly, so
// vᵀ K v would be a small difference of large terms, and its rounding error would grow as the mesh is refined.
import type { ScalarDiscretisation } from '../../elements/discretisation';
import { matrixProduct } from '../../linalg/dense-matrices';
import { addScaled, inner } from '../../linalg/vectors';

/** The relative error of the rigid motion that is removed from an element, as a multiple of the machine precision. */
const RIGID_ROUNDING = 100;
/** A safety factor on the error of the product dᵀ K d, whose estimate counts only the diagonal terms. */
const PRODUCT_MARGIN = 4;

/** The matrix v_iᵀ K v_j of the given vectors. */
export function stiffnessProducts(model: ScalarDiscretisation, vectors: readonly Float64Array[]): Float64Array[] {
  const products = vectors.map(() => new Float64Array(vectors.length));
  model.elements.forEach(({ stiffness }, element) => {
    const deformations = vectors.map((vector) => model.deformation(element, vector));
    deformations.forEach((deformation, i) => {
      const forces = matrixProduct(deformation, stiffness, deformation.length);
      const row = deformations.map((other) => inner(forces, other));
      addScaled(products[i], 0, 1, Float64Array.from(row), 0, row.length);
    });
  });
  return products;
}

/**
 * The rounding error in vᵀ K v, divided by the machine precision ε. With the deformations d, the product dᵀ K d has an
 * error of about ε Σ K_ii d_i². An error ε v in d adds at most 2 ε √(dᵀ K d · Σ K_ii v_i²), by the Cauchy–Schwarz
 * inequality.
 */
export function roundingScale(model: ScalarDiscretisation, vector: Float64Array): number {
  let diagonalSum = 0;
  model.elements.forEach(({ stiffness }, element) => {
    const deformation = model.deformation(element, vector);
    for (let i = 0; i < deformation.length; i++)
      diagonalSum += stiffness[i * (deformation.length + 1)] * deformation[i] ** 2;
  });
  const [[energy]] = stiffnessProducts(model, [vector]);
  return PRODUCT_MARGIN * diagonalSum + 2 * RIGID_ROUNDING * Math.sqrt(energy * model.diagonalEnergy(vector));
}
