import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { bundledPackages } from './bundle.mjs';
import { inProject, manifestIn } from './project.mjs';

const RULE = '='.repeat(80);
const LICENCE_FILE = /^(licen[sc]e|copying|notice)([.-]|$)/i;

/** @type {Record<string, string[]>} */
const FURTHER_FILES = { 'libheif-js': ['libheif-wasm/LICENSE'] };

const PREFACE = `Vitrine contains the packages below, each under its own licence. Their source is on npm, under the
name and version given. The installers also contain Electron (LICENSE.electron.txt), Chromium
(LICENSES.chromium.html) and Node (node/LICENSE). They keep libvips and libheif, which are under the LGPL,
as separate files in app.asar.unpacked/node_modules, where they can be replaced.`;

/**
 * A package without a licence file often has a section in its README.
 * @param {string} folder
 * @param {string[]} further
 */
function licenceTexts(folder, further) {
  /** @param {string} name */
  const read = (name) => readFileSync(path.join(folder, name), 'utf8').trim();
  const names = readdirSync(folder);
  const files = [...names.filter((name) => LICENCE_FILE.test(name)), ...further];
  if (files.length > 0) return files.map(read);
  const readme = names.find((name) => /^readme/i.test(name));
  return /^#+ *licen[sc].*?(?=\n#|(?![^]))/ims.exec(readme ? read(readme) : '') ?? [];
}

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license, author } = manifestIn(folder);
  const texts = licenceTexts(folder, FURTHER_FILES[name] ?? []);
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const by = author ? `, by ${author.name ?? author}` : '';
  return [`${name} ${version} (${license ?? 'see below'})${by}`, ...texts].join('\n\n');
}

/**
 * Our licence, and those of the packages in the build's bundles and of these further ones.
 * @param {string[]} folders Relative to the project.
 */
export function noticesFor(folders) {
  const notices = new Set([...bundledPackages(), ...folders].map((folder) => noticeOf(inProject(folder))));
  const own = readFileSync(inProject('LICENSE'), 'utf8').trim();
  return `${[own, PREFACE, ...[...notices].sort()].join(`\n\n${RULE}\n`)}\n`;
}
