import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import type { Preferences } from '../../app/protocol/host';
import { writeAtomically } from './disk';

/** The maximum length of the list of recent files. */
const MAX_RECENT_FILES = 10;

const storedSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  recent: z.array(z.string()).catch([]),
});
type Stored = z.output<typeof storedSchema>;

/**
 * What Bracket remembers between runs. It holds none of the user's work, so the defaults are used if the file is
 * missing or damaged.
 */
export class PreferenceFile {
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly folder: string) {}

  async read(): Promise<Stored> {
    await this.writing;
    return this.load();
  }

  set(preferences: Preferences): Promise<void> {
    return this.change((stored) => ({ ...stored, theme: preferences.theme }));
  }

  noteRecent(path: string): Promise<void> {
    return this.change((stored) => ({
      ...stored,
      recent: [...new Set([path, ...stored.recent])].slice(0, MAX_RECENT_FILES),
    }));
  }

  private async load(): Promise<Stored> {
    try {
      return storedSchema.parse(JSON.parse(await readFile(join(this.folder, 'preferences.json'), 'utf8')));
    } catch {
      return storedSchema.parse({});
    }
  }

  private change(update: (stored: Stored) => Stored): Promise<void> {
    const write = async (): Promise<void> => {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeAtomically(join(this.folder, 'preferences.json'), JSON.stringify(update(await this.load()), null, 2));
    };
    this.writing = this.writing.then(write).catch(() => {});
    return this.writing;
  }
}
