import { randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../app/errors';
import { FORMATS, type Exported, type ExportFormat } from '../../app/export/request';
import { IMPORT_EXTENSIONS } from '../../app/import/kinds';
import type { FileDialog, FileRef, OpenedFile } from '../../app/protocol/host';
import { readUserFile, writeAtomically } from './disk';
import { companionFolder, writeExported } from './exports';
import type { PreferenceFile } from './preferences';

/** Shows a file dialog, and gives the chosen path. */
export type ChooseFile = (dialog: FileDialog) => Promise<string | undefined>;

const MODEL_FILTER = { name: 'Bracket models', extensions: ['bracket'] };
const IMPORT_FILTER = { name: 'Drawings and meshes', extensions: IMPORT_EXTENSIONS };
/** The characters that Windows does not allow in the name of a file. */
const FORBIDDEN_IN_NAMES = /[\\/:*?"<>|]/g;

/** A reference without a handle, so that the page cannot save a model over the file. */
const refTo = (path: string): FileRef => ({ handle: '', name: basename(path), folder: dirname(path) });

/** The files that the user has chosen, which are the only ones that the page can reach. */
export class Files {
  private readonly paths = new Map<string, string>();
  private folder?: string;

  constructor(
    private readonly choose: ChooseFile,
    private readonly preferences: PreferenceFile,
  ) {}

  /** Lets the page reach a file that the user chose, now or in an earlier run. */
  grant(path: string): FileRef {
    const handle = randomUUID();
    this.paths.set(handle, path);
    return { ...refTo(path), handle };
  }

  pathOf(handle: string): string {
    const path = this.paths.get(handle);
    if (path === undefined) throw new InputError('That file was not chosen in this window; use Open or Save As.');
    return path;
  }

  async recent(): Promise<FileRef[]> {
    const { recent } = await this.preferences.read();
    const found = await Promise.all(
      recent.map((path) =>
        stat(path).then(
          () => [path],
          () => [],
        ),
      ),
    );
    return found.flat().map((path) => this.grant(path));
  }

  async open(path: string): Promise<OpenedFile> {
    return { bytes: await readUserFile(path), file: await this.rememberAndGrant(resolve(path)) };
  }

  async chooseAndOpen(): Promise<OpenedFile | null> {
    const path = await this.askForPath({ mode: 'open', title: 'Open a model', filter: MODEL_FILTER });
    return path === undefined ? null : this.open(path);
  }

  async chooseImport(): Promise<OpenedFile | null> {
    const path = await this.askForPath({ mode: 'open', title: 'Import a drawing or a mesh', filter: IMPORT_FILTER });
    return path === undefined ? null : { bytes: await readUserFile(path), file: refTo(path) };
  }

  async save(text: string, target: { handle: string } | { name: string }): Promise<FileRef | null> {
    const path =
      'handle' in target
        ? this.pathOf(target.handle)
        : await this.askForPath({ mode: 'save', title: 'Save the model', filter: MODEL_FILTER, name: target.name });
    if (path === undefined) return null;
    await writeAtomically(path, text);
    return this.rememberAndGrant(path);
  }

  /** `make` returns undefined if the export was cancelled. */
  async export(
    name: string,
    format: ExportFormat,
    make: (folder: string) => Promise<Exported | undefined>,
  ): Promise<FileRef | null> {
    const filter = { name: FORMATS[format].name, extensions: format.split('.').slice(-1) };
    const path = await this.askForPath({
      mode: 'save',
      title: `Export: ${filter.name}`,
      filter,
      name: `${name}.${format}`,
    });
    const exported = path === undefined ? undefined : await make(companionFolder(path));
    if (path === undefined || !exported) return null;
    await writeExported(path, exported);
    return refTo(path);
  }

  private async askForPath({ name, ...dialog }: Omit<FileDialog, 'folder'>): Promise<string | undefined> {
    const path = await this.choose({
      ...dialog,
      folder: await this.startFolder(),
      ...(name && { name: name.replace(FORBIDDEN_IN_NAMES, '-') }),
    });
    if (path !== undefined) this.folder = dirname(path);
    return path;
  }

  private async startFolder(): Promise<string> {
    return this.folder ?? (await this.recent()).at(0)?.folder ?? process.cwd();
  }

  /** Adds the file to the recent files, makes the next dialog start in its folder, and lets the page reach it. */
  private async rememberAndGrant(path: string): Promise<FileRef> {
    this.folder = dirname(path);
    await this.preferences.noteRecent(path);
    return this.grant(path);
  }
}
