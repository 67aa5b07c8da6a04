import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { diskError, writeAtomically } from './disk';

const entrySchema = z.object({ name: z.string(), text: z.string(), path: z.string().optional(), time: z.number() });
export type JournalEntry = z.output<typeof entrySchema>;

const HEARTBEAT_MS = 5000;
const FILE_NAME = /^(\d+)-[\w-]+\.json$/;

/** The journals of this process's open windows. */
const live = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** One window's unsaved model, written after every edit, and the ones that windows now gone have left behind. */
export class Journal {
  private readonly id = `${process.pid}-${randomUUID()}.json`;
  private readonly heartbeat: NodeJS.Timeout;
  private latest?: JournalEntry | null;
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly folder: string) {
    live.add(this.id);
    // Process ids are reused after a restart, so a journal must also be fresh to count as in use.
    this.heartbeat = setInterval(
      () => utimes(join(folder, this.id), new Date(), new Date()).catch(() => {}),
      HEARTBEAT_MS,
    ).unref();
  }

  /** Null once nothing is unsaved. Edits that come faster than the disk are written as one. */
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
    return (this.writing = this.writing.then(write, write));
  }

  /** Newest first. */
  async abandoned(): Promise<(JournalEntry & { id: string })[]> {
    const entries = await Promise.all(
      (await readdir(this.folder).catch(() => [])).map((id) => this.readAbandoned(id).catch(() => [])),
    );
    return entries.flat().sort((a, b) => b.time - a.time);
  }

  private async readAbandoned(id: string): Promise<(JournalEntry & { id: string })[]> {
    const pid = Number(FILE_NAME.exec(id)?.[1]);
    if (!pid || live.has(id)) return [];
    const path = join(this.folder, id);
    const inUse = pid !== process.pid && isRunning(pid) && Date.now() - (await stat(path)).mtimeMs < 4 * HEARTBEAT_MS;
    return inUse ? [] : [{ ...entrySchema.parse(JSON.parse(await readFile(path, 'utf8'))), id }];
  }

  async discard(id: string): Promise<void> {
    if (FILE_NAME.test(id) && !live.has(id)) await rm(join(this.folder, id), { force: true });
  }

  close(): void {
    live.delete(this.id);
    clearInterval(this.heartbeat);
  }
}
