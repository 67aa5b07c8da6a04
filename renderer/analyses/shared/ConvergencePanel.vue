<script setup lang="ts">
import { computed } from 'vue';
import { analysisOf } from '../../../app/analyses';
import { formatCount, formatPercent, NEGLIGIBLE_ERROR } from '../../../app/format';
import { useDocument } from '../../document/store';
import { useSolver } from '../../jobs/store';
import LineChart from '../../widgets/LineChart.vue';

const solver = useSolver();
const doc = useDocument();
const passes = computed(
  () => solver.progress?.passes ?? (solver.summary && solver.analysis.convergence?.of(solver.summary).passes) ?? [],
);
const x = computed(() => passes.value.map((_, index) => index + 1));
const problem = computed(() => (solver.isSolving ? doc.inspection.problem : solver.solved?.problem));
const convergence = computed(() => analysisOf((problem.value ?? doc.model).analysis).convergence);
const energies = computed(() => [
  { label: 'Upper', values: passes.value.map(({ upper }) => upper), colour: '--load' },
  {
    label: convergence.value?.lowerLabel ?? '',
    values: passes.value.map(({ lower }) => lower),
    colour: '--accent',
  },
]);
const errors = computed(() => [
  {
    label: 'Error',
    values: passes.value.map(({ error }) => 100 * Math.max(error, NEGLIGIBLE_ERROR)),
    colour: '--accent',
  },
  {
    label: 'Tolerance',
    values: passes.value.map(() => 100 * (problem.value?.tolerance ?? 0)),
    colour: '--muted',
    dashed: true,
  },
]);
</script>

<template>
  <div v-if="passes.length" class="convergence">
    <LineChart
      :title="convergence?.subject((problem ?? doc).physics).name ?? ''"
      :x
      x-label="pass"
      :series="energies"
      whole-x
      dots
      band
    />
    <LineChart title="Error (%)" :x x-label="pass" :series="errors" whole-x dots log-y />
    <div class="passes">
      <table class="table" aria-label="Passes">
        <thead>
          <tr>
            <th v-for="heading in ['Pass', 'Elements', 'Unknowns', 'Error']" :key="heading" class="number">
              {{ heading }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ elements, unknowns, error }, index) in passes" :key="index">
            <td
              v-for="(text, column) in [index + 1, formatCount(elements), formatCount(unknowns), formatPercent(error)]"
              :key="column"
              class="number"
            >
              {{ text }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
  <p v-else class="empty">Solving shows here how the two bounds close in, pass by pass.</p>
</template>

<style scoped>
.convergence {
  display: grid;
  grid-template: minmax(0, 1fr) / 1fr 1fr auto;
  height: 100%;
}

.passes {
  padding: 4px 8px;
  overflow-y: auto;
}
</style>
