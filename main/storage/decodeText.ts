import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** In XML, or in the greeting that begins a protocol log. */
const DECLARATION = /(?:<\?xml[^>]*encoding\s*=\s*["']|meta Connection ?\{.*\{encoding ")([\w.:-]+)/i;

function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([hex]) => start.startsWith(hex));
  if (marked) return marked[1];
  // Our files begin with an ASCII character, whose other half is zero.
  if (bytes[0] === 0) return 'utf-16be';
  return bytes[1] === 0 ? 'utf-16le' : undefined;
}

/**
 * Editors change a file's encoding without touching its declaration, so the bytes count for more than
 * the declaration does. `guessed` says that neither settled it, and Windows-1252 was taken.
 */
export function decodeText(bytes: Buffer): { text: string; guessed: boolean } {
  const evident = wideEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const declared = DECLARATION.exec(bytes.toString('latin1', 0, 300))?.[1] ?? '';
  const usable = !/^(utf|ucs|(us-)?ascii|base64|hex)/i.test(declared) && iconv.encodingExists(declared);
  return {
    text: iconv.decode(bytes, evident ?? (usable ? declared : 'windows-1252')),
    guessed: !evident && !usable,
  };
}
