// The state of the running program.
import { nullValue } from '../values/composite';
import { BdlError } from '../values/errors';
import { type DynamicFunction, INTEGER, member, type RecordType, type Row, type Typed } from '../values/types';
import { writeAll } from './descriptors';

/** Thrown to end the program. */
export class ProgramExit {
  constructor(readonly status: number) {}
}

export const SQLCA: RecordType = {
  kind: 'record',
  members: [
    member('sqlcode', INTEGER),
    member('sqlerrm', { kind: 'varchar', length: 71 }),
    member('sqlerrp', { kind: 'char', length: 7 }),
    member('sqlerrd', { kind: 'array', element: INTEGER, size: 6 }),
    member('sqlawarn', { kind: 'char', length: 8 }),
  ],
};

function freshGlobals(): { int_flag: number; quit_flag: number; status: number; sqlca: Row } {
  return { int_flag: 0, quit_flag: 0, status: 0, sqlca: { ...(nullValue(SQLCA) as Row), sqlcode: 0 } };
}

class Session {
  programName = '';
  programDir = '';
  args: string[] = [];
  globals = freshGlobals();
  /** The driver of the current SQL connection. */
  driver: 'sqt' | 'pgs' | undefined;
  interruptDeferred = false;
  /** The last error that the program caught, whose text `err_get` gives. */
  lastError: BdlError | undefined;
  /** The file that `startlog` named. */
  logFile: string | undefined;
  /** By upper-case name. */
  findFunction: (name: string) => DynamicFunction | undefined = () => undefined;
  stackTrace: () => string = () => '';
  write: (descriptor: 1 | 2, bytes: Uint8Array) => void = writeAll;

  begin(programName: string, programDir: string, args: string[]): void {
    Object.assign(this, { programName, programDir, args, globals: freshGlobals(), interruptDeferred: false });
    this.lastError = this.logFile = undefined;
  }

  hasFunction(name: string): boolean {
    return this.findFunction(name.toUpperCase()) !== undefined;
  }

  callFunction(name: string, args: Typed[]): Typed[] {
    const found = this.findFunction(name.toUpperCase());
    if (!found) throw new BdlError(-1338, name);
    return found(...args);
  }
}

export const session = new Session();

export const hooks = {
  /** May change the environment of the child. */
  beforeRun: [] as ((env: NodeJS.ProcessEnv, waiting: boolean) => void)[],
  afterRun: [] as (() => void)[],
  beforeSleep: [] as (() => void)[],
  onFatal: [] as ((text: string) => void)[],
  atExit: [] as (() => void)[],
  /** What `--check` does with a file, by its extension. */
  checkers: new Map<string, (file: string) => void>(),
};

export function interrupt(): void {
  if (!session.interruptDeferred) throw new ProgramExit(130);
  session.globals.int_flag = 1;
}
