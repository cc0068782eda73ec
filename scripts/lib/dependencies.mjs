import { createHash } from 'node:crypto';
import { lstatSync, readFileSync, writeFileSync } from 'node:fs';
import { inProject, npm, readIfPresent } from './project.mjs';

/** Installs the locked dependencies unless exactly those are there. A linked node_modules is its owner's business. */
export function ensureDependencies() {
  if (lstatSync(inProject('node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return;
  const stamp = inProject('node_modules', '.vitrine-lock-hash');
  const wanted = createHash('sha256')
    .update(readFileSync(inProject('package-lock.json')))
    .digest('hex');
  if (readIfPresent(stamp) === wanted) return;
  console.error('Installing dependencies…');
  npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
  writeFileSync(stamp, wanted);
}
