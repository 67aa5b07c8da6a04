// The equilibrium and the displacement solution for one loading, as polynomials on each element. Wherever a `model` is
// an index, 0 is the equilibrium model and 1 is the displacement model.
import { both, type Both } from '../fem/both';
import type { TriangleField, FieldSet } from '../fem/triangle-field';
import { matrixProduct } from '../linalg/dense-matrices';
import { addScaled } from '../linalg/vectors';
import { mappingsOf } from '../mesh/element-mapping';
import type { MeshLocation } from '../mesh/locate';
import { memoised, type Mesh } from '../mesh/mesh';
import type { SideSample } from '../mesh/side';
import { combinedOperator, fieldValue, PRIMARY_FIELD, type DifferentialOperator } from '../fem/differential-operator';
import type { ScalarDiscretisation, RobinSide } from './discretisation';
import { sparseDot } from './dof-transformation';
import { elementTypesOf } from './element-types';
import { ScalarField } from './field';
import { ambientOn, type ScalarLoading } from './loading';
import type { Polynomials } from './polynomials';
import type { ScalarProblem } from './setup';

/** Both solutions on one element. */
interface ElementSolutions {
  /** The amplitudes of the equilibrium element's stress modes. */
  amplitudes: Float64Array;
  /** The displacement solution, in the fields of the theory's displacement space. */
  compatible: Polynomials;
  /** The weights of the functions of that space. */
  weights: Float64Array;
}

/** The polynomials on one element from which the results at a point are computed. */
export interface ElementResults {
  /** The primary field of the displacement solution. */
  primary: Polynomials;
  /**
   * The equilibrium solution has a primary field only up to the theory's `loadDegree`, and takes the higher terms from
   * the displacement solution. Its primary field is then `primary` plus this correction.
   */
  equilibriumCorrection: Polynomials;
  /** The stress components of each solution, followed by the theory's derived results. */
  derived: Both<Polynomials>;
}

/** The stresses of a displacement, for the strains of a theory and the stiffness of a face. */
const stressOperators = memoised((strain: DifferentialOperator[]) =>
  memoised((stiffness: Float64Array) =>
    strain.map((_, i) => combinedOperator(strain, stiffness.subarray(i * strain.length))),
  ),
);

export class ScalarPair implements FieldSet {
  readonly mesh: Mesh;
  readonly setup: ScalarProblem;
  readonly fields: Both<TriangleField>;
  private readonly cachedSolutions: ElementSolutions[] = [];
  private readonly cachedStresses: Both<Polynomials>[] = [];
  private readonly cachedResults: ElementResults[] = [];

  constructor(
    readonly models: Both<ScalarDiscretisation>,
    readonly values: Both<Float64Array>,
    readonly loading: ScalarLoading,
    /** The amplitudes that the stress modes of some elements have while their degrees of freedom are fixed. */
    private readonly initialAmplitudes?: ReadonlyMap<number, Float64Array>,
  ) {
    this.mesh = models[0].mesh;
    this.setup = models[0].setup;
    this.fields = [new ScalarField(this, 0), new ScalarField(this, 1)];
  }

  solutionsOn(element: number): ElementSolutions {
    this.cachedSolutions[element] ??= this.computeSolutions(element);
    return this.cachedSolutions[element];
  }

  resultsOn(element: number): ElementResults {
    this.cachedResults[element] ??= this.computeResults(element);
    return this.cachedResults[element];
  }

  /** The equilibrium solution, in the fields of the theory's stress modes. */
  equilibratedOn(element: number): Polynomials {
    return this.models[0].elements[element].space.combined(this.solutionsOn(element).amplitudes);
  }

  /** The stress components of each solution. */
  stressesOn(element: number): Both<Polynomials> {
    const { stress, strain, laws } = this.setup.theory;
    const mapping = mappingsOf(this.mesh)[element];
    // Stresses are computed from the deformation alone, since a large rigid motion would add rounding error to them.
    this.cachedStresses[element] ??= [
      this.equilibratedOn(element).apply(mapping, stress),
      this.displacementOf(element, this.models[1].deformation(element, this.values[1])).compatible.apply(
        mapping,
        stressOperators(strain)(laws[this.mesh.faces[element]].stiffness),
      ),
    ];
    return this.cachedStresses[element];
  }

  /** The displacements that some values of an element's degrees of freedom give. */
  private displacementOf(element: number, dofValues: Float64Array): Pick<ElementSolutions, 'weights' | 'compatible'> {
    const { space, toSpace } = this.models[1].elements[element];
    const weights = matrixProduct(toSpace, dofValues, dofValues.length);
    return { weights, compatible: space.combined(weights) };
  }

  private computeSolutions(element: number): ElementSolutions {
    const { models, values } = this;
    const deformation = models[0].deformation(element, values[0]);
    const amplitudes = matrixProduct(models[0].elements[element].toSpace, deformation, deformation.length);
    const initial = this.initialAmplitudes?.get(element);
    if (initial) addScaled(amplitudes, 0, 1, initial, 0, initial.length);
    return { amplitudes, ...this.displacementOf(element, models[1].elementValues(element, values[1])) };
  }

  private computeResults(element: number): ElementResults {
    const { theory } = this.setup;
    const { equilibrium } = elementTypesOf(theory);
    const mapping = mappingsOf(this.mesh)[element];
    const { compatible } = this.solutionsOn(element);
    const primary = compatible.apply(mapping, [PRIMARY_FIELD]);
    const interior = this.models[0].elementValues(element, this.values[0]).subarray(-equilibrium.primarySpace.size);
    const projected = equilibrium.project(mapping, primary.valuesOn(equilibrium.projectionRule(mapping)));
    const operators = [...theory.stress.map((_, field) => fieldValue(field)), ...theory.derivedResults];
    return {
      primary,
      equilibriumCorrection: equilibrium.primarySpace.combined(projected.map((weight, i) => interior[i] - weight)),
      derived: both(this.stressesOn(element), (each) => each.apply(mapping, operators)),
    };
  }

  /** The primary field of the displacement solution. */
  primaryAt(location: MeshLocation): number {
    return this.solutionsOn(location.element).compatible.valuesAt(location)[0];
  }

  /** The flow per length that leaves the part through a side with a Robin condition, in one model. */
  outflow(model: number, robin: RobinSide, sample: SideSample): number {
    const ambient = robin.isContact ? 0 : (ambientOn(this.loading, robin)?.at(sample.at) ?? 0);
    return (
      robin.conductance * (sparseDot(this.models[model].robinTraceAt(robin, sample), this.values[model]) - ambient)
    );
  }
}
