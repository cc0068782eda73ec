import { once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { crc32, deflateSync } from 'node:zlib';
import sharp, { type Metadata, type Sharp } from 'sharp';
import type { HeicPixels } from './heicWorker.entry';

/** The signature and the IHDR chunk. */
const PNG_HEADER_BYTES = 33;
/** A colour box that names Display P3 by its number. */
const P3_BOX = Buffer.from('colrnclx\x00\x0c', 'latin1');

const idleWorkers: Worker[] = [];

async function decodeInWorker(bytes: Buffer): Promise<HeicPixels> {
  const worker = idleWorkers.pop() ?? new Worker(path.join(__dirname, 'heicWorker.cjs'));
  worker.postMessage(bytes);
  const [pixels] = (await once(worker, 'message')) as [HeicPixels | null];
  idleWorkers.push(worker);
  if (!pixels) throw new Error('libheif cannot read it');
  return pixels;
}

async function displayP3(): Promise<Buffer | undefined> {
  const dot = sharp({ create: { width: 1, height: 1, channels: 3, background: 'black' } });
  return (await sharp(await dot.withIccProfile('p3').png().toBuffer()).metadata()).icc;
}

function withProfile(png: Buffer, profile: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from('iCCPicc\0\0'), deflateSync(profile)]);
  const chunk = Buffer.alloc(body.length + 8);
  chunk.writeUInt32BE(body.length - 4);
  body.copy(chunk, 4);
  chunk.writeUInt32BE(crc32(body), body.length + 4);
  return Buffer.concat([png.subarray(0, PNG_HEADER_BYTES), chunk, png.subarray(PNG_HEADER_BYTES)]);
}

/** libheif applies the file's rotation and mirroring. The EXIF orientation only repeats those, so it is not read. */
export async function decodeHeic(bytes: Buffer, metadata: Metadata | undefined, scale: number): Promise<Sharp> {
  const { data, width, height } = await decodeInWorker(bytes);
  const pixels = sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  if (!metadata?.hasAlpha) pixels.removeAlpha();
  const profile = metadata?.icc ?? (bytes.subarray(0, 65_536).includes(P3_BOX) ? await displayP3() : undefined);
  if (!profile) return pixels;
  // sharp takes an input profile only from a file.
  if (scale < 1) pixels.resize({ width: Math.ceil(width * scale) });
  const png = await pixels.png({ compressionLevel: 0 }).toBuffer();
  return sharp(withProfile(png, profile), { limitInputPixels: false });
}
