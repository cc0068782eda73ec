import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { mkdir, realpath } from 'node:fs/promises';
import path from 'node:path';
import { app } from 'electron';
import { codeOf, messageOf } from '@common/errors';
import type { Problems } from '../../problems';
import type { Origin } from '../../programs/link';
import { userFile } from '../../shell/paths';

/** Stands for a server in file names. */
export const folderNameOf = (origin: Origin): string =>
  createHash('sha256').update(origin.id).digest('hex').slice(0, 24);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** The folder of temporary files that each server may use unasked. All are emptied when the app starts and ends. */
export class DataDirectories {
  private readonly root = userFile('data');
  /** Holds an empty file for each instance of the app that uses these folders, named by its process id. */
  private readonly users = path.join(this.root, 'users');
  private claimed = false;

  constructor(private readonly problems: Problems) {
    this.empty();
    app.on('will-quit', () => this.empty());
  }

  async of(origin: Origin): Promise<string> {
    if (!this.claimed) {
      mkdirSync(this.users, { recursive: true, mode: 0o700 });
      writeFileSync(path.join(this.users, String(process.pid)), '');
      this.claimed = true;
    }
    const folder = path.join(this.root, folderNameOf(origin));
    await mkdir(folder, { recursive: true, mode: 0o700 });
    return realpath(folder);
  }

  private usedByAnother(): boolean {
    try {
      return readdirSync(this.users).some((pid) => Number(pid) !== process.pid && isRunning(Number(pid)));
    } catch {
      return false;
    }
  }

  private empty(): void {
    try {
      if (!this.usedByAnother()) rmSync(this.root, { recursive: true, force: true });
    } catch (error) {
      this.problems.report(this.root, `Temporary files could not be removed: ${messageOf(error)}`);
    }
  }
}
