// PREPARE, EXECUTE and the statements on cursors.
import type { Compiler } from '../compiler/compiler';
import type { Module } from '../compiler/module';
import type { Implementation } from '../library/registry';
import { loop } from '../statements/control';
import { freeLob } from '../statements/variables';
import type { Expression, Token } from '../syntax/ast';
import { listItem, simpleExpression } from '../syntax/expressions';
import type { Parser } from '../syntax/parser';
import { defineStatement } from '../syntax/registry';
import { BdlError } from '../values/errors';
import { INTEGER, isLob, type Ref, STRING, type Typed } from '../values/types';
import { NOT_FOUND, sqlOperation } from './diagnostics';
import { Cursor, type CursorOptions, type Cursors, type Movement, NULL_PARAMETER, Prepared } from './prepared';
import { readSqlBlock, readStaticSql, resolved } from './staticSql';

interface StatementSlot {
  prepared?: Prepared;
}

/** Statements and cursors belong to their module. */
interface SqlNames {
  statements: Map<string, StatementSlot>;
  cursors: Map<string, Cursor>;
  /** Those that have a PREPARE or a DECLARE. */
  defined: Set<StatementSlot | Cursor>;
}

const namesByModule = new WeakMap<Module, SqlNames>();

export function namesOf({ module }: Compiler): SqlNames {
  if (!namesByModule.has(module))
    namesByModule.set(module, { statements: new Map(), cursors: new Map(), defined: new Set() });
  return namesByModule.get(module)!;
}

function named<T extends StatementSlot | Cursor>(
  c: Compiler,
  all: Map<string, T>,
  name: Token,
  fresh: T,
  missing?: string,
): string {
  const found = all.get(name.key) ?? fresh;
  const { defined } = namesOf(c);
  all.set(name.key, found);
  if (!missing) defined.add(found);
  else
    c.program.finalChecks.push(() => defined.has(found) || c.fail(`This module has no ${missing} ${name.text}.`, name));
  return c.constant(found);
}

const statement = (c: Compiler, name: Token, defines = false): string =>
  named(c, namesOf(c).statements, name, {}, defines ? undefined : 'PREPARE');
const cursor = (c: Compiler, name: Token, defines = false): string =>
  named(c, namesOf(c).cursors, name, new Cursor(), defines ? undefined : 'DECLARE');

const operations = new WeakMap<Implementation, Implementation>();

function operationCall(c: Compiler, work: Implementation, ...args: string[]): string {
  if (!operations.has(work)) operations.set(work, sqlOperation(work));
  return c.run(operations.get(work)!, ...args);
}

/** An SQL statement, with what WHENEVER NOT FOUND and WHENEVER WARNING ask for after it. */
export function operation(c: Compiler, work: Implementation, ...args: string[]): string {
  const sqlca = c.predefined('sqlca');
  const checks = [
    [c.whenever.notFound, `${sqlca}.sqlcode === ${NOT_FOUND}`],
    [c.whenever.warning, `${sqlca}.sqlawarn`],
  ] as const;
  const stop = `throw Object.assign(new ${c.constant(BdlError)}(${sqlca}.sqlcode, 'The SQL statement gave a warning.'), {fatal: true});`;
  const reactions = checks.map(([reaction, test]) =>
    reaction === 'CONTINUE' ? '' : `if (${test}) {${typeof reaction === 'string' ? stop : reaction(c)}}`,
  );
  return `${operationCall(c, work, ...args)};${reactions.join('')}`;
}

function preparedIn({ prepared }: StatementSlot): Prepared {
  if (!prepared) throw new BdlError(-410);
  return prepared;
}

function free(slot: StatementSlot): void {
  slot.prepared?.free();
  slot.prepared = undefined;
}

function prepare(slot: StatementSlot, text: string | null, cursors: Cursors): void {
  free(slot);
  slot.prepared = new Prepared(text ?? '', false, cursors);
}

const sqlTextOf = (c: Compiler, parts: Expression[]): string =>
  parts.length > 1 ? c.text(parts) : c.as(parts[0]!, STRING);

