import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { isGeometry, type Collection } from '../../app/edit/names';
import { nameAfter } from '../../app/edit/rename';
import type { Point } from '../../app/geometry/vector';
import type { Item } from '../../app/sketch';
import { useDocument } from './store';

export type Page = 'model' | 'mesh' | 'analysis';

export const sameItem = (a: Item | undefined, b: Item | undefined): boolean =>
  a?.collection === b?.collection && a?.name === b?.name;

export const useSelection = defineStore('selection', () => {
  const doc = useDocument();
  const chosen = shallowRef<Item[]>([]);
  /** The page of settings that the properties panel shows when no item is selected. */
  const page = ref<Page>();
  const hovered = shallowRef<Item>();
  /** Whether clicks in the drawing choose the geometry that the selected support, load or probe is applied to. */
  const isPicking = ref(false);
  /** The place that is circled in the drawing after the user has clicked a problem. */
  const marked = shallowRef<Point>();

  const items = computed(() =>
    chosen.value.filter(({ collection, name }) => Object.hasOwn(doc.model[collection], name)),
  );
  const single = computed(() => (items.value.length === 1 ? items.value[0] : undefined));
  const namesIn = (wanted: Collection): string[] =>
    items.value.filter(({ collection }) => collection === wanted).map(({ name }) => name);
  const has = (item: Item): boolean => items.value.some((other) => sameItem(other, item));

  function set(next: Item[], nextPage?: Page): void {
    chosen.value = next;
    page.value = nextPage;
    isPicking.value = false;
    marked.value = undefined;
  }

  function toggle(item: Item): void {
    set(has(item) ? items.value.filter((other) => !sameItem(other, item)) : [...items.value, item]);
  }

  watch(
    () => doc.generation,
    () => set([]),
    { flush: 'sync' },
  );
  watch(
    () => doc.committed,
    () => (marked.value = undefined),
  );
  // An entry stays selected when its automatic name changes.
  watch(
    () => doc.committed,
    (model, before) => {
      chosen.value = chosen.value.map(({ collection, name }) => ({
        collection,
        name: isGeometry(collection) ? name : (nameAfter(before, model, collection, name) ?? name),
      }));
    },
    { flush: 'sync' },
  );

  return { items, single, page, hovered, isPicking, marked, namesIn, has, set, toggle };
});
