import { asBuffer, callWorker } from './bridge';

/** A socket, or the pipes to a command. Every call blocks. */
export class BlockingSocket {
  constructor(private readonly id: number) {}

  /** A time-out of 0 leaves it to the system. */
  static connect(host: string, port: number, timeoutMs: number): BlockingSocket {
    return new BlockingSocket(callWorker('connect', host, port, timeoutMs));
  }

  /** Null once the other side has closed, and undefined when nothing came in time. */
  read(timeoutMs = Infinity): Buffer | null | undefined {
    const bytes = callWorker('read', this.id, timeoutMs);
    return bytes && asBuffer(bytes);
  }

  write(bytes: Uint8Array): void {
    // A view would be sent with the whole buffer behind it.
    callWorker('write', this.id, new Uint8Array(bytes));
  }

  endOutput(): void {
    callWorker('endOutput', this.id);
  }

  /** For a command, waits for its exit status. */
  close(): number {
    return callWorker('close', this.id);
  }
}
