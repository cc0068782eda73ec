import { ensureBuilt } from './bundle.mjs';
import { ensureDependencies } from './dependencies.mjs';
import { ensureElectron } from './electron.mjs';
import { ensureSystemPackages } from './systemPackages.mjs';

/**
 * Takes a fresh clone to a runnable app. Every step returns at once when it has nothing to do.
 * @param {string[]} systemPackages
 */
export async function prepareApp(systemPackages) {
  ensureSystemPackages(systemPackages);
  ensureDependencies();
  await ensureBuilt();
  return ensureElectron();
}
