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
  () => exporter.asked,
  (format) => format && ([size.value, complaint.value] = [[...(USUAL_SIZES[format] ?? [0, 0])], undefined]),
);

function accept(format: PictureFormat): void {
  const [width, height] = size.value;
  try {
    checkSize(format, [width, height]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return void (complaint.value = error.message);
  }
  exporter.asked = undefined;
  void ui.attempt(() => exporter.write(format, [width, height]));
}
</script>

<template>
  <ModalDialog v-if="exporter.asked" title="Export a picture" :width="360" @dismiss="exporter.asked = undefined">
    <FormRow label="Kind"
      ><SelectField :value="exporter.asked" label="Kind" :options="KINDS" @choose="exporter.asked = $event"
    /></FormRow>
    <FormRow v-for="(label, axis) in ['Width', 'Height']" :key="label" :label>
      <label class="input"
        ><input
          v-model.number="size[axis]"
          :aria-label="label"
          inputmode="numeric"
          @keydown.enter="accept(exporter.asked)"
        /><span class="unit">px</span></label
      >
    </FormRow>
    <p v-if="complaint" class="note bad" role="alert">{{ complaint }}</p>
    <p v-else class="note">
      {{
        ui.mode === 'results' || exporter.asked === 'gif'
          ? 'The results as they are shown, with their legend.'
          : 'The model, with its supports and loads.'
      }}
    </p>
    <template #buttons>
      <button class="button" @click="exporter.asked = undefined">Cancel</button>
      <button class="button primary" data-autofocus @click="accept(exporter.asked)">Export…</button>
    </template>
  </ModalDialog>
</template>
