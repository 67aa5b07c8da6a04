<script setup lang="ts">
import { computed, provide, watch } from 'vue';
import { InputError } from '../../app/errors';
import { valueOfTyped } from '../../app/expression/text';
import { counted, formatNumber } from '../../app/format';
import { describeNote } from '../../app/import/common/notes';
import { FILE_UNITS, isFileUnit } from '../../app/import/common/units';
import { unitSymbol } from '../../app/units';
import { useUi } from '../ui/store';
import CheckField from '../widgets/CheckField.vue';
import FormRow from '../widgets/FormRow.vue';
import ModalDialog from '../widgets/ModalDialog.vue';
import SelectField from '../widgets/SelectField.vue';
import TextField from '../widgets/TextField.vue';
import { localRejections, REJECTIONS } from '../widgets/typed-text';
import ImportPreview from './ImportPreview.vue';
import { useImport } from './store';

const importer = useImport();
const ui = useUi();
const UNITS = Object.entries(FILE_UNITS).map(([name, { label }]) => [name, label] as const);

const rejections = localRejections();
provide(REJECTIONS, rejections);
watch(
  () => importer.opened,
  () => rejections.all.clear(),
);

const found = computed(() => {
  if (!importer.imported) return '';
  const { regions, holes, area, model } = importer.imported;
  return `${counted(regions, 'region')}, ${counted(holes, 'hole')}, area ${formatNumber(area)} ${unitSymbol(model.units, 'area')}`;
});
const notes = computed(() => {
  const { healed = [], skipped = [] } = importer.imported ?? {};
  return Object.entries({ Healed: healed, Skipped: skipped }).filter(([, list]) => list.length);
});

function setGap(text: string): void {
  const gap = text.trim() ? Number(valueOfTyped(text)) : undefined;
  if (gap !== undefined && !(gap >= 0 && gap < Infinity)) throw new InputError('Type a length in the drawing’s unit.');
  importer.gap = gap;
}

const setLayer = (name: string, isUsed: boolean): unknown =>
  (importer.layers = [...importer.layers.filter((other) => other !== name), ...(isUsed ? [name] : [])]);
</script>

<template>
  <ModalDialog
    v-if="importer.opened"
    :title="`Import “${importer.opened.name}”`"
    :width="860"
    @dismiss="importer.opened = undefined"
  >
    <div class="columns">
      <div class="preview"><ImportPreview v-if="importer.imported" :imported="importer.imported" /></div>
      <div class="choices">
        <FormRow label="Unit">
          <SelectField
            :value="importer.unit ?? ''"
            label="Unit"
            :options="UNITS"
            :class="{ invalid: !importer.unit }"
            @choose="importer.unit = isFileUnit($event) ? $event : undefined"
          >
            <option v-if="!importer.unit" value="" disabled>Choose…</option>
          </SelectField>
          <p v-if="!importer.unit" class="note bad">The drawing names no unit. Choose the one that it was drawn in.</p>
        </FormRow>
        <template v-if="importer.opened.source.layers.length">
          <FormRow label="Close gaps to"
            ><TextField
              :text="`${importer.gap ?? ''}`"
              label="Close gaps to"
              placeholder="1/10,000 of the size"
              :commit="setGap"
          /></FormRow>
          <h3 class="caption">Layers</h3>
          <div v-for="{ name, primitives, exclusionReason } in importer.opened.source.layers" :key="name" class="layer">
            <CheckField
              :label="name"
              :model-value="importer.layers.includes(name)"
              @update:model-value="setLayer(name, $event)"
            />
            <span class="note">{{ exclusionReason ?? counted(primitives.length, 'curve') }}</span>
          </div>
        </template>
        <p v-else class="note">
          A mesh names no unit. Its groups become curves and regions that take supports and loads.
        </p>
      </div>
    </div>
    <div class="notes">
      <strong data-testid="import-found">{{ found }}</strong>
      <p v-if="importer.failure" class="note bad" role="alert">{{ importer.failure }}</p>
      <p v-for="warning in importer.imported?.warnings" :key="warning" class="warning">{{ warning }}</p>
      <template v-for="[title, list] in notes" :key="title">
        <p v-for="note in list" :key="note.what" class="note">
          <span class="badge">{{ title }}</span> {{ describeNote(note) }}
        </p>
      </template>
    </div>
    <template #buttons>
      <button class="button" @click="importer.opened = undefined">Cancel</button>
      <button
        class="button primary"
        data-autofocus
        :disabled="!importer.unit || !importer.imported || rejections.all.size > 0"
        @click="ui.attempt(importer.accept)"
      >
        {{ importer.imported?.failure ? 'Import, and mend it in the sketch' : 'Import' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 520px minmax(0, 1fr);
  gap: 18px;
  height: 340px;
}

.preview {
  border-radius: 8px;
  background: var(--canvas);
}

.choices,
.notes {
  display: flex;
  flex-direction: column;
  gap: 5px;
  overflow: auto;
  overflow-wrap: anywhere;
}

.choices {
  padding: 2px;
}

.caption {
  margin-top: 8px;
}

.layer {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 10px;
}

.notes {
  height: 150px;
}

.warning {
  color: var(--warn);
}
</style>
