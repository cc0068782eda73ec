// COLOR = … WHERE condition, in a form.
import { compare } from '../../values/compare';
import { convertOrNull, toText } from '../../values/convert';
import { today } from '../../values/date';
import { matchesPattern } from '../../values/patterns';
import { DATE, STRING, type Typed, type Value } from '../../values/types';
import { attribute, childrenOf } from '../nodes';
import type { FormField } from './form';
import type { Look } from './look';

const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|-?[\d.]+|\w+|[<>!=]=|<>|\S/g;
const COMPARISONS: Record<string, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '==': (order) => order === 0,
  '<>': (order) => order !== 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** A condition can name only its own field, so any name in it stands for the value. */
function holds(condition: string, { value, type }: Typed): boolean {
  const tokens: string[] = [...(condition.match(TOKEN) ?? [])];
  const accept = (word: string): boolean => tokens[0]?.toUpperCase() === word && tokens.shift() !== undefined;
  const text = (): string => (tokens.shift() ?? '').replace(/^["'](.*)["']$/s, '$1');
  const operand = (): Value => {
    if (accept('TODAY')) return convertOrNull(today(), DATE, type);
    return /^[a-z_]/i.test(tokens[0] ?? '') && tokens.shift() ? value : convertOrNull(text(), STRING, type);
  };
  const test = (left: Value, operator: string, right: Value): boolean =>
    left !== null && right !== null && (COMPARISONS[operator]?.(compare(left, type, right, type)) ?? false);
  const predicate = (left: Value): boolean => {
    if (accept('NULL')) return left === null;
    if (accept('BETWEEN'))
      return [test(left, '>=', operand()), accept('AND'), test(left, '<=', operand())].every(Boolean);
    const isLike = accept('LIKE');
    if (isLike || accept('MATCHES')) return matchesPattern(toText(left, type), text(), null, isLike) === 1;
    if (!accept('IN')) return test(left, text(), operand());
    const matches: boolean[] = [];
    while (accept('(') || accept(',')) matches.push(test(left, '=', operand()));
    return accept(')') && matches.includes(true);
  };
  const factor = (): boolean => {
    if (accept('NOT')) return !factor();
    if (accept('(')) return [either(), accept(')')].every(Boolean);
    const left = operand();
    accept('IS');
    return accept('NOT') !== predicate(left);
  };
  const series = (word: string, part: () => boolean): boolean[] => [
    part(),
    ...(accept(word) ? series(word, part) : []),
  ];
  const either = (): boolean => series('OR', () => series('AND', factor).every(Boolean)).includes(true);
  return either();
}

/** The look that the field's rules give a value; undefined if it has no rules. */
export function lookByRules(field: FormField, typed: Typed): Look | undefined {
  const rules = childrenOf(field.widget, 'ColorRule');
  if (rules.length === 0) return undefined;
  const rule = rules.findLast((each) => holds(attribute(each, 'where'), typed));
  return [...(rule?.attributes ?? [])].map(([name, value]) => (name === 'color' ? value : name));
}
