// BDL blocks where Node cannot. A worker thread does the asynchronous work while the program waits on shared memory.
import path from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Services } from './io.entry';

export type Reply = { value: unknown } | { error: Record<string, unknown> };

export interface BridgeData {
  port: MessagePort;
  /** Set to 1 when a reply is there. */
  signal: Int32Array;
}

/** A worker that has not answered by then failed to load, and its error could only reach a running event loop. */
const START_MILLISECONDS = 120_000;

export const bridgeOptions = { folder: typeof __dirname === 'string' ? __dirname : '.' };

let link: BridgeData | undefined;

function awaitReply({ port, signal }: BridgeData, patience = Infinity): unknown {
  // The notification for the previous reply can come late, so waking up proves nothing.
  while (Atomics.load(signal, 0) === 0) {
    if (Atomics.wait(signal, 0, 0, patience) === 'timed-out')
      throw new Error('The input and output thread did not start.');
  }
  Atomics.store(signal, 0, 0);
  const reply = receiveMessageOnPort(port)?.message as Reply;
  if ('error' in reply) throw Object.assign(new Error(), reply.error);
  return reply.value;
}

function start(): BridgeData {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData: BridgeData = { port: port2, signal };
  new Worker(path.join(bridgeOptions.folder, 'io.cjs'), { workerData, transferList: [port2], execArgv: [] }).unref();
  const started = { port: port1, signal };
  awaitReply(started, START_MILLISECONDS);
  return started;
}

export function callWorker<Name extends keyof Services>(
  name: Name,
  ...args: Parameters<Services[Name]>
): Awaited<ReturnType<Services[Name]>> {
  link ??= start();
  link.port.postMessage([name, args]);
  return awaitReply(link) as Awaited<ReturnType<Services[Name]>>;
}

/** Buffers cross between threads as plain byte arrays. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
