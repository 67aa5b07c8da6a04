<script setup lang="ts">
import { computed } from 'vue';
import { pieceTable } from '../../../app/analyses/static/pieces';
import { resultantHeadings, resultantRows } from '../../../app/analyses/static/reactions';
import { envelopeRows, quantityRows, summaryOf } from '../../../app/analyses/static/rows';
import type { Summary } from '../../../app/analyses/static/summary';
import type { Problem } from '../../../app/problem/problem';
import { useSolver } from '../../jobs/store';
import QuantityTable from '../shared/QuantityTable.vue';
import PieceReactions from './PieceReactions.vue';

const props = defineProps<{ problem: Problem; summary: Summary }>();
const solver = useSolver();
const model = computed(() => props.problem.model);
const shown = computed(() => summaryOf(props.summary, props.problem.scenarios[solver.scenarioIndex]));
const rows = computed(() => (solver.envelopeSign ? envelopeRows : quantityRows)(model.value, shown.value));
const reactions = computed(() => (solver.envelopeSign ? undefined : resultantRows(model.value, shown.value)));
const pieces = computed(() => (solver.envelopeSign ? undefined : pieceTable(model.value, shown.value)));
</script>

<template>
  <QuantityTable :rows>
    <table v-if="reactions" class="table" aria-label="Reactions">
      <thead>
        <tr>
          <th>Reaction</th>
          <th v-for="heading in resultantHeadings(model)" :key="heading" class="number">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ name, values, isTotal }, index) in reactions" :key="index" :class="{ total: isTotal }">
          <td>{{ name }}</td>
          <td v-for="(value, column) in values" :key="column" class="number">{{ value }}</td>
        </tr>
      </tbody>
    </table>
    <PieceReactions v-if="pieces" :table="pieces" />
  </QuantityTable>
</template>

<style scoped>
.total {
  background: var(--bar);
}
</style>
