// The pieces that several interactive statements share.
import type { Compiler } from '../../compiler/compiler';
import type { Expression, Generate } from '../../syntax/ast';
import type { Parser } from '../../syntax/parser';
import { STRING, INTEGER } from '../../values/types';
import { LOOK_WORDS } from '../screen/look';

/** These take a name after `=`, where others take an expression. */
const TAKES_NAME = /^(DEFAULTVIEW|CONTEXTMENU|VALIDATE|DOUBLECLICK|DETAILACTION|ACCESSORYTYPE|TYPE|ACCELERATOR\d?)$/;
/** Lines of a text terminal, which a window does not have. */
const TERMINAL_LINE = /^(FORM|MENU|MESSAGE|COMMENT|PROMPT|ERROR)$/;

const KEYWORDS = new Set([
  ...LOOK_WORDS.map((word) => word.toUpperCase()),
  ...`TEXT,STYLE,COMMENT,IMAGE,BORDER,FORM,WINDOW,NAME,HELP,UNBUFFERED,WITHOUT DEFAULTS,FIELD ORDER FORM,ACCEPT,CANCEL,COUNT,
    MAXCOUNT,KEEP CURRENT ROW,CURRENT ROW DISPLAY,INSERT ROW,APPEND ROW,DELETE ROW,AUTO APPEND,FOCUSONFIELD,ROWBOUND,
    DISCLOSUREINDICATOR,SHIFT,CENTURY,FORMAT,PICTURE`.split(/,\s*/),
]);

export const quoted = (value: unknown): string => JSON.stringify(value);

export const listOf = (c: Compiler, items: Generate[]): string => `[${items.map((item) => item(c)).join(', ')}]`;

export const textOf =
  (expression: Expression): Generate =>
  (c) =>
    c.as(expression, STRING);

/** A statement that calls a function of the runtime. */
export const calling =
  (run: (...args: never[]) => unknown, ...args: (Generate | string)[]): Generate =>
  (c) =>
    `${c.constant(run)}(${args.map((arg) => (typeof arg === 'string' ? arg : arg(c))).join(', ')});`;

/** An identifier in lower case. */
export const lowerName = (p: Parser, what?: string): string => p.word(what).text.toLowerCase();

export function dottedName(p: Parser): string {
  let name = lowerName(p);
  while (p.accept('.')) name += `.${lowerName(p)}`;
  return name;
}

/** `F5`, `CONTROL-B` or a quoted character. */
export function keyName(p: Parser): string {
  if (p.peek().kind === 'end' || p.atOneOf(',', ')')) p.expected('a key');
  let name = p.next().text;
  while (p.accept('-')) name += `-${p.next().text}`;
  return name;
}

export function inParentheses<T>(p: Parser, item: () => T): T[] {
  p.expect('(');
  return p.listUntil(')', item);
}

/** Skips `LINE FIRST + 1` and the like. */
export function acceptTerminalLine(p: Parser): boolean {
  if (!TERMINAL_LINE.test(p.peek().key) || p.peek(1).key !== 'LINE') return false;
  p.position += 2;
  p.expression();
  return true;
}

export type ClauseSyntax = [keyword: string, value: Generate][];

function attribute(p: Parser): ClauseSyntax {
  if (acceptTerminalLine(p)) return [];
  const first = p.word('an attribute');
  let keyword = first.key;
  while (p.peek().kind === 'word') keyword += ` ${p.next().key}`;
  if (TAKES_NAME.test(keyword)) {
    p.expect('=');
    const name = quoted(keyName(p));
    return [[keyword, () => name]];
  }
  if (!KEYWORDS.has(keyword)) p.fail(`The attribute ${keyword} is unknown or not supported.`, first);
  return [[keyword, p.accept('=') ? textOf(p.expression()) : () => '"1"']];
}

export const atAttributes = (p: Parser): boolean => p.atOneOf('ATTRIBUTE', 'ATTRIBUTES') && p.peek(1).key === '(';

/** Any of ATTRIBUTES(…), HELP n and WITHOUT DEFAULTS, in any order. */
export function clauses(p: Parser): ClauseSyntax {
  const found: ClauseSyntax = [];
  for (;;) {
    if (atAttributes(p) && p.next()) found.push(...inParentheses(p, () => attribute(p)).flat());
    else if (p.accept('WITHOUT', 'DEFAULTS')) found.push(['WITHOUT DEFAULTS', () => '"1"']);
    else if (p.accept('HELP')) found.push(['HELP', textOf(p.expression())]);
    else return found;
  }
}

export const clauseCode =
  (clause: ClauseSyntax): Generate =>
  (c) =>
    `{${clause.map(([keyword, value]) => `${quoted(keyword)}: ${value(c)}`).join(', ')}}`;

function fieldPath(p: Parser): { name: string; line?: Expression } {
  const parts: string[] = [];
  let line: Expression | undefined;
  do {
    parts.push(p.accept('*') ? '*' : lowerName(p, 'a field'));
    if (!p.accept('[')) continue;
    line = p.expression();
    p.expect(']');
  } while (p.accept('.'));
  return { name: parts.join('.'), line };
}

/** A list of fields, as code that makes a `FieldName[]`. */
export function fieldList(p: Parser): Generate {
  const fields = p.list((): Generate => {
    const { name, line } = fieldPath(p);
    const last = p.acceptOneOf('THRU', 'THROUGH') && fieldPath(p).name;
    return (c) => `{name: ${quoted(name)}, last: ${quoted(last)}, line: ${line && c.as(line, INTEGER)}}`;
  });
  return (c) => listOf(c, fields);
}

/** The fields that are named like the variables. */
export const fieldsByName =
  (variables: Expression[]): Generate =>
  (c) =>
    quoted(c.leaves(variables).map(({ name }) => ({ name: name.toLowerCase() })));
