// The tables that a statement reads, so that a column's name can be traced to its table and type.
import type { Type } from '../values/types';
import type { Driver } from './driver';
import { AFTER_WHERE, branchesOf, isName, isQuery, resultsOf } from './queries';
import { keyOf, type SqlNode, wordsIn } from './tree';

const BEFORE_TABLE = ['FROM', 'JOIN', 'UPDATE', 'DELETE', 'OUTER'];
const AFTER_TABLES = ['WHERE', 'SET', ...AFTER_WHERE];
const NO_ALIAS = [...BEFORE_TABLE, ...AFTER_TABLES, ...'ON USING LEFT RIGHT FULL INNER CROSS NATURAL'.split(' ')];

export interface Column {
  name: string;
  type?: Type;
  /** What a subquery computes it from. */
  source?: { nodes: SqlNode[]; scope: TableScope };
}

interface Table {
  /** Its name, or a subquery. */
  source: SqlNode;
  /** What qualifies its columns. Empty for a subquery without one. */
  alias: string;
  /** Replace the names of its columns. */
  names?: string[];
  columns?: Column[];
}

const namesIn = (node: SqlNode | undefined): string[] | undefined =>
  Array.isArray(node) ? wordsIn(node).filter(isName) : undefined;

function tablesIn(nodes: SqlNode[]): Table[] {
  let listsTables = false;
  return nodes.flatMap((node, at): Table[] => {
    const [key, before] = [keyOf(node), keyOf(nodes[at - 1])];
    if (key === 'FROM' || AFTER_TABLES.includes(key)) listsTables = key === 'FROM';
    if (!BEFORE_TABLE.includes(before) && !(listsTables && before === ',')) return [];
    const after = at + (keyOf(nodes[at + 1]) === 'AS' ? 2 : 1);
    const next = nodes[after];
    const alias = isName(next) && !NO_ALIAS.includes(keyOf(next)) ? next : undefined;
    if (isQuery(node)) return [{ source: node, alias: alias ?? '', names: namesIn(nodes[after + 1]) }];
    if (Array.isArray(node)) return tablesIn(['FROM', ...(node as SqlNode[])]);
    return isName(node) && !NO_ALIAS.includes(key) ? [{ source: node, alias: alias ?? node.replace(/^.*\./, '') }] : [];
  });
}

/** `WITH name [(columns)] AS [[NOT] MATERIALIZED] (query), …` */
function commonTablesIn(nodes: SqlNode[]): Table[] {
  if (!nodes.some((node) => keyOf(node) === 'WITH')) return [];
  const bare = nodes.filter((node) => !['NOT', 'MATERIALIZED'].includes(keyOf(node)));
  return bare.flatMap((source, at): Table[] => {
    const names = namesIn(bare[at - 2]);
    const alias = bare[at - (names ? 3 : 2)];
    return isQuery(source) && keyOf(bare[at - 1]) === 'AS' && isName(alias) ? [{ source, alias, names }] : [];
  });
}

export class TableScope {
  private readonly tables: Table[];
  private commonTables: Table[] = [];

  /** A subquery also sees the tables of its `outer` query. */
  constructor(
    readonly driver: Driver,
    nodes: SqlNode[] = [],
    private readonly outer?: TableScope,
  ) {
    this.tables = tablesIn(nodes);
  }

  /** As they are written, and in that order. */
  get aliases(): string[] {
    return this.tables.map(({ alias }) => alias);
  }

  /** Each side of a UNION has its own tables. Anything else is one branch. */
  branches(query: SqlNode[]): { nodes: SqlNode[]; scope: TableScope }[] {
    const shared = new TableScope(this.driver, [], this);
    shared.commonTables = commonTablesIn(query);
    return branchesOf(query).map((nodes) => ({ nodes, scope: new TableScope(this.driver, nodes, shared) }));
  }

  /** The alias is in upper case. */
  find(word: string): { column: Column; alias: string; scope: TableScope } | undefined {
    if (!isName(word)) return undefined;
    const [name, qualifier] = keyOf(word).split('.').reverse();
    for (const table of this.tablesCalled(qualifier)) {
      const column = this.columnsOf(table).find((each) => keyOf(each.name) === name);
      if (column) return { column, alias: keyOf(table.alias), scope: this };
    }
    return this.outer?.find(word);
  }

  /** The columns that a query in this scope gives. */
  resultsOf(query: SqlNode[]): Column[] {
    const { nodes: branch, scope } = this.branches(query)[0]!;
    return resultsOf(branch).flatMap((nodes): Column[] => {
      const [name = '', qualifier] = keyOf(nodes.at(-1)).split('.').reverse();
      if (name === '*') return scope.tablesCalled(qualifier).flatMap((table) => scope.columnsOf(table));
      const isComputed = /^[-+*/%|]/.test(keyOf(nodes.at(-2)));
      return [{ name: isComputed ? '' : name, source: { nodes, scope } }];
    });
  }

  private tablesCalled(qualifier: string | undefined): Table[] {
    return this.tables.filter(({ alias }) => qualifier === undefined || keyOf(alias) === qualifier);
  }

  private columnsOf(table: Table): Column[] {
    if (table.columns) return table.columns;
    // A common table may name itself.
    table.columns = [];
    const { source, names } = table;
    const around = this.tables.includes(table) ? (this.outer ?? new TableScope(this.driver)) : this;
    const columns = Array.isArray(source) ? around.resultsOf(source) : this.columnsNamed(source);
    return (table.columns = columns.map((column, index) => ({ ...column, name: names?.[index] ?? column.name })));
  }

  private columnsNamed(name: string): Column[] {
    const common = this.commonTables.find(({ alias }) => keyOf(alias) === keyOf(name));
    return common ? this.columnsOf(common) : (this.outer?.columnsNamed(name) ?? this.driver.columnsOf(name));
  }
}
