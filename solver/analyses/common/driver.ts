// What every analysis supplies, so that the jobs can run it without knowing which one it is.
import type { AnySummary } from '../../../app/analyses';
import type { Point } from '../../../app/geometry/vector';
import type { FieldDescription } from '../../../app/model/field-description';
import type { Problem, Result } from '../../../app/problem/problem';
import type { Progress } from '../../../app/protocol/solver';
import type { Cut } from '../../../app/result/display';
import type { PointValue } from '../../../app/result/point-value';
import type { Warning } from '../../../app/result/summary';
import type { AnyMesh, InitialMesh, Meshing } from '../../adaptivity/meshing';

/** The analysis waits for the promise, which lets the process send the message before it computes again. */
export type OnProgress = (progress: Progress) => Promise<void> | void;

export interface SolveOptions {
  onProgress: OnProgress;
  /** Whether an analysis that goes step by step should send pictures with its progress. */
  draws: boolean;
}

/** One analysis, set up for one problem. */
export interface Driver<M extends AnyMesh = AnyMesh> {
  meshing: Pick<Meshing<M, unknown>, 'checkSizes' | 'generate' | 'display' | 'tabulate'>;
  /** Does the work that needs no mesh, so that it can overlap with meshing. */
  prepare?(): void;
  /** Throws an InputError if the problem cannot be solved as posed, and otherwise gives the warnings about it. */
  check(first: InitialMesh<M>): Warning[];
  solve(first: InitialMesh<M>, options: SolveOptions): Promise<CompletedAnalysis>;
}

/** The outcome of an analysis, and the further questions that it can answer. */
export interface CompletedAnalysis {
  summary: AnySummary;
  /** The mesh that the summary describes. */
  mesh: AnyMesh;
  /** The largest relative error that comes with the loads, as that of a computed temperature does. */
  loadError?: number;
  /** Absent from an analysis that sends its pictures with its progress and keeps none. */
  states?: KeptStates;
  /**
   * Prepares to solve a problem that differs only in its loads, starting from this mesh and its factorisations. The
   * function that it returns then owns the factorisations. Returns undefined if they cannot serve that problem.
   */
  resume?(problem: Problem): ((options: SolveOptions) => Promise<CompletedAnalysis>) | undefined;
  /** `state` is an index into the states. */
  cut?(state: number, from: Point, to: Point): Cut;
  /** The problem on the last mesh, as an input deck for CalculiX. */
  deck?(): Promise<string>;
  /** Frees the factorisations. The states can still be read. */
  release?(): void;
}

/** The scenarios of a static analysis, or the modes of a modal one. */
export interface KeptStates {
  /** A field at points of the part, with its uncertainty, for the state with this index. */
  valuesAt(state: number, field: FieldDescription, points: readonly Point[]): PointValue[];
  display(): NonNullable<Result['display']>;
}
