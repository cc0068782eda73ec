import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { npm, runOrThrow } from './project.mjs';

/** @typedef {{ package: string, integrity: string }} Pin A version on npm, and its hash as `npm view` prints it. */

export const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'vitrine-build');

/**
 * Fetches and unpacks a package that is too large to be everybody's dependency. The folder lasts for the call.
 * @param {Pin} pin
 * @param {(folder: string) => Promise<void> | void} use
 */
export async function withPinnedPackage(pin, use) {
  mkdirSync(CACHE, { recursive: true });
  const work = mkdtempSync(path.join(CACHE, 'unpack-'));
  try {
    npm(['pack', pin.package, '--loglevel=error'], work);
    const [archive = ''] = readdirSync(work);
    const [algorithm = ''] = pin.integrity.split('-');
    const hash = createHash(algorithm).update(readFileSync(path.join(work, archive)));
    const found = `${algorithm}-${hash.digest('base64')}`;
    if (found !== pin.integrity) throw new Error(`${pin.package} has the hash ${found}, not the pinned one.`);
    runOrThrow('tar', ['xzf', archive], { cwd: work });
    await use(path.join(work, 'package'));
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
