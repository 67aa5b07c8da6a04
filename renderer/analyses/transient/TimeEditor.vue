<script setup lang="ts">
import { computed } from 'vue';
import { parseTimeTable, printTimeTable } from '../../../app/edit/time-table';
import { tidy, valueOfTyped } from '../../../app/expression/text';
import { Values } from '../../../app/expression/values';
import { resolveTime, type TimeEntry, type TimeFunction } from '../../../app/model/timing';
import { useDocument } from '../../document/store';
import CurveChart, { type ChartCurve } from '../../widgets/CurveChart.vue';
import FormRow from '../../widgets/FormRow.vue';
import SelectField from '../../widgets/SelectField.vue';
import TextArea from '../../widgets/TextArea.vue';
import TextField from '../../widgets/TextField.vue';
import type { TimingProps } from '../shared/ui';

const props = defineProps<TimingProps>();
const time = computed(() => props.entry.time);
const setTime = (next: TimeEntry | undefined): void => props.set({ time: next });
const doc = useDocument();
const KINDS = [
  ['step', 'Full from t = 0'],
  ['expression', 'Expression'],
  ['table', 'Table'],
] as const;
/** The number of equal time intervals in the preview chart. */
const PREVIEW_INTERVALS = 400;

const kind = computed(() => {
  if (time.value === undefined) return 'step';
  return Array.isArray(time.value) ? 'table' : 'expression';
});
const duration = computed(() => {
  const { analysis } = doc.inspection.problem ?? {};
  return analysis?.type === 'transient' ? analysis.duration : 1;
});
const resolved = (entry?: TimeEntry): TimeFunction =>
  resolveTime(new Values(doc.model.units, doc.model.parameters), entry, []);

/** An expression and a table both start as a ramp, so that the user has something to see and to edit. */
function setKind(next: (typeof KINDS)[number][0]): void {
  const riseTime = tidy(duration.value / 10);
  const table: TimeEntry = [
    [0, 0],
    [riseTime, 1],
  ];
  setTime({ step: undefined, expression: `min(1, t/${riseTime})`, table }[next]);
}

function commit(next: TimeEntry): void {
  // This throws if the entry is not valid, and the field then keeps the text.
  resolved(next);
  setTime(next);
}

const curves = computed((): ChartCurve[] => {
  try {
    const { at, corners } = resolved(time.value);
    const uniformTimes = Array.from(
      { length: PREVIEW_INTERVALS + 1 },
      (_, i) => (i * duration.value) / PREVIEW_INTERVALS,
    );
    const x = [...uniformTimes, ...corners.filter((corner) => corner > 0 && corner < duration.value)].sort(
      (a, b) => a - b,
    );
    return [{ label: 'Factor', colour: '--load', x: [0, ...x], y: [0, ...x.map(at)] }];
  } catch {
    // The chart stays empty. The list of problems says what is wrong with the time function.
    return [];
  }
});
</script>

<template>
  <FormRow label="In time"><SelectField :value="kind" label="In time" :options="KINDS" @choose="setKind" /></FormRow>
  <template v-if="kind === 'expression'">
    <TextField
      :text="`${time}`"
      label="Factor in time"
      :commit="(text) => commit(valueOfTyped(text))"
      note="A factor in t; step(a) is 1 where a ≥ 0."
    />
  </template>
  <TextArea
    v-if="Array.isArray(time)"
    :text="printTimeTable(time)"
    label="Table of time and factor"
    :commit="(text) => commit(parseTimeTable(text))"
    note="A time and a factor on each line. Two columns can be pasted from a spreadsheet."
  />
  <CurveChart v-if="curves.length && kind !== 'step'" title="Factor by time" :curves class="preview" />
</template>

<style scoped>
.preview {
  height: 112px;
  padding: 0;
}
</style>
