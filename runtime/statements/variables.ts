// Declarations inside functions, and the statements that set variables.
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { wholeQuotient } from '../compiler/arithmetic';
import type { Compiler } from '../compiler/compiler';
import { rawValue } from '../compiler/expressions';
import { expanded } from '../compiler/lists';
import { place } from '../compiler/places';
import type { Code, Expression } from '../syntax/ast';
import { applied } from '../syntax/expressions';
import { declarations } from '../syntax/module';
import { defineStatement } from '../syntax/registry';
import { attributes, typeSyntax } from '../syntax/typeSyntax';

import { hooks } from '../system/session';
import { cleared, copyDictionary } from '../values/composite';
import type { Lob } from '../values/lob';
import { isInteger, isLob, STRING, type Type } from '../values/types';

for (const keyword of ['DEFINE', 'TYPE', 'CONSTANT']) {
  defineStatement(keyword, (p) => {
    const declared = declarations(p, keyword);
    p.locals.push(...declared);
    return (c) => declared.map((each) => c.initialize(each)).join('');
  });
}

function inferred(c: Compiler, value: Expression): Type {
  const { type } = c.value(value);
  if (type.kind === 'any' || type.kind === 'null')
    c.fail('The type of this value is not known: name it after the variable.', value.at);
  return isInteger(type) ? { kind: type.kind } : type;
}

defineStatement('VAR', (p) => {
  const declared = p.list(() => {
    const names = p.list(() => p.word());
    const type = p.at('=') ? undefined : typeSyntax(p);
    attributes(p);
    const value = p.accept('=') ? p.expression() : undefined;
    return names.map((name) => ({ name, type, value }));
  });
  return (c) =>
    declared
      .flat()
      .map(({ name, type: syntax, value }) => {
        const type = syntax?.(c.scope) ?? inferred(c, value!);
        const js = value ? c.as(value, type) : c.program.initial(type);
        return `${c.declare(name, type).js} = ${js};`;
      })
      .join('');
});

function assignedValue(c: Compiler, target: Expression, values: Expression[]): Code {
  const [value] = values as [Expression];
  const { type } = c.value(target);
  const isList =
    values.length > 1 ||
    value.kind === 'thru' ||
    (value.kind === 'star' && target.kind !== 'star' && type.kind !== 'record');
  if (isList && type.kind === 'record') return { js: c.typedList(values), type: { kind: 'values' } };
  if (isList) return { js: c.text(values), type: STRING };
  if (value.kind === 'list' || value.kind === 'fields') return { js: c.as(value, type), type };
  if (value.kind === 'operator' && value.operator === '/' && isInteger(type) && type.kind !== 'boolean') {
    const [left, right] = value.operands.map((operand) => c.value(operand)) as [Code, Code];
    if (isInteger(left.type) && isInteger(right.type)) return wholeQuotient(c, left, right);
  }
  const code = rawValue(c, value);
  // `LET a.* = b.*` copies a dictionary, but shares a dynamic array just as `LET a = b` does.
  const clones = value.kind === 'star' && code.type.kind === 'dictionary';
  return clones ? { ...code, js: c.run(copyDictionary, code.js) } : code;
}

defineStatement('LET', (p) => {
  const target = p.variable();
  const at = p.peek();
  const appends = p.accept(',', '=');
  const operator = appends ? undefined : p.acceptOneOf('+=', '-=', '*=', '/=', '||=')?.slice(0, -1);
  if (!appends && !operator) p.expect('=');
  const given = operator ? [applied(at, operator, target, p.expression())] : p.expressions();
  return (c) => c.assign(target, assignedValue(c, target, appends ? [target, ...given] : given));
});

defineStatement('INITIALIZE', (p) => {
  const targets = p.variables();
  if (!p.accept('TO', 'NULL')) p.expected('TO NULL or LIKE');
  return (c) =>
    targets
      .flatMap((e) => (e.kind === 'thru' ? expanded(c, [e], true) : e))
      .map((target) => place(c, target))
      .map(({ js, type, store }) => {
        const emptied = c.run(cleared, js, c.constant(type));
        return ['record', 'array', 'dictionary'].includes(type.kind) ? `${emptied};` : `${store(emptied)};`;
      })
      .join('');
});

let temporaryFolder: string | undefined;
let temporaryFiles = 0;

hooks.atExit.push(() => {
  if (temporaryFolder) rmSync(temporaryFolder, { recursive: true, force: true });
  temporaryFolder = undefined;
});

/** A null file is a temporary one. */
function locate(lob: Lob, file: string | null | undefined): void {
  lob.file = undefined;
  lob.bytes = null;
  if (file !== null) lob.file = file;
  else {
    temporaryFolder ??= mkdtempSync(path.join(process.env.DBTEMP || os.tmpdir(), 'vitrine-run-'));
    lob.file = path.join(temporaryFolder, String(++temporaryFiles));
  }
}

export function freeLob(lob: Lob): void {
  if (lob.file !== undefined) rmSync(lob.file, { force: true });
  locate(lob, undefined);
}

defineStatement('LOCATE', (p) => {
  const targets = p.variables();
  p.expect('IN');
  const inFile = (p.acceptOneOf('MEMORY', 'FILE') ?? p.expected('MEMORY or FILE')) === 'FILE';
  const file = inFile && p.startsOptionalValue() ? p.expression() : undefined;
  return (c) => {
    const lobs = c.leaves(targets).filter(({ type }) => isLob(type));
    if (lobs.length === 0) c.fail('LOCATE needs a TEXT or BYTE variable.', targets[0]!.at);
    const where = file ? c.as(file, STRING) : inFile ? 'null' : 'undefined';
    return lobs.map(({ expression }) => `${c.run(locate, c.value(expression).js, where)};`).join('');
  };
});
