<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed, nextTick, shallowRef, useTemplateRef } from 'vue';
import { drop, freshName, put } from '../../app/edit/names';
import { rename } from '../../app/edit/rename';
import { parameterMeasures } from '../../app/edit/units';
import { tidy, valueOfTyped } from '../../app/expression/text';
import { Values, type Value } from '../../app/expression/values';
import { joinUnit, splitUnit } from '../../app/model/sweep';
import { formatNumber, roundStep } from '../../app/format';
import EntryOwner from '../entries/EntryOwner.vue';
import { useProblems } from '../problems/store';
import { useDocument } from '../document/store';
import { useLive } from '../solving/live';
import { useCamera } from '../viewport/camera';
import CheckField from '../widgets/CheckField.vue';
import TextField from '../widgets/TextField.vue';

const doc = useDocument();
const problems = useProblems();
const live = useLive();
const table = useTemplateRef('table');
/** The value at which a drag began. The slider stays centred on it, so that its range is fixed during the drag. */
const dragStart = shallowRef<{ name: string; value: number }>();

/** A slider has this many steps to each side of its centre. */
const SLIDER_STEPS = 100;
/** The step of a slider is |value| / STEPS_PER_VALUE, rounded up to 1, 2 or 5 times a power of ten. */
const STEPS_PER_VALUE = 150;

/** The text after a field: the unit of a number, or the value of an expression if that differs from the typed text. */
function suffixOf(value: Value, unit: string, evaluated: string): string {
  if (typeof value === 'number') return unit;
  return evaluated === value || !evaluated ? '' : `= ${evaluated}`;
}

const rows = computed(() => {
  const measures = parameterMeasures(doc.committed);
  return Object.entries(doc.model.parameters).map(([name, value]) => {
    const error = problems.about('parameters', name).find(({ discard }) => !discard)?.message;
    const measure = measures.get(name);
    const unit = measure && measure !== 'angle' ? doc.unit(measure) : '';
    const evaluated =
      error || typeof value === 'number'
        ? ''
        : `${formatNumber(doc.inspection.drawing.values.parameter(name).at(0, 0), 6)} ${unit}`.trim();
    const [number] = splitUnit(value) ?? [];
    const centre = dragStart.value?.name === name ? dragStart.value.value : (number ?? 0);
    const step = roundStep(Math.abs(centre || 1) / STEPS_PER_VALUE);
    const slider =
      number === undefined
        ? undefined
        : { min: tidy(centre - SLIDER_STEPS * step), max: tidy(centre + SLIDER_STEPS * step), step, value: number };
    return {
      name,
      text: String(value),
      unit: suffixOf(value, unit, evaluated),
      error,
      slider,
    };
  });
});

function setValue(name: string, text: string): void {
  doc.edit(`Change ${name}`, (model) => {
    put(model.parameters, name, valueOfTyped(text));
    // This throws if the value cannot be evaluated, and the edit is then refused.
    new Values(model.units, model.parameters).parameter(name);
  });
  useCamera().fitIfPoorlyVisible();
}

function slide(name: string, { target, type }: Event): void {
  const [number, unit] = splitUnit(doc.committed.parameters[name]) ?? [0, ''];
  const next = tidy(Number((target as HTMLInputElement).value));
  const change = ({ parameters }: typeof doc.model): void => put(parameters, name, joinUnit(next, unit));
  dragStart.value = type === 'input' ? { name, value: number } : undefined;
  if (type === 'input') doc.preview(change);
  else doc.edit(`Change ${name}`, change);
}

async function add(): Promise<void> {
  doc.edit('Add parameter', (model) => put(model.parameters, freshName(model, 'parameters', 'p'), 1));
  await nextTick();
  table.value?.querySelector<HTMLInputElement>('.parameter:last-of-type input')?.focus();
}
</script>

<template>
  <div ref="table" class="parameters">
    <div
      v-for="({ name, text, unit, error, slider }, index) in rows"
      :key="`${doc.generation} ${index}`"
      class="parameter"
      role="group"
      :aria-label="`Parameter ${name}`"
    >
      <EntryOwner :owner="{ collection: 'parameters', name }"
        ><TextField
          :text="name"
          label="Parameter name"
          :commit="(next) => doc.edit('Rename', (model) => rename(model, 'parameters', name, next.trim()))" />
        <TextField
          :text
          :label="`Value of ${name}`"
          field="Value"
          :unit
          :note="error"
          :invalid="error !== undefined"
          :commit="(typed) => setValue(name, typed)"
      /></EntryOwner>
      <input
        v-if="slider"
        type="range"
        v-bind="slider"
        :aria-label="`Drag ${name}`"
        @input="slide(name, $event)"
        @change="slide(name, $event)"
      />
      <span v-else />
      <button
        class="icon-button"
        :aria-label="`Delete ${name}`"
        @click="doc.edit('Delete parameter', (model) => drop(model.parameters, name))"
      >
        <Trash2 />
      </button>
    </div>
    <p class="more">
      <button class="button" @click="add"><Plus />Add parameter</button>
      <span v-if="!rows.length" class="note">Use its name in any number field, or after = while drawing.</span>
      <CheckField v-else v-model="live.isOn" label="Solve while dragging" />
    </p>
  </div>
</template>

<style scoped>
.parameters {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(520px, 1fr));
  gap: 6px 32px;
  padding: 10px 12px;
}

.parameter {
  display: grid;
  grid-template-columns: 120px 200px 1fr auto;
  align-items: start;
  gap: 8px;
}

.parameter > input {
  height: 28px;
}

.more {
  display: flex;
  grid-column: 1 / -1;
  align-items: center;
  gap: 12px;
}
</style>
