import { eastAsianWidth } from 'get-east-asian-width';

/** How much of a field one character uses. */
export type Measure = (codePoint: number) => number;

export const inCharacters: Measure = () => 1;

/** A full-width character takes two cells. */
export const inCells: Measure = (codePoint) => (codePoint < 0x1100 ? 1 : eastAsianWidth(codePoint));

const inUtf8: Measure = (codePoint) => (codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4);

const inDoubleBytes: Measure = (codePoint) => (codePoint < 0x80 ? 1 : 2);

const inShiftJis: Measure = (codePoint) => (codePoint >= 0xff61 && codePoint <= 0xff9f ? 1 : inDoubleBytes(codePoint));

/** Bytes in the character set of the program. */
export function inBytes(encoding: string): Measure {
  if (/^(utf-?8)?$/i.test(encoding)) return inUtf8;
  if (/s(hift)?.?jis|932|pck|31j/i.test(encoding)) return inShiftJis;
  return /big-?5|^gb|euc|936|949|950/i.test(encoding) ? inDoubleBytes : inCharacters;
}

export function lengthOf(text: string, measure: Measure): number {
  let length = 0;
  for (const character of text) length += measure(character.codePointAt(0) ?? 0);
  return length;
}

/** The longest start of the text that fits the room. */
export function cutToFit(text: string, room: number, measure: Measure): string {
  let end = 0;
  for (const character of text) {
    room -= measure(character.codePointAt(0) ?? 0);
    if (room < 0) break;
    end += character.length;
  }
  return text.slice(0, end);
}
