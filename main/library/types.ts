// The options and objects that the library publishes. These comments are what users read in dist/library.d.ts.
import type { AnySummary } from '../../app/analyses';
import type { Value } from '../../app/expression/values';
import type { ImportNote } from '../../app/import/common/notes';
import type { Mesh } from '../../app/result/element-mesh';
import type { PointValue } from '../../app/result/point-value';
import type { Pass } from '../../app/result/summary';
import type { Model, View } from './model';

/** The progress of a solve. */
export interface Progress {
  stage: 'meshing' | 'solving' | 'reading' | 'stepping';
  /** The line that the command line would show, such as "Pass 2: 140 elements, error so far 3.1 %…". */
  message: string;
  /** The number of elements in the current mesh. It is 0 during meshing. */
  elements: number;
  /** The passes of an adaptive analysis that are done, each with its error. */
  passes: Pass[];
  /** How many steps of a transient or a fracture analysis are done. */
  steps?: { done: number; total: number };
}

/** The options of every call that may have to solve. */
export interface CallOptions {
  /** Ends the call at once, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Is called as a solve advances. If it throws, the solve ends, and the call rejects with that error. */
  onProgress?: (progress: Progress) => void;
}

export interface SolveOptions extends CallOptions {
  /** Other values for some of the model's parameters. */
  parameters?: Record<string, Value>;
  /** The target for the relative error, in place of the model's. */
  tolerance?: number;
}

export interface SolverOptions extends SolveOptions {
  /**
   * If only the loads differ from those of the previous static solve, start from its mesh and its factorised matrices.
   * That is faster, but the numbers then depend on the earlier solves, within their stated errors. The default is
   * `false`.
   */
  reuse?: boolean;
}

/** Chooses one state of a result. Give at most one key. The default is all loads together, or the first mode. */
export interface StateOptions extends CallOptions {
  /** The name of a load case of a static analysis. */
  case?: string;
  /** The name of a load combination of a static analysis. */
  combination?: string;
  /** The number of a mode, from 1. Its values at points have unit modal mass. In exports its largest displacement is 1. */
  mode?: number;
}

/** Chooses what a picture or a `.vtu` file shows. A report has its own pictures, and those of the model's `views`. */
export interface ExportOptions extends StateOptions {
  /** A view, or the name of one of the model's `views`. The other options take precedence over it. */
  view?: View | string;
  field?: string;
  /** The [width, height] of a picture, in pixels. */
  size?: readonly [number, number];
}

/** Solves many models in one process. Its calls, and those of its results, run one at a time in the order given. */
export interface Solver {
  /** A solve that does not reach the tolerance does not throw, so check `summary.converged`. */
  solve(model: Model, options?: SolverOptions): Promise<Result>;
  /** Waits for the calls that have been made, and then ends the process. Later calls are rejected. */
  close(): Promise<void>;
}

/**
 * A solved model. Its methods work until its solver is closed. The solver keeps only one solution, so a method call on
 * an earlier result solves its model again, with the same outcome.
 */
export interface Result {
  /** The model as it was solved, with the parameters and the tolerance of the call. */
  readonly model: Model;
  /** What `bracket solve --json` prints. */
  readonly summary: AnySummary;
  /** The nodes and elements of the mesh that the summary describes. */
  mesh(options?: CallOptions): Promise<Mesh>;
  /**
   * A field, such as `'mises'` or `'uy'`, at the point [x, y]. It is available for static and modal analyses. The mesh
   * is not refined for the point, so look at `uncertainty` and `singular`.
   */
  valueAt(field: string, point: readonly number[], options?: StateOptions): Promise<PointValue>;
  /** The same for many points, which is much faster than a call for each. */
  valuesAt(field: string, points: readonly (readonly number[])[], options?: StateOptions): Promise<PointValue[]>;
  /**
   * Writes a file as `bracket solve --out` does. The extension chooses the format: `.pdf` `.html` `.png` `.svg` `.gif`
   * `.json` `.csv` `.cuts.csv` `.response.csv` `.vtu` `.pvd` `.dxf` or `.inp`.
   */
  export(path: string, options?: ExportOptions): Promise<void>;
}

export interface ImportOptions {
  /** The unit of the file's numbers. The default is the unit that a drawing names, and `'none'` for a mesh. */
  units?: 'mm' | 'cm' | 'm' | 'um' | 'in' | 'ft' | 'none';
  /** The layers of a drawing. The default leaves out those that are off, dashed, or named like "Dimensions". */
  layers?: readonly string[];
  /** The widest gap in a drawing to close, in the file's unit. The default is 1/10,000 of the drawing's diagonal. */
  gap?: number;
}

/** A model that was made from a drawing or a mesh. It has no supports or loads yet. Lengths are in its units. */
export interface ImportResult {
  model: Model;
  /** The number of regions. */
  regions: number;
  /** The number of holes. */
  holes: number;
  area: number;
  /** What was repaired. */
  healed: ImportNote[];
  /** What was left out. */
  skipped: ImportNote[];
  /** The ends of curves that join no other curve. */
  openEnds: (readonly [number, number])[];
  /** What to check before trusting the model, such as a material that was assumed. */
  warnings: string[];
}
