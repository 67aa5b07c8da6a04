<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import { counted, formatNumber, formatOnScale } from '../../app/format';
import { describeProgress } from '../../app/protocol/progress-text';
import { describeMesh } from '../../app/result/summary-text';
import { useProblems } from '../problems/store';
import { useDocument } from '../document/store';
import { useSolver } from '../jobs/store';
import { useTool } from '../sketch/store';
import { useCamera } from '../viewport/camera';
import { useUi } from '../ui/store';

const doc = useDocument();
const solver = useSolver();
const tool = useTool();
const camera = useCamera();
const problems = useProblems();
const ui = useUi();

const status = computed(() => {
  if (solver.progress) return describeProgress(solver.progress);
  if (problems.rejected.length) return problems.rejected[0].message;
  if (problems.errors.length)
    return `${problems.errors.length} ${problems.errors.length > 1 ? 'problems' : 'problem'} to mend before solving`;
  if (problems.missing.length) return `Next: ${problems.missing[0].message.toLowerCase()}`;
  return solver.solved?.result && !solver.isStale
    ? `Solved: ${describeMesh(solver.solved.result.summary)}`
    : 'Ready to solve';
});
const place = computed(() =>
  camera.pointer?.map((value) => formatOnScale(value, Math.max(Math.abs(value), 100 * camera.gridStep), 4)),
);
</script>

<template>
  <footer class="status-bar">
    <LoaderCircle v-if="solver.isSolving" class="spinner" />
    <span class="clip" role="status">{{ status }}</span>
    <button v-if="problems.warnings.length" class="badge warn" @click="ui.tab = 'problems'">
      {{ counted(problems.warnings.length, 'warning') }}
    </button>
    <span class="spacer" />
    <span v-if="place" class="place">x {{ place[0] }}&emsp;y {{ place[1] }}</span>
    <button :aria-pressed="tool.snaps" title="G; hold Alt to draw freely" @click="tool.snaps = !tool.snaps">
      {{ tool.snaps ? `Snap ${formatNumber(camera.gridStep)} ${doc.unit('length')}` : 'Snap off' }}
    </button>
    <span>{{ doc.physics.label }}</span>
    <span>{{ doc.model.units === 'none' ? 'No units' : doc.model.units.replace('-', ', ') }}</span>
  </footer>
</template>

<style scoped>
.status-bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 18px;
  height: 25px;
  padding: 0 12px;
  border-top: 1px solid var(--border);
  background: var(--bar);
  color: var(--muted);
  font-size: 12px;
  white-space: nowrap;
}

.place {
  font-variant-numeric: tabular-nums;
}

svg.spinner {
  width: 14px;
  margin-right: -12px;
  color: var(--accent-text);
  animation: spin 1s linear infinite;
}

@keyframes spin {
  to {
    transform: rotate(1turn);
  }
}
</style>
