import { fromText } from '../values/convert';
import { BdlError } from '../values/errors';
import { Decimal, toWhole } from '../values/numbers';
import { BIGINT, DECIMAL, INTEGER, NULL, STRING, type Type, UNIT_NAMES, type Value } from '../values/types';
import type { Expression, Token } from './ast';
import { spelled } from './lexer';
import type { Parser } from './parser';
import { operatorParsers } from './registry';
import { dateTimeQualifier, intervalQualifier, unit } from './typeSyntax';

const Level = {
  or: 1,
  and: 2,
  not: 3,
  is: 4,
  compare: 5,
  format: 6,
  join: 7,
  add: 8,
  multiply: 9,
  power: 10,
  sign: 11,
};

const BINARY = new Map<string, number>([
  ['OR', Level.or],
  ['AND', Level.and],
  ...['=', '==', '!=', '<>', '<', '<=', '>', '>='].map((key): [string, number] => [key, Level.compare]),
  ['USING', Level.format],
  ['||', Level.join],
  ['+', Level.add],
  ['-', Level.add],
  ['*', Level.multiply],
  ['/', Level.multiply],
  ['**', Level.power],
  ['MOD', Level.multiply],
]);

/** Each link of a chain such as `a || b || c` nests the generated code once more. */
const LONGEST_CHAIN = 500;

export function literal(at: Token, type: Type, value: Value): Expression {
  return { at, kind: 'literal', type, value };
}

export function applied(at: Token, operator: string, ...operands: Expression[]): Expression {
  return { at, kind: 'operator', operator, operands };
}

function numberLiteral(p: Parser, at: Token): Expression {
  const value = new Decimal(at.text);
  if (!value.isFinite() || Math.abs(value.e) > 124) p.fail('This number is out of range.', at);
  if (/^(\d+|0x.*)$/i.test(at.text) && value.lt('9223372036854775808')) {
    return literal(at, value.lte(2147483647) ? INTEGER : BIGINT, toWhole(value));
  }
  const [, whole, fraction] = /^0*(\d*)\.(\d+)$/.exec(at.text) ?? [];
  if (whole === undefined || fraction === undefined || (whole + fraction).length > 32)
    return literal(at, DECIMAL, value);
  return literal(at, { kind: 'decimal', precision: (whole + fraction).length, scale: fraction.length }, value);
}

/** After `DATETIME(` or `INTERVAL(`. */
export function timeLiteral(p: Parser, at: Token): Expression {
  const text = spelled(p.untilClosed());
  const type = at.key === 'DATETIME' ? dateTimeQualifier(p) : intervalQualifier(p);
  try {
    return literal(at, type, fromText(text, type));
  } catch (error) {
    if (error instanceof BdlError) p.fail(error.message, at);
    throw error;
  }
}

/** Carries a type to an operator that takes one. */
function typeOperand(p: Parser, type: Type): Expression {
  return literal(p.previous, type, null);
}

function keywordOperand(p: Parser, at: Token): Expression | undefined {
  switch (at.key) {
    case 'NULL':
      return literal(at, NULL, null);
    // Genero's are integers, which shows in JSON and in the width of DISPLAY.
    case 'TRUE':
    case 'FALSE':
      return literal(at, INTEGER, Number(at.key === 'TRUE'));
    case 'DATETIME':
    case 'INTERVAL':
      return p.accept('(') ? timeLiteral(p, at) : undefined;
    case 'CURRENT':
      if (!p.atOneOf(...UNIT_NAMES) || p.peek(1).key !== 'TO') return undefined;
      return applied(at, 'EXTEND', applied(at, 'CURRENT'), typeOperand(p, dateTimeQualifier(p)));
    case 'EXTEND': {
      if (!p.accept('(')) return undefined;
      const value = p.expression();
      const type = p.accept(',') ? dateTimeQualifier(p) : { kind: 'datetime' as const, first: 0, last: 6, digits: 3 };
      p.expect(')');
      return applied(at, 'EXTEND', value, typeOperand(p, type));
    }
    case 'ASCII':
    case 'COLUMN':
      if (p.peek().kind !== 'number' && !p.at('(') && !(p.peek().kind === 'word' && startsOperand(p))) return undefined;
      return applied(at, at.key, expression(p, Level.add));
    case 'FUNCTION':
      return applied(at, 'FUNCTION', postfixes(p, name(p), false));
    case 'CAST':
      return p.at('(') ? p.unsupported('Java (CAST)') : undefined;
    default:
      return undefined;
  }
}

/** Whether the next word is an operand rather than what follows a variable named like an operator. */
function startsOperand(p: Parser): boolean {
  const keywords = ['IS', 'THEN', 'TO', 'CLIPPED', 'END', 'FROM', 'LIKE', 'MATCHES', 'STEP', 'ATTRIBUTES'];
  return p.onSameLine() && !BINARY.has(p.peek().key) && !p.atOneOf(...keywords);
}

function name(p: Parser): Expression {
  const at = p.word('a variable');
  return { at, kind: 'name', name: at.text };
}

function parenthesized(p: Parser, at: Token): Expression {
  if (p.peek(1).key === ':' || p.at(')')) {
    const fields = p.listUntil(')', () => {
      const field = p.next();
      p.expect(':');
      return { name: field, value: p.expression() };
    });
    return { at, kind: 'fields', fields };
  }
  const inner = p.expressions();
  p.expect(')');
  return inner.length === 1 ? inner[0]! : applied(at, ',', ...inner);
}

