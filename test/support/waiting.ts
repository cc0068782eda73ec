import { randomInt } from 'node:crypto';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until the probe returns something truthy. */
export async function until<T>(what: string, probe: () => T | Promise<T>, timeout = 30_000) {
  for (const deadline = Date.now() + timeout; Date.now() < deadline; await sleep(15)) {
    const found = await probe();
    if (found) return found as NonNullable<Exclude<T, false>>;
  }
  throw new Error(`Timed out waiting for ${what}`);
}

/** Below the range from which the system hands out ports, where Chromium could take it before it is used. */
export async function freePort() {
  for (;;) {
    const port = randomInt(10_000, 32_000);
    const server = createServer();
    const isFree = await new Promise((resolve) =>
      server.on('error', () => resolve(false)).listen(port, '127.0.0.1', () => server.close(() => resolve(true))),
    );
    if (isFree) return port;
  }
}
