import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../app/errors';
import type { Emit, FileDialog, FolderListing, HostCalls } from '../../app/protocol/host';
import { diskError } from './disk';

const resolveTypedPath = (folder: string, name = ''): string =>
  resolve(
    folder,
    name.replace(/^~(?=$|[\\/])/, () => homedir()),
  );

/** The host's half of a file dialog that the page draws. It shows and accepts only the kind of file that was asked for. */
export class PageDialog {
  private open?: { dialog: FileDialog; finish(path: string | undefined): void };

  constructor(private readonly emit: Emit) {}

  show(dialog: FileDialog): Promise<string | undefined> {
    this.open?.finish(undefined);
    return new Promise((finish) => {
      this.open = { dialog, finish };
      this.emit('dialog', dialog);
    });
  }

  async list(from: string, name?: string): Promise<FolderListing> {
    const { dialog } = this.current();
    const folder = resolveTypedPath(from, name);
    const names = await readdir(folder).catch((error: unknown) => Promise.reject(diskError('open', folder, error)));
    const entries = await Promise.all(
      names
        .filter((entry) => !entry.startsWith('.'))
        .map(async (entry) => ({
          name: entry,
          isFolder: await stat(join(folder, entry)).then(
            (found) => found.isDirectory(),
            () => false,
          ),
        })),
    );
    const trail = [folder];
    while (dirname(trail[0]) !== trail[0]) trail.unshift(dirname(trail[0]));
    return {
      folder,
      trail: trail.map((path) => ({ name: basename(path) || path, path })),
      entries: entries
        .filter((entry) => entry.isFolder || matchesFilter(dialog, entry.name))
        .sort(
          (a, b) =>
            Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name, undefined, { numeric: true }),
        ),
    };
  }

  async answer(choice: Parameters<HostCalls['answerDialog']>[0]): Promise<'done' | 'exists'> {
    const { dialog, finish } = this.current();
    let path = choice ? resolveTypedPath(choice.folder, choice.name) : undefined;
    if (path !== undefined) {
      if (!matchesFilter(dialog, path)) path += `.${dialog.filter.extensions[0]}`;
      const chosen = path;
      const mustExist = dialog.mode === 'open' ? chosen : dirname(chosen);
      await stat(mustExist).catch((error: unknown) => Promise.reject(diskError(dialog.mode, chosen, error)));
      if (dialog.mode === 'save' && !choice?.replace && (await stat(chosen).catch(() => undefined))) return 'exists';
    }
    this.open = undefined;
    finish(path);
    return 'done';
  }

  private current(): NonNullable<PageDialog['open']> {
    if (!this.open) throw new InputError('No file dialog is open.');
    return this.open;
  }
}

function matchesFilter({ filter }: FileDialog, name: string): boolean {
  return filter.extensions.includes(extname(name).slice(1).toLowerCase());
}
