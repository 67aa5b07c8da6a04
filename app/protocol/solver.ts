import type { Failure } from '../errors';
import type { Exported, ExportRequest } from '../export/request';
import type { Point } from '../geometry/vector';
import type { Result } from '../problem/problem';
import type { Model } from '../problem/schema';
import type { Cut, MeshPreview, Snapshot } from '../result/display';
import type { Course } from '../result/recording';
import type { Pass, Warning } from '../result/summary';

/** What the solver process can be asked: each job's request and its answer. */
export interface Jobs {
  /** Finds every error in a model that can be found without solving it. */
  check: {
    request: { model: Model; preview?: boolean };
    answer: { warnings: Warning[]; failure?: Failure; preview?: MeshPreview };
  };
  /** If `display` is set and only the loads have changed, the solve reuses the last mesh and factorisations. */
  solve: { request: { model: Model; display: boolean }; answer: Result };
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
  stepping?: { done: number; steps: number; course: Course; snapshot?: Snapshot };
}

/** How a job ends. */
export type Outcome<Kind extends JobKind = JobKind> =
  { status: 'done'; answer: JobAnswer<Kind> } | { status: 'failed'; failure: Failure } | { status: 'cancelled' };

/** A message from the solver process to its supervisor. */
export type SolverMessage = { progress: Progress } | { outcome: Outcome };
