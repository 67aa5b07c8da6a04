import { computed, type ComputedRef } from 'vue';
import type { Collection } from '../../app/edit/names';
import type { Model } from '../../app/problem/schema';
import { useDocument } from '../document/store';

type Entry<C extends Collection> = Model[C][string];

/**
 * Returns one entry of the model, and a function that changes it as one undo step. `name` need not be reactive, because
 * the panel is rebuilt when the name changes.
 */
export function useEntry<C extends Collection>(
  collection: C,
  name: string,
): [ComputedRef<Entry<C>>, (change: (entry: Entry<C>, model: Model) => unknown) => void] {
  const doc = useDocument();
  const { generation } = doc;
  let last = doc.model[collection][name] as Entry<C>;
  return [
    // A deleted entry keeps its last value here, because its panel is removed a moment later.
    computed(() => {
      if (Object.hasOwn(doc.model[collection], name)) last = doc.model[collection][name] as Entry<C>;
      return last;
    }),
    (change) => {
      if (doc.generation !== generation || !Object.hasOwn(doc.committed[collection], name)) return;
      doc.edit(`Change ${name}`, (model) => change(model[collection][name] as Entry<C>, model));
    },
  ];
}
