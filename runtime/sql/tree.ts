// SQL text as a list of words, with a nested list for each pair of parentheses.
import { BdlError } from '../values/errors';
import type { DriverName } from './driver';

export type SqlNode = string | SqlNode[];

const DEEPEST_PARENTHESES = 200;
const NAME = String.raw`(?:[\p{L}_][\p{L}\d_$]*|\x60[^\x60]*\x60)`;
const PIECE = new RegExp(
  [
    String.raw`\s+|--[^\n]*|/\*[^]*?\*/|\{[^}]*\}`,
    String.raw`[xXeE]?'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*"|\$(\w*)\$[^]*?\$\1\$`,
    String.raw`${NAME}(?:\.(?:${NAME}|\*))*|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\$\d+`,
    String.raw`\|\||::|->>?|#>>?|[<>!=]=|<>|<<|>>|=>|!?~\*?|@>|<@|&&|[^]`,
  ].join('|'),
  'gu',
);

export const quotedText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** The keyword that a node is, in upper case. */
export const keyOf = (node: SqlNode | undefined): string => (typeof node === 'string' ? node.toUpperCase() : '');

export const hasKeys = (nodes: SqlNode[], at: number, ...keys: string[]): boolean =>
  keys.every((key, index) => keyOf(nodes[at + index]) === key);

export const indexOfKeys = (nodes: SqlNode[], ...keys: string[]): number =>
  nodes.findIndex((_, at) => hasKeys(nodes, at, ...keys));

export function splitAt(nodes: SqlNode[], separator: string): SqlNode[][] {
  const parts: SqlNode[][] = [[]];
  for (const node of nodes) {
    if (keyOf(node) === separator) parts.push([]);
    else parts.at(-1)!.push(node);
  }
  return parts;
}

export const joinedBy = (parts: SqlNode[][], separator: string): SqlNode[] =>
  parts.flatMap((part, index) => (index > 0 ? [separator, ...part] : part));

export const wordsIn = (nodes: SqlNode[]): string[] =>
  nodes.flatMap((node) => (typeof node === 'string' ? node : wordsIn(node)));

export function sqlText(nodes: SqlNode[]): string {
  return nodes.map((node) => (typeof node === 'string' ? node : `(${sqlText(node)})`)).join(' ');
}

/** Numbers the parameters, so that rewriting may reorder them. As in Informix, double quotes enclose text. */
export function readSql(
  text: string,
  driver: DriverName,
  doubleQuotesAreText: boolean,
): { nodes: SqlNode[]; parameters: number } {
  const open: SqlNode[][] = [[]];
  let parameters = 0;
  for (const [piece] of text.replace(/^\s*\{\s*(call\b[^]*)\}\s*$/i, '$1').matchAll(PIECE)) {
    const nodes = open.at(-1)!;
    if (piece === "'" || piece === '"') throw new BdlError(-282);
    if (/^(\s|--|\/\*.|\{.)/s.test(piece)) continue;
    if (piece === '(') nodes.push(open[open.push([]) - 1]!);
    else if (piece === ')') open.pop();
    else if (piece === '?') nodes.push(`${driver === 'pgs' ? '$' : '?'}${++parameters}`);
    else
      nodes.push(
        piece[0] === '"' && doubleQuotesAreText ? quotedText(piece.slice(1, -1).replaceAll('""', '"')) : piece,
      );
    if (/^\$\d+$/.test(piece)) parameters = Math.max(parameters, Number(piece.slice(1)));
    if (open.length === 0 || open.length > DEEPEST_PARENTHESES) break;
  }
  if (open.length !== 1) throw new BdlError(-201);
  while (open[0]!.at(-1) === ';') open[0]!.pop();
  return { nodes: open[0]!, parameters };
}
