import { readFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { ServerHostKeyAlgorithm } from 'ssh2';
import type { Answer, Question } from '@common/ipc/prompt';
import { decodeText } from '../storage/decodeText';
import { fingerprintOf, keysInKnownHosts, keyTypeOf, knownHostName, type KnownKey } from './knownHosts';
import type { Trust } from './trust';

/** The signature algorithms for each type of key, best first. */
const ALGORITHMS: Record<string, ServerHostKeyAlgorithm[]> = {
  'ssh-ed25519': ['ssh-ed25519'],
  'ecdsa-sha2-nistp256': ['ecdsa-sha2-nistp256'],
  'ecdsa-sha2-nistp384': ['ecdsa-sha2-nistp384'],
  'ecdsa-sha2-nistp521': ['ecdsa-sha2-nistp521'],
  'ssh-rsa': ['rsa-sha2-512', 'rsa-sha2-256', 'ssh-rsa'],
};

function openSshKeys(name: string): KnownKey[] {
  const system = process.platform === 'win32' ? path.join(process.env.ProgramData ?? '', 'ssh') : '/etc/ssh';
  return [path.join(os.homedir(), '.ssh', 'known_hosts'), path.join(system, 'ssh_known_hosts')].flatMap((file) => {
    try {
      return keysInKnownHosts(decodeText(readFileSync(file)).text, name, file);
    } catch {
      return [];
    }
  });
}

/** What is known of one SSH server's identity, from OpenSSH's files and our own store. */
export class HostKeys {
  private readonly name: string;
  private readonly known: KnownKey[];

  constructor(
    host: string,
    port: number,
    private readonly trust: Trust,
  ) {
    this.name = knownHostName(host, port);
    const own = trust.find('hostKey', this.name)?.key;
    const ours = own ? [{ key: own, revoked: false, place: 'Settings, under Trusted hosts' }] : [];
    this.known = [...ours, ...openSshKeys(this.name)].filter(({ key }) => Object.hasOwn(ALGORITHMS, keyTypeOf(key)));
  }

  /** A server has several keys. It must be asked for one that we know, or it would seem to have changed. */
  get algorithms(): ServerHostKeyAlgorithm[] {
    const knownTypes = this.known.filter(({ revoked }) => !revoked).map(({ key }) => keyTypeOf(key));
    return [...new Set([...knownTypes, ...Object.keys(ALGORITHMS)])].flatMap((type) => ALGORITHMS[type] ?? []);
  }

  /** Returns the fingerprint if the key is to be trusted, and otherwise throws why not. */
  async verify(key: string, ask: (question: Question) => Promise<Answer>): Promise<string> {
    const fingerprint = fingerprintOf(key);
    const matching = this.known.filter((known) => known.key === key);
    const revocation = matching.find(({ revoked }) => revoked);
    if (revocation) throw new Error(`The host key of ${this.name} has been revoked (${revocation.place}).`);
    if (matching.length > 0) return fingerprint;
    const expected = this.known.find(({ revoked }) => !revoked);
    if (expected) {
      throw new Error(
        `The host key of ${this.name} has changed, so this may be another computer posing as the server. ` +
          `It is now ${fingerprint}, and was ${fingerprintOf(expected.key)}. ` +
          `If your administrator confirms the new key, remove the old one in ${expected.place}.`,
      );
    }
    await ask({
      title: 'Trust this server?',
      message:
        'This is the first connection to this server. Compare the fingerprint with the one your administrator gave you.',
      facts: [
        { label: 'Server', value: this.name },
        { label: 'Key type', value: keyTypeOf(key) },
        { label: 'Fingerprint', value: fingerprint },
      ],
      buttons: [
        { id: 'trust', label: 'Trust and Connect' },
        { id: 'cancel', label: 'Cancel' },
      ],
      defaultButton: 'cancel',
    });
    this.trust.add({ kind: 'hostKey', id: this.name, label: this.name, detail: fingerprint, key });
    // The server shows its key again whenever session keys are renewed.
    this.known.push({ key, revoked: false, place: 'Settings, under Trusted hosts' });
    return fingerprint;
  }
}