function primary(p: Parser): Expression {
  const at = p.peek();
  if (at.kind === 'number') return numberLiteral(p, p.next());
  if (at.kind === 'string') return literal(p.next(), STRING, at.text || null);
  if (p.at('%') && p.peek(1).kind === 'string') return applied(p.next(), '%', primary(p));
  if (p.accept('(')) return parenthesized(p, at);
  if (p.accept('[')) return { at, kind: 'list', items: p.listUntil(']', () => listItem(p, p.expression())) };
  if (at.kind !== 'word') p.expected('an expression');
  const start = p.position;
  const generate = operatorParsers.get(p.next().key)?.(p);
  if (generate) return { at, kind: 'custom', generate };
  p.position = start + 1;
  return keywordOperand(p, at) ?? { at, kind: 'name', name: at.text };
}

function argument(p: Parser): Expression {
  // The name of a parameter only documents the call: arguments go by position.
  if (p.peek().kind === 'word' && p.peek(1).key === ':') p.position += 2;
  return listItem(p, p.expression());
}

function postfixes(p: Parser, first: Expression, calls: boolean): Expression {
  let target = first;
  for (let length = 0; length < LONGEST_CHAIN; length++) {
    const at = p.peek();
    if (p.accept('.', '*')) return { at: target.at, kind: 'star', target };
    if (p.accept('.')) {
      const word = p.word('a member');
      target = { at: word, kind: 'member', target, name: word.text };
    } else if (p.accept('[')) {
      target = { at, kind: 'index', target, indexes: p.list(() => p.expression()) };
      p.expect(']');
    } else if (calls && target.kind !== 'literal' && p.accept('(')) {
      target = { at: target.at, kind: 'call', target, args: p.listUntil(')', () => argument(p)) };
    } else return target;
  }
  return p.fail('This expression is too long.');
}

export function variable(p: Parser): Expression {
  return postfixes(p, name(p), false);
}

/** Adds `THRU last`, if it follows. */
export function listItem(p: Parser, first: Expression): Expression {
  if (!p.acceptOneOf('THRU', 'THROUGH')) return first;
  const last = variable(p);
  if (first.kind !== 'member' || (last.kind !== 'member' && last.kind !== 'name')) {
    p.fail('THRU needs two members of one record.', first.at);
  }
  return { at: first.at, kind: 'thru', target: first.target, first: first.at, last: last.at };
}

function operand(p: Parser): Expression {
  const at = p.peek();
  if (p.accept('NOT')) return applied(at, 'NOT', expression(p, Level.not));
  if (p.acceptOneOf('-', '+')) return applied(at, at.key === '-' ? 'NEGATE' : 'PLUS', expression(p, Level.sign));
  const value = postfixes(p, primary(p), true);
  if (p.accept(':=')) return applied(at, ':=', value, p.expression());
  if (p.accept('INSTANCEOF')) p.unsupported('Java (INSTANCEOF)');
  if (!p.accept('UNITS')) return value;
  const counted = applied(p.previous, 'UNITS', value, literal(at, INTEGER, unit(p)));
  if (p.previous.key === 'FRACTION' && p.accept('(')) p.untilClosed();
  return counted;
}

/** `[NOT] MATCHES`, `LIKE`, `IN` and `BETWEEN`. */
function membership(p: Parser, left: Expression): Expression | undefined {
  const negated = p.at('NOT');
  const at = p.peek(Number(negated));
  const isList = at.key === 'IN' && p.peek(Number(negated) + 1).key === '(';
  if (!isList && !['MATCHES', 'LIKE', 'BETWEEN'].includes(at.key)) return undefined;
  p.position += 1 + Number(negated);
  const operands =
    p.at('(') && isList && p.next() ? p.listUntil(')', () => p.expression()) : [expression(p, Level.format)];
  if (at.key === 'BETWEEN') p.expect('AND');
  if (at.key === 'BETWEEN' || (!isList && p.accept('ESCAPE'))) operands.push(expression(p, Level.format));
  const test = applied(at, at.key, left, ...operands);
  return negated ? applied(at, 'NOT', test) : test;
}

function extended(p: Parser, left: Expression, least: number): Expression | undefined {
  const at = p.peek();
  const level = BINARY.get(at.key);
  if (level !== undefined)
    return level >= least ? applied(p.next(), at.key, left, expression(p, level + 1)) : undefined;
  if (least <= Level.format && p.acceptOneOf('CLIPPED', 'SPACES', 'SPACE')) return applied(at, at.key, left);
  if (least <= Level.is && p.accept('IS', 'NULL')) return applied(at, 'IS NULL', left);
  if (least <= Level.is && p.accept('IS', 'NOT', 'NULL')) return applied(at, 'NOT', applied(at, 'IS NULL', left));
  return least <= Level.compare ? membership(p, left) : undefined;
}

export function expression(p: Parser, least = Level.or): Expression {
  return p.nested(() => {
    let left = operand(p);
    for (let length = 0; length < LONGEST_CHAIN; length++) {
      const longer = extended(p, left, least);
      if (!longer) return left;
      left = longer;
    }
    return p.fail(`An expression can chain at most ${LONGEST_CHAIN} operators.`);
  });
}

/** An expression that stops before USING and comparisons, for statements in which those words have their own meaning. */
export function simpleExpression(p: Parser): Expression {
  let value = expression(p, Level.join);
  while (p.accept('CLIPPED')) {
    value = applied(p.previous, 'CLIPPED', value);
    if (p.accept('||')) value = applied(p.previous, '||', value, expression(p, Level.join));
  }
  return value;
}
