<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed, watchEffect } from 'vue';
import { failureOf } from '../../app/analyses';
import { uiOf } from '../analyses';
import type { PanelTab } from '../analyses/shared/ui';
import { useProblems } from '../problems/store';
import { useDocument } from '../document/store';
import { useSolver } from '../jobs/store';
import { useUi } from '../ui/store';
import ParameterTable from './ParameterTable.vue';
import ProblemList from './ProblemList.vue';
import ResultsPanel from './ResultsPanel.vue';
import SweepPanel from './SweepPanel.vue';

const doc = useDocument();
const ui = useUi();
const solver = useSolver();
const problems = useProblems();

const tabs = computed((): PanelTab[] => {
  const model = solver.solved?.problem.model ?? doc.model;
  return [
    { name: 'results', label: 'Results', panel: ResultsPanel },
    ...uiOf(model.analysis).tabs(model),
    { name: 'parameters', label: 'Parameters', panel: ParameterTable },
    { name: 'sweep', label: 'Sweep', panel: SweepPanel },
    { name: 'problems', label: 'Problems', panel: ProblemList },
  ];
});
watchEffect(() => {
  if (!tabs.value.some(({ name }) => name === ui.tab)) ui.tab = 'results';
});

const verdict = computed(() => {
  const summary = solver.summary;
  if (!solver.solved || solver.isSolving) return undefined;
  if (problems.rejected.length) return { tone: 'bad', text: 'Out of date: an entry was not accepted' };
  if (solver.isStale) return { tone: 'warn', text: 'Out of date: the model has changed' };
  if (!summary) return { tone: 'warn', text: 'Unfinished: the steps so far are kept' };
  // Convergence is not shown in green. It says only that the mesh is fine enough, and not that the part is safe.
  return { tone: summary.converged ? '' : 'bad', text: solver.analysis.verdict(summary).window };
});

const failure = computed(() => {
  const summary = solver.summary;
  return summary && !solver.isSolving && !solver.isStale ? failureOf(summary)?.sentence : undefined;
});
</script>

<template>
  <TabsRoot v-model="ui.tab" class="bottom">
    <header>
      <TabsList class="tabs" aria-label="Panels">
        <TabsTrigger v-for="{ name, label } in tabs" :key="name" :value="name" class="tab">
          {{ label }}
          <span
            v-if="name === 'problems' && problems.all.length"
            class="badge"
            :class="{ bad: problems.errors.length, warn: !problems.errors.length && problems.warnings.length }"
            >{{ problems.errors.length || problems.all.length }}</span
          >
        </TabsTrigger>
      </TabsList>
      <span v-if="failure" class="badge failure" role="alert" data-testid="failure">{{ failure }}</span>
      <span v-if="verdict" class="badge" :class="verdict.tone" data-testid="verdict">{{ verdict.text }}</span>
    </header>
    <TabsContent v-for="{ name, panel } in tabs" :key="name" :value="name" class="content"
      ><component :is="panel"
    /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.bottom {
  display: flex;
  flex-direction: column;
  height: 100%;
}

header {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  padding: 0 10px 0 4px;
  border-bottom: 1px solid var(--border);
  background: var(--bar);
}

.failure {
  margin: 0 8px 0 auto;
  background: var(--bad);
  color: var(--panel);
}

.tabs {
  display: flex;
}

.tab {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 31px;
  margin-bottom: -1px;
  padding: 0 10px;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  font-weight: 500;
}

.tab[data-state='active'] {
  border-color: var(--accent);
  color: var(--text);
}

.content {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
</style>
