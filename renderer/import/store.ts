import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { InputError } from '../../app/errors';
import type { ImportSource } from '../../app/import';
import type { FileUnit } from '../../app/import/common/units';
import { validateModel } from '../../app/problem/read';
import { useFiles } from '../files/store';
import { useDocument } from '../document/store';
import { host } from '../host/connection';

/** A file that is being imported, and what the user has chosen for it so far. */
export const useImport = defineStore('import', () => {
  const opened = shallowRef<{ name: string; source: ImportSource }>();
  const unit = ref<FileUnit>();
  const layers = ref<string[]>([]);
  const gap = ref<number>();

  /** The model that the current choices give, or the reason why they give none. */
  const outcome = computed((): { imported?: ReturnType<ImportSource['build']>; refusal?: string } => {
    try {
      return {
        imported: opened.value?.source.build({ unit: unit.value ?? 'none', layers: layers.value, gap: gap.value }),
      };
    } catch (error) {
      if (error instanceof InputError) return { refusal: error.message };
      throw error;
    }
  });
  const imported = computed(() => outcome.value.imported);
  const failure = computed(() => outcome.value.refusal ?? imported.value?.failure);

  async function begin(name: string, bytes: Uint8Array): Promise<void> {
    const { readSource } = await import('../../app/import');
    try {
      const source = readSource(name, bytes);
      opened.value = { name, source };
      unit.value = source.unit;
      layers.value = source.usualLayers;
      gap.value = undefined;
    } catch (error) {
      throw error instanceof InputError ? new InputError(`“${name}” cannot be imported. ${error.message}`) : error;
    }
  }

  async function choose(): Promise<void> {
    const chosen = await host.openImport();
    if (chosen) await begin(chosen.file.name, chosen.bytes);
  }

  async function accept(): Promise<void> {
    const model = validateModel(JSON.parse(JSON.stringify(imported.value?.model)));
    const before = opened.value;
    opened.value = undefined;
    if (await useFiles().mayLeave()) useDocument().load(model, undefined, true);
    else opened.value = before;
  }

  return { opened, unit, layers, gap, imported, failure, begin, choose, accept };
});
