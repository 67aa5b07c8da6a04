// The conforming displacement element of a theory, with K = ∫ Bᵀ D B. Its degrees of freedom are values at the
// vertices, Legendre coefficients of the traces along the sides, and the amplitudes of bubble functions. The shape
// functions are found for each element by inverting the matrix that gives these degrees of freedom from the
// polynomials.
//
// On a straight side the degrees of freedom determine every trace, so neighbours match exactly. On a curved side the
// polynomials are extended to the true curve, and the coefficients are taken there. Neighbours and Dirichlet conditions
// are then matched only in those coefficients, and `displacement-correction.ts` removes the rest.
import { areaRule } from '../fem/quadrature';
import { nullSpace, rowsOf, scaledRows, solveDense, stackRows, matrixProduct } from '../linalg/dense-matrices';
import { addScaled } from '../linalg/vectors';
import { type ElementMapping, mappingsOf, REFERENCE_CORNERS, REFERENCE_MAPPING } from '../mesh/element-mapping';
import { locationOnSide } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { Side } from '../mesh/side';
import { gauss, legendre } from '../polynomials/legendre';
import { DERIVATIVE_COUNT, DX, DY, VALUE, type AnalyticField } from '../fem/differential-operator';
import { constantModeOnBoundary, type DofLayout, type ElementType, type FiniteElement } from './element';
import type { Polynomials } from './polynomials';
import { RigidBodyModes } from './rigid-body-modes';
import { sideIntegrals, valuesAlong } from './side-integrals';
import type { Theory } from './theory';

/**
 * Writes the functions 1, ξ and η as linear combinations of the functions of `space`, and returns the three vectors of
 * weights for each field. The space must be orthonormal.
 */
function linearFunctions(space: Polynomials): Float64Array[][] {
  const rule = areaRule(REFERENCE_MAPPING, space.basis.degree);
  return Array.from({ length: space.fields }, (_, field) => {
    // The factor is the inverse of the area of one piece.
    const scaled = space.apply(REFERENCE_MAPPING, [[[field, VALUE, 2 * space.basis.pieces]]]);
    return [rule.xi.map(() => 1), rule.xi, rule.eta].map((values) =>
      scaled.integralsWith(REFERENCE_MAPPING, rule, values),
    );
  });
}

/**
 * The bubble functions, whose traces are zero on all sides. Each is given as a vector of weights on the functions of
 * the displacement space. The weights are the same on every straight element.
 */
function bubbleFunctions({ displacementSpace: space, traces }: Theory): Float64Array[] {
  const { points } = gauss(space.basis.degree + 1);
  const onBoundary = [0, 1, 2].flatMap((cell) =>
    [...points].flatMap((s) => {
      const { at, velocity } = REFERENCE_MAPPING.onSide(cell, s);
      return traces.map((trace) =>
        space.evaluate(REFERENCE_MAPPING, { cell, xi: at[0], eta: at[1] }, trace.operator(velocity)),
      );
    }),
  );
  return nullSpace(onBoundary, space.size);
}

export class DisplacementElementType implements ElementType {
  readonly layout: DofLayout;
  private readonly constantMode: number[];
  private readonly linear: Float64Array[][];
  private readonly bubbles: Float64Array[];

  constructor(private readonly theory: Theory) {
    this.bubbles = bubbleFunctions(theory);
    this.linear = linearFunctions(theory.displacementSpace);
    this.layout = {
      vertexDofs: theory.vertexDofs,
      traceDofCounts: theory.traces.map(({ sideDofCount }) => sideDofCount),
      interiorDofCount: this.bubbles.length,
    };
    this.constantMode = constantModeOnBoundary(this.layout);
  }

  /** The matrix that gives the element's degrees of freedom from the weights of the polynomials. */
  private dofMatrix(mesh: Mesh, index: number): Float64Array {
    const { displacementSpace: space, vertexDofs, traces } = this.theory;
    const mapping = mappingsOf(mesh)[index];
    const atVertices = REFERENCE_CORNERS.flatMap(([xi, eta], cell) =>
      vertexDofs.map((operator) => space.evaluate(mapping, { cell, xi, eta }, operator)),
    );
    const onSides = Array.from(mesh.elementSides.subarray(3 * index, 3 * index + 3)).flatMap((side) => {
      const samples = new Side(mesh, side).samples(space.basis.degree - 1);
      return traces
        .filter(({ sideDofCount }) => sideDofCount)
        .flatMap(({ sideDofCount, operator }) => {
          const values = valuesAlong({ mesh, element: index, side, samples }, space, operator);
          const integrals = sideIntegrals(samples, ({ s }) => legendre(sideDofCount - 1, s), values);
          const factors = new Float64Array(sideDofCount).map((_, k) => k + 0.5);
          return rowsOf(scaledRows(integrals, factors), sideDofCount);
        });
    });
    return stackRows([...atVertices, ...onSides, ...this.bubbles]);
  }

  /** The weights of the polynomials for a rigid motion about the element's first corner. */
  private rigidWeights(mapping: ElementMapping, motion: AnalyticField): Float64Array {
    const derivatives = motion([0, 0]);
    const weights = new Float64Array(this.theory.displacementSpace.size);
    this.linear.forEach((functions, field) => {
      const [value, byX, byY] = [VALUE, DX, DY].map((each) => derivatives[DERIVATIVE_COUNT * field + each] ?? 0);
      const amplitudes = [value, byX * mapping.xXi + byY * mapping.yXi, byX * mapping.xEta + byY * mapping.yEta];
      amplitudes.forEach((amplitude, i) => addScaled(weights, 0, amplitude, functions[i], 0, weights.length));
    });
    return weights;
  }

  element(mesh: Mesh, index: number): FiniteElement {
    const { theory } = this;
    const { displacementSpace: space, vertexDofs, traces, strain, laws } = theory;
    const mapping = mappingsOf(mesh)[index];
    const { size } = space;
    const toDofs = this.dofMatrix(mesh, index);
    const toSpace = solveDense(toDofs, size);
    const motions = theory.rigid.map((motion) => matrixProduct(toDofs, this.rigidWeights(mapping, motion), size));
    // The exact values replace the computed ones, in which rounding would give the constant mode small slopes.
    motions[0].set(this.constantMode);
    const anchors = motions.map((_, corner) => corner * vertexDofs.length);
    return {
      stiffness: space.apply(mapping, strain).times(toSpace).energies(mapping, laws[mesh.faces[index]].stiffness),
      space,
      toSpace,
      primarySpace: space,
      toPrimarySpace: toSpace,
      rigidModes: new RigidBodyModes(motions, anchors),
      traceShapeFunctions(side, trace, { s, tangent }) {
        const location = locationOnSide(mesh, index, side, s);
        return matrixProduct(space.evaluate(mapping, location, traces[trace].operator(tangent)), toSpace, size);
      },
    };
  }
}
