<script setup lang="ts">
import type { PieceTable } from '../../../app/analyses/static/pieces';
import StatusBadge from '../shared/StatusBadge.vue';

defineProps<{ table: PieceTable }>();
</script>

<template>
  <table class="table pieces" :aria-label="table.title">
    <caption v-if="table.footnote" class="note">
      {{
        table.footnote
      }}
    </caption>
    <thead>
      <tr>
        <th v-for="label in table.labels" :key="label">{{ label }}</th>
        <th v-for="heading in table.headings" :key="heading" class="number">{{ heading }}</th>
        <th>Status</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ support, on, at, values, status, remark }, index) in table.rows" :key="index">
        <td>{{ support }}</td>
        <td>{{ on }}</td>
        <td>{{ at }}</td>
        <td v-for="(value, column) in values" :key="column" class="number">{{ value }}</td>
        <td><StatusBadge :status :remark /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.pieces {
  flex-basis: 100%;
}

caption {
  caption-side: bottom;
  padding: 4px 8px;
  text-align: left;
}
</style>
