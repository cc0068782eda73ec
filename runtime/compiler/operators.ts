import type { Code, Expression, ExpressionOf, Token } from '../syntax/ast';
import { applied } from '../syntax/expressions';
import { localized } from '../system/strings';
import { negated, type Operator, signedType, units, unitsType } from '../values/arithmetic';
import { clipped } from '../values/characters';
import { isNull } from '../values/composite';
import { convert, fromText } from '../values/convert';
import { now, parseDateTime } from '../values/datetime';

import { locale } from '../values/locale';
import { matchesPattern } from '../values/patterns';
import { ANY, BOOLEAN, DATE, DECIMAL, INTEGER, isLob, sameType, STRING, TIMESTAMP, type Type } from '../values/types';
import type { DateTimeType, Typed, Value } from '../values/types';
import { using } from '../values/using';
import { arithmetic, comparison, withOperands } from './arithmetic';
import { assignment } from './assignment';
import { functionReference } from './calls';
import type { Compiler } from './compiler';
import { codeExpression, requirePrimitive, truth } from './conversions';

const clip = (text: string | null): string | null => (text === null ? null : clipped(text));
const spaces = (count: number | null): string | null => (count === null ? null : ' '.repeat(Math.max(0, count)));
const translated = (key: string | null): string | null => key && localized(key);
const formatted = (value: never, type: Type, mask: string | null): string | null => mask && using(value, type, mask);

function character(code: number | null): string | null {
  if (code === null || code < 0 || code > 0x10ffff) return null;
  return locale.isUtf8 || code > 255 ? String.fromCodePoint(code) : locale.decode(Uint8Array.of(code));
}

/** Text may hold a DATETIME of any length, or a DATE. */
function extended({ value, type }: Typed, to: DateTimeType): Value {
  if (typeof value !== 'string') return convert(value, type, to);
  return value.includes('/') ? convert(fromText(value, DATE), DATE, to) : parseDateTime(value, to, true);
}

/** Both sides are evaluated, unless the module asks for OPTIONS SHORT CIRCUIT. */
function logical(c: Compiler, operator: string, left: Expression, right: Expression): Code {
  const [first, second] = [left, right].map((e) => truth(c, c.value(e), e.at)) as [string, string];
  const decisive = operator === 'AND' ? 0 : 1;
  const combine = (a: string, b: string): string =>
    `${a} === ${decisive} || ${b} === ${decisive} ? ${decisive} : ${a} === null || ${b} === null ? null : ${1 - decisive}`;
  if (!c.module.syntax.shortCircuit) return { type: BOOLEAN, js: withOperands(c, first, second, combine) };
  const [a, b] = [c.temp(), c.temp()];
  return {
    type: BOOLEAN,
    js: `((${a} = ${first}) === ${decisive} ? ${decisive} : (${b} = ${second}, ${combine(a, b)}))`,
  };
}

function nullTest(c: Compiler, { js, type }: Code): string {
  return type.kind === 'any' || type.kind === 'record' || isLob(type)
    ? c.run(isNull, js, c.constant(type))
    : `${js} === null`;
}

/** Evaluates an operand once, for an operator that stands for several tests on it. */
function onHeld(c: Compiler, operand: Expression, use: (held: Expression) => Code): Code {
  const { js, type } = c.value(operand);
  const t = c.temp();
  const result = use(codeExpression(operand.at, { js: t, type }));
  return { type: result.type, js: `(${t} = ${js}, ${result.js})` };
}

function choice(c: Compiler, condition: string, yes: Code, no: Code, at: Token): Code {
  const alike = sameType(yes.type, no.type) && !('computed' in no.type);
  const type = alike || no.type.kind === 'null' ? yes.type : yes.type.kind === 'null' ? no.type : ANY;
  const branch = (code: Code): string => (code.type === type || alike ? code.js : c.convert(code, type, at));
  return { type, js: `(${condition} ? ${branch(yes)} : ${branch(no)})` };
}

