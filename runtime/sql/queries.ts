// The parts of a query.
import { hasKeys, keyOf, splitAt, type SqlNode } from './tree';

export const SET_OPERATORS = ['UNION', 'EXCEPT', 'INTERSECT'];
export const AFTER_WHERE = ['GROUP', 'ORDER', 'HAVING', 'WINDOW', 'LIMIT', 'INTO', 'FOR', ...SET_OPERATORS];

const AFTER_RESULTS = ['FROM', 'WHERE', ...AFTER_WHERE];

export const isName = (node: SqlNode | undefined): node is string => /^[\p{L}_]/u.test(keyOf(node));

export const isQuery = (node: SqlNode | undefined): node is SqlNode[] =>
  Array.isArray(node) && ['SELECT', 'WITH'].includes(keyOf(node[0]));

/** Cuts before each UNION and its kin. */
export function branchesOf(query: SqlNode[]): SqlNode[][] {
  const branches: SqlNode[][] = [[]];
  for (const node of query) {
    if (SET_OPERATORS.includes(keyOf(node))) branches.push([]);
    branches.at(-1)!.push(node);
  }
  return branches;
}

/** Where the list after SELECT starts and ends. It is empty in any other statement. */
export function resultRange(query: SqlNode[]): [start: number, end: number] {
  let start = query.findIndex((node) => keyOf(node) === 'SELECT') + 1;
  if (start === 0) return [0, 0];
  while (/^(SKIP|FIRST|LIMIT) [$?]?\d+$/.test(`${keyOf(query[start])} ${keyOf(query[start + 1])}`)) start += 2;
  if (hasKeys(query, start, 'DISTINCT', 'ON')) start += 3;
  else if (['DISTINCT', 'UNIQUE', 'ALL'].includes(keyOf(query[start]))) start++;
  const end = query.findIndex((node, at) => at >= start && AFTER_RESULTS.includes(keyOf(node)));
  return [start, end < 0 ? query.length : end];
}

export const resultsOf = (query: SqlNode[]): SqlNode[][] =>
  splitAt(query.slice(...resultRange(query)), ',').filter((result) => result.length > 0);

/** The index after the END of the CASE at `start`. */
export function endOfCase(nodes: SqlNode[], start: number): number {
  let depth = 0;
  const last = nodes.findIndex(
    (node, at) => at >= start && (depth += Number(keyOf(node) === 'CASE') - Number(keyOf(node) === 'END')) === 0,
  );
  return last < 0 ? nodes.length : last + 1;
}
