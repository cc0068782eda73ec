// Sums with dates. SQLite would add to the year, as the number that a date's text starts with, and PostgreSQL adds
// only an INTEGER to a date.
import { BdlError } from '../values/errors';
import type { DriverName } from './driver';
import { isTime, type Kind, PARAMETER, widestOf, withType } from './kinds';
import { type SqlNode, wordsIn } from './tree';

export interface Term {
  /** Empty for the first. */
  operator: string;
  nodes: SqlNode[];
  kind: Kind;
}

export const written = (
  terms: Term[],
  form: (nodes: SqlNode[], kind: Kind) => SqlNode[] = (nodes) => nodes,
): SqlNode[] => terms.flatMap(({ operator, nodes, kind }) => [...(operator ? [operator] : []), ...form(nodes, kind)]);

const asDayNumber = (nodes: SqlNode[], kind: Kind): SqlNode[] =>
  kind === 'date' ? ['CAST', ['julianday', nodes, '+ 0.5 AS INTEGER']] : asDays(nodes, kind);

const asDays = (nodes: SqlNode[], kind: Kind): SqlNode[] =>
  kind === 'numeric' ? ['CAST', [...nodes, 'AS INTEGER']] : nodes;

function asDateOrDays(nodes: SqlNode[], kind: Kind): SqlNode[] {
  if (kind === 'numeric') return asDays(['trunc', withType(nodes, kind)], kind);
  return kind === 'bigint' ? ['CAST', [...nodes, 'AS INTEGER']] : withType(nodes, kind ?? 'integer');
}

export function sumOf(driver: DriverName, terms: Term[]): { nodes: SqlNode[]; kind: Kind } {
  const isSqlite = driver === 'sqt';
  const kinds = terms.map(({ kind }) => kind);
  const asGiven = (kind: Kind): ReturnType<typeof sumOf> => ({
    nodes: written(terms, isSqlite ? undefined : withType),
    kind,
  });

  if (kinds.some(isTime) && isSqlite) throw new BdlError(-6370, 'sums of DATETIME or INTERVAL values');
  if (kinds.some(isTime)) return asGiven('timestamp');
  if (!kinds.includes('date')) return asGiven(widestOf(driver, kinds));
  const dates = terms.reduce(
    (count, { operator, kind }) => count + (kind !== 'date' ? 0 : operator === '-' ? -1 : 1),
    0,
  );
  if (dates !== 0 && dates !== 1) {
    // In `? - shipped`, the parameter may yet turn out to be a date.
    if (!isSqlite || terms.some(({ nodes }) => wordsIn(nodes).some((word) => PARAMETER.test(word))))
      return { nodes: written(terms), kind: undefined };
    throw new BdlError(-6370, 'adding a date to a date, or taking one from a number');
  }
  const days = written(terms, isSqlite ? asDayNumber : asDateOrDays);
  return { nodes: isSqlite ? [dates ? ['date', days] : days] : days, kind: dates ? 'date' : 'integer' };
}
