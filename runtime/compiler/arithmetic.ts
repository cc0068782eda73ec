// Code for arithmetic and comparisons. Integers are handled inline; everything else by values/.
import type { Code, Token } from '../syntax/ast';
import { operation, type Operator, WHOLE_QUOTIENT } from '../values/arithmetic';
import { comparator, recordsEqual } from '../values/compare';
import { leafTypes } from '../values/composite';
import { BOOLEAN, INTEGER, isCharacter, isInteger, type Type, typeName } from '../values/types';
import type { Compiler } from './compiler';
import { boxed, requirePrimitive } from './conversions';

const SAFE = Number.MAX_SAFE_INTEGER;

/** Evaluates both operands once and in order, for an expression that mentions them several times. */
export function withOperands(c: Compiler, left: string, right: string, use: (a: string, b: string) => string): string {
  const [a, b] = [left, right].map((js) => (/^\d+$/.test(js) ? js : c.temp())) as [string, string];
  return `(${a === left ? '' : `${a} = ${left}, `}${b === right ? '' : `${b} = ${right}, `}${use(a, b)})`;
}

const areNumbers = (a: string, b: string): string => `typeof ${a} === 'number' && typeof ${b} === 'number'`;

export function arithmetic(c: Compiler, operator: Operator, left: Code, right: Code, at: Token): Code {
  const { type, apply } = operation(operator, requirePrimitive(c, left, at).type, requirePrimitive(c, right, at).type);
  const slow = (a: string, b: string): string => c.runFallible(apply, type, a, b);
  const isBinary = (each: Type): boolean => isInteger(each) || each.kind === 'float';
  const inline = isBinary(left.type) && isBinary(right.type) && isBinary(type) && operator !== '**';
  if (!inline || (operator === 'MOD' && !(isInteger(left.type) && isInteger(right.type))))
    return { type, js: slow(left.js, right.js) };
  const [result, limit] = [c.temp(), isInteger(type) ? SAFE : Number.MAX_VALUE];
  // Adding zero turns a negative zero into a plain one. Division by zero fails the range test.
  const fast = (a: string, b: string): string => `${a} ${operator === 'MOD' ? '%' : operator} ${b} + 0`;
  const js = withOperands(
    c,
    left.js,
    right.js,
    (a, b) =>
      `${areNumbers(a, b)} && (${result} = ${fast(a, b)}) <= ${limit} && ${result} >= -${limit} ? ${result} : ${slow(a, b)}`,
  );
  return { type, js };
}

/** For `LET integer = a / b`, which needs no decimals. */
export function wholeQuotient(c: Compiler, left: Code, right: Code): Code {
  const { type, apply } = WHOLE_QUOTIENT;
  const use = (a: string, b: string): string =>
    `${areNumbers(a, b)} && ${b} !== 0 ? (${a} - ${a} % ${b}) / ${b} + 0 : ${c.runFallible(apply, type, a, b)}`;
  return { type, js: withOperands(c, left.js, right.js, use) };
}

const JS_COMPARISONS: Record<string, string> = { '=': '===', '==': '===', '!=': '!==', '<>': '!==' };

export function comparison(c: Compiler, operator: string, left: Code, right: Code, at: Token): Code {
  const test = JS_COMPARISONS[operator] ?? operator;
  const isEquality = operator in JS_COMPARISONS;
  const kinds = [left.type.kind, right.type.kind];
  if (kinds.includes('record')) {
    if (!isEquality || kinds[0] !== kinds[1] || leafTypes(left.type).length !== leafTypes(right.type).length) {
      c.fail(`${typeName(left.type)} and ${typeName(right.type)} cannot be compared with ${operator}.`, at);
    }
    return { type: BOOLEAN, js: `(${c.run(recordsEqual, boxed(c, left), boxed(c, right))} ${test} true ? 1 : 0)` };
  }
  const isWhole = (type: Type): boolean => isInteger(type) || type.kind === 'date';
  const use = (a: string, b: string): string => {
    if (isWhole(left.type) && isWhole(right.type))
      return `${a} === null || ${b} === null ? null : ${a} ${test} ${b} ? 1 : 0`;
    if (isEquality && isCharacter(left.type) && isCharacter(right.type)) {
      return `${a} === null || ${b} === null ? null : (${a} === ${b} || ${c.run(equalButForBlanks, a, b)}) ${test} true ? 1 : 0`;
    }
    const order = c.temp();
    return `(${order} = ${c.runFallible(comparator(left.type, right.type), INTEGER, a, b)}) === null ? null : ${order} ${test} 0 ? 1 : 0`;
  };
  return { type: BOOLEAN, js: withOperands(c, left.js, right.js, use) };
}

/** For texts that are not identical. */
function equalButForBlanks(a: string, b: string): boolean {
  if (a.length === b.length) return false;
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  for (let index = longer.length - 1; index >= shorter.length; index--)
    if (longer.charCodeAt(index) !== 32) return false;
  return longer.startsWith(shorter);
}
