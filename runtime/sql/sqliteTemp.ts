// INTO TEMP in SQLite, whose CREATE TABLE AS forgets the types of the columns and counts no rows.
import type { Arithmetic } from './arithmetic';
import type { Driver, DriverStatement } from './driver';
import type { Kind } from './kinds';
import { TableScope } from './tableScope';
import { hasKeys, indexOfKeys, keyOf, type SqlNode, sqlText } from './tree';

export interface TemporaryTable {
  name: string;
  query: string;
  /** Of its columns. */
  kinds: Kind[];
}

const COMPUTED_TYPES: Record<string, string> = { date: 'DATE', numeric: 'DECIMAL' };

/** `given` is the statement as the program wrote it. */
export function temporaryTableOf(
  driver: Driver,
  given: SqlNode[],
  rewritten: SqlNode[],
  arithmetic: Arithmetic,
): TemporaryTable | undefined {
  if (keyOf(given[0]) !== 'SELECT' || !hasKeys(rewritten, 0, 'CREATE', 'TEMP', 'TABLE')) return undefined;
  const name = sqlText([rewritten[3]!]);
  // Made before the query runs, it would hide a table of the same name from that query.
  if (driver.columnsOf(name).length > 0) return undefined;
  const columns = new TableScope(driver).resultsOf(given.slice(0, indexOfKeys(given, 'INTO')));
  return {
    name,
    query: sqlText(rewritten.slice(5)),
    kinds: columns.map((column) => arithmetic.kindOfColumn(column)),
  };
}

export function fillingTemporaryTable(driver: Driver, { name, query, kinds }: TemporaryTable): DriverStatement {
  return {
    free: () => {},
    run(parameters) {
      const columns = driver.prepare(query).declaredColumns!;
      const known = kinds.length === columns.length ? kinds : [];
      const definitions = columns.map((column, index) => {
        const type = column.type ?? COMPUTED_TYPES[known[index] ?? ''] ?? '';
        return `"${column.name.replaceAll('"', '""')}" ${type}${/CHAR/i.test(type) ? ' COLLATE RTRIM' : ''}`;
      });
      driver.exec(`CREATE TEMP TABLE ${name} (${definitions})`);
      try {
        return driver.prepare(`INSERT INTO temp.${name} ${query}`).run(parameters);
      } catch (error) {
        driver.exec(`DROP TABLE IF EXISTS temp.${name}`);
        throw error;
      }
    },
  };
}
