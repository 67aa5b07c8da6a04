import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { emptyModel } from '../../app/edit/library';
import { InputError, messageOf } from '../../app/errors';
import { readModel } from '../../app/problem/read';
import type { Model } from '../../app/problem/schema';
import type { FileRef, OpenedFile, Recovery } from '../../app/protocol/host';
import { host, isConnected } from '../host/connection';
import { useUi } from '../ui/store';
import { useRejected } from '../entries/rejected';
import { useDocument } from '../document/store';

/** Opens and saves models. Unsaved changes are written to a journal, from which they can be recovered after a crash. */
export const useFiles = defineStore('files', () => {
  const doc = useDocument();
  const ui = useUi();
  const rejected = useRejected();
  const recent = shallowRef<FileRef[]>([]);
  const recoveries = shallowRef<Recovery[]>([]);

  const journal = (): Promise<void> =>
    host.journal(doc.isUnsaved ? { name: doc.name, text: doc.text, handle: doc.file?.handle } : null);
  watch(
    () => doc.isUnsaved && doc.text,
    () =>
      journal().catch((error: unknown) => {
        if (isConnected.value) ui.tell(`Changes cannot be kept for recovery, so save often. ${messageOf(error)}`, true);
      }),
  );

  async function refresh(): Promise<void> {
    [recent.value, recoveries.value] = await Promise.all([host.recentFiles(), host.recoveries()]);
  }

  /** Asks what to do with unsaved work. Returns false if the user wants to keep the model open. */
  async function mayLeave(): Promise<boolean> {
    if (rejected.all.length) {
      const answers = ['Discard', 'Cancel'];
      if ((await ui.ask('Discard what was not accepted?', rejected.all[0].message, answers)) !== 'Discard')
        return false;
    }
    if (!doc.isUnsaved) return true;
    const answer = await ui.ask(`Save the changes to “${doc.name}”?`, 'They will be lost if you do not.', [
      'Don’t save',
      'Cancel',
      'Save',
    ]);
    return answer === 'Don’t save' || (answer === 'Save' && (await save()));
  }

  async function save(asNew = false): Promise<boolean> {
    const { text, file, generation } = doc;
    const saved = await host.saveModel(
      text,
      file && !asNew ? { handle: file.handle } : { name: `${doc.name}.bracket` },
    );
    if (saved && doc.generation === generation) {
      doc.file = saved;
      doc.savedText = text;
    }
    if (saved && rejected.all.length) ui.tell(`The file has the earlier value. ${rejected.all[0].message}`);
    return saved !== null;
  }

  function parse(name: string, content: Uint8Array | string): Model {
    try {
      return readModel(content);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`“${name}” cannot be opened. ${error.message}`) : error;
    }
  }

  /** The file is parsed before the user is asked, so that a bad file does not close the open model. */
  async function openContent(name: string, content: Uint8Array | string): Promise<void> {
    const model = parse(name, content);
    if (await mayLeave()) doc.load(model);
  }

  function show(opened: OpenedFile | null): void {
    if (opened) doc.load(parse(opened.file.name, opened.bytes), opened.file);
  }

  async function open(handle?: string): Promise<void> {
    if (await mayLeave()) show(await host.openModel(handle));
  }

  async function create(): Promise<void> {
    if (await mayLeave()) doc.load(emptyModel());
  }

  async function close(): Promise<boolean> {
    if (!(await mayLeave())) return false;
    doc.load(emptyModel());
    doc.isOpen = false;
    await journal();
    await refresh();
    return true;
  }

  /** The old journal is deleted only after this window has written its own, so that a copy exists at all times. */
  async function recover(recovery: Recovery): Promise<void> {
    const model = parse(recovery.name, recovery.text);
    if (!(await mayLeave())) return;
    doc.load(model, recovery.file, true);
    await journal();
    await discard(recovery);
  }

  async function discard({ id }: Recovery): Promise<void> {
    await host.discardRecovery(id);
    await refresh();
  }

  async function start(): Promise<void> {
    await refresh();
    show(await host.startupFile());
    if (doc.isOpen && recoveries.value.length) {
      const [newest] = recoveries.value;
      const answer = await ui.ask(
        `Recover “${newest.name}”?`,
        'It had unsaved changes when Bracket last ended. It stays on the start page until you decide.',
        ['Later', 'Recover'],
      );
      if (answer === 'Recover') await recover(newest);
    }
  }

  return { recent, recoveries, mayLeave, start, create, open, openContent, save, close, recover, discard };
});
