import type { Result } from '../../../app/result/display';
import type { Warning } from '../../../app/result/summary';
import type { MeshSizes } from '../../../app/model/problem';
import type { FirstMesh } from '../../mesh/generate';
import type { OnProgress } from '../static';

/** An analysis other than the static one, set up for one problem. */
export interface Driver {
  /** Of the first mesh. */
  sizes: MeshSizes;
  /** Throws what is wrong with the problem, and otherwise gives the notes on it. */
  check(first: FirstMesh): Warning[];
  solve(first: FirstMesh, report: OnProgress, draws: boolean): Promise<Result>;
}
