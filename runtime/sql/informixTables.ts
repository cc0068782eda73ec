// Informix table definitions, rewritten for SQLite and PostgreSQL.
import { Unit } from '../values/types';
import type { DriverName } from './driver';
import { qualifierAt, type ReadQualifier } from './informixExpressions';
import { hasKeys, indexOfKeys, joinedBy, keyOf, splitAt, type SqlNode, wordsIn } from './tree';

const CONSTRAINT_STARTS = ['PRIMARY', 'UNIQUE', 'FOREIGN', 'CHECK', 'CONSTRAINT', 'DISTINCT'];
const SERIALS = ['SERIAL', 'SERIAL8', 'BIGSERIAL'];

const SHARED_TYPES = { SMALLFLOAT: 'REAL', LVARCHAR: 'VARCHAR', NVARCHAR: 'VARCHAR', NCHAR: 'CHAR', INT8: 'BIGINT' };
const TYPES: Record<DriverName, Record<string, string>> = {
  sqt: { ...SHARED_TYPES, BYTE: 'BLOB' },
  pgs: { ...SHARED_TYPES, BYTE: 'BYTEA', TINYINT: 'SMALLINT', SERIAL8: 'BIGSERIAL' },
};

/** For SQLite these are the names that Genero's own driver uses. */
function dateTimeType(driver: DriverName, { first, last, digits }: ReadQualifier): string {
  const isTime = first >= Unit.hour;
  if (driver === 'pgs') return `${isTime ? 'TIME' : 'TIMESTAMP'}(${digits})`;
  if ((first !== Unit.year && first !== Unit.hour) || last < Unit.day || last === Unit.hour) return 'VARCHAR(25)';
  const name = isTime ? 'TIME' : 'DATETIME';
  return last === Unit.fraction
    ? `${name}(${digits})`
    : last === Unit.day
      ? `TINY${name}`
      : last === Unit.minute
        ? `SMALL${name}`
        : name;
}

function nativeColumn(driver: DriverName, definition: SqlNode[]): SqlNode[] {
  // Informix names a constraint after defining it, which the others cannot.
  const nodes = hasKeys(definition, definition.length - 2, 'CONSTRAINT') ? definition.slice(0, -2) : definition;
  const [name, type, size] = nodes;
  if (name === undefined || type === undefined || CONSTRAINT_STARTS.includes(keyOf(name))) return nodes;
  const key = keyOf(type);
  const qualifier = qualifierAt(nodes, 2);
  if (qualifier && key === 'DATETIME') return [name, dateTimeType(driver, qualifier), ...nodes.slice(qualifier.end)];
  if (qualifier && key === 'INTERVAL')
    return [name, driver === 'pgs' ? 'INTERVAL' : 'VARCHAR(30)', ...nodes.slice(qualifier.end)];
  const sizes = Array.isArray(size) ? wordsIn(size).filter((word) => word !== ',') : [];
  const rest = nodes.slice(Array.isArray(size) ? 3 : 2);
  if (key === 'MONEY') return [name, `DECIMAL(${sizes[0] ?? 16},${sizes[1] ?? 2})`, ...rest];
  const native = TYPES[driver][key] ?? (type as string);
  // With one size, an Informix DECIMAL has a floating point.
  if (SERIALS.includes(key) || (driver === 'pgs' && key === 'DECIMAL' && sizes.length === 1))
    return [name, native, ...rest];
  const isText = /CHAR/i.test(native);
  const sized = sizes.length > 0 ? `${native}(${isText ? sizes[0] : sizes})` : native;
  const ignoresBlanks = driver === 'sqt' && isText && indexOfKeys(rest, 'COLLATE') < 0 && !hasKeys(rest, 0, 'VARYING');
  return [name, sized, ...(ignoresBlanks ? ['COLLATE RTRIM'] : []), ...rest];
}

