import { readFileSync, writeFileSync } from 'node:fs';
import { BdlError } from './errors';
import { locale } from './locale';

export function readLobFile(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch {
    throw new BdlError(-1359, file);
  }
}

export function writeLobFile(file: string, bytes: Uint8Array): void {
  try {
    writeFileSync(file, bytes);
  } catch {
    throw new BdlError(-1358, file);
  }
}

/** The content of a TEXT or BYTE variable, in memory or in the file that LOCATE named. */
export class Lob {
  file: string | undefined;

  constructor(private memory: Buffer | null = null) {}

  /** Null when there is no content. */
  get bytes(): Buffer | null {
    if (this.file === undefined) return this.memory;
    try {
      const content = readFileSync(this.file);
      return content.length > 0 ? content : null;
    } catch {
      return null;
    }
  }

  set bytes(content: Buffer | null) {
    if (this.file === undefined) this.memory = content;
    else writeLobFile(this.file, content ?? Buffer.alloc(0));
  }

  get text(): string | null {
    const { bytes } = this;
    return bytes && locale.decode(bytes);
  }
}
