// A scripted program puts a file and gets it back over loopback TCP, first 50 MB and then 200 MB. The main process's
// resident memory is sampled every 20 ms, and the peaks are compared: streaming makes them alike, whatever the size.
// A front call every 20 ms from a second program shows how long the transfer keeps the main process from other work.
import { setTimeout as sleep } from 'node:timers/promises';
import { digestOfFile, putLarge } from '../e2e/calls/fileTransfer';
import { expect, test } from '../support/fixtures';
import { percentile, report } from './report';

test('file transfer', async ({ launch, connect }) => {
  const vitrine = await launch();
  const start = async () => (await connect(vitrine)).start([], { runtimeStatus: 'processing' });
  const [peer, bystander] = [await start(), await start()];
  await vitrine.app.evaluate(() => {
    const memory = Object.assign(globalThis, { peak: 0 });
    setInterval(() => (memory.peak = Math.max(memory.peak, process.memoryUsage.rss())), 20);
  });

  async function roundTrip(megabytes: number) {
    await vitrine.app.evaluate('peak = 0');
    const began = performance.now();
    const sent = await putLarge(peer, 'large.bin', megabytes);
    expect(await digestOfFile(peer, 'large.bin')).toBe(sent);
    return { seconds: (performance.now() - began) / 1000, peak: Number(await vitrine.app.evaluate('peak')) / 1e6 };
  }

  const small = await roundTrip(50);
  const waits: number[] = [];
  let running = true;
  const large = roundTrip(200).finally(() => (running = false));
  for (; running; await sleep(20)) {
    const began = performance.now();
    const answered = new Promise<void>((resolve) =>
      bystander.connection.once('message', () => (waits.push(performance.now() - began), resolve())),
    );
    await Promise.all([answered, bystander.frontCall('standard', 'isForeground')]);
  }
  const { peak, seconds } = await large;
  const detail = `${peak.toFixed(0)} MB against ${small.peak.toFixed(0)} MB`;
  report({
    name: 'Transfer: peak memory, 200 MB file against 50 MB',
    value: peak / small.peak,
    unit: 'x',
    atMost: 1.25,
    detail,
  });
  report({ name: 'Transfer: throughput over loopback', value: 400 / seconds, unit: 'MB/s' });
  report({ name: "Transfer: another program's front call meanwhile, p95", value: percentile(waits, 0.95), unit: 'ms' });
});
