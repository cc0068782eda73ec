// The tables that a statement reads, so that a column's name can be traced to its table and type.
import type { Driver, TableColumn } from './driver';
import { keyOf, type SqlNode } from './tree';

export const AFTER_WHERE = ['GROUP', 'ORDER', 'HAVING', 'UNION', 'EXCEPT', 'INTERSECT', 'LIMIT', 'INTO', 'FOR'];

const BEFORE_TABLE = ['FROM', 'JOIN', 'UPDATE', 'OUTER'];
const AFTER_TABLES = ['WHERE', 'SET', ...AFTER_WHERE];
const NO_ALIAS = [
  ...BEFORE_TABLE,
  ...AFTER_TABLES,
  'ON',
  'USING',
  'LEFT',
  'RIGHT',
  'FULL',
  'INNER',
  'CROSS',
  'NATURAL',
];

export const isName = (node: SqlNode | undefined): node is string => /^[\p{L}_]/u.test(keyOf(node));

interface Table {
  name: string;
  /** What qualifies its columns, in upper case. */
  alias: string;
  columns?: TableColumn[];
}

function tablesIn(nodes: SqlNode[]): Table[] {
  let listsTables = false;
  return nodes.flatMap((node, at): Table[] => {
    const [key, before] = [keyOf(node), keyOf(nodes[at - 1])];
    if (key === 'FROM' || AFTER_TABLES.includes(key)) listsTables = key === 'FROM';
    if (!BEFORE_TABLE.includes(before) && !(listsTables && before === ',')) return [];
    if (Array.isArray(node)) return keyOf(node[0]) === 'SELECT' ? [] : tablesIn(['FROM', ...node]);
    if (!isName(node) || NO_ALIAS.includes(key)) return [];
    const next = nodes[at + (keyOf(nodes[at + 1]) === 'AS' ? 2 : 1)];
    const alias = isName(next) && !NO_ALIAS.includes(keyOf(next)) ? next : node.replace(/^.*\./, '');
    return [{ name: node, alias: keyOf(alias) }];
  });
}

export class TableScope {
  private readonly tables: Table[];

  /** A subquery also sees the tables of its `outer` query. */
  constructor(
    readonly driver: Driver,
    nodes: SqlNode[],
    private readonly outer?: TableScope,
  ) {
    this.tables = tablesIn(nodes);
  }

  get aliases(): string[] {
    return this.tables.map(({ alias }) => alias);
  }

  within(nodes: SqlNode[]): TableScope {
    return new TableScope(this.driver, nodes, this);
  }

  find(word: string): (TableColumn & { alias: string }) | undefined {
    if (!isName(word)) return undefined;
    const [name, qualifier] = keyOf(word).split('.').reverse();
    for (const table of this.tables.filter(({ alias }) => alias === (qualifier ?? alias))) {
      table.columns ??= this.driver.columnsOf(table.name);
      const column = table.columns.find((each) => keyOf(each.name) === name);
      if (column) return { ...column, alias: table.alias };
    }
    return this.outer?.find(word);
  }
}
