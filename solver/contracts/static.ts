// What a method supplies for a static analysis. It may have one solution or two, on elements of any shape.
import type { Summary } from '../../app/analyses/static/summary';
import type { Point } from '../../app/geometry/vector';
import type { FieldDescription } from '../../app/model/field-description';
import type { Problem } from '../../app/problem/problem';
import type { Cut } from '../../app/result/display';
import type { PointValue } from '../../app/result/point-value';
import type { Quantity, Resultant, Warning } from '../../app/result/summary';
import type { AnyMesh, ErrorEstimate, Meshing } from '../adaptivity/meshing';
import type { Field } from '../fem/field';
import type { Singularities } from '../singularities/singularity';

/** The solution for one scenario on one mesh. */
export interface Solution extends ErrorEstimate {
  /** One solution, or the equilibrium and then the displacement solution of a pair. */
  fields: readonly Field[];
  unknowns: number;
  /** A further relative error that comes with the loads, and that no mesh would lower. */
  loadError?: number;
  /** The strain energy, with bounds or with an uncertainty. */
  energy: Quantity;
  reactions: Map<string, Resultant>;
  /** The sum of all loads. */
  applied: Resultant;
  /** Gives warnings about the final solution. Throws an InputError if the solution shows that the problem is ill posed. */
  review?(): Warning[];
}

/** A result that misses the tolerance. */
export interface Shortfall {
  /** A phrase that names the result and gives its error. */
  subject: string;
  /** The factor by which the error in the energy norm would have to fall. */
  factor: number;
}

/** The results that are read on every mesh. */
export interface ProbeResults<S extends Solution> extends Pick<Summary, 'probes' | 'stiffeners' | 'tips'> {
  shortfalls: Shortfall[];
  /** Gives the results that are found only on the last mesh. */
  conclude(solution: S): Pick<Summary, 'largest' | 'linearised' | 'safety'>;
}

/** Reads the probes of one scenario, mesh after mesh. */
export interface Postprocessor<S extends Solution, Plan> {
  /** Also adds to `plan` the refinement that the probes need. */
  read(solution: S, plan: Plan): ProbeResults<S>;
}

/** One method, set up for one static problem. */
export interface StaticFormulation<M extends AnyMesh = AnyMesh, Plan = unknown, S extends Solution = Solution> {
  /** The polynomial degree that the summary reports. For a pair it is that of the equilibrium elements. */
  degree: number;
  meshing: Meshing<M, Plan>;
  /** Does the work that needs no mesh, so that it can overlap with meshing. */
  prepare?(): void;
  /** Throws an InputError if the problem cannot be solved as posed, and otherwise gives the warnings about it. */
  check(mesh: M): Warning[];
  singularities?(mesh: M): Singularities;
  /** One solution for each scenario. The factorisations are kept until another mesh is solved, or until `release`. */
  solve(mesh: M): S[];
  /** `scenario` is an index into the problem's scenarios. */
  postprocessor(scenario: number, singular: Singularities): Postprocessor<S, Plan>;
  /** The reactions of the pieces of the supports, for each of the solutions of the last `solve`. */
  pieceReactions?(solutions: readonly S[]): Pick<Summary, 'pieces'>[];
  /**
   * The formulation of a problem that differs only in its loads, which takes over the factorisations. Returns undefined
   * if the new loads change the matrices.
   */
  withLoadsOf?(problem: Problem): StaticFormulation<M, Plan, S> | undefined;
  /** A field at points of the part, with its uncertainty. Without this, the library cannot read the method's fields. */
  valuesAt?(
    solution: S,
    scenario: number,
    singular: Singularities,
    field: FieldDescription,
    points: readonly Point[],
  ): PointValue[];
  /** The stresses on a straight cut, if the physics has cuts. */
  cut?(solution: S, from: Point, to: Point): Cut;
  /** The problem on this mesh as an input deck for CalculiX, if the method can write one. */
  deck?(mesh: M): Promise<string>;
  /** Frees the factorisations. */
  release(): void;
}
