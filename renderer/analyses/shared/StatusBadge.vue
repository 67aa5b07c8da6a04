<script setup lang="ts">
import { ShieldCheck, TriangleAlert } from '@lucide/vue';
import { capitalise } from '../../../app/errors';
import type { QuantityRow } from '../../../app/result/quantity-row';

/** Says how far a result can be trusted, and why. */
defineProps<Pick<QuantityRow, 'status' | 'remark'>>();
const TONES = { guaranteed: 'good', estimated: '', singular: 'warn', failing: 'bad', marginal: 'warn' };
</script>

<template>
  <span class="badge" :class="TONES[status]">
    <ShieldCheck v-if="status === 'guaranteed'" /><TriangleAlert v-else-if="TONES[status]" />{{ capitalise(status) }}
  </span>
  <span class="note why">{{ remark }}</span>
</template>

<style scoped>
.why {
  margin-left: 8px;
  white-space: normal;
}
</style>
