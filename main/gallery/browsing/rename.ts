import { lstat, readdir, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { codeOf } from '@common/errors';

function checkName(name: string): void {
  const onWindows = process.platform === 'win32';
  const forbidden = (onWindows ? /[<>:"/\\|?*\0-\x1f]/ : /[/\0-\x1f]/).exec(name)?.[0];
  if (name.trim() === '') throw new Error('The name cannot be empty.');
  if (forbidden) throw new Error(`A name cannot contain ${forbidden < ' ' ? 'control characters' : forbidden}.`);
  if (name.startsWith('.')) throw new Error('A name that begins with a dot would hide the picture.');
  if (onWindows && /[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name))
    throw new Error('Windows does not allow this name.');
}

/** On a disk that ignores case, the new spelling of a name finds the file itself. */
async function isRespelling(file: string, target: string): Promise<boolean> {
  const [from, to] = await Promise.all([lstat(file, { bigint: true }), lstat(target, { bigint: true })]);
  return from.ino === to.ino && !(await readdir(path.dirname(target))).includes(path.basename(target));
}

/** Renames within the folder, and never over another file. */
export async function renameSafely(file: string, newName: string): Promise<void> {
  checkName(newName);
  const target = path.join(path.dirname(file), newName);
  if (target === file) return;
  try {
    // `rename` overwrites silently. Creating the name first is atomic, and fails if it is taken.
    await writeFile(target, '', { flag: 'wx' });
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    if (await isRespelling(file, target)) return rename(file, target);
    throw new Error(`The name ${newName} is already taken.`, { cause: error });
  }
  try {
    await rename(file, target);
  } catch (error) {
    await rm(target, { force: true });
    throw error;
  }
}
