import { mkdir, readdir, rm, rmdir } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import type { Exported } from '../../app/export/request';
import { diskError, writeAllAtomically, writeAtomically } from './disk';

/** The name of the folder for the files that accompany an export, such as the grids of a .pvd series. */
export const companionFolder = (path: string): string => `${parse(path).name}-grids`;

const COMPANION_FILE_NAME = /^\d{4}\.vtu$/;

export async function writeExported(path: string, { content, companions }: Exported): Promise<void> {
  if (!companions) return writeAtomically(path, content);
  const folder = join(dirname(path), companionFolder(path));
  const isNew = await mkdir(folder).then(
    () => true,
    (error: NodeJS.ErrnoException) =>
      error.code === 'EEXIST' ? false : Promise.reject(diskError('write', path, error)),
  );
  try {
    await writeAllAtomically([
      ...companions.map((each) => ({ path: join(folder, each.name), content: each.content })),
      { path, content },
    ]);
  } catch (error) {
    if (isNew) await rmdir(folder).catch(() => {});
    throw error;
  }
  // Files that remain from an earlier, longer series are removed, because they would look like part of this one.
  for (const name of await readdir(folder))
    if (COMPANION_FILE_NAME.test(name) && !companions.some((each) => each.name === name))
      await rm(join(folder, name), { force: true });
}
