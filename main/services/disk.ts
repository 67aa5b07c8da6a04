import { randomBytes } from 'node:crypto';
import { access, constants, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf } from '../../app/errors';
import { fileTooLarge } from '../../app/problem/read';
import { LARGEST_FILE } from '../../app/model/text';

const CAUSES: Record<string, string> = {
  ENOENT: 'it or its folder does not exist; check the name',
  ENOTDIR: 'part of the path is not a folder; check the name',
  EISDIR: 'it is a folder; name a file',
  EACCES: 'permission is denied; choose another place',
  EPERM: 'permission is denied; choose another place',
  EROFS: 'the disk is read-only; choose another place',
  EBUSY: 'another program has it open; close it there',
  ENOSPC: 'the disk is full; free some space',
  EFBIG: 'the disk takes no file so large; choose another place',
  EDQUOT: 'the disk quota is used up; free some space',
};

/**
 * A temporary name uses only this many characters of the real name, so that it stays within the file system's limit.
 */
const TEMPORARY_STEM_LENGTH = 100;

export function diskError(action: string, path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(
    `Cannot ${action} "${path}", as ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
  );
}

export async function readUserFile(path: string): Promise<Uint8Array> {
  try {
    if ((await stat(path)).size > LARGEST_FILE) throw fileTooLarge();
    return new Uint8Array(await readFile(path));
  } catch (error) {
    throw diskError('read', path, error);
  }
}

/**
 * Writes each file under a temporary name in its folder, and then renames them all. A crash or a full disk therefore
 * leaves the old files undamaged.
 */
export async function writeAllAtomically(
  files: readonly { path: string; content: string | Uint8Array }[],
): Promise<void> {
  const staged: { path: string; temporary: string; target: string }[] = [];
  let current = '';
  try {
    for (const { path, content } of files) {
      current = path;
      const target = await realpath(path).catch(() => path);
      const temporary = join(
        dirname(target),
        `.${basename(target).slice(0, TEMPORARY_STEM_LENGTH)}.${randomBytes(4).toString('hex')}.tmp`,
      );
      const old = await stat(target).catch(() => undefined);
      if (old?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
      if (old) await access(target, constants.W_OK);
      const file = await open(temporary, 'wx');
      staged.push({ path, temporary, target });
      try {
        if (old) await file.chmod(old.mode).catch(() => {});
        await file.writeFile(content);
        await file.sync();
      } finally {
        await file.close();
      }
    }
    for (const { path, temporary, target } of staged) {
      current = path;
      await rename(temporary, target);
    }
  } catch (error) {
    for (const { temporary } of staged) await rm(temporary, { force: true }).catch(() => {});
    throw diskError('write', current, error);
  }
}

export const writeAtomically = (path: string, content: string | Uint8Array): Promise<void> =>
  writeAllAtomically([{ path, content }]);
