// The grammar is open: SQL and the user interface add their statements here.
import type { Compiler } from '../compiler/compiler';
import type { Code, FunctionSyntax, Generate } from './ast';
import type { Parser } from './parser';

export type { Generate };

/** Reads what follows its keywords, and returns the generator of its code, or undefined to leave it to another. */
type StatementParser = (p: Parser) => Generate | undefined;
type OperatorParser = (p: Parser) => ((c: Compiler) => Code) | undefined;
type DeclarationParser = (p: Parser) => Pick<FunctionSyntax, 'name' | 'parameters' | 'body'>;

/** By first word, in the order in which they are tried: the longest first, then the latest. */
export const statementParsers = new Map<string, { keys: string[]; parse: StatementParser }[]>();
export const operatorParsers = new Map<string, OperatorParser>();
export const declarationParsers = new Map<string, DeclarationParser>();

export function defineStatement(key: string, parse: StatementParser): void {
  const keys = key.split(' ');
  const all = [{ keys, parse }, ...(statementParsers.get(keys[0]!) ?? [])];
  all.sort((a, b) => b.keys.length - a.keys.length);
  statementParsers.set(keys[0]!, all);
}

export function defineOperator(word: string, parse: OperatorParser): void {
  operatorParsers.set(word, parse);
}

export function defineDeclaration(word: string, parse: DeclarationParser): void {
  declarationParsers.set(word, parse);
}
