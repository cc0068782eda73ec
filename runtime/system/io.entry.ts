// The worker thread behind bridge.ts.
import { workerData } from 'node:worker_threads';
import { messageOf } from '@common/errors';
import { postgresServices } from '../sql/postgresWorker';
import type { BridgeData, Reply } from './bridge';
import { streamServices } from './streams';

const services = { ...streamServices, ...postgresServices };
export type Services = typeof services;

const { port, signal } = workerData as BridgeData;

function answer(reply: Reply): void {
  port.postMessage(reply);
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}

function fail(error: unknown): void {
  const details = Object.entries(error ?? {}).filter(([, value]) => typeof value === 'string');
  answer({ error: { ...Object.fromEntries(details), message: messageOf(error) } });
}

port.on('message', async ([name, args]: [keyof Services, never[]]) => {
  try {
    answer({ value: await (services[name] as (...given: never[]) => unknown)(...args) });
  } catch (error) {
    fail(error);
  }
});
answer({ value: undefined });
