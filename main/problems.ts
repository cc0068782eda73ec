import { EventEmitter } from 'node:events';

export interface Problem {
  id: number;
  time: number;
  /** What it concerns: a server, a program, a file. */
  subject: string;
  message: string;
  /** How often it happened. */
  count: number;
}

const KEPT = 50;

/** Failures that have no window of their own to appear in. The monitor lists them, newest first. */
export class Problems extends EventEmitter<{ changed: [] }> {
  list: readonly Problem[] = [];
  private lastId = 0;

  report(subject: string, message: string): void {
    const earlier = this.list.find((problem) => problem.subject === subject && problem.message === message);
    if (!earlier) console.error(`${subject}: ${message}`);
    const problem = { id: ++this.lastId, time: Date.now(), subject, message, count: (earlier?.count ?? 0) + 1 };
    this.list = [problem, ...this.list.filter((other) => other !== earlier)].slice(0, KEPT);
    this.emit('changed');
  }

  dismiss(id: number): void {
    this.list = this.list.filter((problem) => problem.id !== id);
    this.emit('changed');
  }
}
