import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { AnySummary } from '../../app/analyses';
import type { Value } from '../../app/expression/values';
import { withParameters } from '../../app/problem/overrides';
import type { Model } from '../../app/problem/schema';
import { useRejected } from '../entries/rejected';
import { useDocument } from '../document/store';
import { useSolver } from './store';

interface Run {
  value: Value;
  summary?: AnySummary;
  failure?: string;
}

/** Solves the model for a series of values of one parameter. */
export const useSweep = defineStore('sweep', () => {
  const doc = useDocument();
  const solver = useSolver();
  const swept = shallowRef<{ model: Model; parameter: string; runs: Run[] }>();
  const planned = ref(0);
  const isStale = computed(() => swept.value !== undefined && swept.value.model !== doc.committed);

  async function start(parameter: string, values: Value[]): Promise<void> {
    useRejected().requireNone('The sweep has not started.');
    const { committed: model, generation } = doc;
    swept.value = { model, parameter, runs: [] };
    planned.value = values.length;
    for (const value of values) {
      const outcome = await solver.runSolve(withParameters(model, [[parameter, value]]));
      if (outcome.status === 'cancelled' || generation !== doc.generation) break;
      const run: Run =
        outcome.status === 'done'
          ? { value, summary: outcome.answer.summary }
          : { value, failure: outcome.failure.message };
      swept.value = { model, parameter, runs: [...(swept.value?.runs ?? []), run] };
    }
    planned.value = 0;
  }

  watch(
    () => doc.generation,
    () => (swept.value = undefined),
  );

  return { swept, planned, isStale, start };
});
