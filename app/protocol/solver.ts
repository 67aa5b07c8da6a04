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
  /** Finds all that can be wrong with a model short of solving it. */
  check: {
    request: { model: Model; preview?: boolean };
    answer: { warnings: Warning[]; failure?: Failure; preview?: MeshPreview };
  };
  /** For display, it starts from the last mesh and factors if only the loads have changed. */
  solve: { request: { model: Model; display: boolean }; answer: Result };
  cut: { request: { model: Model; scenario: number; from: Point; to: Point }; answer: Cut };
  /** `folder` is the name of the one that its companions will lie in. */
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
  /** With only what is new since the last report. */
  stepping?: { done: number; steps: number; course: Course; snapshot?: Snapshot };
}

/** How a job ends. */
export type Outcome<Kind extends JobKind = JobKind> =
  { status: 'done'; answer: JobAnswer<Kind> } | { status: 'failed'; failure: Failure } | { status: 'cancelled' };

/** From the solver process to its supervisor. */
export type SolverMessage = { progress: Progress } | { outcome: Outcome };
