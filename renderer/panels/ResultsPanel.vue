<script setup lang="ts">
import { ShieldCheck, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { capitalise } from '../../app/errors';
import {
  answerRows,
  describeProgress,
  envelopeRows,
  quantityRows,
  resultantHeadings,
  resultantRows,
} from '../../app/result/rows';
import { useSolver } from '../jobs/store';
import ConvergencePanel from './ConvergencePanel.vue';
import ModesPanel from './ModesPanel.vue';

const solver = useSolver();
const TONES = { guaranteed: 'good', estimated: '', singular: 'warn', failing: 'bad', marginal: 'warn' };

const tables = computed(() => {
  const model = solver.solved?.problem.model;
  const { summary, envelopeSign } = solver;
  const found = solver.solved?.result?.summary;
  if (!model || !summary) return model && found && { quantities: answerRows(model, found) };
  if (envelopeSign) return { quantities: envelopeRows(model, summary) };
  return {
    quantities: quantityRows(model, summary),
    headings: resultantHeadings(model),
    resultants: resultantRows(model, summary),
  };
});
</script>

<template>
  <ConvergencePanel v-if="solver.progress?.passes.length && (!tables || solver.isSlow)" />
  <ModesPanel v-else-if="solver.modal" />
  <div v-else-if="tables" class="results" :class="{ stale: solver.isStale || solver.isSolving }">
    <table class="table quantities" aria-label="Quantities">
      <thead>
        <tr>
          <th>Quantity</th>
          <th class="number">Value</th>
          <th>Range</th>
          <th>Status</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in tables.quantities" :key="index" :aria-label="row.name">
          <td>
            {{ row.name }} <span class="note">{{ row.meaning }}</span>
          </td>
          <td class="number value">
            {{ row.value }} <span v-if="row.status !== 'singular'" class="muted unit">{{ row.unit }}</span>
          </td>
          <td class="range">{{ row.range }}</td>
          <td>
            <span class="badge" :class="TONES[row.status]">
              <ShieldCheck v-if="row.status === 'guaranteed'" /><TriangleAlert v-else-if="TONES[row.status]" />{{
                capitalise(row.status)
              }}
            </span>
            <span class="note why">{{ row.remark }}</span>
          </td>
        </tr>
      </tbody>
    </table>
    <table v-if="tables.resultants" class="table" aria-label="Reactions">
      <thead>
        <tr>
          <th>Reaction</th>
          <th v-for="heading in tables.headings" :key="heading" class="number">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ name, values, isTotal }, index) in tables.resultants" :key="index" :class="{ total: isTotal }">
          <td>{{ name }}</td>
          <td v-for="(value, column) in values" :key="column" class="number">{{ value }}</td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-else class="empty">
    {{
      solver.progress
        ? describeProgress(solver.progress)
        : 'Press Solve to see each probe with its bounds or its uncertainty.'
    }}
  </p>
</template>

<style scoped>
.results {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: 8px 32px;
  padding: 4px 6px 8px;
}

.quantities {
  flex: 1;
}

.value {
  font-weight: 600;
}

.unit {
  font-weight: 400;
}

.why {
  margin-left: 8px;
  white-space: normal;
}

.total {
  background: var(--bar);
}
</style>
