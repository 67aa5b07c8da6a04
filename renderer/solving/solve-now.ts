import { counted } from '../../app/format';
import { useProblems } from '../problems/store';
import { useSelection } from '../document/selection';
import { useUi } from '../ui/store';
import { useSolver } from '../jobs/store';

/** Solves and shows the results, or shows what stands in the way. */
export async function solveNow(): Promise<void> {
  const ui = useUi();
  const solver = useSolver();
  const problems = useProblems();
  const lack = problems.missing.find(({ path }) => path?.[0] !== 'supports');
  if (!lack && (ui.tab === 'problems' || ui.tab === 'parameters')) ui.tab = 'results';
  const before = solver.solved;
  if (lack || !(await solver.solve())) {
    ui.tab = 'problems';
  } else if (solver.solved !== before && !solver.isStale && !solver.recording) {
    ui.mode = 'results';
    useSelection().set([]);
    if (problems.warnings.length)
      ui.tell(`Solved with ${counted(problems.warnings.length, 'warning')}. ${problems.warnings[0].message}`);
  }
}
