import { computed, type ComputedRef } from 'vue';
import type { Collection } from '../../app/edit/names';
import type { Model } from '../../app/problem/schema';
import { useDocument } from '../document/store';

type Entry<C extends Collection> = Model[C][string];

/** One entry of the model, and a way to change it that can be undone. The panel is rebuilt when the name changes. */
export function useEntry<C extends Collection>(
  collection: C,
  name: string,
): [ComputedRef<Entry<C>>, (change: (entry: Entry<C>, model: Model) => unknown) => void] {
  const doc = useDocument();
  const { generation } = doc;
  let last = doc.model[collection][name] as Entry<C>;
  return [
    // The entry may go a moment before its panel does.
    computed(
      () => (last = Object.hasOwn(doc.model[collection], name) ? (doc.model[collection][name] as Entry<C>) : last),
    ),
    (change) => {
      if (doc.generation !== generation || !Object.hasOwn(doc.committed[collection], name)) return;
      doc.edit(`Change ${name}`, (model) => change(model[collection][name] as Entry<C>, model));
    },
  ];
}
