import { counted } from '../../app/format';
import { useProblems } from '../document/problems';
import { useSelection } from '../document/selection';
import { useShell } from '../shell/store';
import { useSolver } from './store';

/** Solves and shows the results, or shows what stands in the way. */
export async function solveNow(): Promise<void> {
  const shell = useShell();
  const solver = useSolver();
  const problems = useProblems();
  const lack = problems.missing.find(({ path }) => path?.[0] !== 'supports');
  if (!lack && (shell.tab === 'problems' || shell.tab === 'parameters')) shell.tab = 'results';
  const before = solver.solved;
  if (lack || !(await solver.solve())) {
    shell.tab = 'problems';
  } else if (solver.solved !== before && !solver.isStale && !solver.recording) {
    shell.mode = 'results';
    useSelection().set([]);
    if (problems.warnings.length)
      shell.tell(`Solved with ${counted(problems.warnings.length, 'warning')}. ${problems.warnings[0].message}`);
  }
}
