import type { JobKind, JobRequest, Outcome, Progress } from './solver';

/** A file that the user chose. The page never names a path to read or write; it hands this handle back. */
export interface FileRef {
  handle: string;
  name: string;
  folder: string;
}

export interface OpenedFile {
  file: FileRef;
  bytes: Uint8Array;
}

export interface FileDialog {
  mode: 'open' | 'save';
  title: string;
  /** The kind of file, in words, and its extensions without the dot. */
  filter: { name: string; extensions: string[] };
  folder: string;
  name?: string;
}

export interface FolderListing {
  folder: string;
  /** The folders above it, outermost first, and itself. */
  trail: { name: string; path: string }[];
  entries: { name: string; isFolder: boolean }[];
}

/** Every call that the page can make. */
export interface HostCalls {
  /** The file that the program was started with. */
  startupFile(): Promise<OpenedFile | null>;
  /** Null when the user cancels. */
  openModel(): Promise<OpenedFile | null>;
  /** A new job cancels a running one of its kind. */
  runJob<Kind extends JobKind>(id: number, request: JobRequest<Kind> & { kind: Kind }): Promise<Outcome<Kind>>;
  cancelJob(kind: JobKind): Promise<void>;
  /** Only while the host has asked the page to show a file dialog. */
  listFolder(folder: string, name?: string): Promise<FolderListing>;
  /** Ends that dialog. It stays open, with the answer `exists`, until replacing a file is confirmed. */
  answerDialog(choice: { folder: string; name: string; replace?: boolean } | null): Promise<'done' | 'exists'>;
}

/** Everything that the host can tell the page. */
export interface HostEvents {
  progress: { id: number; progress: Progress };
  /** The host has no dialogs of its own, and asks the page to show one. */
  dialog: FileDialog;
}

export type Emit = <Name extends keyof HostEvents>(name: Name, payload: HostEvents[Name]) => void;

export interface Host extends HostCalls {
  on<Name extends keyof HostEvents>(name: Name, listener: (payload: HostEvents[Name]) => void): () => void;
}

/** The one channel between Electron's main process and the page, and the name under which the preload offers it. */
export const ELECTRON_CHANNEL = 'bracket';
