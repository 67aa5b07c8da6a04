import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watchEffect } from 'vue';
import { InputError, messageOf } from '../../app/errors';
import type { Preferences } from '../../app/protocol/host';
import { host } from '../host/connection';

export type Mode = 'model' | 'mesh' | 'results';

export interface Question {
  title: string;
  text: string;
  /** The labels of the buttons. The last one is the default. */
  answers: string[];
  /** Closes the question. The answer is undefined if the user dismissed it. */
  respond(answer: string | undefined): void;
}

/** How long a message that is not an error stays on the screen. */
const TOAST_MS = 6000;

/** The state of the window that is not part of the model: the view, the tab, the theme, messages and questions. */
export const useUi = defineStore('ui', () => {
  const mode = ref<Mode>('model');
  /** The name of the open tab of the lower panel. Each analysis can add tabs of its own. */
  const tab = ref('results');
  const theme = ref<Preferences['theme']>('system');
  const toast = ref<{ text: string; isError: boolean; cancel?: () => unknown }>();
  const question = shallowRef<Question>();
  const showsHelp = ref(false);
  let toastTimer: number | undefined;

  const darkQuery = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(darkQuery.matches);
  darkQuery.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));
  const isDark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'));
  watchEffect(() => (document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light'), { flush: 'sync' });

  /** Shows a message. An error stays until it is dismissed or replaced. */
  function tell(text: string, isError = false): void {
    clearTimeout(toastTimer);
    toast.value = { text, isError };
    if (!isError) toastTimer = window.setTimeout(() => (toast.value = undefined), TOAST_MS);
  }

  /** Shows a message with a Cancel button, which stays until another message replaces it. */
  function tellBusy(text: string, cancel: () => unknown): void {
    clearTimeout(toastTimer);
    toast.value = { text, isError: false, cancel };
  }

  /** Runs something that the user asked for, and shows why if it fails. */
  async function attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      tell(error instanceof InputError ? error.message : `Bracket failed: ${messageOf(error)}`, true);
      return undefined;
    }
  }

  function ask(title: string, text: string, answers: string[]): Promise<string | undefined> {
    question.value?.respond(undefined);
    return new Promise((resolve) => {
      const respond = (answer?: string): void => {
        question.value = undefined;
        resolve(answer);
      };
      question.value = { title, text, answers, respond };
    });
  }

  async function setTheme(next: Preferences['theme']): Promise<void> {
    theme.value = next;
    await host.setPreferences({ theme: next });
  }

  return { mode, tab, theme, isDark, toast, question, showsHelp, tell, tellBusy, attempt, ask, setTheme };
});
