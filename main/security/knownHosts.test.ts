import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fingerprintOf, keysInKnownHosts, keyTypeOf, knownHostName } from './knownHosts';

const keysFor = (content: string, host: string, port = 22) =>
  keysInKnownHosts(content, knownHostName(host, port), 'file').map(({ key, revoked }) => (revoked ? `!${key}` : key));

test('follows lists, ports, wildcards, negations and markers', () => {
  const content = [
    '# erp ssh-rsa comment',
    'erp,10.0.0.1 ssh-rsa A',
    '[erp]:2222 ssh-rsa B a comment',
    '*.example.com,!db?.example.com ssh-rsa C',
    '@revoked erp ssh-rsa D',
    '@cert-authority * ssh-rsa E',
  ].join('\r\n');
  expect(keysFor(content, 'ERP')).toEqual(['A', '!D']);
  expect(keysFor(content, 'erp', 2222)).toEqual(['B']);
  expect(keysFor(content, 'app.example.com')).toEqual(['C']);
  expect(keysFor(content, 'db1.example.com')).toEqual([]);
  expect(keysFor(content, '10a0b0c1')).toEqual([]);
});

test('agrees with ssh-keygen on hashed names and fingerprints', () => {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'vitrine-keys-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const keygen = (...args: string[]) =>
    execFileSync('ssh-keygen', args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  keygen('-t', 'ed25519', '-N', '', '-f', 'key');
  const line = readFileSync(path.join(folder, 'key.pub'), 'utf8');
  const key = line.split(' ')[1]!;
  writeFileSync(path.join(folder, 'hosts'), `[erp]:2222 ${line}`);
  keygen('-H', '-f', 'hosts');
  const hashed = readFileSync(path.join(folder, 'hosts'), 'utf8');
  expect(hashed).toMatch(/^\|1\|/);
  expect(keysFor(hashed, 'erp', 2222)).toEqual([key]);
  expect(keysFor(hashed, 'erp')).toEqual([]);
  expect(keyTypeOf(key)).toBe('ssh-ed25519');
  expect(keygen('-l', '-f', 'key.pub').split(' ')[1]).toBe(fingerprintOf(key));
});
