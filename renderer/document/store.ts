import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { updateAutomaticNames } from '../../app/edit/automatic-names';
import { emptyModel } from '../../app/edit/library';
import type { Value } from '../../app/expression/values';
import { validateModel } from '../../app/problem/read';
import { inspectModel } from '../../app/problem/resolve';
import type { Model } from '../../app/problem/schema';
import { writeModel } from '../../app/problem/write';
import { PHYSICS } from '../../app/physics';
import type { FileRef } from '../../app/protocol/host';
import { formatNumber } from '../../app/format';
import { Sheet } from '../../app/sketch/sheet';
import { unitSymbol, type Measure } from '../../app/units';

interface UndoStep {
  label: string;
  model: Model;
}

/** Each undo step holds a whole model, so this limits the memory that the history takes. */
const MAX_UNDO_STEPS = 500;

/** The open model and its undo history. A model is never changed in place; an edit works on a copy. */
export const useDocument = defineStore('document', () => {
  const isOpen = ref(false);
  /** Increases each time that another model is opened. */
  const generation = ref(0);
  const committed = shallowRef(emptyModel());
  /** The model as it would be if the drag in progress ended now. It is shown, but is not in the undo history. */
  const draft = shallowRef<Model>();
  const file = shallowRef<FileRef>();
  const savedText = ref<string>();
  const past = shallowRef<UndoStep[]>([]);
  const future = shallowRef<UndoStep[]>([]);

  const model = computed(() => draft.value ?? committed.value);
  const text = computed(() => writeModel(committed.value));
  const isUnsaved = computed(() => isOpen.value && text.value !== savedText.value);
  const name = computed(() => file.value?.name.replace(/\.bracket$/i, '') ?? (committed.value.title || 'Untitled'));
  const physics = computed(() => PHYSICS[model.value.physics]);
  const inspection = computed(() => inspectModel(model.value));
  const sheet = computed(() => new Sheet(model.value));
  const curves = computed(() => sheet.value.curves());
  const points = computed(() => sheet.value.points());

  function load(next: Model, from?: FileRef, unsaved = false): void {
    committed.value = next;
    draft.value = undefined;
    file.value = from;
    past.value = [];
    future.value = [];
    savedText.value = unsaved ? undefined : text.value;
    isOpen.value = true;
    generation.value++;
  }

  /** Changes the model as one undo step. If `change` throws, the model stays as it was. */
  function edit<T>(label: string, change: (model: Model) => T): T {
    draft.value = undefined;
    const next = structuredClone(committed.value);
    const result = change(next);
    updateAutomaticNames(committed.value, next);
    // Validation against the schema ensures that whatever is edited can be saved and opened again.
    const checked = validateModel(JSON.parse(JSON.stringify(next)));
    if (writeModel(checked) !== text.value) {
      past.value = [...past.value.slice(1 - MAX_UNDO_STEPS), { label, model: committed.value }];
      committed.value = checked;
      future.value = [];
    }
    return result;
  }

  function preview(change: (model: Model) => void): void {
    const next = structuredClone(committed.value);
    change(next);
    draft.value = next;
  }

  function restoreStep(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1);
    if (!step) return;
    to.value = [...to.value, { label: step.label, model: committed.value }];
    from.value = from.value.slice(0, -1);
    committed.value = step.model;
    draft.value = undefined;
  }

  const unit = (measure: Measure): string => unitSymbol(model.value.units, measure);

  /** The text for a value. A number gets its unit, and an expression is shown as it was typed. */
  const label = (value: Value, measure: Measure): string =>
    typeof value === 'number' ? `${formatNumber(value, 6)} ${unit(measure)}`.trim() : value;

  return {
    isOpen,
    generation,
    model,
    committed,
    draft,
    file,
    savedText,
    past,
    future,
    text,
    isUnsaved,
    name,
    physics,
    inspection,
    sheet,
    curves,
    points,
    load,
    edit,
    preview,
    unit,
    label,
    undo: () => restoreStep(past, future),
    redo: () => restoreStep(future, past),
  };
});