defineStatement('PREPARE', (p) => {
  const name = p.word('a name for the statement');
  p.expect('FROM');
  const text = p.expressions();
  return (c) => operation(c, prepare, statement(c, name, true), sqlTextOf(c, text), c.constant(namesOf(c).cursors));
});

function executeImmediate(text: string | null, cursors: Cursors): void {
  new Prepared(text ?? '', true, cursors).execute([], []);
}

defineStatement('EXECUTE IMMEDIATE', (p) => {
  const text = p.expressions();
  return (c) => operation(c, executeImmediate, sqlTextOf(c, text), c.constant(namesOf(c).cursors));
});

interface Argument {
  value: Expression;
  mode: string | undefined;
}

/** USING and INTO, in either order. */
function usingAndInto(p: Parser): { using?: Argument[]; into?: Expression[] } {
  const argument = (): Argument => ({
    value: listItem(p, simpleExpression(p)),
    mode: p.acceptOneOf('IN', 'OUT', 'INOUT'),
  });
  const first = p.accept('INTO') ? p.variables() : undefined;
  const using = p.accept('USING') ? p.list(argument) : undefined;
  return { using, into: first ?? (p.accept('INTO') ? p.variables() : undefined) };
}

function inputs(c: Compiler, using: Argument[] | undefined): string {
  const lists = using?.map(({ value, mode }) => {
    const isRecord = value.kind === 'thru' || c.value(value).type.kind === 'record';
    if (mode && isRecord) c.fail(`${mode} applies to a single variable, not to the members of a record.`, value.at);
    return mode === 'OUT' ? c.constant(NULL_PARAMETER) : c.typedList([value]).slice(1, -1);
  });
  return lists ? `[${lists}]` : 'undefined';
}

const execute = (slot: StatementSlot, values: Typed[] = [], into: Ref[], outputs?: Ref[]): void =>
  preparedIn(slot).execute(values, into, outputs);

defineStatement('EXECUTE', (p) => {
  const name = p.word('a prepared statement');
  const { using, into = [] } = usingAndInto(p);
  const outputs = using?.filter(({ mode }) => mode?.endsWith('OUT')).map(({ value }) => value) ?? [];
  return (c) =>
    operation(
      c,
      execute,
      statement(c, name),
      inputs(c, using),
      c.refs(into),
      outputs.length > 0 ? c.refs(outputs) : 'undefined',
    );
});

const ownStatements = new WeakMap<Cursor, Prepared>();

function declare(declared: Cursor, source: StatementSlot | string | null, options: CursorOptions): void {
  declared.declare();
  ownStatements.get(declared)?.free();
  ownStatements.delete(declared);
  if (source && typeof source === 'object') return declared.declare(preparedIn(source), options);
  ownStatements.set(declared, new Prepared(source ?? '', true));
  declared.declare(ownStatements.get(declared), options);
}

defineStatement('DECLARE', (p) => {
  const name = p.word('a name for the cursor');
  const scrolls = p.accept('SCROLL');
  p.expect('CURSOR');
  const options = `scrolls: ${scrolls}, holds: ${p.accept('WITH', 'HOLD')}`;
  if (p.accept('FROM')) {
    const text = p.expressions();
    return (c) => operation(c, declare, cursor(c, name, true), sqlTextOf(c, text), `{${options}}`);
  }
  p.expect('FOR');
  if (
    !p.atOneOf('SELECT', 'INSERT') &&
    !(p.at('SQL') && ['SELECT', 'INSERT', 'WITH', 'EXECUTE', 'CALL'].includes(p.peek(1).key))
  ) {
    const prepared = p.word('a query or a prepared statement');
    return (c) => operation(c, declare, cursor(c, name, true), statement(c, prepared), `{${options}}`);
  }
  const sql = p.accept('SQL') ? readSqlBlock(p) : readStaticSql(p);
  return (c) => {
    const declared = cursor(c, name, true);
    const { text, parameters } = resolved(c, sql);
    const variables = `parameters: ${c.lambda(() => c.typedList(parameters))}, into: ${c.lambda(() => c.refs(sql.into))}`;
    return operation(c, declare, declared, JSON.stringify(text), `{${options}, ${variables}}`);
  };
});

