import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { nameAfter } from '../../app/edit/rename';
import { InputError } from '../../app/errors';
import type { Item } from '../../app/sketch';
import { useUi } from '../ui/store';
import { fieldOf } from '../sketch/entry';
import { useTool } from '../sketch/store';
import type { Rejection, Rejections } from '../widgets/typed-text';
import { sameItem, useSelection, type Page } from '../document/selection';
import { useDocument } from '../document/store';

/** What a field belongs to: an entry of the model, or a page of settings. */
export type Owner = Item | Page | 'results';

interface StoredRejection extends Rejection {
  owner: Owner;
  field: string;
}

export interface RejectedEntry {
  message: string;
  path?: string[];
  show(): void;
  discard(): void;
}

const PAGE_TITLES = { model: 'model', mesh: 'mesh', analysis: 'analysis', results: 'display' };
/** A message quotes at most this many characters of the rejected text. */
const MAX_QUOTE_LENGTH = 30;

const isForField = (stored: Pick<StoredRejection, 'owner' | 'field'>, owner: Owner, field: string): boolean =>
  stored.field === field &&
  (typeof owner === 'string' || typeof stored.owner === 'string'
    ? owner === stored.owner
    : sameItem(owner, stored.owner));

const titleOf = (owner: Owner): string =>
  typeof owner === 'string' ? `the ${PAGE_TITLES[owner]} settings` : `${owner.collection.slice(0, -1)} "${owner.name}"`;

function describe(text: string, place: string, reason: string): string {
  const quote = text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text;
  return `${text.trim() ? `“${quote}”` : 'An empty entry'} was not accepted for ${place}. ${reason}`;
}

/**
 * The text that fields have rejected. The model still holds the earlier values, which are not what the user means, so
 * nothing is solved or exported until each entry is corrected or discarded.
 */
export const useRejected = defineStore('rejected', () => {
  const doc = useDocument();
  const selection = useSelection();
  const ui = useUi();
  const tool = useTool();
  const stored = shallowRef<StoredRejection[]>([]);
  /** The field that the user has asked to go back to, until it has taken the focus. */
  const focusRequest = shallowRef<StoredRejection>();

  function set(owner: Owner, field: string, rejection?: Rejection): void {
    if (focusRequest.value && isForField(focusRequest.value, owner, field)) focusRequest.value = undefined;
    const others = stored.value.filter((each) => !isForField(each, owner, field));
    if (rejection) stored.value = [...others, { ...rejection, owner, field }];
    else if (others.length < stored.value.length) stored.value = others;
  }

  /** The rejections of one owner's fields. A panel that still belongs to the previous model cannot add any. */
  function of(owner: () => Owner): Rejections {
    const { generation } = doc;
    return {
      get: (field) => stored.value.find((each) => isForField(each, owner(), field)),
      set(field, rejection) {
        if (doc.generation === generation) set(owner(), field, rejection);
      },
      wantsFocus: (field) => focusRequest.value !== undefined && isForField(focusRequest.value, owner(), field),
      focusTaken: () => (focusRequest.value = undefined),
    };
  }

  function show(entry: StoredRejection): void {
    const { owner } = entry;
    if (owner === 'results' || (typeof owner === 'object' && owner.collection === 'views')) {
      selection.set([]);
      ui.mode = 'results';
    } else if (typeof owner === 'string') selection.set([], owner);
    else if (owner.collection === 'parameters') ui.tab = 'parameters';
    else selection.set([owner]);
    focusRequest.value = entry;
  }

  /** The drawing tool stores its rejected text itself, and its fields stay visible for as long as it has any. */
  const toolRejections = computed((): RejectedEntry[] => {
    const keys = tool.fields.filter((key) => tool.texts[key]?.trim() || tool.isSetting(key));
    if (!tool.complaint || !keys.length) return [];
    const text = keys.map((key) => (tool.isSetting(key) ? tool.settings : tool.texts)[key]).join(', ');
    const place = `${keys.map((key) => fieldOf(key).label).join(', ')} of the ${tool.tool.label} tool`;
    return [
      {
        message: describe(text, place, tool.complaint),
        show: () => document.querySelector<HTMLElement>(`input[name="${keys[0]}"]`)?.focus(),
        discard: () => tool.choose('select'),
      },
    ];
  });

  const all = computed((): RejectedEntry[] => [
    ...stored.value.map((entry) => {
      const { owner, field, text, reason } = entry;
      return {
        message: describe(text, `${field} of ${titleOf(owner)}`, reason),
        path: typeof owner === 'string' ? [owner] : [owner.collection, owner.name],
        show: () => show(entry),
        discard: () => set(owner, field),
      };
    }),
    ...toolRejections.value,
  ]);

  /** Throws if any text is rejected. `outcome` is a sentence that tells the user what has not been done. */
  function requireNone(outcome: string): void {
    if (!all.value.length) return;
    ui.tab = 'problems';
    throw new InputError(`${outcome} ${all.value[0].message}`);
  }

  // A rejection follows its owner when that is renamed, and is dropped when that is deleted.
  watch(
    () => doc.committed,
    (model, before) => {
      stored.value = stored.value.flatMap((entry) => {
        if (typeof entry.owner === 'string') return [entry];
        const { collection } = entry.owner;
        const name = nameAfter(before, model, collection, entry.owner.name);
        return name === undefined ? [] : [{ ...entry, owner: { collection, name } }];
      });
    },
    { flush: 'sync' },
  );
  watch(
    () => doc.generation,
    () => {
      stored.value = [];
      focusRequest.value = undefined;
    },
    { flush: 'sync' },
  );

  return { all, of, requireNone };
});
