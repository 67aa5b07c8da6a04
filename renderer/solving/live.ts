import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { useProblems } from '../problems/store';
import { useDocument } from '../document/store';
import { useUi } from '../ui/store';
import { useSolver } from '../jobs/store';

/**
 * Solves again whenever a parameter changes. Only one solve runs at a time, and the next one uses the latest values.
 */
export const useLive = defineStore('live', () => {
  const doc = useDocument();
  const solver = useSolver();
  const ui = useUi();
  const problems = useProblems();
  const isOn = ref(false);
  let isSolvePending = false;

  async function solveIfPending(): Promise<void> {
    if (!isOn.value || !isSolvePending || solver.isSolving || problems.rejected.length) return;
    isSolvePending = false;
    const isUpToDate = solver.solved?.result !== undefined && !solver.isStale;
    if (problems.isIncomplete || isUpToDate) return;
    const before = solver.solved;
    await solver.solve();
    if (solver.solved && solver.solved !== before) ui.mode = 'results';
  }

  watch([isOn, () => JSON.stringify(doc.model.parameters)], () => {
    isSolvePending = true;
    void solveIfPending();
  });
  watch([() => solver.isSolving, () => problems.rejected.length], solveIfPending, { flush: 'post' });
  watch(
    () => doc.generation,
    () => (isOn.value = false),
    { flush: 'sync' },
  );

  return { isOn };
});
