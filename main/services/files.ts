import { randomUUID } from 'node:crypto';
import { basename, dirname, resolve } from 'node:path';
import type { FileDialog, FileRef, OpenedFile } from '../../app/protocol/host';
import { readUserFile } from './disk';

/** Shows a file dialog, and gives the chosen path. */
export type ChooseFile = (dialog: FileDialog) => Promise<string | undefined>;

const MODELS = { name: 'Bracket models', extensions: ['bracket'] };

/** The files that the user has chosen, which are the only ones that the page can reach. */
export class Files {
  private readonly paths = new Map<string, string>();
  private folder = process.cwd();

  constructor(private readonly choose: ChooseFile) {}

  async open(path: string): Promise<OpenedFile> {
    return { bytes: await readUserFile(path), file: this.grant(resolve(path)) };
  }

  async chooseAndOpen(): Promise<OpenedFile | null> {
    const path = await this.choose({ mode: 'open', title: 'Open a model', filter: MODELS, folder: this.folder });
    return path === undefined ? null : this.open(path);
  }

  private grant(path: string): FileRef {
    const handle = randomUUID();
    this.paths.set(handle, path);
    this.folder = dirname(path);
    return { handle, name: basename(path), folder: this.folder };
  }
}
