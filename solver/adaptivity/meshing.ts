// What an analysis needs to know about a kind of mesh. `triangleMeshing` serves every method on triangles; a method
// with lines, quadrilaterals or polygons supplies its own.
import type { DisplayMesh } from '../../app/result/display';
import type { Mesh as ElementMesh } from '../../app/result/element-mesh';
import type { Warning } from '../../app/result/summary';
import type { Singularities } from '../singularities/singularity';

export interface AnyMesh {
  readonly elementCount: number;
}

export interface InitialMesh<M extends AnyMesh> {
  mesh: M;
  /** The name of the mesher that made it. */
  mesher: string;
  warnings: Warning[];
}

/** `Plan` records where the next mesh should be finer. */
export interface Meshing<M extends AnyMesh, Plan> {
  /** Refuses sizes that clearly ask for too many unknowns, before any time is spent on meshing. */
  checkSizes(): void;
  /** Calls `meanwhile` once, if possible while another process is doing the meshing. */
  generate(meanwhile?: () => void): Promise<InitialMesh<M>>;
  /** The mesh to draw. `budget` is the approximate maximum number of its triangles. */
  display(mesh: M, singular?: Singularities, budget?: number): DisplayMesh;
  /** The nodes and elements as plain lists, for users of the library. */
  tabulate(mesh: M): ElementMesh;
  /** `degree` is that of the elements, and sets how fast the error falls. */
  refinement(degree: number, singular: Singularities): Refinement<M, Plan>;
}

export interface Refinement<M extends AnyMesh, Plan> {
  /** A plan that refines nothing. */
  emptyPlan(mesh: M): Plan;
  /**
   * Adds to a plan the refinement that should bring an error towards the tolerance. `shares` add up to the error's
   * square.
   */
  mark(plan: Plan, mesh: M, estimate: ErrorEstimate, tolerance: number): void;
  /** Adds to a plan the refinement that divides the size of each element by at least its factor. */
  shrink(plan: Plan, factors: Float64Array): void;
  /** A plan that refines about half as much. */
  halvePlan(plan: Plan): Plan;
  /** Returns the same mesh if the plan leaves nothing to do. */
  refine(mesh: M, plan: Plan): M;
  refineEverywhere(mesh: M): M;
  /** Throws an InputError if a first mesh has too many unknowns. */
  checkInitial(mesh: M): void;
  /** Why a refined mesh should not be solved, as text that follows "because". Returns undefined if it can be solved. */
  obstacle(mesh: M): string | undefined;
  diagnose(mesh: M, shares: Float64Array): Diagnosis;
}

/**
 * The relative error of a solution in the energy norm. The gap of a dual pair is one such estimate, and is also a
 * bound.
 */
export interface ErrorEstimate {
  error: number;
  /** Each element's part of error². */
  shares: Float64Array;
}

/** What is known about the place where the error is largest. */
export interface Diagnosis {
  /** Whether the elements there cannot be made any smaller. */
  isAtLimit: boolean;
  /** Why the error does not fall, as text that follows "because". */
  obstacle(): string;
}
