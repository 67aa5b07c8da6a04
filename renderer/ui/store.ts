import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watchEffect } from 'vue';
import { InputError, messageOf } from '../../app/errors';
import type { Preferences } from '../../app/protocol/host';
import { host } from '../host/connection';

export type Mode = 'model' | 'mesh' | 'results';

export interface Question {
  title: string;
  text: string;
  /** The last is the default. */
  answers: string[];
  settle(answer: string | undefined): void;
}

const TOAST_MS = 6000;

/** The state of the window itself. */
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

  /** An error stays until it is dismissed or replaced. */
  function tell(text: string, isError = false): void {
    clearTimeout(toastTimer);
    toast.value = { text, isError };
    if (!isError) toastTimer = window.setTimeout(() => (toast.value = undefined), TOAST_MS);
  }

  /** Says what is going on until something else is told. */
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
    question.value?.settle(undefined);
    return new Promise((resolve) => {
      const settle = (answer?: string): void => {
        question.value = undefined;
        resolve(answer);
      };
      question.value = { title, text, answers, settle };
    });
  }

  async function setTheme(next: Preferences['theme']): Promise<void> {
    theme.value = next;
    await host.setPreferences({ theme: next });
  }

  return { mode, tab, theme, isDark, toast, question, showsHelp, tell, tellBusy, attempt, ask, setTheme };
});
