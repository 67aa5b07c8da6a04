<script setup lang="ts">
import { Pin, Slice, X } from '@lucide/vue';
import { computed } from 'vue';
import { addProbe } from '../../../app/edit/attach';
import { formatPoint } from '../../../app/format';
import { formatQuantity } from '../../../app/result/quantity-text';
import { unitSymbol, type Measure } from '../../../app/units';
import { useDocument } from '../../document/store';
import { useSolver } from '../../jobs/store';
import { useCommands } from '../../commands/store';
import LineChart from '../../widgets/LineChart.vue';

const solver = useSolver();
const doc = useDocument();
const commands = useCommands();
const ROWS = [
  ['N', 'Normal force', 'force'],
  ['V', 'Shear force', 'force'],
  ['M', 'Bending moment', 'moment'],
] as const;
const unit = (measure: Measure): string => unitSymbol(solver.solved?.problem.model.units ?? 'none', measure);
const withUnit = (text: string, measure: Measure): string => (unit(measure) ? `${text} (${unit(measure)})` : text);

/** The chart leaves a gap between two segments of the cut, because the cut crosses a hole there. */
const chart = computed(() => {
  const stretches = solver.cut?.stretches ?? [];
  const joined = (key: 'normal' | 'shear'): (number | null)[] =>
    stretches.flatMap((stretch) => [...stretch[key], null]);
  return {
    x: stretches.flatMap(({ distances }) => [...distances, distances[distances.length - 1]]),
    series: [
      { label: 'Normal', values: joined('normal'), colour: '--load' },
      { label: 'Shear', values: joined('shear'), colour: '--accent' },
    ],
  };
});

function keepAsProbe(component: 'N' | 'V' | 'M'): void {
  const { cut } = solver;
  if (!cut) return;
  doc.edit('Add probe', (model) =>
    addProbe(model, `Cut ${component}`, { type: 'cut', from: [...cut.from], to: [...cut.to], component }),
  );
  commands.run('solve');
}
</script>

<template>
  <div v-if="solver.cut?.stretches.length" class="cut" :class="{ stale: solver.isStale }">
    <LineChart
      :title="withUnit('Stress on the cut', 'stress')"
      :x-label="withUnit('distance', 'length')"
      v-bind="chart"
    />
    <div class="resultants">
      <header>
        <span class="note spacer">{{ formatPoint(solver.cut.from) }} to {{ formatPoint(solver.cut.to) }}</span>
        <button class="icon-button" aria-label="Remove the cut" title="Remove the cut" @click="solver.cut = undefined">
          <X />
        </button>
      </header>
      <table class="table" aria-label="Resultants">
        <tbody>
          <tr v-for="[key, label, measure] in ROWS" :key :aria-label="key">
            <td>{{ label }} {{ key }}</td>
            <td class="number">
              <strong>{{ formatQuantity(solver.cut.resultants[key]).value }}</strong>
              <span class="muted">&nbsp;{{ unit(measure) }}</span>
            </td>
            <td>{{ formatQuantity(solver.cut.resultants[key]).range }}</td>
            <td>
              <button
                class="icon-button small"
                :aria-label="`Keep ${key} as a probe`"
                title="Keep as a probe"
                @click="keepAsProbe(key)"
              >
                <Pin />
              </button>
            </td>
          </tr>
        </tbody>
      </table>
      <p class="note">Estimated. M is about {{ formatPoint(solver.cut.centroid) }}.</p>
    </div>
  </div>
  <div v-else class="empty">
    <p>
      {{
        solver.cut
          ? 'That cut misses the part.'
          : 'A cut through a solved part gives the stresses along it, and their resultants N, V and M.'
      }}
    </p>
    <button class="button" :disabled="!commands.get('cut')?.enabled" @click="commands.run('cut')">
      <Slice />Draw a cut
    </button>
  </div>
</template>

<style scoped>
.cut {
  display: grid;
  grid-template: minmax(0, 1fr) / 1fr auto;
  height: 100%;
}

.stale {
  opacity: 0.45;
}

.resultants {
  padding: 2px 8px;
  overflow-y: auto;
}

header {
  display: flex;
  align-items: center;
}

.note {
  padding: 2px 10px;
}

strong {
  font-weight: 600;
}

.small {
  display: flex;
  width: 20px;
  height: 20px;
}
</style>
