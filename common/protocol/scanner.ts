import { ProtocolError, type Attributes } from './types';

const OPEN = 0x7b;
const CLOSE = 0x7d;
const QUOTE = 0x22;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', b: '\b', f: '\f' };

function unescape(text: string): string {
  return text.replace(/\\(?:u([0-9a-fA-F]{4})|([^]))/g, (_match, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );
}

/** Reads the tokens of the brace syntax. Every method skips white space first. */
export class Scanner {
  private position = 0;

  constructor(private readonly text: string) {}

  fail(expected: string): never {
    const found = this.text.slice(this.position, this.position + 20);
    const what = found ? JSON.stringify(found) : 'the end';
    throw new ProtocolError(`Malformed message: expected ${expected} at character ${this.position}, found ${what}.`);
  }

  private peek(): number {
    let code = this.text.charCodeAt(this.position);
    while (code <= 0x20) code = this.text.charCodeAt(++this.position);
    return code;
  }

  /** Takes an opening brace if one is next. */
  opens(): boolean {
    if (this.peek() !== OPEN) return false;
    this.position++;
    return true;
  }

  open(): void {
    if (!this.opens()) this.fail('"{"');
  }

  close(): void {
    if (this.peek() !== CLOSE) this.fail('"}"');
    this.position++;
  }

  end(): void {
    if (!Number.isNaN(this.peek())) this.fail('the end');
  }

  word(): string {
    let code = this.peek();
    const start = this.position;
    while (code > 0x20 && code !== OPEN && code !== CLOSE && code !== QUOTE)
      code = this.text.charCodeAt(++this.position);
    if (this.position === start) this.fail('a name');
    return this.text.slice(start, this.position);
  }

  keyword(expected: string): void {
    const start = this.position;
    if (this.word() === expected) return;
    this.position = start;
    this.fail(`"${expected}"`);
  }

  number(): number {
    let code = this.peek();
    const start = this.position;
    let value = 0;
    for (; code >= 0x30 && code <= 0x39; code = this.text.charCodeAt(++this.position)) value = value * 10 + code - 0x30;
    if (this.position > start && Number.isSafeInteger(value)) return value;
    this.position = start;
    return this.fail('a number');
  }

  string(): string {
    if (this.peek() !== QUOTE) this.fail('a quoted value');
    const { text } = this;
    const start = this.position + 1;
    let escaped = false;
    for (let index = start; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === QUOTE) {
        this.position = index + 1;
        return escaped ? unescape(text.slice(start, index)) : text.slice(start, index);
      }
      if (code === 0x5c) {
        escaped = true;
        index++;
      }
    }
    return this.fail('a value with a closing quote');
  }

  attributes(): Attributes {
    const attributes: Attributes = {};
    this.open();
    while (this.opens()) {
      // Assigning a string to `__proto__` does nothing, so a hostile name is harmless here.
      attributes[this.word()] = this.string();
      this.close();
    }
    this.close();
    return attributes;
  }
}