/** In SQLite only the primary key can count up, so another one becomes UNIQUE. */
function withCountingKey(columns: SqlNode[][]): SqlNode[][] {
  const serial = columns.find(([, type]) => SERIALS.includes(keyOf(type)));
  if (!serial) return columns;
  return columns.flatMap((column) => {
    const key = indexOfKeys(column, 'PRIMARY', 'KEY');
    const keyColumns = wordsIn(column.slice(key + 2)).map(keyOf);
    if (column === serial) {
      const rest = (key < 0 ? column : column.toSpliced(key, 2)).slice(2);
      return [[column[0]!, 'INTEGER PRIMARY KEY AUTOINCREMENT', ...rest]];
    }
    if (key < 0) return [column];
    return keyColumns.join() === keyOf(serial[0]) ? [] : [column.toSpliced(key, 2, 'UNIQUE')];
  });
}

/** The statement, and any that must follow it. */
export function createTable(driver: DriverName, nodes: SqlNode[]): SqlNode[] {
  const body = nodes.findIndex(Array.isArray);
  if (body < 0 || indexOfKeys(nodes.slice(0, body), 'AS') >= 0) return nodes;
  const given = splitAt(nodes[body] as SqlNode[], ',');
  const columns = given.map((column) => nativeColumn(driver, column));
  // Storage options mean nothing to these databases.
  const informixOnly =
    ['IN', 'EXTENT', 'NEXT', 'LOCK'].includes(keyOf(nodes[body + 1])) || hasKeys(nodes, body + 1, 'WITH', 'NO', 'LOG');
  const statement = [
    ...nodes.slice(0, body),
    joinedBy(driver === 'sqt' ? withCountingKey(columns) : columns, ','),
    ...(informixOnly ? [] : nodes.slice(body + 1)),
  ];
  const [column, , start] = given.find(([, type, size]) => SERIALS.includes(keyOf(type)) && Array.isArray(size)) ?? [];
  if (!start) return statement;
  const [table, first] = [nodes[body - 1], Number(start[0])];
  const startCounting =
    driver === 'sqt'
      ? `INSERT INTO sqlite_sequence SELECT '${table}', ${first - 1} WHERE NOT EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = '${table}')`
      : `SELECT setval(pg_get_serial_sequence('${table}', lower('${column}')), ${first}, false) WHERE NOT EXISTS (SELECT 1 FROM ${table})`;
  return [...statement, ';', startCounting];
}

/** `ADD (a INT, b INT)`, `DROP (a)` and `MODIFY (a type)` become one statement for each column. */
export function alterTable(driver: DriverName, nodes: SqlNode[]): SqlNode[] {
  const head = nodes.slice(0, 3);
  const changes = splitAt(nodes.slice(3), ',').flatMap(([verb = '', ...rest]): SqlNode[][] => {
    const key = keyOf(verb);
    if (
      key === 'ADD' &&
      hasKeys(rest, 0, 'CONSTRAINT') &&
      (Array.isArray(rest[1]) || CONSTRAINT_STARTS.includes(keyOf(rest[1])))
    ) {
      const constraint = Array.isArray(rest[1]) ? rest[1] : rest.slice(1);
      const name = hasKeys(constraint, constraint.length - 2, 'CONSTRAINT') ? constraint.splice(-2) : [];
      return [[verb, ...name, ...constraint]];
    }
    const columns = Array.isArray(rest[0]) ? splitAt(rest[0], ',') : [rest.slice(hasKeys(rest, 0, 'COLUMN') ? 1 : 0)];
    if (key === 'ADD' || key === 'DROP')
      return columns.map((column) => [verb, ...(key === 'ADD' ? nativeColumn(driver, column) : column)]);
    if (key !== 'MODIFY' || driver !== 'pgs') return [[verb, ...rest]];
    return columns.flatMap((column) => {
      const [name = '', type = '', ...constraints] = nativeColumn(driver, column);
      const nullability = indexOfKeys(constraints, 'NOT', 'NULL') < 0 ? 'DROP NOT NULL' : 'SET NOT NULL';
      return [
        ['ALTER', name, 'TYPE', type],
        ['ALTER', name, nullability],
      ];
    });
  });
  return joinedBy(
    changes.map((change) => [...head, ...change]),
    ';',
  );
}
