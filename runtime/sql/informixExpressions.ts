// Informix expressions and query clauses, rewritten for SQLite and PostgreSQL.
import { BdlError } from '../values/errors';
import { Unit, UNIT_NAMES } from '../values/types';
import type { DriverName } from './driver';
import { PARAMETER } from './kinds';
import { hasKeys, indexOfKeys, keyOf, quotedText, splitAt, type SqlNode, sqlText } from './tree';

export interface ReadQualifier {
  first: number;
  last: number;
  digits: number;
  /** The index after it. */
  end: number;
}

/** `YEAR TO SECOND` and the like, if one starts at `at`. */
export function qualifierAt(nodes: SqlNode[], at: number): ReadQualifier | undefined {
  const to = at + (Array.isArray(nodes[at + 1]) ? 2 : 1);
  const [first, last] = [UNIT_NAMES.indexOf(keyOf(nodes[at])), UNIT_NAMES.indexOf(keyOf(nodes[to + 1]))];
  if (first < 0 || last < first || keyOf(nodes[to]) !== 'TO') return undefined;
  const digits = last === Unit.fraction && Array.isArray(nodes[to + 2]) ? Number(nodes[to + 2]![0]) : undefined;
  return { first, last, digits: digits ?? (last === Unit.fraction ? 3 : 0), end: to + (digits ? 3 : 2) };
}

const STRFTIME_PARTS = ['%Y', '-%m', '-%d', ' %H', ':%M', ':%S'];
const DATE_PARTS: Record<string, [sqlite: string, postgres: string]> = {
  YEAR: ['%Y', 'YEAR'],
  MONTH: ['%m', 'MONTH'],
  DAY: ['%d', 'DAY'],
  WEEKDAY: ['%w', 'DOW'],
};

function current(driver: DriverName, { first, last, digits }: Omit<ReadQualifier, 'end'>): string {
  if (driver === 'pgs') {
    const now = first >= Unit.hour ? 'LOCALTIME' : 'LOCALTIMESTAMP';
    return last === Unit.fraction
      ? `${now}(${digits})`
      : `CAST(date_trunc('${UNIT_NAMES[last]}', LOCALTIMESTAMP) AS ${now.slice(5)})`;
  }
  const format = STRFTIME_PARTS.slice(first, last + 1)
    .join('')
    .replace(/^[- :]/, '');
  return `strftime('${last === Unit.fraction ? format.replace('%S', '%f') : format}', 'now', 'localtime')`;
}

function functionCall(driver: DriverName, name: string, args: SqlNode[]): string | undefined {
  const [part, inner] = [DATE_PARTS[name], sqlText(args)];
  if (part)
    return driver === 'pgs'
      ? `CAST(EXTRACT(${part[1]} FROM ${PARAMETER.test(inner) ? `CAST(${inner} AS DATE)` : inner}) AS INTEGER)`
      : `CAST(strftime('${part[0]}', ${inner}) AS INTEGER)`;
  if (name === 'NVL') return `COALESCE(${inner})`;
  if (name !== 'MDY') return undefined;
  const [month, day, year] = splitAt(args, ',').map(sqlText);
  return driver === 'pgs'
    ? `make_date(${year}, ${month}, ${day})`
    : `date(printf('%04d-%02d-%02d', ${year}, ${month}, ${day}))`;
}

/** The index after the operand at `at`, with any concatenation. */
function operandEnd(nodes: SqlNode[], at: number): number {
  const end = at + (typeof nodes[at] === 'string' && Array.isArray(nodes[at + 1]) ? 2 : 1);
  return nodes[end] === '||' ? operandEnd(nodes, end + 1) : end;
}

function matches(driver: DriverName, not: string, pattern: string): string {
  if (driver === 'sqt') return `${not}GLOB replace(replace(${pattern}, '\\*', '[*]'), '\\?', '[?]')`;
  const escaped = `regexp_replace(${pattern}, '([%_+|(){}])', '\\\\\\1', 'g')`;
  // The cast drops the blanks that pad a CHAR.
  return `::text ${not}SIMILAR TO regexp_replace(regexp_replace(${escaped}, '(?<!\\\\)\\*', '%', 'g'), '(?<!\\\\)\\?', '_', 'g')`;
}

function matchesAt(driver: DriverName, not: string, nodes: SqlNode[], pattern: number): [string, number] {
  const end = operandEnd(nodes, pattern);
  const escapes = hasKeys(nodes, end, 'ESCAPE');
  if (escapes && nodes[end + 1] !== "'\\'") throw new BdlError(-6370, 'an ESCAPE in MATCHES other than the backslash');
  return [matches(driver, not, sqlText(nodes.slice(pattern, end))), escapes ? end + 2 : end];
}

const isNullTest = (nodes: SqlNode[], at: number): boolean =>
  hasKeys(nodes, at, 'IS', 'NULL') || hasKeys(nodes, at, 'IS', 'NOT', 'NULL');

