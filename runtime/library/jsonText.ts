// JSON text. The built-in parser would round long numbers and reorder keys that look like numbers.
import { BdlError } from '../values/errors';

export class JsonNumber {
  constructor(readonly text: string) {}
}

export type Json = null | boolean | string | JsonNumber | Json[] | Map<string, Json>;

const DEEPEST_JSON = 500;
const BLANKS = /[ \t\r\n\uFEFF]*/y;
const ATOM = /true|false|null|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/y;

class JsonReader {
  private offset = 0;

  constructor(private readonly text: string) {}

  whole(): Json {
    const json = this.value(0);
    if (this.peek() !== undefined) this.fail('the end');
    return json;
  }

  private fail(expected: string): never {
    throw new BdlError(-8109, `expected ${expected} at character ${this.offset + 1}`);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  private peek(): string | undefined {
    this.match(BLANKS);
    return this.text[this.offset];
  }

  private accept(character: string): boolean {
    return this.peek() === character && ++this.offset > 0;
  }

  private items(closing: string, read: () => void): void {
    if (this.accept(closing)) return;
    do read();
    while (this.accept(','));
    if (!this.accept(closing)) this.fail(`"," or "${closing}"`);
  }

  private string(): string {
    if (this.peek() !== '"') this.fail('a string');
    let end = this.offset + 1;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === '\\' ? 2 : 1;
    try {
      // Genero accepts raw line ends and tabs in strings.
      const literal = this.text
        .slice(this.offset, end + 1)
        .replace(/[\n\r\t]/g, (raw) => JSON.stringify(raw).slice(1, -1));
      const text = JSON.parse(literal) as string;
      this.offset = end + 1;
      return text;
    } catch {
      return this.fail('a valid string');
    }
  }

  private value(depth: number): Json {
    if (depth > DEEPEST_JSON) this.fail(`at most ${DEEPEST_JSON} levels`);
    if (this.peek() === '"') return this.string();
    if (this.accept('[')) {
      const array: Json[] = [];
      this.items(']', () => array.push(this.value(depth + 1)));
      return array;
    }
    if (this.accept('{')) {
      const object = new Map<string, Json>();
      this.items('}', () => object.set(this.string(), this.accept(':') ? this.value(depth + 1) : this.fail('":"')));
      return object;
    }
    const atom = this.match(ATOM) ?? this.fail('a value');
    return atom === 'null' ? null : atom === 'true' || atom === 'false' ? atom === 'true' : new JsonNumber(atom);
  }
}

export function parseJson(text: string | null): Json {
  return new JsonReader(text ?? '').whole();
}

/** With an `indent`, over several lines. */
export function jsonText(json: Json, indent?: string): string {
  if (json instanceof JsonNumber) return json.text;
  if (json === null || typeof json !== 'object') return JSON.stringify(json);
  const inner = indent === undefined ? undefined : `${indent}    `;
  const [open, close] = Array.isArray(json) ? '[]' : '{}';
  const parts = Array.isArray(json)
    ? json.map((item) => jsonText(item, inner))
    : [...json].map(([key, item]) => `${JSON.stringify(key)}:${inner ? ' ' : ''}${jsonText(item, inner)}`);
  if (inner === undefined || parts.length === 0) return `${open}${parts.join(',')}${close}`;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}
