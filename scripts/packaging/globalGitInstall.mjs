import { cpSync, existsSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import { inProject, ROOT } from '../lib/project.mjs';

/**
 * `npm install --global git+…` prepares its temporary clone with a second `npm install`, which by a fault of npm's is
 * global too: it sets the half-made installation aside and links to the clone, which is about to be deleted.
 * This puts the installation back.
 */
export function undoGlobalLinkToClone() {
  const { _PACOTE_NO_PREPARE_: inGitClone, npm_config_global_prefix: prefix } = process.env;
  if (!inGitClone || !prefix) return;
  const modules = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const target = path.join(modules, 'vitrine');
  if (!existsSync(target) || realpathSync(target) !== realpathSync(ROOT)) return;

  const setAside = readdirSync(modules).find((name) => /^\.vitrine-\w{8}$/.test(name));
  unlinkSync(target);
  if (setAside) renameSync(path.join(modules, setAside), target);
  else mkdirSync(target);
  // What the first npm has meanwhile unpacked through the link.
  const strayed = inProject('node_modules');
  if (existsSync(strayed)) cpSync(strayed, path.join(target, 'node_modules'), { recursive: true });
}
