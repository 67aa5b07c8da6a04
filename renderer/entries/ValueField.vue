<script setup lang="ts">
import { computed } from 'vue';
import { InputError } from '../../app/errors';
import { tidy, valueOfTyped } from '../../app/expression/text';
import { Values, type Value } from '../../app/expression/values';
import { formatNumber } from '../../app/format';
import type { Measure } from '../../app/units';
import { useDocument } from '../document/store';
import TextField from '../widgets/TextField.vue';

/**
 * A field for a number or an expression. It may be left empty only if it has a `placeholder`. With `varies`, the
 * expression may depend on x and y. `word` is a keyword, such as "tied", that is accepted without evaluation.
 */
const props = defineProps<{
  value: Value | undefined;
  label: string;
  measure: Measure;
  set: (value: Value | undefined) => void;
  varies?: boolean;
  placeholder?: string;
  word?: string;
}>();
const doc = useDocument();
/** About how many characters fit in a field. */
const FIELD_CHARACTERS = 19;

/** Returns undefined if the value varies over the part. Throws an InputError if it cannot be evaluated. */
function evaluate(value: Value): number | undefined {
  const values = new Values(doc.model.units, doc.model.parameters);
  if (!props.varies) return values.number(value, props.measure, []) * (props.measure === 'angle' ? 180 / Math.PI : 1);
  const { degree, at } = values.distribution(value, props.measure, []);
  return degree ? undefined : at(0, 0);
}

const shown = computed((): { unit: string; invalid: boolean } => {
  const { value } = props;
  const unit = doc.unit(props.measure);
  if (typeof value !== 'string') return { unit, invalid: false };
  if (value === props.word) return { unit: '', invalid: false };
  try {
    const number = evaluate(value);
    if (number === undefined) return { unit: unit === value ? '' : unit, invalid: false };
    const text = `${formatNumber(number, 5)} ${unit}`.trim();
    return { unit: text === value ? '' : `= ${text}`, invalid: false };
  } catch {
    return { unit, invalid: true };
  }
});

function commit(text: string): void {
  if (!text.trim()) {
    if (props.placeholder === undefined) throw new InputError('Type a number or an expression.');
    return props.set(undefined);
  }
  const value = valueOfTyped(text);
  if (value !== props.word) evaluate(value);
  props.set(value);
}

const text = computed(() =>
  typeof props.value === 'number' ? String(tidy(Number(props.value.toPrecision(10)))) : (props.value ?? ''),
);
/** The value of an expression is shown below the field if it does not fit beside the expression. */
const isLong = computed(
  () => shown.value.unit.startsWith('=') && text.value.length + shown.value.unit.length > FIELD_CHARACTERS,
);
</script>

<template>
  <TextField
    :text
    :label
    :commit
    :placeholder
    :unit="isLong ? '' : shown.unit"
    :note="isLong ? shown.unit : undefined"
    :invalid="shown.invalid"
  />
</template>
