// The text in an entry field, from when it is typed until it is accepted or discarded.
import { computed, inject, onBeforeUnmount, ref, shallowReactive, watch, type InjectionKey, type Ref } from 'vue';
import { InputError, messageOf } from '../../app/errors';

export interface Rejection {
  text: string;
  reason: string;
}

/**
 * Stores the rejected text of each field. The store is outside the field, so the text survives when its panel closes.
 */
export interface Rejections {
  get(field: string): Rejection | undefined;
  set(field: string, rejection: Rejection | undefined): void;
  /** Whether the user has just asked to go back to this field. */
  wantsFocus(field: string): boolean;
  /** Reports that the field which wanted the focus has taken it. */
  focusTaken(): void;
}

export const REJECTIONS: InjectionKey<Rejections> = Symbol('rejections');

/** A store for fields that are not part of the model, such as those of a dialog. */
export function localRejections(): Rejections & { all: Map<string, Rejection> } {
  const all = shallowReactive(new Map<string, Rejection>());
  return {
    all,
    get: (field) => all.get(field),
    set(field, rejection) {
      if (rejection) all.set(field, rejection);
      else all.delete(field);
    },
    wantsFocus: () => false,
    focusTaken() {},
  };
}

interface TypedText {
  typed: Ref<string>;
  complaint: Readonly<Ref<string | undefined>>;
  accept(): void;
  revert(): void;
}

export function useTypedText(
  props: { text: string; label: string; field?: string; commit: (text: string) => void },
  input: Readonly<Ref<HTMLElement | null>>,
): TypedText {
  const rejections = inject(REJECTIONS, localRejections, true);
  const field = (): string => props.field ?? props.label;
  const rejection = computed(() => rejections.get(field()));
  const storedText = computed(() => rejection.value?.text ?? props.text);
  const typed = ref(storedText.value);
  let isUnmounted = false;

  function revert(): void {
    rejections.set(field(), undefined);
    typed.value = props.text;
  }

  function accept(): void {
    if (isUnmounted) return;
    const text = typed.value;
    // The old rejection is removed first, because a commit may rename the owner under which it is stored.
    rejections.set(field(), undefined);
    try {
      if (text !== props.text) props.commit(text);
      typed.value = props.text;
    } catch (error) {
      rejections.set(field(), { text, reason: messageOf(error) });
      if (!(error instanceof InputError)) throw error;
    }
  }

  watch(storedText, (text) => (typed.value = text));
  watch(
    () => input.value && rejections.wantsFocus(field()),
    (wantsFocus) => {
      if (!wantsFocus) return;
      rejections.focusTaken();
      // A tab's panel is hidden at first, and a hidden field cannot take the focus.
      requestAnimationFrame(() => input.value?.focus());
    },
    { flush: 'post' },
  );
  // A panel can be replaced while the user types, for example when a solve ends. The unfinished text is then stored as
  // rejected, so that it is neither used nor lost.
  onBeforeUnmount(() => {
    isUnmounted = true;
    if (typed.value !== storedText.value && input.value === document.activeElement)
      rejections.set(field(), { text: typed.value, reason: 'The typing was interrupted; finish it and press Enter.' });
  });

  return { typed, complaint: computed(() => rejection.value?.reason), accept, revert };
}
