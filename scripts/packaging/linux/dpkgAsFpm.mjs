#!/usr/bin/env node
// electron-builder makes a .deb by calling fpm, which it downloads from GitHub. This takes the same arguments and
// calls dpkg-deb, so the package that is tested behind a firewall is made just like the one that is released.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { runOrThrow, script } from '../../lib/project.mjs';

const text = /** @type {const} */ ({ type: 'string', default: '' });
const list = /** @type {const} */ ({ type: 'string', multiple: true });

const { values: options, positionals: mappings } = parseArgs({
  allowPositionals: true,
  options: {
    package: text,
    name: text,
    version: text,
    architecture: text,
    maintainer: text,
    url: text,
    category: text,
    description: text,
    depends: { ...list, short: 'd' },
    'deb-recommends': list,
    'deb-priority': text,
    'deb-compression': text,
    'after-install': text,
    'after-remove': text,
    // Accepted, and of no use to dpkg.
    'input-type': { ...text, short: 's' },
    'output-type': { ...text, short: 't' },
    force: { type: 'boolean' },
    iteration: text,
    license: text,
    log: text,
    vendor: text,
  },
});

/** @param {string} root */
function control(root) {
  const fields = {
    Package: options.name,
    Version: options.version,
    Architecture: options.architecture,
    Maintainer: options.maintainer,
    'Installed-Size': parseInt(execFileSync('du', ['-sk', '--apparent-size', root], { encoding: 'utf8' })),
    Depends: options.depends?.join(', '),
    Recommends: options['deb-recommends']?.join(', '),
    Section: options.category,
    Priority: options['deb-priority'],
    Homepage: URL.canParse(options.url) ? options.url : undefined,
    Description: options.description,
  };
  return Object.entries(fields)
    .map(([name, value]) => (value ? `${name}: ${value}\n` : ''))
    .join('');
}

/** @param {string} root */
function fill(root) {
  for (const mapping of mappings) {
    const split = mapping.lastIndexOf('=');
    const target = path.join(root, mapping.slice(split + 1));
    mkdirSync(path.dirname(target), { recursive: true });
    cpSync(mapping.slice(0, split), target, { recursive: true, verbatimSymlinks: true });
  }
  const description = control(root);
  const folder = path.join(root, 'DEBIAN');
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'control'), description);
  for (const [name, file] of Object.entries({ postinst: options['after-install'], postrm: options['after-remove'] })) {
    cpSync(file, path.join(folder, name));
    chmodSync(path.join(folder, name), 0o755);
  }
  // The builder's umask must not decide who can run the app.
  runOrThrow('chmod', ['-R', 'u+w,go-w,a+rX', root]);
}

await script(() => {
  const root = mkdtempSync(path.join(os.tmpdir(), 'vitrine-deb-'));
  try {
    fill(root);
    const compression = options['deb-compression'] === 'gz' ? ['-Zgzip', '-z1'] : [`-Z${options['deb-compression']}`];
    runOrThrow('dpkg-deb', ['--root-owner-group', ...compression, '--build', root, options.package]);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
});
