<script setup lang="ts">
import { describeProgress } from '../../app/protocol/progress-text';
import { uiOf } from '../analyses';
import ConvergencePanel from '../analyses/shared/ConvergencePanel.vue';
import { useSolver } from '../jobs/store';

const solver = useSolver();
</script>

<template>
  <ConvergencePanel v-if="solver.progress?.passes.length && (!solver.summary || solver.isSlow)" />
  <component
    :is="uiOf(solver.solved.problem.analysis).results"
    v-else-if="solver.solved && solver.summary"
    :problem="solver.solved.problem"
    :summary="solver.summary"
  />
  <p v-else class="empty">
    {{
      solver.progress
        ? describeProgress(solver.progress)
        : 'Press Solve to see each probe with its bounds or its uncertainty.'
    }}
  </p>
</template>