/** What replaces the nodes from `at` on, and the index after them. */
function replacement(driver: DriverName, nodes: SqlNode[], at: number): [string, number] | undefined {
  const [key, next] = [keyOf(nodes[at]), nodes[at + 1]];
  if (key === 'TODAY' && keyOf(nodes[at - 1]) !== 'AS')
    return [driver === 'pgs' ? 'CURRENT_DATE' : "date('now', 'localtime')", at + 1];
  if (key === 'CURRENT' && !['OF', 'ROW'].includes(keyOf(next))) {
    const qualifier = qualifierAt(nodes, at + 1);
    return [
      current(driver, qualifier ?? { first: Unit.year, last: Unit.fraction, digits: 3 }),
      qualifier?.end ?? at + 1,
    ];
  }
  if (key === 'UNIQUE' && (at === 0 ? !Array.isArray(next) : keyOf(nodes[at - 1]) === 'SELECT'))
    return ['DISTINCT', at + 1];
  // Nothing else tells PostgreSQL the type of this parameter.
  if (driver === 'pgs' && PARAMETER.test(key) && isNullTest(nodes, at + 1)) return [`${key}::text`, at + 1];
  if (hasKeys(nodes, at, 'NOT', 'MATCHES')) return matchesAt(driver, 'NOT ', nodes, at + 2);
  if (
    key === 'MATCHES' &&
    next !== undefined &&
    next !== ',' &&
    !['FROM', 'JOIN', 'INTO', 'UPDATE', 'TABLE', 'EXISTS'].includes(keyOf(nodes[at - 1]))
  )
    return matchesAt(driver, '', nodes, at + 1);
  if (keyOf(next) === 'UNITS') {
    if (driver === 'sqt') throw new BdlError(-6370, 'UNITS');
    return [`(${sqlText([nodes[at]!])} * INTERVAL '1 ${keyOf(nodes[at + 2])}')`, at + 3];
  }
  if (
    next === '[' &&
    key &&
    key !== 'ARRAY' &&
    (nodes[at + 3] === ',' ? nodes[at + 5] === ']' : nodes[at + 3] === ']' && driver === 'sqt')
  ) {
    const [from, to] = [nodes[at + 2], nodes[at + 3] === ',' ? nodes[at + 4] : nodes[at + 2]];
    return [`substr(${nodes[at]}, ${from}, ${to} - ${from} + 1)`, nodes.indexOf(']', at) + 1];
  }
  if (
    !Array.isArray(next) ||
    ['TABLE', 'INTO', 'EXISTS', 'ON', 'REFERENCES', 'INTERVAL'].includes(keyOf(nodes[at - 1]))
  )
    return undefined;
  const qualifier = key === 'DATETIME' || key === 'INTERVAL' ? qualifierAt(nodes, at + 2) : undefined;
  if (qualifier) {
    const text = quotedText(sqlText(next).replace(/ ?([-:]) ?/g, '$1'));
    const units = [
      ...new Set([qualifier.first, qualifier.last].map((unit) => UNIT_NAMES[Math.min(unit, Unit.second)])),
    ];
    return [driver === 'pgs' && key === 'INTERVAL' ? `INTERVAL ${text} ${units.join(' TO ')}` : text, qualifier.end];
  }
  const call = functionCall(driver, key, next);
  return call ? [call, at + 2] : undefined;
}

/** `SELECT SKIP m FIRST n …` */
function withLimit(nodes: SqlNode[]): SqlNode[] {
  const counts: Record<string, SqlNode> = {};
  const at = indexOfKeys(nodes, 'SELECT') + 1;
  while (at > 0 && ['SKIP', 'FIRST', 'LIMIT'].includes(keyOf(nodes[at])) && /^[$?]?\d+$/.test(keyOf(nodes[at + 1]))) {
    const [word, count] = nodes.splice(at, 2);
    counts[keyOf(word) === 'SKIP' ? 'offset' : 'limit'] = count!;
  }
  if (!counts.limit && !counts.offset) return nodes;
  return [...nodes, 'LIMIT', counts.limit ?? '9223372036854775807', 'OFFSET', counts.offset ?? '0'];
}

export function withNativeExpressions(driver: DriverName, given: SqlNode[]): SqlNode[] {
  const nodes = withLimit([...given]).map((node) => (Array.isArray(node) ? withNativeExpressions(driver, node) : node));
  const result: SqlNode[] = [];
  for (let at = 0; at < nodes.length;) {
    const [node, end] = replacement(driver, nodes, at) ?? [nodes[at]!, at + 1];
    // SQLite wants a default that is not a constant in parentheses.
    result.push(node !== nodes[at] && keyOf(nodes[at - 1]) === 'DEFAULT' ? [node] : node);
    at = end;
  }
  return result;
}