/** Operators that are written like functions, and whose type follows their operands. */
export function choiceOperator(c: Compiler, name: Token, args: Expression[]): Code | undefined {
  const count = name.key === 'IIF' ? 3 : name.key === 'NVL' ? 2 : undefined;
  if (count === undefined) return undefined;
  const [first, second, third] = args;
  if (args.length !== count || !first || !second) c.fail(`${name.key} takes ${count} arguments.`, name);
  if (third) return choice(c, c.condition(first), c.value(second), c.value(third), name);
  return onHeld(c, first, (held) => choice(c, nullTest(c, c.value(held)), c.value(second), c.value(held), name));
}

function signed(c: Compiler, operand: Expression, negate: boolean): Code {
  const code = requirePrimitive(c, c.value(operand), operand.at);
  if (negate && /^[1-9]\d*$/.test(code.js)) return { type: code.type, js: `(-${code.js})` };
  const type = signedType(code.type);
  const js = c.convert(code, type, operand.at);
  return { type, js: negate ? c.runFallible(negated, type, js, c.constant(type)) : js };
}

export function operatorCode(c: Compiler, { operator, operands, at }: ExpressionOf<'operator'>): Code {
  const [left, right] = operands as [Expression, Expression];
  const text = (js: string): Code => ({ js, type: STRING });
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '**':
    case 'MOD':
      return arithmetic(c, operator satisfies Operator, c.value(left), c.value(right), at);
    case 'NEGATE':
    case 'PLUS':
      return signed(c, left, operator === 'NEGATE');
    case 'AND':
    case 'OR':
      return logical(c, operator, left, right);
    case 'NOT': {
      const [js, t] = [truth(c, c.value(left), at), c.temp()];
      return { type: BOOLEAN, js: `((${t} = ${js}) === null ? null : 1 - ${t})` };
    }
    case 'IS NULL':
      return { type: BOOLEAN, js: `(${nullTest(c, c.value(left))} ? 1 : 0)` };
    case 'IN':
      return onHeld(c, left, (held) => {
        const tests = operands.slice(1).map((item) => c.value(applied(at, '=', held, item)).js);
        const all = c.temp();
        return { type: BOOLEAN, js: `((${all} = [${tests}]).includes(1) ? 1 : ${all}.includes(null) ? null : 0)` };
      });
    case 'BETWEEN':
      return onHeld(c, left, (held) =>
        logical(c, 'AND', applied(at, '>=', held, right), applied(at, '<=', held, operands[2]!)),
      );
    case 'MATCHES':
    case 'LIKE': {
      const [subject, pattern, escape = 'null'] = operands.map((e) => c.as(e, STRING));
      return { type: BOOLEAN, js: c.run(matchesPattern, subject!, pattern!, escape, operator === 'LIKE') };
    }
    case '||':
      return text(
        withOperands(
          c,
          c.as(left, STRING),
          c.as(right, STRING),
          (a, b) => `${a} === null || ${b} === null ? null : ${a} + ${b}`,
        ),
      );
    case ',':
      return text(c.text(operands));
    case '%':
      return text(c.run(translated, c.as(left, STRING)));
    case 'CLIPPED':
      return text(c.run(clip, c.as(left, STRING)));
    case 'SPACE':
    case 'SPACES':
      return text(c.run(spaces, c.as(left, INTEGER)));
    case 'COLUMN':
      return text(c.text([applied(at, operator, left)]));
    case 'ASCII':
      return text(c.run(character, c.as(left, INTEGER)));
    case 'USING': {
      const { js, type } = requirePrimitive(c, c.value(left), at);
      return text(c.runFallible(formatted, STRING, js, c.constant(type), c.as(right, STRING)));
    }
    case 'UNITS': {
      const unit = c.value(right).js;
      const type = unitsType(Number(unit));
      return { type, js: c.runFallible(units, type, c.as(left, DECIMAL), unit) };
    }
    case 'CURRENT':
      return { type: TIMESTAMP, js: c.run(now) };
    case 'EXTEND': {
      const { type } = c.value(right);
      return { type, js: c.runFallible(extended, type, c.typed(left), c.constant(type)) };
    }
    case 'FUNCTION':
      return functionReference(c, left);
    case ':=': {
      const assigned = assignment(c, left, c.value(right));
      const { js, type } = c.value(left);
      return { type, js: `(${assigned}, ${js})` };
    }
    default:
      return comparison(c, operator, c.value(left), c.value(right), at);
  }
}
