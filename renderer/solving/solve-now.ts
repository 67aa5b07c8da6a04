import { counted } from '../../app/format';
import { useProblems } from '../problems/store';
import { useSelection } from '../document/selection';
import { useUi } from '../ui/store';
import { useSolver } from '../jobs/store';

/** Solves the model and shows the results. If it cannot be solved, the list of problems is shown instead. */
export async function solveNow(): Promise<void> {
  const ui = useUi();
  const solver = useSolver();
  const problems = useProblems();
  const { isIncomplete } = problems;
  if (!isIncomplete && (ui.tab === 'problems' || ui.tab === 'parameters')) ui.tab = 'results';
  const before = solver.solved;
  if (isIncomplete || !(await solver.solve())) {
    ui.tab = 'problems';
  } else if (solver.solved !== before && !solver.isStale && !solver.recording) {
    ui.mode = 'results';
    useSelection().set([]);
    if (problems.warnings.length)
      ui.tell(`Solved with ${counted(problems.warnings.length, 'warning')}. ${problems.warnings[0].message}`);
  }
}
