import { LIMITS } from '../limits';
import { ProtocolError } from './types';

export const FrameType = { aui: 1, ping: 2, interrupt: 3, close: 4, transfer: 5 } as const;

export interface Frame {
  type: number;
  payload: Uint8Array;
}

const HEADER_BYTES = 9;
const LF = 0x0a;

export function encodeFrame(type: number, payload: Uint8Array = new Uint8Array()): Uint8Array {
  const frame = new Uint8Array(HEADER_BYTES + payload.length);
  const header = new DataView(frame.buffer);
  header.setUint32(0, payload.length);
  header.setUint32(4, payload.length);
  header.setUint8(8, type);
  frame.set(payload, HEADER_BYTES);
  return frame;
}

function tooLarge(limit: number): ProtocolError {
  return new ProtocolError(`A message is larger than the limit of ${limit.toLocaleString('en')} bytes.`);
}

/**
 * Cuts a byte stream into lines or frames. The caller chooses which for each piece, because a
 * connection changes from one to the other during its handshake. A returned piece is never overwritten.
 */
export class StreamReader {
  private buffer: Uint8Array = new Uint8Array();
  private start = 0;
  private end = 0;
  /** Bytes from `start` known to hold no LF, so that a long line is searched once. */
  private searched = 0;

  get pending(): Uint8Array {
    return this.buffer.subarray(this.start, this.end);
  }

  push(chunk: Uint8Array): void {
    if (this.end + chunk.length > this.buffer.length) {
      const { pending } = this;
      this.buffer = new Uint8Array(pending.length * 2 + chunk.length);
      this.buffer.set(pending);
      this.start = 0;
      this.end = pending.length;
    }
    this.buffer.set(chunk, this.end);
    this.end += chunk.length;
  }

  /** The next whole line, with its LF. */
  line(limit: number = LIMITS.messageBytes): Uint8Array | undefined {
    const { pending } = this;
    const length = pending.indexOf(LF, this.searched) + 1;
    if ((length || pending.length) > limit) throw tooLarge(limit);
    if (length > 0) return this.take(length);
    this.searched = pending.length;
    return undefined;
  }

  frame(): Frame | undefined {
    if (this.end - this.start < HEADER_BYTES) return undefined;
    const header = new DataView(this.buffer.buffer, this.start, HEADER_BYTES);
    const length = header.getUint32(0);
    const type = header.getUint8(8);
    if (type < FrameType.aui || type > FrameType.transfer)
      throw new ProtocolError(`Malformed frame: unknown type ${type}.`);
    if (length > LIMITS.messageBytes) throw tooLarge(LIMITS.messageBytes);
    if (length !== header.getUint32(4)) throw new ProtocolError('A frame is compressed, which was not agreed.');
    if (this.end - this.start < HEADER_BYTES + length) return undefined;
    return { type, payload: this.take(HEADER_BYTES + length).subarray(HEADER_BYTES) };
  }

  private take(length: number): Uint8Array {
    const piece = this.buffer.subarray(this.start, this.start + length);
    this.start += length;
    this.searched = 0;
    return piece;
  }
}
