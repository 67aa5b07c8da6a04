import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { diskError, writeAtomically } from './disk';

const entrySchema = z.object({ name: z.string(), text: z.string(), path: z.string().optional(), time: z.number() });
export type JournalEntry = z.output<typeof entrySchema>;

/** How often an open window updates the modification time of its journal. */
const HEARTBEAT_MS = 5000;
/** A journal that is older than this is not in use. Several heartbeats may be missed while a process is busy. */
const STALE_MS = 4 * HEARTBEAT_MS;
const FILE_NAME = /^(\d+)-[\w-]+\.json$/;

/** The journals of this process's open windows. */
const openJournalIds = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/**
 * Crash recovery. It writes one window's unsaved model to disk after every edit, and finds the models that were left by
 * windows that are no longer open.
 */
export class Journal {
  private readonly id = `${process.pid}-${randomUUID()}.json`;
  private readonly heartbeat: NodeJS.Timeout;
  private latest?: JournalEntry | null;
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly folder: string) {
    openJournalIds.add(this.id);
    // Process ids are reused after a restart, so a journal counts as in use only if it was also modified recently.
    this.heartbeat = setInterval(
      () => utimes(join(folder, this.id), new Date(), new Date()).catch(() => {}),
      HEARTBEAT_MS,
    ).unref();
  }

  /**
   * Pass null when nothing is unsaved. If edits arrive faster than the disk can write them, only the latest is written.
   */
  record(entry: JournalEntry | null): Promise<void> {
    this.latest = entry;
    const write = async (): Promise<void> => {
      const { latest } = this;
      this.latest = undefined;
      if (latest === null) await rm(join(this.folder, this.id), { force: true });
      if (!latest) return;
      await mkdir(this.folder, { recursive: true, mode: 0o700 }).catch((error: unknown) =>
        Promise.reject(diskError('make', this.folder, error)),
      );
      await writeAtomically(join(this.folder, this.id), JSON.stringify(latest));
    };
    this.writing = this.writing.then(write, write);
    return this.writing;
  }

  /** The journals of windows that are no longer open, newest first. */
  async abandoned(): Promise<(JournalEntry & { id: string })[]> {
    const entries = await Promise.all(
      (await readdir(this.folder).catch(() => [])).map((id) => this.readAbandoned(id).catch(() => [])),
    );
    return entries.flat().sort((a, b) => b.time - a.time);
  }

  private async readAbandoned(id: string): Promise<(JournalEntry & { id: string })[]> {
    const pid = Number(FILE_NAME.exec(id)?.[1]);
    if (!pid || openJournalIds.has(id)) return [];
    const path = join(this.folder, id);
    const inUse = pid !== process.pid && isRunning(pid) && Date.now() - (await stat(path)).mtimeMs < STALE_MS;
    return inUse ? [] : [{ ...entrySchema.parse(JSON.parse(await readFile(path, 'utf8'))), id }];
  }

  async discard(id: string): Promise<void> {
    if (FILE_NAME.test(id) && !openJournalIds.has(id)) await rm(join(this.folder, id), { force: true });
  }

  close(): void {
    openJournalIds.delete(this.id);
    clearInterval(this.heartbeat);
  }
}
