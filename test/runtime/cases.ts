import { expect, test } from 'vitest';
import { inMain, linesOf, runBdl, type RunOptions } from '../support/bdl';

/** Prints each value in its shortest form, so that expectations need no padding. */
const SHOW = `
FUNCTION show(text STRING)
  DISPLAY NVL(text, "NULL")
END FUNCTION
`;

/** `? expression` on a line of its own prints the value. */
const expand = (source: string) => source.replace(/^\s*\? (.*)$/gm, 'CALL show($1)');

/** Statements for MAIN, or a whole module if it has its own. */
export const program = (source: string) => expand(/^\s*MAIN\b/m.test(source) ? source : inMain(source)) + SHOW;

export function prints(name: string, source: string, expected: (string | number)[], options?: RunOptions) {
  test(name, () => expect(linesOf(program(source), options)).toEqual(expected.map(String)));
}

/** Each expression with the text of its value. */
export function evaluates(name: string, table: [expression: string, text: string | number][], options?: RunOptions) {
  test(name, () => {
    const lines = linesOf(program(table.map(([expression]) => `? ${expression}`).join('\n')), options);
    expect(lines.map((line, index) => [table[index]?.[0], line])).toEqual(
      table.map(([expression, text]) => [expression, String(text)]),
    );
  });
}

/** A statement that prints the status that `statement` raises. */
export const statusOf = (statement: string) => `TRY\n${statement}\nDISPLAY "no error"\nCATCH\n? status\nEND TRY`;

export function fails(name: string, source: string, message: string | RegExp, options?: RunOptions) {
  test(name, () => {
    const { stderr, status } = runBdl(program(source), options);
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
  });
}
