import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The folder the user typed the command in; npm runs scripts from the project root. */
export const CALLER_FOLDER = process.env.INIT_CWD ?? process.cwd();

/** @param {string[]} parts */
export const inProject = (...parts) => path.join(ROOT, ...parts);

/** @param {string} file */
export const readIfPresent = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);

/** @param {string} folder */
export const manifestIn = (folder) => JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));

/**
 * Runs a command in the foreground and returns its exit status.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (result.error) throw new Error(`Cannot run ${command}: ${result.error.message}`);
  return result.status ?? 1;
}

/** @type {(...call: Parameters<typeof run>) => void} */
export function runOrThrow(command, args, options) {
  const status = run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed with status ${status}.`);
}

/**
 * Runs npm with its output on stderr, which keeps stdout for the command the user asked for.
 * @param {string[]} args
 * @param {string} [cwd]
 */
export function npm(args, cwd = ROOT) {
  // Inside `npm install --global` or `npm pack --dry-run`, those settings would be inherited.
  const plain = ['--global=false', '--location=project', '--dry-run=false'];
  runOrThrow('npm', [...args, ...plain], { cwd, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
}

/**
 * Runs a script's body, and reports a failure as one line.
 * @param {() => Promise<number | void> | number | void} body
 */
export async function script(body) {
  try {
    process.exitCode = (await body()) ?? 0;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
