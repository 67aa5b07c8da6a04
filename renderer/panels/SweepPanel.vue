<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { failureOf } from '../../app/analyses';
import { sweepTable } from '../../app/analyses/sweep-table';
import { tidy, valueOfTyped } from '../../app/expression/text';
import { roundStep } from '../../app/format';
import { joinUnit, splitUnit, valuesBetween } from '../../app/model/sweep';
import { useDocument } from '../document/store';
import { useSolver } from '../jobs/store';
import { useSweep } from '../jobs/sweep';
import { useUi } from '../ui/store';
import LineChart from '../widgets/LineChart.vue';
import SelectField from '../widgets/SelectField.vue';

const doc = useDocument();
const sweep = useSweep();
const solver = useSolver();
const ui = useUi();
const names = computed(() => Object.keys(doc.model.parameters));
const chosen = ref(sweep.swept?.parameter);
const parameter = computed(() => names.value.find((name) => name === chosen.value) ?? names.value.at(0));
const range = reactive({ From: '', To: '', Step: '' });
const column = ref(0);

// The proposed sweep has five values, centred on the current value, with a step of about |value| / 8.
watch(
  parameter,
  (name) => {
    const [value, unit] = (name !== undefined && splitUnit(doc.model.parameters[name])) || [1, ''];
    const step = roundStep(Math.abs(value || 1) / 8);
    const textOf = (number: number): string => String(joinUnit(tidy(number), unit));
    range.From = textOf(value - 2 * step);
    range.To = textOf(value + 2 * step);
    range.Step = textOf(step);
  },
  { immediate: true },
);

function run(): void {
  void ui.attempt(() =>
    sweep.start(
      parameter.value ?? '',
      valuesBetween(valueOfTyped(range.From), valueOfTyped(range.To), valueOfTyped(range.Step)),
    ),
  );
}

const runs = computed(() =>
  (sweep.swept?.runs ?? []).map((each) => ({ ...each, x: splitUnit(each.value)?.[0] ?? 0 })).sort((a, b) => a.x - b.x),
);
const table = computed(
  () =>
    sweep.swept &&
    sweepTable(
      sweep.swept.model,
      runs.value.map(({ summary }) => summary),
    ),
);
const plotted = computed(() => Math.min(column.value, (table.value?.columns.length ?? 1) - 1));
const series = computed(() =>
  (
    [
      ['Upper', 'upper', 1, '--load'],
      ['Lower', 'lower', -1, '--accent'],
    ] as const
  ).map(([label, bound, sign, colour]) => ({
    label,
    colour,
    values: (table.value?.rows ?? []).map((cells) => {
      const { quantity } = cells[plotted.value] ?? {};
      return !quantity || quantity.singular
        ? null
        : (quantity[bound] ?? quantity.value + sign * (quantity.uncertainty ?? 0));
    }),
  })),
);
</script>

<template>
  <div v-if="parameter" class="sweep">
    <form @submit.prevent="run">
      <SelectField
        :value="parameter"
        label="Parameter to sweep"
        :options="names.map((name) => [name, name])"
        @choose="chosen = $event"
      />
      <label v-for="(_, label) in range" :key="label" class="input"
        ><span class="muted key">{{ label }}</span
        ><input v-model="range[label]" :aria-label="label"
      /></label>
      <button class="button primary" :disabled="solver.isSolving || doc.inspection.errors.length > 0">
        {{ sweep.planned ? `${runs.length + 1} of ${sweep.planned}…` : 'Run sweep' }}
      </button>
    </form>
    <template v-if="table?.columns.length && sweep.swept">
      <div class="runs" :class="{ stale: sweep.isStale }">
        <table class="table" aria-label="Sweep">
          <thead>
            <tr>
              <th>{{ sweep.swept.parameter }}</th>
              <th v-for="({ heading, status }, index) in table.columns" :key="heading" class="number">
                <button :aria-pressed="index === plotted" :title="`Plot this; it is ${status}`" @click="column = index">
                  {{ heading }}
                </button>
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="({ value, failure, summary }, index) in runs" :key="index">
              <td>
                {{ value }} <span v-if="summary && !summary.converged" class="badge bad">Not converged</span>
                <span v-if="summary && failureOf(summary)" class="badge bad">{{ failureOf(summary)?.word }}</span>
              </td>
              <td v-if="failure" :colspan="table.columns.length" class="note bad failure">{{ failure }}</td>
              <td
                v-for="(cell, at) in failure ? [] : table.rows[index]"
                :key="at"
                class="number"
                :title="`${cell?.range} ${cell?.status}`"
              >
                {{ cell?.value }}
              </td>
            </tr>
          </tbody>
        </table>
      </div>
      <LineChart
        :title="table.columns[plotted].heading"
        :x="runs.map(({ x }) => x)"
        :x-label="sweep.swept.parameter"
        :series
        dots
        band
        :class="{ stale: sweep.isStale }"
      />
    </template>
    <p v-else class="empty wide">
      {{
        runs.at(0)?.failure ?? 'A sweep solves the model for a range of one parameter, and plots each probe against it.'
      }}
    </p>
  </div>
  <p v-else class="empty">A sweep needs a parameter. Add one under Parameters.</p>
</template>

<style scoped>
.sweep {
  display: grid;
  grid-template: minmax(0, 1fr) / 260px minmax(0, auto) minmax(320px, 1fr);
  height: 100%;
}

form {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-content: start;
  gap: 6px;
  padding: 10px 12px;
}

form .button {
  grid-column: 1 / -1;
}

.key {
  padding-right: 8px;
  font-size: 12px;
}

.runs {
  padding: 4px;
  overflow: auto;
}

[aria-pressed='true'] {
  color: var(--accent-text);
}

.failure {
  white-space: normal;
}

.wide {
  grid-column: 2 / -1;
}

.stale {
  opacity: 0.45;
}
</style>
