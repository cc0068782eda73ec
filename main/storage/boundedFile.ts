import { readFileSync, statSync } from 'node:fs';
import { codeOf } from '@common/errors';

/** Reads a file that the user names, unless it is something that could take for ever: huge, a pipe, a device. */
export function readBoundedFile(file: string, limitBytes: number): Buffer {
  try {
    const facts = statSync(file);
    if (!facts.isFile()) throw new Error('It is not a file.');
    if (facts.size > limitBytes) throw new Error(`It is larger than the limit of ${limitBytes >> 20} MB.`);
    return readFileSync(file);
  } catch (error) {
    const code = codeOf(error);
    if (!code) throw error;
    throw new Error(code === 'ENOENT' ? 'It does not exist.' : `It cannot be read (${code}).`, { cause: error });
  }
}
