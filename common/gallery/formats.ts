export const MEDIA_TYPES = {
  jpeg: 'image/jpeg',
  png: 'image/png',
  webp: 'image/webp',
  avif: 'image/avif',
  gif: 'image/gif',
  tiff: 'image/tiff',
  svg: 'image/svg+xml',
  heic: 'image/heic',
  bmp: 'image/bmp',
  ico: 'image/x-icon',
} as const;

export type PictureFormat = keyof typeof MEDIA_TYPES;

/** Enough to get past the licence comments that some SVG files begin with. */
export const SNIFF_BYTES = 8192;

const PICTURE_NAME = /\.(jpe?g|jpe|jfif|png|apng|webp|avifs?|gif|tiff?|svg|hei[cf]|hif|bmp|dib|ico)$/i;
const CAMERA_RAW_NAME = /\.(3fr|arw|cr2|dcr|dng|erf|iiq|kdc|mef|mos|nef|nrw|pef|sr2|srf|srw)$/i;
const BMP_HEADER_SIZES = [12, 16, 40, 52, 56, 64, 108, 124];

export const hasPictureExtension = (name: string): boolean => PICTURE_NAME.test(name);

/** These begin like a TIFF but hold sensor data. */
export const isCameraRaw = (name: string): boolean => CAMERA_RAW_NAME.test(name);

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

function heifFormat(bytes: Uint8Array): PictureFormat | undefined {
  const boxSize = ((bytes[2] ?? 0) << 8) | (bytes[3] ?? 0);
  const brands: string[] = latin1(bytes.subarray(8, Math.min(boxSize, 256))).match(/.{4}/gs) ?? [];
  if (brands.includes('avif') || brands.includes('avis')) return 'avif';
  return brands.some((brand) => /^(he[iv][cxms]|m[is]f1)$/.test(brand)) ? 'heic' : undefined;
}

function isSvg(bytes: Uint8Array): boolean {
  // Dropping byte-order marks and NULs reads UTF-16 well enough to find the root element.
  const text = latin1(bytes.subarray(0, SNIFF_BYTES)).replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '');
  const root = /<([a-z][\w:.-]*)/i.exec(text.replace(/<!--.*?(-->|$)/gs, ''))?.[1] ?? '';
  return /^\s*</.test(text) && /^(\w+:)?svg$/.test(root);
}

/** What a file is, by its first bytes. */
export function sniff(bytes: Uint8Array): PictureFormat | undefined {
  const start = latin1(bytes.subarray(0, 18));
  if (start.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (start.startsWith('\x89PNG\r\n\x1a\n')) return 'png';
  if (/^GIF8[79]a/.test(start)) return 'gif';
  if (/^RIFF.{4}WEBP/s.test(start)) return 'webp';
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) return 'tiff';
  if (/^.{4}ftyp/s.test(start)) return heifFormat(bytes);
  if (/^BM.{13}\0\0\0/s.test(start) && BMP_HEADER_SIZES.includes(start.charCodeAt(14))) return 'bmp';
  if (/^\0\0\x01\0[^\0]\0.{4}[\0\x01]\0/s.test(start)) return 'ico';
  return isSvg(bytes) ? 'svg' : undefined;
}
