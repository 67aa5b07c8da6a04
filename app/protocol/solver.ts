import type { Failure } from '../errors';
import type { Exported, ExportRequest } from '../export/request';
import type { Point } from '../geometry/vector';
import type { Result } from '../problem/problem';
import type { Model } from '../problem/schema';
import type { Cut, MeshPreview, Snapshot } from '../result/display';
import type { Mesh } from '../result/element-mesh';
import type { PointValue } from '../result/point-value';
import type { SolutionPath } from '../result/recording';
import type { Pass, Warning } from '../result/summary';

/** Whether a solve made a mesh of its own, refined the mesh of the solve before it, or kept that mesh as it was. */
export type SolveStart = 'new mesh' | 'refined mesh' | 'same mesh';

/** What the solver process can be asked: each job's request and its answer. */
export interface Jobs {
  /** Finds every error in a model that can be found without solving it. */
  check: {
    request: { model: Model; preview?: boolean };
    answer: { warnings: Warning[]; failure?: Failure; preview?: MeshPreview };
  };
  /**
   * If `display` or `reuse` is set and only the loads have changed, the solve starts from the last mesh and
   * factorisations. The answer to a request with `reuse` says in `start` whether it did.
   */
  solve: { request: { model: Model; display: boolean; reuse?: boolean }; answer: Result & { start?: SolveStart } };
  // The next three jobs read the last solution if it belongs to their model, and otherwise solve that model first.
  mesh: { request: { model: Model }; answer: Mesh };
  /** `state` is the index of a scenario or a mode. The field must exist, and the points must lie on the part. */
  values: { request: { model: Model; state: number; field: string; points: Point[] }; answer: PointValue[] };
  cut: { request: { model: Model; scenario: number; from: Point; to: Point }; answer: Cut };
  /** `folder` is the name of the folder for the file's companions. */
  export: { request: ExportRequest & { folder: string }; answer: Exported };
}

export type JobKind = keyof Jobs;
export type JobRequest<Kind extends JobKind = JobKind> = { [K in Kind]: { kind: K } & Jobs[K]['request'] }[Kind];
export type JobAnswer<Kind extends JobKind = JobKind> = Jobs[Kind]['answer'];

export interface Progress {
  stage: 'meshing' | 'solving' | 'reading' | 'stepping';
  elements: number;
  /** The passes that are done. */
  passes: Pass[];
  /** The progress of a stepped analysis. `course` holds only the states that are new since the last report. */
  stepping?: { done: number; steps: number; course: SolutionPath; snapshot?: Snapshot };
}

/** How a job ends. */
export type Outcome<Kind extends JobKind = JobKind> =
  { status: 'done'; answer: JobAnswer<Kind> } | { status: 'failed'; failure: Failure } | { status: 'cancelled' };

/** A message from the solver process to its supervisor. */
export type SolverMessage = { progress: Progress } | { outcome: Outcome };
