// From the criteria typed into a CONSTRUCT field to an SQL condition.
import { toIsoText } from '../../values/text';
import { isCharacter, isNumeric, STRING, type Type } from '../../values/types';
import { uiError } from '../errors';
import { attribute } from '../nodes';
import { parseValue } from '../screen/fieldText';
import type { FormField } from '../screen/form';

const OPERATORS: Record<string, string> = { '==': '=', '!=': '<>' };

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

function pattern(column: string, text: string): string {
  if (/\[.+\]/.test(text)) return `${column} matches ${quoted(text)}`;
  const like = text
    .replace(/[%_\\]/g, '\\$&')
    .replaceAll('*', '%')
    .replaceAll('?', '_');
  return `${column} like ${quoted(like)}${like.includes('\\') ? " escape '\\'" : ''}`;
}

/** Undefined for an empty field. Every value is converted to the field's type and quoted, so none can become SQL. */
export function conditionFor(column: string, typed: string, type: Type, field: FormField): string | undefined {
  const isText = isCharacter(type) || type.kind === 'text';
  const criteria = isText ? typed.trimEnd() : typed.trim();
  if (criteria === '') return undefined;
  const literal = (text: string): string => {
    const value = toIsoText(parseValue(text, isText ? STRING : type, field), isText ? STRING : type);
    if (value === null) throw uiError('valueRequired');
    return isNumeric(type) ? value : quoted(value);
  };
  const isItem = field.widget?.children.some((item) => item.tag === 'Item' && attribute(item, 'name') === criteria);
  if (isItem) return `${column}=${literal(criteria)}`;

  const [, written, operand = ''] = /^(==|!=|<>|<=|>=|=|<|>)\s*(.*)$/s.exec(criteria) ?? [];
  if (written) {
    const operator = OPERATORS[written] ?? written;
    if (operand === '' && operator === '=') return `${column} is null`;
    return operand === '' && operator === '<>' ? `${column} is not null` : column + operator + literal(operand);
  }
  const shifted = isText ? String(parseValue(criteria, STRING, field)) : criteria;
  const isPattern = (text: string): boolean => isText && /[*?]|\[.+\]/.test(text);
  const choices = shifted.split('|').filter((choice) => choice !== '');
  if (choices.length > 1) {
    if (!choices.some(isPattern)) return `${column} in (${choices.map(literal).join(',')})`;
    return `(${choices.map((each) => (isPattern(each) ? pattern(column, each) : `${column}=${literal(each)}`)).join(' or ')})`;
  }
  // A colon is part of a time, so there only two points make a range.
  const hasTime = type.kind === 'datetime' || type.kind === 'interval';
  const [, low, high] = (hasTime ? /^(.+?)\.\.(.+)$/s : /^(.+?)(?:\.\.|:)(.+)$/s).exec(shifted) ?? [];
  if (low && high) return `${column} between ${literal(low)} and ${literal(high)}`;
  return isPattern(shifted) ? pattern(column, shifted) : `${column}=${literal(choices[0] ?? shifted)}`;
}
