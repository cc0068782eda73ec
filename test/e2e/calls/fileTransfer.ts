// The runtime's side of fgl_putfile and fgl_getfile.
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { TransferMessage } from '@common/protocol/transfer';
import type { Peer } from '../../support/peer';

const BODY_BYTES = 30_000;

let lastId = 0;

function follow({ connection }: Peer, listener: (message: TransferMessage) => void) {
  const id = ++lastId;
  return {
    id,
    status: new Promise<number>((resolve) => {
      connection.on('transfer', function receive(message) {
        if (message.id !== id) return;
        listener(message);
        if (message.op !== 'status' && message.op !== 'eof') return;
        connection.off('transfer', receive);
        resolve(message.op === 'status' ? message.code : 0);
      });
    }),
  };
}

/** Offers a file. `accepted` tells whether the client agreed; `status` is its last word. */
export function startPut(peer: Peer, name: string, size: number) {
  const { connection } = peer;
  let decide: (accepted: boolean) => void;
  const accepted = new Promise<boolean>((resolve) => (decide = resolve));
  const { id, status } = follow(peer, ({ op }) => decide(op === 'ack'));
  connection.sendTransfer({ op: 'put', id, size, name });
  return {
    id,
    accepted,
    status,
    async send(bytes: Uint8Array) {
      for (let start = 0; start < bytes.length; start += BODY_BYTES) {
        const data = bytes.subarray(start, start + BODY_BYTES);
        if (!connection.sendTransfer({ op: 'body', id, data })) await once(connection.socket, 'drain');
      }
    },
    end: () => (connection.sendTransfer({ op: 'eof', id }), status),
  };
}

export async function putFile(peer: Peer, name: string, content: string) {
  const put = startPut(peer, name, Buffer.byteLength(content));
  if (!(await put.accepted)) return put.status;
  await put.send(Buffer.from(content));
  return put.end();
}

/** Asks for a file, hands each body to `take`, and returns the status. */
export async function streamFile(peer: Peer, name: string, take: (body: Uint8Array) => void) {
  const { id, status } = follow(peer, (message) => message.op === 'body' && take(message.data));
  peer.connection.sendTransfer({ op: 'get', id, name, extensions: '' });
  if ((await status) === 0) peer.connection.sendTransfer({ op: 'status', id, code: 0 });
  return status;
}

/** The file's text, or the status if it did not come. */
export async function getFile(peer: Peer, name: string) {
  const bodies: Uint8Array[] = [];
  return (await streamFile(peer, name, (body) => bodies.push(body))) || Buffer.concat(bodies).toString();
}

/** Sends megabytes that all differ, and returns their digest. `midway` runs with the transfer half done. */
export async function putLarge(peer: Peer, name: string, megabytes: number, midway?: () => Promise<void>) {
  const put = startPut(peer, name, megabytes * 1e6);
  const block = randomBytes(1e6);
  const hash = createHash('sha1');
  if (!(await put.accepted)) throw new Error(`${name} was refused`);
  for (let index = 0; index < megabytes; index++) {
    block.writeUInt32BE(index);
    hash.update(block);
    await put.send(block);
    if (index === megabytes >> 1) await midway?.();
  }
  if ((await put.end()) !== 0) throw new Error(`${name} was not stored`);
  return hash.digest('hex');
}

export async function digestOfFile(peer: Peer, name: string) {
  const hash = createHash('sha1');
  return (await streamFile(peer, name, (body) => hash.update(body))) || hash.digest('hex');
}
