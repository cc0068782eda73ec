// What the gallery's benchmarks share: their pictures, and the clock for a first screen.
import { linkSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import sharp from 'sharp';
import { withPreview } from '../e2e/gallery/pictures';

const noise = (width: number, height: number, sigma: number) =>
  sharp({ create: { width, height, channels: 3, background: 'grey', noise: { type: 'gaussian', mean: 128, sigma } } })
    .png({ compressionLevel: 0 })
    .toBuffer();

/** Soft shapes under sensor grain, with a 160 x 120 preview. At 12 megapixels it has about 4 MB, as a camera's has. */
export async function cameraPhoto({ width = 4000, height = 3000, grain = 11 } = {}) {
  const shapes = await noise(40, 30, 60);
  const photo = await sharp(shapes)
    .resize(width, height)
    .composite([{ input: await noise(500, 500, grain), tile: true, blend: 'overlay' }])
    .jpeg({ quality: 92, optimiseCoding: false })
    .toBuffer();
  return withPreview(photo, await sharp(shapes).resize(160, 120).jpeg().toBuffer());
}

/** Fills a folder with hard links, which every program takes for separate files. Returns their paths. */
export function linkMany(originals: string[], folder: string, count: number) {
  mkdirSync(folder, { recursive: true });
  return Array.from({ length: count }, (_, index) => {
    const file = path.join(folder, `IMG_${index + 1}.JPG`);
    linkSync(originals[index % originals.length]!, file);
    return file;
  });
}

/**
 * Resolves, with the time by the wall clock, after the first frame in which every tile in view has its picture.
 * It polls in animation frames, so it is up to a frame late.
 */
export function screenFilled(page: Page, state = /preview|sharp/) {
  return page.evaluate(async (wanted) => {
    const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));
    for (; ; await frame()) {
      const root = document.querySelector('.web-component [tabindex]')?.shadowRoot ?? document;
      const view = root.querySelector('#imageSet')?.getBoundingClientRect();
      const tiles = [...root.querySelectorAll<HTMLElement>('[role=option]')].filter((tile) => {
        const { top, bottom } = tile.getBoundingClientRect();
        return view && top < view.bottom && bottom > view.top;
      });
      const ready = (tile: HTMLElement) => wanted.test(tile.dataset.state!) && tile.querySelector('img')!.complete;
      if (tiles.length === 0 || !tiles.every(ready)) continue;
      // This frame paints them, and the next begins once it is done.
      await frame();
      return { time: Date.now(), tiles: tiles.length };
    }
  }, state);
}
