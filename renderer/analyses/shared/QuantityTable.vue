<script setup lang="ts">
import type { QuantityRow } from '../../../app/result/quantity-row';
import { useSolver } from '../../jobs/store';
import StatusBadge from './StatusBadge.vue';

/** The answers of a solve. Further tables can be put beside them through the slot. */
defineProps<{ rows: QuantityRow[] }>();
const solver = useSolver();
</script>

<template>
  <div class="results" :class="{ stale: solver.isStale || solver.isSolving }">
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
        <tr v-for="(row, index) in rows" :key="index" :aria-label="row.name">
          <td>
            {{ row.name }} <span class="note">{{ row.meaning }}</span>
          </td>
          <td class="number value">
            {{ row.value }} <span v-if="row.status !== 'singular'" class="muted unit">{{ row.unit }}</span>
          </td>
          <td class="range">{{ row.range }}</td>
          <td><StatusBadge :status="row.status" :remark="row.remark" /></td>
        </tr>
      </tbody>
    </table>
    <slot />
  </div>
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
</style>
