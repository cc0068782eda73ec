import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until the probe returns something truthy. */
export async function until<T>(what: string, probe: () => T | Promise<T>, timeout = 30_000) {
  for (const deadline = Date.now() + timeout; Date.now() < deadline; await sleep(15)) {
    const found = await probe();
    if (found) return found as NonNullable<Exclude<T, false>>;
  }
  throw new Error(`Timed out waiting for ${what}`);
}

export async function freePort() {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}
