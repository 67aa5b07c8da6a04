// The text in an entry field, from when it is typed until it is accepted or discarded.
import { computed, inject, onBeforeUnmount, ref, shallowReactive, watch, type InjectionKey, type Ref } from 'vue';
import { InputError, messageOf } from '../../app/errors';

export interface Rejection {
  text: string;
  reason: string;
}

/** Keeps rejected text by field. It is outside the field, so that the text outlasts the panel that it was typed in. */
export interface Rejections {
  get(field: string): Rejection | undefined;
  set(field: string, rejection: Rejection | undefined): void;
  /** Whether the user has just asked to go back to this field. */
  isSought(field: string): boolean;
  /** The field that was sought has taken the focus. */
  found(): void;
}

export const REJECTIONS: InjectionKey<Rejections> = Symbol('rejections');

/** For fields that are no part of the model, such as those of a dialog. */
export function localRejections(): Rejections & { all: Map<string, Rejection> } {
  const all = shallowReactive(new Map<string, Rejection>());
  return {
    all,
    get: (field) => all.get(field),
    set: (field, rejection) => void (rejection ? all.set(field, rejection) : all.delete(field)),
    isSought: () => false,
    found() {},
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
  const settled = computed(() => rejection.value?.text ?? props.text);
  const typed = ref(settled.value);
  let isGone = false;

  function revert(): void {
    rejections.set(field(), undefined);
    typed.value = props.text;
  }

  function accept(): void {
    if (isGone) return;
    const text = typed.value;
    // The old rejection goes first, since a commit may rename the owner that it is kept under.
    rejections.set(field(), undefined);
    try {
      if (text !== props.text) props.commit(text);
      typed.value = props.text;
    } catch (error) {
      rejections.set(field(), { text, reason: messageOf(error) });
      if (!(error instanceof InputError)) throw error;
    }
  }

  watch(settled, (text) => (typed.value = text));
  watch(
    () => input.value && rejections.isSought(field()),
    (isSought) => {
      if (!isSought) return;
      rejections.found();
      // A tab's panel is hidden at first, and a hidden field cannot take the focus.
      requestAnimationFrame(() => input.value?.focus());
    },
    { flush: 'post' },
  );
  // A panel can be replaced during typing, as when a solve ends. Half a number must be neither used nor lost.
  onBeforeUnmount(() => {
    isGone = true;
    if (typed.value !== settled.value && input.value === document.activeElement)
      rejections.set(field(), { text: typed.value, reason: 'The typing was interrupted; finish it and press Enter.' });
  });

  return { typed, complaint: computed(() => rejection.value?.reason), accept, revert };
}
