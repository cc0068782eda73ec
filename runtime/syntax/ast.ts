import type { Compiler } from '../compiler/compiler';
import type { Attributes, Member, Type, Value } from '../values/types';
import type { Token } from './lexer';

export type { Token };

/** A JavaScript expression, and the type of its value. */
export interface Code {
  js: string;
  type: Type;
}

export type Expression = { at: Token } & (
  | { kind: 'literal'; type: Type; value: Value }
  | { kind: 'name'; name: string }
  | { kind: 'member'; target: Expression; name: string }
  | { kind: 'index'; target: Expression; indexes: Expression[] }
  | { kind: 'star'; target: Expression }
  | { kind: 'thru'; target: Expression; first: Token; last: Token }
  | { kind: 'call'; target: Expression; args: Expression[] }
  /** Named by its keyword or symbol, such as `+`, `NEGATE` or `IS NULL`. */
  | { kind: 'operator'; operator: string; operands: Expression[] }
  /** `[a, b]` */
  | { kind: 'list'; items: Expression[] }
  /** `(name: value, …)`, which initializes a record or a dictionary. */
  | { kind: 'fields'; fields: { name: Token; value: Expression }[] }
  | { kind: 'custom'; generate: (c: Compiler) => Code }
);

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export type Generate = (c: Compiler) => string;

export interface Statement {
  at: Token;
  generate: Generate;
}

export interface ColumnName {
  database: Token | undefined;
  table: Token;
  /** Its key is `*` for every column. */
  column: Token;
}

/** What a type needs from the module around it. */
export interface TypeScope {
  namedType(path: Token[]): Type;
  like(name: ColumnName): Member[];
  size(constant: Token[]): number;
}

/** A type as written, which has a meaning once the names in it are known. */
export type TypeSyntax = (scope: TypeScope) => Type;

export interface Declared {
  name: Token;
  type: TypeSyntax;
  attributes: Attributes;
  initial?: Expression;
}

export interface Parameter {
  name: Token;
  /** Undefined when a DEFINE in the body gives it. */
  type: TypeSyntax | undefined;
  byReference: boolean;
}

export interface ConstantSyntax {
  name: Token;
  type: TypeSyntax | undefined;
  value: Expression;
}

export type Declaration =
  ({ kind: 'variable' } & Declared) | ({ kind: 'type' } & Declared) | ({ kind: 'constant' } & ConstantSyntax);

export interface FunctionSyntax {
  name: Token;
  parameters: Parameter[];
  body: Statement[];
  receiver?: Declared;
  results?: TypeSyntax[];
  /** The declarations among the statements of the body. */
  locals: Declaration[];
  isPrivate: boolean;
}

export interface ImportSyntax {
  /** Packages, then the module or `*`. */
  path: Token[];
  alias: Token | undefined;
}

export interface ModuleSyntax {
  imports: ImportSyntax[];
  packagePath: Token[];
  /** With `connects`, it came from DATABASE, which also opens the database before MAIN. */
  schema?: { name: Token; connects: boolean };
  shortCircuit: boolean;
  globalsFiles: Token[];
  globals: Declaration[];
  declarations: (Declaration & { isPublic: boolean })[];
  functions: FunctionSyntax[];
}
