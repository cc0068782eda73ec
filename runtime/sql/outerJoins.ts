// Informix's `FROM a, OUTER (b, OUTER c) WHERE …` as ANSI joins.
import { BdlError } from '../values/errors';
import type { Driver } from './driver';
import { AFTER_WHERE, endOfCase, isName, isQuery, resultRange } from './queries';
import { TableScope } from './tableScope';
import { hasKeys, indexOfKeys, joinedBy, keyOf, splitAt, type SqlNode, sqlText, wordsIn } from './tree';

interface Condition {
  nodes: SqlNode[];
  /** Of the tables whose columns it names. */
  aliases: Set<string>;
}

function conditionsIn(given: SqlNode[]): SqlNode[][] {
  const where = withCasesBracketed(given);
  if (where.length === 0) return [];
  if (indexOfKeys(where, 'OR') >= 0) return [[where]];
  const conditions: SqlNode[][] = [];
  for (const part of splitAt(where, 'AND')) {
    const last = conditions.at(-1);
    if (last && indexOfKeys(last, 'BETWEEN') >= 0 && indexOfKeys(last, 'AND') < 0) last.push('AND', ...part);
    else conditions.push(part);
  }
  const isBracketed = ([first, ...rest]: SqlNode[]): boolean =>
    rest.length === 0 && Array.isArray(first) && !['SELECT', 'WITH', 'CASE'].includes(keyOf(first[0]));
  return conditions.flatMap((each) => (isBracketed(each) ? conditionsIn(each[0] as SqlNode[]) : [each]));
}

/** The tables of `own` whose columns are named, in upper case. */
function aliasesIn(nodes: SqlNode[], own: TableScope, scope = own): string[] {
  return nodes.flatMap((node, at) => {
    if (Array.isArray(node))
      return scope.branches(node).flatMap((branch) => aliasesIn(branch.nodes, own, branch.scope));
    if (!isName(node) || Array.isArray(nodes[at + 1])) return [];
    const found = scope.find(node);
    // The tables do not list every column: there is also `rowid`.
    return found ? (found.scope === own ? [found.alias] : []) : keyOf(node).split('.').slice(-2, -1);
  });
}

/** Its AND and OR do not separate conditions. */
function withCasesBracketed(nodes: SqlNode[]): SqlNode[] {
  const result: SqlNode[] = [];
  for (let at = 0; at < nodes.length;) {
    const isCase = keyOf(nodes[at]) === 'CASE';
    const end = isCase ? endOfCase(nodes, at) : at + 1;
    result.push(isCase ? nodes.slice(at, end) : nodes[at]!);
    at = end;
  }
  return result;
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
      const own = [...conditions].filter((each) => aliases.some((alias) => each.aliases.has(keyOf(alias))));
      if (own.length === 0) throw new BdlError(-6370, `OUTER ${sqlText(table)} without a join condition`);
      for (const condition of own) conditions.delete(condition);
      return ['LEFT', 'JOIN', ...source, 'ON', ...allOf(own)];
    });
  const inner = tables.filter((table) => !isOuter(table));
  // SQLite takes CROSS JOIN as an order to read the tables as they are listed.
  return [...joinedBy(inner, driver.name === 'sqt' ? 'JOIN' : 'CROSS JOIN'), ...joins.reverse().flat()];
}

function branchWithJoins(given: SqlNode[], scope: TableScope): SqlNode[] {
  const nodes = given.map((node, at) =>
    Array.isArray(node) && (keyOf(given[at - 1]) !== 'OUTER' || isQuery(node)) ? withJoins(node, scope) : node,
  );
  const outer = Math.max(indexOfKeys(nodes, ',', 'OUTER'), indexOfKeys(nodes, 'FROM', 'OUTER'));
  if (outer < 0) return nodes;
  const indexAfter = (start: number, keys: string[]): number => {
    const found = nodes.findIndex((node, at) => at > start && keys.includes(keyOf(node)));
    return found < 0 ? nodes.length : found;
  };
  const from = nodes.findLastIndex((node, at) => at <= outer && keyOf(node) === 'FROM');
  const [where, end] = [indexAfter(outer, ['WHERE', ...AFTER_WHERE]), indexAfter(outer, AFTER_WHERE)];
  const conditions = new Set(
    conditionsIn(nodes.slice(where + 1, end)).map((each) => ({
      nodes: each,
      aliases: new Set(aliasesIn(each, scope)),
    })),
  );
  const tables = joined(scope.driver, nodes.slice(from + 1, where), conditions);
  const rest = conditions.size > 0 ? ['WHERE', ...allOf([...conditions])] : [];
  return [...withStarInOrder(nodes.slice(0, from + 1), scope.aliases), ...tables, ...rest, ...nodes.slice(end)];
}

/** The joins put the outer tables last, which must not change the order of the columns. */
function withStarInOrder(head: SqlNode[], aliases: string[]): SqlNode[] {
  if (aliases.includes('')) return head;
  const [start, end] = resultRange(head);
  const everything = aliases.map((alias) => `${alias}.*`).join(', ');
  return head.map((node, at) =>
    node === '*' && at >= start && at < end && (at === start || head[at - 1] === ',') ? everything : node,
  );
}

function withJoins(nodes: SqlNode[], outer: TableScope): SqlNode[] {
  if (!wordsIn(nodes).some((word) => keyOf(word) === 'OUTER')) return nodes;
  return outer.branches(nodes).flatMap((branch) => branchWithJoins(branch.nodes, branch.scope));
}

export const withAnsiJoins = (driver: Driver, statement: SqlNode[]): SqlNode[] =>
  withJoins(statement, new TableScope(driver));
