import path from 'node:path';
import { app } from 'electron';

/** A file of the build, such as `built('runtime', 'index.cjs')`. */
export const built = (...parts: string[]): string => path.join(app.getAppPath(), 'out', ...parts);

/** A path for another process: those cannot read inside the asar archive. */
export const unpacked = (file: string): string => file.replace(/app\.asar(?=[\\/]|$)/, 'app.asar.unpacked');

export const asset = (...parts: string[]): string => unpacked(path.join(app.getAppPath(), 'assets', ...parts));

export const userFile = (...parts: string[]): string => path.join(app.getPath('userData'), ...parts);

/**
 * The Node that runs our child processes. On Linux it must be a real one, because sharp's GLib collides with
 * Electron's: the package ships it, and `npm start` passes its own. Elsewhere Electron can act as Node.
 */
export function nodeCommand(): { executable: string; env: Record<string, string> } {
  if (process.env.VITRINE_NODE) return { executable: process.env.VITRINE_NODE, env: {} };
  if (process.platform !== 'linux') return { executable: process.execPath, env: { ELECTRON_RUN_AS_NODE: '1' } };
  return { executable: process.defaultApp ? 'node' : path.join(process.resourcesPath, 'node'), env: {} };
}