const open = (opened: Cursor, values?: Typed[]): void => opened.open(values);
const fetch = (from: Cursor, into?: Ref[], movement?: Movement, distance?: number): boolean =>
  from.fetch(into, movement, distance);
const close = (closed: Cursor): void => closed.close();
const put = (into: Cursor, values?: Typed[]): void => into.put(values);
const flush = (flushed: Cursor): void => flushed.flush();

defineStatement('OPEN', (p) => {
  const name = p.word('a cursor');
  const { using } = usingAndInto(p);
  p.accept('WITH', 'REOPTIMIZATION');
  return (c) => operation(c, open, cursor(c, name), inputs(c, using));
});

defineStatement('FETCH', (p) => {
  const word = p.acceptOneOf('NEXT', 'PREVIOUS', 'PRIOR', 'FIRST', 'LAST', 'CURRENT', 'ABSOLUTE', 'RELATIVE') ?? 'NEXT';
  const distance = word === 'ABSOLUTE' || word === 'RELATIVE' ? simpleExpression(p) : undefined;
  const name = p.word('a cursor');
  const into = p.accept('INTO') ? p.variables() : undefined;
  const movement = JSON.stringify(word === 'PRIOR' ? 'PREVIOUS' : word);
  return (c) =>
    operation(
      c,
      fetch,
      cursor(c, name),
      into ? c.refs(into) : 'undefined',
      movement,
      distance ? c.as(distance, INTEGER) : '0',
    );
});

defineStatement('FOREACH', (p) => {
  const name = p.word('a cursor');
  const { using, into } = usingAndInto(p);
  p.accept('WITH', 'REOPTIMIZATION');
  const body = p.block();
  p.end('FOREACH');
  return (c) => {
    const own = cursor(c, name);
    const opening = operationCall(c, open, own, inputs(c, using));
    // As in Genero, an array element in INTO is made also for the fetch that finds nothing.
    const rounds = loop(
      c,
      'FOREACH',
      `while (${operationCall(c, fetch, own, into ? c.refs(into) : 'undefined')})`,
      body,
    );
    return `${opening};${rounds}${operationCall(c, close, own)};`;
  };
});

for (const [keyword, work] of [
  ['CLOSE', close],
  ['FLUSH', flush],
] as const) {
  defineStatement(keyword, (p) => {
    const name = p.word('a cursor');
    // Programs also close what they only prepared, which has no effect.
    return (c) => operation(c, work, cursor(c, name, namesOf(c).statements.has(name.key)));
  });
}

defineStatement('PUT', (p) => {
  const name = p.word('a cursor');
  const values = p.accept('FROM') ? p.expressions() : undefined;
  return (c) => operation(c, put, cursor(c, name), values ? c.typedList(values) : 'undefined');
});

function freeNamed({ statements, cursors }: SqlNames, key: string): void {
  const [slot, declared] = [statements.get(key), cursors.get(key)];
  if (slot) free(slot);
  if (declared) ownStatements.get(declared)?.free();
  declared?.declare();
}

defineStatement('FREE', (p) => {
  const target = p.variable();
  const { at } = target;
  return (c) => {
    const isVariable = target.kind !== 'name' || isLob(c.scope.value(at)?.type ?? STRING);
    if (isVariable && !isLob(c.value(target).type)) c.fail('FREE needs a statement, a cursor, a TEXT or a BYTE.', at);
    if (isVariable) return `${c.run(freeLob, c.value(target).js)};`;
    const names = namesOf(c);
    c.program.finalChecks.push(
      () =>
        names.statements.has(at.key) ||
        names.cursors.has(at.key) ||
        c.fail(`This module has no PREPARE or DECLARE ${at.text}.`, at),
    );
    return operation(c, freeNamed, c.constant(names), JSON.stringify(at.key));
  };
});
