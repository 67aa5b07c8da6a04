<script setup lang="ts">
import { answerRows, type SteppedSummary } from '../../../app/analyses';
import type { Problem } from '../../../app/problem/problem';
import QuantityTable from '../shared/QuantityTable.vue';

defineProps<{ problem: Problem; summary: SteppedSummary }>();
</script>

<template>
  <QuantityTable :rows="answerRows(problem.model, summary)" />
</template>
