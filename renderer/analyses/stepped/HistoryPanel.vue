<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { channelsOf, channelValues } from '../../../app/analyses/stepped/channels';
import { headingOf } from '../../../app/format';
import type { SolutionPath } from '../../../app/result/recording';
import { unitSymbol } from '../../../app/units';
import { useSolver } from '../../jobs/store';
import { useTimeline } from '../../results/timeline';
import CurveChart, { type ChartCurve } from '../../widgets/CurveChart.vue';
import SelectField from '../../widgets/SelectField.vue';

const solver = useSolver();
const timeline = useTimeline();
const model = computed(() => solver.solved?.problem.model);
const stepping = computed(() => solver.analysis.stepping);
const channels = computed(() =>
  model.value && stepping.value ? channelsOf(model.value, stepping.value.parameter) : [],
);
const initialAxes = (): number[] => (model.value && stepping.value?.initialAxes(model.value)) ?? [0, 0];
const options = computed(() => channels.value.map((channel, index) => [`${index}`, headingOf(channel)] as const));
const axes = ref([0, 0]);
// The axes that the user chose are kept after a new solve, unless the channels have changed.
watch(
  () => String(model.value && [initialAxes(), options.value]),
  () => (axes.value = initialAxes()),
  { immediate: true, flush: 'sync' },
);

const curves = computed((): ChartCurve[] => {
  const { course } = solver.recording ?? {};
  if (!course || !solver.solved) return [];
  const { models } = solver.solved.problem.physics.words;
  const curveOf = (label: string, colour: string, probes: SolutionPath['probes']): ChartCurve => {
    const [x, y] = axes.value.map((index) => channelValues({ ...course, probes }, channels.value[index]));
    return { label, colour, x: axes.value[0] === axes.value[1] ? course.step : x, y };
  };
  return [
    curveOf(`${models[0]} model`, '--accent', course.probes),
    ...(course.others ? [curveOf(`${models[1]} model`, '--load', course.others)] : []),
  ];
});

const crack = ref(0);
const cracks = computed(() => timeline.snapshot?.cracks ?? []);
const crackOptions = computed(() =>
  cracks.value.map(({ name }, index) => [`${index}`, name ? `“${name}”` : `crack ${index + 1}`] as const),
);
const tractions = computed((): ChartCurve[] => {
  const { distances: x = [], normal = [], shear = [] } = cracks.value[crack.value] ?? cracks.value[0] ?? {};
  return [
    { label: 'Normal', colour: '--accent', x, y: normal },
    { label: 'Shear', colour: '--load', x, y: shear },
  ];
});
const tractionHeading = computed(() =>
  headingOf({ name: 'Traction', unit: unitSymbol(model.value?.units ?? 'none', 'stress') }),
);
const hasCracks = computed(() => timeline.snapshots.some((snapshot) => snapshot.cracks.length));
</script>

<template>
  <div v-if="solver.recording && curves.length" class="history" :class="{ stale: solver.isStale }">
    <CurveChart
      title="History"
      :curves
      :marked="timeline.pathIndex"
      :pick="(index) => timeline.seek(solver.recording?.course.step[index] ?? 0)"
    >
      <SelectField :value="`${axes[1]}`" label="Vertical axis" :options @choose="axes[1] = Number($event)" />
      <span class="muted">by</span>
      <SelectField
        :value="`${axes[0]}`"
        label="Horizontal axis"
        :options="options.map(([key, text]) => [key, key === `${axes[1]}` ? 'Step' : text])"
        @choose="axes[0] = Number($event)"
      />
    </CurveChart>
    <CurveChart v-if="hasCracks" title="Tractions" :curves="tractions">
      <strong class="clip">{{ tractionHeading }}</strong>
      <span class="muted">along</span>
      <SelectField
        v-if="cracks.length > 1"
        :value="`${crack < cracks.length ? crack : 0}`"
        label="Crack"
        :options="crackOptions"
        @choose="crack = Number($event)"
      />
      <span v-else class="muted clip">{{ crackOptions[0]?.[1] ?? 'the crack' }}</span>
    </CurveChart>
  </div>
  <p v-else class="empty">Solving draws here how the probes change, step by step.</p>
</template>

<style scoped>
.history {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  height: 100%;
}
</style>
