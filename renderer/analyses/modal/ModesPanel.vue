<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ModalSummary } from '../../../app/analyses/modal/summary';
import { modeTable, modeTableNotes } from '../../../app/analyses/modal/tables';
import { probeChannels } from '../../../app/analyses/shared/channels';
import { formatPercent, headingOf } from '../../../app/format';
import type { Problem } from '../../../app/problem/problem';
import { unitSymbol } from '../../../app/units';
import { useSolver } from '../../jobs/store';
import { useTimeline } from '../../results/timeline';
import CurveChart, { type ChartCurve } from '../../widgets/CurveChart.vue';
import SelectField from '../../widgets/SelectField.vue';

const props = defineProps<{ problem: Problem; summary: ModalSummary }>();
const solver = useSolver();
const timeline = useTimeline();
const shown = computed(() => {
  const { model } = props.problem;
  const { summary } = props;
  const [headings, ...rows] = modeTable(model, summary);
  const channels = probeChannels(model).filter(({ name }) => Object.hasOwn(summary.response?.probes ?? {}, name));
  const frequencyHeading = headingOf({ name: 'frequency', unit: unitSymbol(model.units, 'frequency') });
  return { headings, rows, channels, frequencyHeading, note: modeTableNotes(model, summary) };
});

const chosen = ref('');
const probe = computed(
  () => (shown.value.channels.find(({ name }) => name === chosen.value) ?? shown.value.channels.at(0))?.name,
);
const curves = computed((): ChartCurve[] => {
  const { response } = props.summary;
  return response && probe.value !== undefined
    ? [{ label: 'Amplitude', colour: '--accent', x: response.frequency, y: response.probes[probe.value].amplitude }]
    : [];
});
const nearestIndex = (values: readonly number[], wanted: number): number =>
  values.reduce((best, value, i) => (Math.abs(value - wanted) < Math.abs(values[best] - wanted) ? i : best), 0);
const naturalFrequencies = computed(() => props.summary.frequencies.map(({ value }) => value));

function play(index: number): void {
  solver.showMode(index);
  timeline.isPlaying = true;
}
</script>

<template>
  <div class="modes" :class="{ stale: solver.isStale || solver.isSolving }">
    <div class="list">
      <table class="table" aria-label="Modes">
        <thead>
          <tr>
            <th v-for="heading in shown.headings" :key="heading" class="number">{{ heading }}</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="(cells, index) in shown.rows"
            :key="index"
            :aria-label="`Mode ${index + 1}`"
            :aria-selected="index === solver.modeIndex"
            tabindex="0"
            @click="play(index)"
            @keydown.enter="play(index)"
          >
            <td v-for="(text, column) in cells" :key="column" class="number" :class="{ value: column === 1 }">
              {{ text }}
            </td>
          </tr>
        </tbody>
      </table>
      <p class="note">{{ shown.note }}</p>
    </div>
    <CurveChart
      v-if="curves.length && probe !== undefined"
      title="Frequency response"
      :curves
      log-y
      :marked="nearestIndex(curves[0].x, naturalFrequencies[solver.modeIndex])"
      :pick="(index) => solver.showMode(nearestIndex(naturalFrequencies, curves[0].x[index]))"
    >
      <SelectField
        :value="probe"
        label="Probe"
        :options="shown.channels.map((channel) => [channel.name, headingOf(channel)])"
        @choose="chosen = $event"
      />
      <span class="muted clip"
        >amplitude by {{ shown.frequencyHeading }}, {{ formatPercent(summary.response?.damping ?? 0) }} damping</span
      >
    </CurveChart>
  </div>
</template>

<style scoped>
.modes {
  display: flex;
  height: 100%;
}

.list {
  flex: none;
  padding: 4px 6px 8px;
  overflow-y: auto;
}

.chart {
  flex: 1;
}

.note {
  padding: 6px 8px 0;
}

tbody tr {
  cursor: pointer;
}

tr[aria-selected='true'] {
  background: var(--accent-soft);
}

.value {
  font-weight: 600;
}
</style>
