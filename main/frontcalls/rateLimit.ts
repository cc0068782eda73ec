import type { Program } from '../programs/program';

const MINUTE_MS = 60_000;

/** For what needs no permission, and yet would bury the desktop if a program did it in a loop. */
export class RateLimit {
  private readonly times = new WeakMap<Program, number[]>();

  constructor(
    private readonly perMinute: number,
    private readonly what: string,
  ) {}

  /** Counts one use, or throws. */
  spend(program: Program): void {
    const recent = (this.times.get(program) ?? []).filter((time) => Date.now() - time < MINUTE_MS);
    if (recent.length >= this.perMinute)
      throw new Error(`The limit of ${this.perMinute} ${this.what} a minute is reached.`);
    this.times.set(program, [...recent, Date.now()]);
  }
}
