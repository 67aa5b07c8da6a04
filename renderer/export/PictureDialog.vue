<script setup lang="ts">
import { ref, watch } from 'vue';
import { InputError } from '../../app/errors';
import { checkSize, USUAL_SIZES } from '../../app/export/request';
import { useUi } from '../ui/store';
import FormRow from '../widgets/FormRow.vue';
import ModalDialog from '../widgets/ModalDialog.vue';
import SelectField from '../widgets/SelectField.vue';
import { useExport, type PictureFormat } from './store';

const exporter = useExport();
const ui = useUi();
const KINDS: [PictureFormat, string][] = [
  ['png', 'PNG picture'],
  ['svg', 'SVG picture'],
  ['gif', 'GIF animation'],
];
const size = ref([0, 0]);
const complaint = ref<string>();
watch(
  () => exporter.pictureFormat,
  (format) => {
    if (!format) return;
    size.value = [...(USUAL_SIZES[format] ?? [0, 0])];
    complaint.value = undefined;
  },
);

function accept(format: PictureFormat): void {
  const [width, height] = size.value;
  try {
    checkSize(format, [width, height]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complaint.value = error.message;
    return;
  }
  exporter.pictureFormat = undefined;
  void ui.attempt(() => exporter.write(format, [width, height]));
}
</script>

<template>
  <ModalDialog
    v-if="exporter.pictureFormat"
    title="Export a picture"
    :width="360"
    @dismiss="exporter.pictureFormat = undefined"
  >
    <FormRow label="Kind"
      ><SelectField
        :value="exporter.pictureFormat"
        label="Kind"
        :options="KINDS"
        @choose="exporter.pictureFormat = $event"
    /></FormRow>
    <FormRow v-for="(label, axis) in ['Width', 'Height']" :key="label" :label>
      <label class="input"
        ><input
          v-model.number="size[axis]"
          :aria-label="label"
          inputmode="numeric"
          @keydown.enter="accept(exporter.pictureFormat)"
        /><span class="unit">px</span></label
      >
    </FormRow>
    <p v-if="complaint" class="note bad" role="alert">{{ complaint }}</p>
    <p v-else class="note">
      {{
        ui.mode === 'results' || exporter.pictureFormat === 'gif'
          ? 'The results as they are shown, with their legend.'
          : 'The model, with its supports and loads.'
      }}
    </p>
    <template #buttons>
      <button class="button" @click="exporter.pictureFormat = undefined">Cancel</button>
      <button class="button primary" data-autofocus @click="accept(exporter.pictureFormat)">Export…</button>
    </template>
  </ModalDialog>
</template>
