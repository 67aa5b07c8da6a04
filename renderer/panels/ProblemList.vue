<script setup lang="ts">
import { CircleAlert, CircleDashed, Info, TriangleAlert } from '@lucide/vue';
import { useProblems } from '../problems/store';
import { useUi } from '../ui/store';

const problems = useProblems();
const ui = useUi();
const ICONS = { error: CircleAlert, missing: CircleDashed, warning: TriangleAlert, note: Info };
</script>

<template>
  <ul v-if="problems.all.length" class="problems" aria-label="Problems">
    <li v-for="finding in problems.all" :key="finding.message">
      <button class="finding" @click="problems.reveal(finding)">
        <component :is="ICONS[finding.severity]" :class="finding.severity" :aria-label="finding.severity" />
        {{ finding.message }}
      </button>
      <template v-if="finding.discard">
        <button class="button" @click="problems.reveal(finding)">Go to it</button>
        <button class="button" @click="finding.discard()">Discard</button>
      </template>
      <button v-if="finding.keep" class="button" @click="ui.attempt(finding.keep)">Keep it there</button>
    </li>
  </ul>
  <p v-else class="empty">No problems.</p>
</template>

<style scoped>
.problems {
  padding: 6px;
}

li {
  display: flex;
  align-items: center;
  gap: 6px;
}

.button {
  flex: none;
  height: 24px;
}

.finding {
  display: flex;
  flex: 1;
  gap: 8px;
  padding: 4px 8px;
  border-radius: 5px;
  overflow-wrap: anywhere;
}

.finding:hover {
  background: var(--hover);
}

svg {
  margin-top: 1px;
}

.error {
  color: var(--bad);
}

.missing,
.warning {
  color: var(--warn);
}
</style>
