// Strain energies, computed from the deformation of each element. A small element of a plate moves almost rigidly, so
// vᵀ K v would be a small difference of large terms, and its rounding error would grow as the mesh is refined.
import type { ScalarDiscretisation } from '../../elements/discretisation';
import { matrixProduct, quadraticForm, rowsOf, stackRows, transposed } from '../../linalg/dense-matrices';
import { addScaled } from '../../linalg/vectors';
import { mappingsOf } from '../../mesh/element-mapping';

/** The relative error of the rigid motion that is removed from an element, as a multiple of the machine precision. */
const RIGID_ROUNDING = 100;
/** A safety factor on the error of the product dᵀ K d, whose estimate counts only the diagonal terms. */
const PRODUCT_MARGIN = 4;
/**
 * The polynomials of a curved element are evaluated outside their triangle, where they are large. That gives an energy
 * this further relative error, in the same unit. Narrow rings at degree 8 show a twentieth of it.
 */
const CURVED_ROUNDING = 1e7;

/** The matrix v_iᵀ K v_j of the given vectors, from the stresses or the strains that they stand for. */
export function stiffnessProducts(
  model: ScalarDiscretisation,
  isEquilibrated: boolean,
  vectors: readonly Float64Array[],
): Float64Array[] {
  const { stress, strain, laws } = model.setup.theory;
  const products = new Float64Array(vectors.length ** 2);
  mappingsOf(model.mesh).forEach((mapping, element) => {
    const { space, toSpace } = model.elements[element];
    const { compliance, stiffness } = laws[model.mesh.faces[element]];
    const deformations = transposed(
      stackRows(vectors.map((vector) => model.deformation(element, vector))),
      vectors.length,
    );
    const energies = space
      .times(matrixProduct(toSpace, deformations, deformations.length / vectors.length))
      .apply(mapping, isEquilibrated ? stress : strain)
      .energies(mapping, isEquilibrated ? compliance : stiffness);
    addScaled(products, 0, 1, energies, 0, products.length);
  });
  return rowsOf(products, vectors.length);
}

/**
 * The rounding error in vᵀ K v, divided by the machine precision ε. With the deformations d, the product dᵀ K d has an
 * error of about ε Σ K_ii d_i². An error ε v in d adds at most 2 ε √(dᵀ K d · Σ K_ii v_i²), by the Cauchy–Schwarz
 * inequality.
 */
export function roundingScale(model: ScalarDiscretisation, vector: Float64Array): number {
  let diagonalSum = 0;
  let energy = 0;
  model.elements.forEach(({ stiffness }, element) => {
    const deformation = model.deformation(element, vector);
    energy += Math.abs(quadraticForm(stiffness, deformation));
    for (let i = 0; i < deformation.length; i++)
      diagonalSum += stiffness[i * (deformation.length + 1)] * deformation[i] ** 2;
  });
  const ofCurves = mappingsOf(model.mesh).some(({ curved }) => curved) ? CURVED_ROUNDING * energy : 0;
  return (
    ofCurves + PRODUCT_MARGIN * diagonalSum + 2 * RIGID_ROUNDING * Math.sqrt(energy * model.diagonalEnergy(vector))
  );
}
