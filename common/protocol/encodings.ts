import iconv from 'iconv-lite';
import type { TextCodec } from './transfer';
import { ProtocolError } from './types';

/** Locale names that iconv-lite does not know. */
const ALIASES: [RegExp, string][] = [
  [/^(ansi_x3\.4-1968|646|c|posix)$/i, 'latin1'],
  [/^pck$/i, 'shift_jis'],
  [/^ibm-?(\d+)$/i, 'cp$1'],
];

/** The codec for a character set as a greeting or a locale names it. */
export function codecFor(name: string): TextCodec {
  const encoding: string = ALIASES.reduce(
    (known, [alias, target]) => known.replace(alias, target),
    name.trim() || 'utf8',
  );
  // The syntax is ASCII, so UTF-16, base64 and the like cannot carry it.
  const usable =
    iconv.encodingExists(encoding) && iconv.encode('om {"}\n', encoding).join() === '111,109,32,123,34,125,10';
  if (!usable) throw new ProtocolError(`The character set ${JSON.stringify(name.slice(0, 40))} is not supported.`);
  return {
    encode: (text) => iconv.encode(text, encoding),
    decode: (bytes) => iconv.decode(bytes, encoding, { stripBOM: false }),
  };
}
