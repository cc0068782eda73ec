import path from 'node:path';
import type { ReplayInfo } from '@common/ipc/debug';
import { LIMITS } from '@common/limits';
import { parseGuilog, type LogEntry } from '@common/protocol/guilog';
import { parseMeta } from '@common/protocol/parse';
import type { Attributes } from '@common/protocol/types';
import type { Program } from '../programs/program';
import type { Programs } from '../programs/programs';
import { decodeText } from '../storage/decodeText';
import { readBoundedFile } from '../storage/boundedFile';
import { ReplayLink } from './replayLink';

const LOG_BYTES = 256 * 1024 * 1024;
/** Nobody wants to watch the recorded user think. */
const LONGEST_PAUSE_MS = 1000;
const SHORTEST_PAUSE_MS = 10;

/** Plays the runtime's side of a log, at the recorded pace. */
export class Replay {
  private readonly entries: (LogEntry & { greeting?: Attributes })[];
  private readonly running = new Map<string, { link: ReplayLink; program: Program }>();
  private played = 0;
  private paused = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly file: string,
    private readonly programs: Programs,
    private readonly changed: () => void,
  ) {
    this.entries = parseGuilog(decodeText(readBoundedFile(file, LOG_BYTES)).text)
      .filter(({ from, text }) => from === 'runtime' && /^(om|meta) /.test(text))
      .map((entry) =>
        entry.text.startsWith('meta') ? { ...entry, greeting: parseMeta(entry.text, 'Connection') } : entry,
      );
    if (!this.entries.some(({ greeting }) => greeting)) throw new Error('The recording holds no program.');
    this.schedule();
  }

  get info(): ReplayInfo {
    return { file: path.basename(this.file), played: this.played, total: this.entries.length, paused: this.paused };
  }

  togglePause(): void {
    this.paused = !this.paused;
    this.schedule();
  }

  /** Pauses, and plays one message. */
  step(): void {
    this.paused = true;
    this.playNext();
  }

  stop(): void {
    clearTimeout(this.timer);
    for (const { program } of [...this.running.values()]) program.end();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    const next = this.entries[this.played];
    if (next && !this.paused) {
      const gap = next.milliseconds - (this.entries[this.played - 1] ?? next).milliseconds;
      this.timer = setTimeout(() => this.playNext(), Math.min(Math.max(gap, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS));
    }
    this.changed();
  }

  private playNext(): void {
    const entry = this.entries[this.played];
    const link = entry && this.running.get(entry.pid)?.link;
    if (entry && !link?.held) {
      this.played++;
      if (entry.greeting) this.open(entry.pid, entry.greeting);
      else link?.play(entry.text);
    }
    this.schedule();
  }

  private open(pid: string, greeting: Attributes): void {
    this.running.get(pid)?.program.end();
    if (this.running.size >= LIMITS.connections) return;
    const link = new ReplayLink(greeting, () => program.end());
    const program = this.programs.run(link);
    this.running.set(pid, { link, program });
    program.once('ended', () => this.running.delete(pid));
  }
}
