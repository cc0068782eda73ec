import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import type { Bridge } from '@common/ipc/contract';
import { TEST_SWITCHES, type Vitrine } from '../../support/vitrine';
import { until } from '../../support/waiting';
import { drop, expect, expectQuarters, test, thumbnailProcesses, tile, tiles } from './driving';
import { cameraJpeg, GREEN, numbered, quadrants, UPRIGHT, writeAll } from './pictures';

const finished = (page: Page) => tiles(page).and(page.locator('[data-state=sharp]'));
const cacheOf = (profile: string) => path.join(profile, 'caches', 'thumbnails');

/** Freezes the thumbnail process, which a first picture has started, so that a test can act in mid-work. */
async function freezeDecoder(vitrine: Vitrine) {
  const [pid] = await thumbnailProcesses(vitrine);
  process.kill(pid!, 'SIGSTOP');
  return pid!;
}

test('previews come first, upright; killing the thumbnail process loses nothing', async ({ show, folder, gallery }) => {
  const turns = [1, 2, 3, 4, 5, 6, 7, 8];
  await writeAll(path.join(folder, 'first'), await numbered(1));
  await writeAll(
    path.join(folder, 'camera'),
    Object.fromEntries(turns.map((turn) => [`${turn}.jpg`, cameraJpeg(turn)])),
  );
  await expect(finished(await show(path.join(folder, 'first')))).toHaveCount(1);
  const pid = await freezeDecoder(gallery.vitrine);
  const page = await show(path.join(folder, 'camera'));
  try {
    for (const turn of turns) await expectQuarters(tile(page, `${turn}.jpg`).locator('img'), UPRIGHT);
    await expect(tiles(page).and(page.locator('[data-state=preview]'))).toHaveCount(8);
    await expect(page.getByRole('progressbar', { name: 'Making thumbnails' })).toBeVisible();
  } finally {
    process.kill(pid, 'SIGKILL');
  }
  await expect(finished(page)).toHaveCount(8);
  await expect(tile(page, '6.jpg').locator('img')).toHaveJSProperty('naturalWidth', 256);
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  expect(gallery.vitrine.output).toContain('The thumbnail process stopped (SIGKILL).');
});

test('work pauses while the window is minimized', async ({ show, folder, gallery: { vitrine }, display }) => {
  await writeAll(path.join(folder, 'first'), await numbered(1));
  await writeAll(path.join(folder, 'many'), await numbered(200));
  await expect(finished(await show(path.join(folder, 'first')))).toHaveCount(1);
  const stored = () => readdirSync(cacheOf(vitrine.profile)).filter((name) => !name.endsWith('.tmp')).length;
  const pid = await freezeDecoder(vitrine);
  const before = stored();
  const page = await show(path.join(folder, 'many'));
  const title = await page.title();
  await page.getByRole('progressbar').waitFor();
  const paused = await page.evaluateHandle(() => {
    const state = { now: false };
    (window as unknown as { vitrine: Bridge }).vitrine.listen('gallery:paused', (now) => (state.now = now));
    return state;
  });
  await display.minimize(title);
  await until('the pause', () => paused.evaluate(({ now }) => now));
  process.kill(pid, 'SIGCONT');
  await until('the jobs under way to end', () => stored() > before);
  // Only time can show that nothing happens. A slow machine makes this pass too easily, never fail.
  await page.waitForTimeout(700);
  expect(stored() - before).toBeLessThanOrEqual(14);
  await display.activate(title);
  await expect.poll(() => stored() - before).toBeGreaterThanOrEqual(200);
});

test('thumbnails suit a dense screen, and a later run takes them from the cache', async ({ launch, folder }) => {
  await writeAll(folder, { 'a.jpg': quadrants(1600, 1200).jpeg() });
  const switches = [...TEST_SWITCHES, '--force-device-scale-factor=2'];
  const first = await launch({ switches, args: [folder] });
  const page = await first.page('gallery');
  await expect(tile(page, 'a.jpg').locator('img')).toHaveJSProperty('naturalHeight', 368);
  await page.getByRole('slider', { name: 'Size' }).fill('3');
  await expect(tile(page, 'a.jpg').locator('img')).toHaveJSProperty('naturalHeight', 512);
  await until(
    'the cache',
    () => readdirSync(cacheOf(first.profile)).filter((name) => !name.endsWith('.tmp')).length === 2,
  );
  const [pid] = await thumbnailProcesses(first);
  await first.quit();
  await until(
    'the thumbnail process to end with the app',
    () => !/^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout),
  );

  const second = await launch({ switches, args: [folder], profile: first.profile });
  await expect(tile(await second.page('gallery'), 'a.jpg').locator('img')).toHaveJSProperty('naturalHeight', 512);
  expect(await thumbnailProcesses(second)).toEqual([]);
});

test('a full disk under the cache costs nothing but the cache, and is named', async ({ show, folder, gallery }) => {
  test.skip(process.getuid?.() !== 0 || process.env.CI !== 'true', 'mounting a small disk needs root and CI=true');
  const cache = cacheOf(gallery.vitrine.profile);
  mkdirSync(cache, { recursive: true });
  test.skip(
    spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'small', cache]).status !== 0,
    'mounting is refused here',
  );
  try {
    const filler = path.join(cache, 'filler');
    expect(() => writeFileSync(filler, Buffer.alloc(100_000))).toThrow('ENOSPC');
    await writeAll(path.join(folder, 'full'), await numbered(12));
    await writeAll(path.join(folder, 'later'), await numbered(2));
    const page = await show(path.join(folder, 'full'));
    await expect(finished(page)).toHaveCount(12);
    await expectQuarters(tile(page, 'p12.png').locator('img'), Array(4).fill(GREEN));
    await expect.poll(() => gallery.vitrine.output).toContain('The cache cannot be written: the disk is full.');
    await expect.poll(() => readdirSync(cache)).toEqual(['filler']);
    rmSync(filler);
    await drop(page, path.join(folder, 'later'));
    await expect
      .poll(() => readdirSync(cache).filter((name) => !name.endsWith('.tmp')).length)
      .toBeGreaterThanOrEqual(2);
  } finally {
    execFileSync('umount', ['--lazy', cache]);
  }
});
