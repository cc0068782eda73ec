// Lists of values and variables, in which `rec.*` and THRU stand for several.
import type { Expression, ExpressionOf, Token } from '../syntax/ast';
import { type Member, memberNamed, type RecordType, type Type, typeName } from '../values/types';
import type { Compiler } from './compiler';

export interface Leaf {
  /** The last name in the expression, which BY NAME matches. */
  name: string;
  type: Type;
  expression: Expression;
}

export function memberOf(c: Compiler, type: Type, name: Token): Member {
  const found = type.kind === 'record' ? memberNamed(type, name.text) : undefined;
  return (
    found ??
    c.fail(`${type.kind === 'record' && !type.name ? 'The record' : typeName(type)} has no member ${name.text}.`, name)
  );
}

function memberExpression(target: Expression, { name }: Member): Expression {
  return { at: { ...target.at, text: name, key: name.toUpperCase() }, kind: 'member', target, name };
}

function range(c: Compiler, e: ExpressionOf<'thru'>): Expression[] {
  const { type } = c.value(e.target);
  const [first = 0, last = 0] = [e.first, e.last]
    .map((name) => memberOf(c, type, name))
    .map((each) => (type as RecordType).members.indexOf(each));
  if (last < first) c.fail(`${e.last.text} comes before ${e.first.text} in the record.`, e.last);
  return (type as RecordType).members.slice(first, last + 1).map((each) => memberExpression(e.target, each));
}

const VARIABLE_KINDS = ['name', 'member', 'index'];

/** With `records`, a record is taken apart even without `.*`. */
export function expanded(c: Compiler, expressions: Expression[], records: boolean): Expression[] {
  return expressions.flatMap((e) => {
    if (e.kind === 'thru') return expanded(c, range(c, e), true);
    if (e.kind !== 'star' && !(records && VARIABLE_KINDS.includes(e.kind))) return [e];
    const whole = e.kind === 'star' ? e.target : e;
    const { type } = c.value(whole);
    if (type.kind !== 'record') return [whole];
    const members = type.members.map((each) => memberExpression(whole, each));
    return expanded(c, members, true);
  });
}

function nameOf(e: Expression): string {
  return e.kind === 'name' || e.kind === 'member' ? e.name : e.kind === 'index' ? nameOf(e.target) : '';
}

export function leaves(c: Compiler, expressions: Expression[]): Leaf[] {
  return expanded(c, expressions, true).map((e) => ({ name: nameOf(e), type: c.value(e).type, expression: e }));
}
