import { ProtocolError } from './types';

/** The payload of a file-transfer frame. The front end's ids are negative, the runtime's positive. */
export type TransferMessage = { id: number } & (
  | { op: 'put'; size: number; name: string }
  | { op: 'get'; name: string; extensions: string }
  | { op: 'body'; data: Uint8Array }
  | { op: 'eof' }
  | { op: 'status'; code: number }
  | { op: 'ack'; name: string }
);

export const TransferStatus = {
  ok: 0,
  interrupted: 1,
  socketError: 2,
  aborted: 3,
  cannotRead: 4,
  cannotWrite: 5,
  invalidState: 6,
  notAvailable: 7,
} as const;

/** The name in an ACK that says the asker's copy is current. */
export const CACHE_HIT = '!!__cached__!!';

export interface TextCodec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

const OPS = ['put', 'get', 'body', 'eof', 'status', 'ack'] as const;

function int32(value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  new DataView(bytes.buffer).setInt32(0, value);
  return bytes;
}

function fieldsOf(message: TransferMessage, codec: TextCodec, side: 'client' | 'runtime'): Uint8Array[] {
  // The runtime ends every string with a counted NUL. A front end sends none, except an uncounted one last in a GET.
  const text = (value: string): Uint8Array[] => {
    const bytes = codec.encode(side === 'runtime' ? `${value}\0` : value);
    return [int32(bytes.length), bytes];
  };
  switch (message.op) {
    case 'put':
      return [int32(message.size), ...text(message.name)];
    case 'get':
      return [...text(message.name), ...text(message.extensions), new Uint8Array(side === 'client' ? 1 : 0)];
    case 'body':
      return [message.data];
    case 'eof':
      return [];
    case 'status':
      return [int32(message.code)];
    case 'ack':
      return text(message.name);
  }
}

export function encodeTransfer(message: TransferMessage, codec: TextCodec, side: 'client' | 'runtime'): Uint8Array {
  const parts = [Uint8Array.of(OPS.indexOf(message.op) + 1), int32(message.id), ...fieldsOf(message, codec, side)];
  const payload = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    payload.set(part, offset);
    offset += part.length;
  }
  return payload;
}

export function decodeTransfer(payload: Uint8Array, codec: TextCodec): TransferMessage {
  const view = new DataView(payload.buffer, payload.byteOffset, payload.length);
  let offset = 1;
  const advance = (length: number): number => {
    if (length < 0 || offset + length > payload.length)
      throw new ProtocolError('Malformed file transfer: it is cut short.');
    offset += length;
    return offset - length;
  };
  const integer = (): number => view.getInt32(advance(4));
  const text = (): string => {
    const start = advance(integer());
    return codec.decode(payload.subarray(start, offset)).replace(/\0$/, '');
  };
  const id = integer();
  const op = OPS[view.getUint8(0) - 1];
  switch (op) {
    case 'put':
      return { op, id, size: integer() >>> 0, name: text() };
    case 'get':
      return { op, id, name: text(), extensions: offset + 4 <= payload.length ? text() : '' };
    case 'body':
      return { op, id, data: payload.subarray(offset) };
    case 'eof':
      return { op, id };
    case 'status':
      return { op, id, code: integer() };
    case 'ack':
      return { op, id, name: text() };
    default:
      throw new ProtocolError(`Malformed file transfer: unknown operation ${view.getUint8(0)}.`);
  }
}
