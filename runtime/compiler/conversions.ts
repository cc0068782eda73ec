// Code that turns a value of one type into another. The frequent cases are written inline.
import type { Code, Expression, Token } from '../syntax/ast';
import { truthOf } from '../values/compare';
import { flattened } from '../values/composite';
import { converter, unchanged } from '../values/convert';
import { locale } from '../values/locale';
import { displayText } from '../values/text';
import { isCharacter, isInteger, isPrimitive, type Type, type Typed, typeName, type Value } from '../values/types';
import type { Compiler } from './compiler';
import { rawValue } from './expressions';
import { expanded } from './lists';

const INTEGER_LIMITS: Partial<Record<Type['kind'], number>> = {
  boolean: 1,
  tinyint: 127,
  smallint: 32767,
  integer: 2147483647,
  bigint: Number.MAX_SAFE_INTEGER,
};

export function literalCode(c: Compiler, { type, value }: Typed): Code {
  if (typeof value === 'number') return { type, js: value < 0 ? `(${value})` : String(value) };
  return { type, js: value === null || typeof value === 'string' ? JSON.stringify(value) : c.constant(value) };
}

/** Code that is known before the program runs. */
export function codeExpression(at: Token, code: Code): Expression {
  return { at, kind: 'custom', generate: () => code };
}

export function boxed(c: Compiler, { js, type }: Code): string {
  return type.kind === 'any' ? js : `{type: ${c.constant(type)}, value: ${js}}`;
}

export function converted(c: Compiler, code: Code, to: Type, at: Token): string {
  const { js, type: from } = code;
  const conversion = converter(from, to);
  if (!conversion) {
    const alike = typeName(from) === typeName(to) ? ': their members differ' : '';
    c.fail(`${typeName(from)} cannot be converted to ${typeName(to)}${alike}.`, at);
  }
  if (conversion === unchanged) return js;
  if (to.kind === 'any' && from.kind !== 'values') return boxed(c, code);
  const slow = (operand: string): string =>
    isPrimitive(to) || to.kind === 'object' ? c.runFallible(conversion, to, operand) : c.run(conversion, operand);
  if (isInteger(from) && to.kind === 'boolean') return truth(c, code, at);
  const limit = INTEGER_LIMITS[to.kind];
  if (isInteger(from) && limit !== undefined) {
    if (/^\d+$/.test(js) ? Number(js) <= limit : !from.computed && INTEGER_LIMITS[from.kind]! <= limit) return js;
    const t = c.temp();
    return `(typeof (${t} = ${js}) === 'number' && ${t} <= ${limit} && ${t} >= -${limit} ? ${t} : ${slow(t)})`;
  }
  if (isInteger(from) && to.kind === 'string') {
    const t = c.temp();
    return `((${t} = ${js}) === null ? null : '' + ${t})`;
  }
  if (from.kind === 'interface' || to.kind === 'interface') checkMethods(c, from, to, at);
  return slow(js);
}

function checkMethods(c: Compiler, from: Type, to: Type, at: Token): void {
  if (from.kind !== 'record' || to.kind !== 'interface') return;
  const missing = [...to.methods.keys()].find((name) => !c.program.method(from, name));
  if (missing) c.fail(`${typeName(from)} lacks the method ${missing.toLowerCase()} of the interface.`, at);
}

export function requirePrimitive(c: Compiler, code: Code, at: Token): Code {
  if (!isPrimitive(code.type)) c.fail(`A value of type ${typeName(code.type)} cannot be used here.`, at);
  return code;
}

/** Code that gives 1, 0 or null. */
export function truth(c: Compiler, code: Code, at: Token): string {
  const { js, type } = requirePrimitive(c, code, at);
  if (type.kind === 'boolean' || js === '0' || js === '1') return js;
  if (!isInteger(type))
    return c.runFallible(truthOf, type.kind === 'any' ? { kind: 'boolean' } : type, js, c.constant(type));
  const t = c.temp();
  return `((${t} = ${js}) === null ? null : ${t} === 0 ? 0 : 1)`;
}

function displayAll(values: Typed[]): string {
  return flattened(values)
    .map(({ value, type }) => displayText(value, type))
    .join('');
}

/** COLUMN pads the line so far. */
function toColumn(line: string, column: Value): string {
  const used = line.slice(line.lastIndexOf('\n') + 1);
  const width = locale.charSemantics ? [...used].length : locale.encode(used).length;
  return line + ' '.repeat(Math.max(0, Number(column) - 1 - width));
}

/** A comma list as one text, in which NULL is blank. It is NULL only when it is empty. */
export function joinedText(c: Compiler, expressions: Expression[]): string {
  let js = `''`;
  for (const e of expanded(c, expressions, true)) {
    if (e.kind === 'operator' && e.operator === 'COLUMN') {
      js = c.run(toColumn, js, c.as(e.operands[0]!, { kind: 'integer' }));
      continue;
    }
    const part = requirePrimitive(c, rawValue(c, e), e.at);
    if (part.type.kind === 'values') js += ` + ${c.run(displayAll, part.js)}`;
    else if (isCharacter(part.type) && part.type.kind !== 'char') js += ` + (${part.js} ?? '')`;
    else js += ` + ${c.run(displayText, part.js, c.constant(part.type))}`;
  }
  return `(${js} || null)`;
}
