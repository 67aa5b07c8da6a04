import type { ExportRequest } from '../export/request';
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

/** A model that a window, now gone, had not saved. */
export interface Recovery {
  id: string;
  name: string;
  text: string;
  time: number;
  file?: FileRef;
}

export interface Preferences {
  theme: 'system' | 'light' | 'dark';
}

export interface WindowState extends Preferences {
  unsaved: boolean;
}

export interface MenuItem {
  id: string;
  label: string;
  /** Such as `Mod+Shift+S`, where Mod is Ctrl or Cmd. */
  shortcut?: string;
  enabled: boolean;
  checked?: boolean;
}

export interface Menu {
  label: string;
  /** Null is a separator. */
  items: (MenuItem | null)[];
}

/** Every call that the page can make. */
export interface HostCalls {
  /** The file that the program was started with. */
  startupFile(): Promise<OpenedFile | null>;
  /** Without a handle it asks which; null when the user cancels. */
  openModel(handle?: string): Promise<OpenedFile | null>;
  /** Given a name, it asks where; null when the user cancels. */
  saveModel(text: string, target: { handle: string } | { name: string }): Promise<FileRef | null>;
  /** Asks for a drawing or a mesh; null when the user cancels. */
  openImport(): Promise<OpenedFile | null>;
  /** Asks where, makes the file and writes it; null when the user cancels. `name` has no extension. */
  exportFile(name: string, request: ExportRequest): Promise<FileRef | null>;
  recentFiles(): Promise<FileRef[]>;
  /** Keeps what is unsaved where the next start will find it. */
  journal(unsaved: { name: string; text: string; handle?: string } | null): Promise<void>;
  recoveries(): Promise<Recovery[]>;
  discardRecovery(id: string): Promise<void>;
  preferences(): Promise<Preferences>;
  setPreferences(preferences: Preferences): Promise<void>;
  /** These three do nothing in a browser. */
  setMenus(menus: Menu[]): Promise<void>;
  setWindowState(state: WindowState): Promise<void>;
  closeWindow(): Promise<void>;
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
  /** The user has chosen where an export goes, and it is being made. */
  exporting: null;
  /** From a native menu. */
  command: string;
  /** The window has unsaved changes, and stays open until the page calls `closeWindow`. */
  closeRequested: null;
}

export type Emit = <Name extends keyof HostEvents>(name: Name, payload: HostEvents[Name]) => void;

export interface Host extends HostCalls {
  on<Name extends keyof HostEvents>(name: Name, listener: (payload: HostEvents[Name]) => void): () => void;
}

/** The one channel between Electron's main process and the page, and the name under which the preload offers it. */
export const ELECTRON_CHANNEL = 'bracket';
