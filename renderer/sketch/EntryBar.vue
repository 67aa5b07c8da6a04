<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import { subtract } from '../../app/geometry/vector';
import { formatOnScale } from '../../app/format';
import { useDocument } from '../document/store';
import { isTyping } from '../widgets/keys';
import { useCamera } from '../viewport/camera';
import { fieldOf, type FieldKey } from './entry';
import { useTool } from './store';

const tool = useTool();
const doc = useDocument();
const camera = useCamera();
const bar = useTemplateRef('bar');

const prompt = computed(() => (tool.awaitsSelection ? 'Select what to work on, then press Enter' : tool.step?.prompt));
const textsOf = (key: FieldKey): typeof tool.texts => (tool.isSetting(key) ? tool.settings : tool.texts);

function placeholderOf(key: FieldKey): string {
  const { at } = tool.preview;
  const anchor = tool.places.at(-1);
  const value =
    at && !(tool.name === 'arc' && key === 'radius')
      ? fieldOf(key).fromCursor?.(at, anchor ? subtract(at, doc.sheet.at(anchor)) : at)
      : undefined;
  return value === undefined
    ? ''
    : formatOnScale(value, Math.max(Math.abs(value), key === 'angle' ? 10 : camera.gridStep), 5);
}

function focus(key: string | undefined): void {
  const input = bar.value?.querySelector<HTMLInputElement>(`input[name="${key}"]`);
  input?.focus();
  input?.select();
}

function onEnter(key: FieldKey): void {
  const { partner } = fieldOf(key);
  const next = tool.isSetting(key) ? tool.step?.fields.at(0) : partner;
  if (tool.texts[key] && partner && !tool.texts[partner as FieldKey]) return focus(next);
  if (tool.fields.some((field) => !tool.isSetting(field) && tool.texts[field])) tool.advance();
  else if (!tool.isSetting(key)) tool.finish();
  if (!tool.complaint) (document.activeElement as HTMLElement | null)?.blur();
}

function onTab(event: KeyboardEvent, key: FieldKey): void {
  const { fields } = tool;
  focus(fields.at((fields.indexOf(key) + (event.shiftKey ? -1 : 1)) % fields.length));
}

/**
 * Typing a number or "=" outside a field moves the focus to the tool's first field. Tab does so too, if the focus is on
 * the drawing.
 */
function onKey(event: KeyboardEvent): void {
  if (isTyping(event) || event.ctrlKey || event.metaKey || !tool.fields.length) return;
  const startsField =
    event.key === '=' ||
    (event.key === 'Tab' &&
      (event.target === document.body || (event.target as HTMLElement).matches('.viewport')) &&
      !event.shiftKey);
  if (!startsField && !/^[\d.,(-]$/.test(event.key)) return;
  if (startsField) event.preventDefault();
  focus(tool.places.length ? tool.step?.fields.at(0) : tool.fields[0]);
}

onMounted(() => addEventListener('keydown', onKey, true));
onBeforeUnmount(() => removeEventListener('keydown', onKey, true));
</script>

<template>
  <div ref="bar" class="entry card" role="group" aria-label="Tool entry">
    <div class="row">
      <strong>{{ tool.tool.label }}</strong>
      <span class="muted">{{ prompt }}</span>
      <label v-for="key in tool.fields" :key="key" class="input">
        <span class="muted key">{{ fieldOf(key).label }}</span>
        <input
          v-model="textsOf(key)[key]"
          :name="key"
          :aria-label="fieldOf(key).label"
          :placeholder="placeholderOf(key)"
          autocomplete="off"
          spellcheck="false"
          @keydown.enter.prevent="onEnter(key)"
          @keydown.tab.prevent="onTab($event, key)"
          @keydown.esc="
            tool.escape();
            ($event.target as HTMLElement).blur();
          "
        />
        <span class="unit">{{ doc.unit(fieldOf(key).measure) }}</span>
      </label>
    </div>
    <p v-if="tool.complaint" class="note bad" role="alert">{{ tool.complaint }}</p>
  </div>
</template>

<style scoped>
.entry {
  padding: 5px 6px 5px 12px;
}

.row {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: center;
  gap: 4px 6px;
  min-height: 28px;
}

.row > .muted {
  margin-right: 6px;
}

.input {
  width: auto;
  font-variant-numeric: tabular-nums;
}

.key {
  padding-right: 6px;
  font-size: 12px;
}

.input input {
  flex: none;
  width: 50px;
  text-align: right;
}

.note {
  padding: 3px 0;
}
</style>
