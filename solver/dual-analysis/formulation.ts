// The static formulation of every method that has a dual pair on triangles. It keeps the matrix factors and the adjoint
// solutions for reuse, and returns the fields together with their bounds.
import type { Summary } from '../../app/analyses/static/summary';
import { assert } from '../../app/errors';
import type { Point } from '../../app/geometry/vector';
import type { FieldDescription } from '../../app/model/field-description';
import type { Problem } from '../../app/problem/problem';
import type { Cut } from '../../app/result/display';
import type { PointValue } from '../../app/result/point-value';
import type { Warning } from '../../app/result/summary';
import { triangleMeshing, type TriangleMeshing } from '../adaptivity/triangle-meshing';
import { BoundedSolution, type AdjointCache } from '../bounds/bounded-solution';
import { releasePair, requireMemoryFor, unknownsOf, type DualPair, type MeasuredPair } from '../bounds/dual-pair';
import type { StaticFormulation } from '../contracts/static';
import type { Mesh } from '../mesh/mesh';
import type { RefinementPlan } from '../mesh/refine';
import { cutThrough } from '../probes/cut';
import { pointValues } from '../probes/point-values';
import { TrianglePostprocessor } from '../probes/postprocessor';
import type { TriangleSolution } from '../probes/solution';
import type { Singularities } from '../singularities/singularity';
import type { DualProblem } from './dual-problem';
import type { KeptAdjoints } from './piece-bounds';
import { pieceReactions } from './piece-reactions';

/** A solution with bounds, together with the pair that it comes from. */
export type DualSolution<Loading, Pair> = TriangleSolution &
  MeasuredPair<Loading, Pair> & { bounded: BoundedSolution<Loading, Pair> };

/** All that depends on the mesh but not on the loads. */
interface Factorised<Models, Loading, Pair> {
  mesh: Mesh;
  models: Models;
  adjoints: AdjointCache<Loading, Pair>;
  pieceAdjoints: KeptAdjoints<Loading, Pair>;
}

export class DualFormulation<Models extends DualPair, Loading, Pair> implements StaticFormulation<
  Mesh,
  RefinementPlan,
  DualSolution<Loading, Pair>
> {
  readonly degree: number;
  readonly meshing: TriangleMeshing;
  readonly deck?: (mesh: Mesh) => Promise<string>;

  constructor(
    readonly dual: DualProblem<Models, Loading, Pair>,
    private factorised?: Factorised<Models, Loading, Pair>,
  ) {
    this.degree = dual.degree;
    this.meshing = triangleMeshing(dual.problem);
    this.deck = dual.deck?.bind(dual);
  }

  prepare(): void {
    this.dual.prepare();
  }

  check(mesh: Mesh): Warning[] {
    return this.dual.check(mesh);
  }

  singularities(mesh: Mesh): Singularities {
    return this.dual.singularities(mesh);
  }

  solve(mesh: Mesh): DualSolution<Loading, Pair>[] {
    const { dual } = this;
    const { models, adjoints } = this.factorisedOn(mesh);
    const solver = dual.solverOn(models);
    return dual.loadings.map((loading) => {
      const bounded = new BoundedSolution(solver, loading, adjoints);
      // This comes before the energy is read, because it may find a reason why the bounds are not guaranteed.
      const results = dual.resultsOf(bounded);
      const { primal, error, loadError, shares, energy, isStressFree } = bounded;
      return {
        ...primal,
        ...results,
        mesh,
        unknowns: unknownsOf(models),
        error,
        loadError,
        shares,
        energy,
        isStressFree,
        bounded,
        bound: (probe) => bounded.bound(probe),
        patchError: (elements, direction) => bounded.patchError(elements, direction),
      };
    });
  }

  private factorisedOn(mesh: Mesh): Factorised<Models, Loading, Pair> {
    if (this.factorised?.mesh === mesh) return this.factorised;
    // The old factors are freed only after the new mesh has been accepted, and before the new factors take any memory.
    const models = this.dual.discretise(mesh);
    requireMemoryFor(models);
    this.release();
    this.factorised = { mesh, models, adjoints: new Map(), pieceAdjoints: new Map() };
    return this.factorised;
  }

  postprocessor(scenario: number, singular: Singularities): TrianglePostprocessor {
    return new TrianglePostprocessor({ problem: this.dual.problem, degree: this.degree, singular, scenario });
  }

  pieceReactions(solutions: readonly DualSolution<Loading, Pair>[]): Pick<Summary, 'pieces'>[] {
    const { dual, factorised } = this;
    assert(factorised?.mesh === solutions[0].mesh, 'the solutions are on the mesh that is factorised');
    const { models, pieceAdjoints } = factorised;
    const bounded = solutions.map((solution) => solution.bounded);
    return pieceReactions(dual.problem, dual.piecesOn(models), dual.solverOn(models), bounded, pieceAdjoints);
  }

  withLoadsOf(problem: Problem): DualFormulation<Models, Loading, Pair> | undefined {
    const dual = this.dual.withLoadsOf(problem);
    if (!dual) return undefined;
    const next = new DualFormulation(dual, this.factorised);
    this.factorised = undefined;
    return next;
  }

  valuesAt(
    solution: TriangleSolution,
    scenario: number,
    singular: Singularities,
    field: FieldDescription,
    points: readonly Point[],
  ): PointValue[] {
    return pointValues(
      { problem: this.dual.problem, degree: this.degree, singular, scenario },
      solution,
      field,
      points,
    );
  }

  cut(solution: TriangleSolution, from: Point, to: Point): Cut {
    return cutThrough(this.dual.problem, solution, this.degree, from, to);
  }

  release(): void {
    if (this.factorised) releasePair(this.factorised.models);
    this.factorised = undefined;
  }
}
