// Tab-separated text as spreadsheets put it on the clipboard and read it from there.

/** What starts a formula, in the full-width forms too. Spreadsheets skip white space before it. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;
/** A signed amount in any locale's format: `-1,234.50`, `-$22.00`, `+1 234,5 €`, `-5%`, `-1.5e-3`. */
const NUMBER = /^\s*[+-] *(\p{Sc} *)?[.,]?\d[\d.,'\u00a0\u202f ]*(e[+-]?\d+)?[\p{Sc}%]?\s*$/iu;
/** No number is longer, and the bound keeps the pattern quick. */
const LONGEST_NUMBER = 100;

export const looksLikeFormula = (text: string): boolean =>
  FORMULA.test(text) && !(text.length <= LONGEST_NUMBER && NUMBER.test(text));

/** An apostrophe makes a spreadsheet take the cell as text. A text that looks guarded already gets one more. */
export const guarded = (text: string): string => (looksLikeFormula(text.replace(/^'+/, '')) ? `'${text}` : text);

/** Undoes `guarded`, so that rows copied from one list paste into another unchanged. */
export const unguarded = (text: string): string =>
  text.startsWith("'") && looksLikeFormula(text.replace(/^'+/, '')) ? text.slice(1) : text;

const quoted = (text: string): string => (/[\t\r\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

export const formatTsv = (rows: readonly (readonly string[])[]): string =>
  rows.map((row) => `${row.map((cell) => quoted(guarded(cell))).join('\t')}\n`).join('');

const endsCell = (text: string, index: number): boolean =>
  index >= text.length || '\t\r\n'.includes(text.charAt(index));

/** Where the quoted cell that starts here ends. Some spreadsheets leave a cell such as `"5" disk` as it is. */
function endOfQuoted(text: string, start: number): number | undefined {
  if (text[start] !== '"') return undefined;
  let quote = text.indexOf('"', start + 1);
  while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  return quote >= 0 && endsCell(text, quote + 1) ? quote + 1 : undefined;
}

/** A line break at the very end closes the last row and starts no new one. */
export function parseTsv(given: string): string[][] {
  const text = given.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const rows: string[][] = [];
  let row: string[] = [];
  for (let start = 0; start < text.length || row.length > 0;) {
    const quotedEnd = endOfQuoted(text, start);
    let end = quotedEnd ?? start;
    while (!endsCell(text, end)) end++;
    row.push(quotedEnd ? text.slice(start + 1, end - 1).replaceAll('""', '"') : text.slice(start, end));
    if (text[end] !== '\t') {
      rows.push(row);
      row = [];
    }
    start = end + 1;
  }
  return rows;
}
