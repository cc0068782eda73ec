import { closeSync, openSync, writeFileSync } from 'node:fs';
import { messageOf } from '@common/errors';
import { formatLogEntry, GUILOG_HEADER } from '@common/protocol/guilog';
import type { Program } from '../programs/program';
import type { Programs } from '../programs/programs';
import { followTraffic } from './traffic';

/** Writes all programs' traffic as `guilog v2`. Each line is written at once, so a crash loses none. */
export class Recorder {
  private descriptor: number | undefined;
  private readonly startedAt = performance.now();
  private readonly following = new Map<Program, () => void>();

  constructor(
    readonly file: string,
    private readonly programs: Programs,
    private readonly failed: (message: string) => void,
  ) {
    this.descriptor = openSync(file, 'w', 0o600);
    writeFileSync(this.descriptor, `${GUILOG_HEADER}\n`);
    programs.on('added', this.follow);
    for (const program of programs.all) this.follow(program);
  }

  stop(): void {
    this.programs.off('added', this.follow);
    for (const stopFollowing of this.following.values()) stopFollowing();
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private readonly follow = (program: Program): void => {
    if (program.link.offline) return;
    // Process ids of different servers can be equal; ours cannot.
    const pid = String(program.id);
    const stop = followTraffic(program, (from, text) =>
      this.write(formatLogEntry({ pid, milliseconds: performance.now() - this.startedAt, from, text })),
    );
    this.following.set(program, stop);
    program.once('ended', () => this.following.delete(program));
  };

  private write(line: string): void {
    try {
      if (this.descriptor !== undefined) writeFileSync(this.descriptor, `${line}\n`);
    } catch (error) {
      this.stop();
      this.failed(`Recording has stopped: ${messageOf(error)}.`);
    }
  }
}
