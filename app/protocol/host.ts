import type { ExportRequest } from '../export/request';
import type { JobKind, JobRequest, Outcome, Progress } from './solver';

/** A file that the user chose. The page never gives a path to read or write, but only passes this handle back. */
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
  /** The enclosing folders, outermost first, followed by the folder itself. */
  trail: { name: string; path: string }[];
  entries: { name: string; isFolder: boolean }[];
}

/** An unsaved model from a window that no longer exists. */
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
  /** A key combination such as `Mod+Shift+S`, where Mod is Ctrl or Cmd. */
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
  /** Opens a model. Without a handle, the user is asked for the file. Returns null if the user cancels. */
  openModel(handle?: string): Promise<OpenedFile | null>;
  /**
   * Saves a model. If `target` has a name instead of a handle, the user is asked where to save. Returns null if the
   * user cancels.
   */
  saveModel(text: string, target: { handle: string } | { name: string }): Promise<FileRef | null>;
  /** Asks the user for a drawing or a mesh. Returns null if the user cancels. */
  openImport(): Promise<OpenedFile | null>;
  /**
   * Asks the user where to export, then makes the file and writes it. `name` has no extension. Returns null if the user
   * cancels.
   */
  exportFile(name: string, request: ExportRequest): Promise<FileRef | null>;
  recentFiles(): Promise<FileRef[]>;
  /** Stores the unsaved model so that the next start can recover it. Null removes the stored model. */
  journal(unsaved: { name: string; text: string; handle?: string } | null): Promise<void>;
  recoveries(): Promise<Recovery[]>;
  discardRecovery(id: string): Promise<void>;
  preferences(): Promise<Preferences>;
  setPreferences(preferences: Preferences): Promise<void>;
  /** This call and the next two do nothing in a browser. */
  setMenus(menus: Menu[]): Promise<void>;
  setWindowState(state: WindowState): Promise<void>;
  closeWindow(): Promise<void>;
  /** A new job cancels a running job of the same kind. */
  runJob<Kind extends JobKind>(id: number, request: JobRequest<Kind> & { kind: Kind }): Promise<Outcome<Kind>>;
  cancelJob(kind: JobKind): Promise<void>;
  /** This call is allowed only while the host has asked the page to show a file dialog. */
  listFolder(folder: string, name?: string): Promise<FolderListing>;
  /**
   * Ends the file dialog. If a file would be replaced without confirmation, the answer is `exists` and the dialog stays
   * open.
   */
  answerDialog(choice: { folder: string; name: string; replace?: boolean } | null): Promise<'done' | 'exists'>;
}

/** Everything that the host can tell the page. */
export interface HostEvents {
  progress: { id: number; progress: Progress };
  /** The host has no dialogs of its own, and asks the page to show one. */
  dialog: FileDialog;
  /** The user has chosen where an export goes, and the file is being made. */
  exporting: null;
  /** The user has chosen this command from a native menu. */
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
