// Informix's `FROM a, OUTER (b, OUTER c) WHERE …` as ANSI joins.
import { BdlError } from '../values/errors';
import type { Driver } from './driver';
import { AFTER_WHERE, TableScope } from './tableScope';
import { hasKeys, indexOfKeys, joinedBy, keyOf, splitAt, type SqlNode, sqlText, wordsIn } from './tree';

interface Condition {
  nodes: SqlNode[];
  /** Of the tables whose columns it names. */
  aliases: Set<string>;
}

function conditionsIn(where: SqlNode[]): SqlNode[][] {
  if (where.length === 0) return [];
  if (indexOfKeys(where, 'OR') >= 0) return [[where]];
  const conditions: SqlNode[][] = [];
  for (const part of splitAt(where, 'AND')) {
    const last = conditions.at(-1);
    if (last && indexOfKeys(last, 'BETWEEN') >= 0 && indexOfKeys(last, 'AND') < 0) last.push('AND', ...part);
    else conditions.push(part);
  }
  const isBracketed = ([first, ...rest]: SqlNode[]): boolean =>
    rest.length === 0 && Array.isArray(first) && keyOf(first[0]) !== 'SELECT';
  return conditions.flatMap((each) => (isBracketed(each) ? conditionsIn(each[0] as SqlNode[]) : [each]));
}

function aliasesIn(nodes: SqlNode[], scope: TableScope, own: string[] = []): string[] {
  return nodes.flatMap((node, at) => {
    if (Array.isArray(node)) {
      const inner = scope.within(node);
      return aliasesIn(node, inner, [...own, ...inner.aliases]);
    }
    const isCall = Array.isArray(nodes[at + 1]);
    const alias = isCall ? undefined : (keyOf(node).split('.').at(-2) ?? scope.find(node)?.alias);
    return alias === undefined || own.includes(alias) ? [] : [alias];
  });
}

const allOf = (conditions: Condition[]): SqlNode[] =>
  joinedBy(
    conditions.map(({ nodes }) => nodes),
    'AND',
  );

/** Each condition that names an outer table is taken out of `conditions`, and becomes part of that table's join. */
function joined(driver: Driver, list: SqlNode[], conditions: Set<Condition>): SqlNode[] {
  const tables = splitAt(list, ',');
  const isOuter = (table: SqlNode[]): boolean => hasKeys(table, 0, 'OUTER');
  const joins = tables
    .filter(isOuter)
    .reverse()
    .map(([, ...table]) => {
      const [first] = table;
      const group = Array.isArray(first) && table.length === 1 ? first : table;
      const { aliases } = new TableScope(driver, ['FROM', ...group]);
      const source = group.includes(',') ? [joined(driver, group, conditions)] : group;
      const own = [...conditions].filter((each) => aliases.some((alias) => each.aliases.has(alias)));
      if (own.length === 0) throw new BdlError(-6370, `OUTER ${sqlText(table)} without a join condition`);
      for (const condition of own) conditions.delete(condition);
      return ['LEFT', 'JOIN', ...source, 'ON', ...allOf(own)];
    });
  const inner = tables.filter((table) => !isOuter(table));
  return [...joinedBy(inner, 'CROSS JOIN'), ...joins.reverse().flat()];
}

export function withAnsiJoins(driver: Driver, given: SqlNode[]): SqlNode[] {
  if (!wordsIn(given).some((word) => keyOf(word) === 'OUTER')) return given;
  const nodes = given.map((node, at) =>
    Array.isArray(node) && keyOf(given[at - 1]) !== 'OUTER' ? withAnsiJoins(driver, node) : node,
  );
  const outer = indexOfKeys(nodes, ',', 'OUTER');
  if (outer < 0) return nodes;
  const indexAfter = (start: number, keys: string[]): number => {
    const found = nodes.findIndex((node, at) => at > start && keys.includes(keyOf(node)));
    return found < 0 ? nodes.length : found;
  };
  const from = nodes.findLastIndex((node, at) => at < outer && keyOf(node) === 'FROM');
  const [where, end] = [indexAfter(outer, ['WHERE', ...AFTER_WHERE]), indexAfter(outer, AFTER_WHERE)];
  const scope = new TableScope(driver, nodes.slice(from, where));
  const conditions = new Set(
    conditionsIn(nodes.slice(where + 1, end)).map((each) => ({
      nodes: each,
      aliases: new Set(aliasesIn(each, scope)),
    })),
  );
  const tables = joined(driver, nodes.slice(from + 1, where), conditions);
  const rest = conditions.size > 0 ? ['WHERE', ...allOf([...conditions])] : [];
  return [...nodes.slice(0, from + 1), ...tables, ...rest, ...withAnsiJoins(driver, nodes.slice(end))];
}
