import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { useProblems } from '../problems/store';
import { useDocument } from '../document/store';
import { useUi } from '../ui/store';
import { useSolver } from '../jobs/store';

/** Solves again whenever a parameter changes. One solve runs at a time, and the next takes the latest values. */
export const useLive = defineStore('live', () => {
  const doc = useDocument();
  const solver = useSolver();
  const ui = useUi();
  const problems = useProblems();
  const isOn = ref(false);
  let isBehind = false;

  async function catchUp(): Promise<void> {
    if (!isOn.value || !isBehind || solver.isSolving || problems.rejected.length) return;
    isBehind = false;
    if (problems.missing.some(({ path }) => path?.[0] !== 'supports') || (solver.solved?.result && !solver.isStale))
      return;
    const before = solver.solved;
    await solver.solve();
    if (solver.solved && solver.solved !== before) ui.mode = 'results';
  }

  watch([isOn, () => JSON.stringify(doc.model.parameters)], () => {
    isBehind = true;
    void catchUp();
  });
  watch([() => solver.isSolving, () => problems.rejected.length], catchUp, { flush: 'post' });
  watch(
    () => doc.generation,
    () => (isOn.value = false),
    { flush: 'sync' },
  );

  return { isOn };
});
