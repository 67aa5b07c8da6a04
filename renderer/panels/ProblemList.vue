<script setup lang="ts">
import { CircleAlert, CircleDashed, Info } from '@lucide/vue';
import { useProblems } from '../document/problems';

const problems = useProblems();
const ICONS = { error: CircleAlert, missing: CircleDashed, note: Info };
</script>

<template>
  <ul v-if="problems.all.length" class="problems" aria-label="Problems">
    <li v-for="finding in problems.all" :key="finding.message">
      <button @click="problems.reveal(finding)">
        <component :is="ICONS[finding.severity]" :class="finding.severity" :aria-label="finding.severity" />
        {{ finding.message }}
      </button>
    </li>
  </ul>
  <p v-else class="empty">No problems.</p>
</template>

<style scoped>
.problems {
  padding: 6px;
}

button {
  display: flex;
  gap: 8px;
  width: 100%;
  padding: 4px 8px;
  border-radius: 5px;
  overflow-wrap: anywhere;
}

button:hover {
  background: var(--hover);
}

svg {
  margin-top: 1px;
}

.error {
  color: var(--bad);
}

.missing {
  color: var(--warn);
}
</style>
