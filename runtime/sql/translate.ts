// BDL programs write Informix SQL. This gives each statement the form that the connected database takes.
import { BdlError } from '../values/errors';
import { Arithmetic } from './arithmetic';
import type { Driver } from './driver';
import { withNativeExpressions } from './informixExpressions';
import { alterTable, createTable } from './informixTables';
import type { Kind } from './kinds';
import { withAnsiJoins } from './outerJoins';
import { type TemporaryTable, temporaryTableOf } from './sqliteTemp';
import {
  hasKeys,
  indexOfKeys,
  joinedBy,
  keyOf,
  quotedText,
  readSql,
  splitAt,
  type SqlNode,
  sqlText,
  wordsIn,
} from './tree';

export interface Translation {
  /** Empty when the database has nothing to do. */
  sql: string;
  /** The first keyword. */
  verb: string;
  parameters: number;
  /** The parameters, from 0, that need another translation when their kind changes. */
  summands: number[];
  /** Every name in it, in upper case. */
  words: Set<string>;
  /** Whether it is several statements. */
  isBatch: boolean;
  changesSchema: boolean;
  alteredTable?: string;
  /** The rows of a FOR UPDATE query end with a column that identifies them. */
  identifiesRows: boolean;
  /** The cursor of WHERE CURRENT OF, whose row is one more parameter. */
  currentOf?: string;
  /** Whether an added RETURNING clause gives the serial. */
  returnsSerial: boolean;
  /** For INTO TEMP in SQLite. */
  temporaryTable?: TemporaryTable;
}

const LONGEST_WAIT = 2 ** 31 - 1;

function session(driver: Driver, nodes: SqlNode[]): SqlNode[] | undefined {
  const isPostgres = driver.name === 'pgs';
  if (hasKeys(nodes, 0, 'SET', 'LOCK', 'MODE')) {
    const wait = hasKeys(nodes, 4, 'NOT') ? 1 : Math.min(LONGEST_WAIT, Number(nodes[5] ?? Infinity) * 1000);
    return [isPostgres ? `SET lock_timeout = ${wait}` : `PRAGMA busy_timeout = ${wait}`];
  }
  if (hasKeys(nodes, 0, 'SET', 'ISOLATION')) {
    const level = hasKeys(nodes, 3, 'REPEATABLE') ? 'REPEATABLE READ' : 'READ COMMITTED';
    // SQLite is always serializable.
    return isPostgres ? [`SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL ${level}`] : [];
  }
  if (hasKeys(nodes, 0, 'SET', 'EXPLAIN')) throw new BdlError(-6370, 'SET EXPLAIN');
  if (hasKeys(nodes, 0, 'UPDATE', 'STATISTICS')) return ['ANALYZE'];
  if (hasKeys(nodes, 0, 'RENAME', 'TABLE')) return ['ALTER', 'TABLE', nodes[2] ?? '', 'RENAME', ...nodes.slice(3)];
  if (hasKeys(nodes, 0, 'RENAME', 'COLUMN')) {
    const [table = '', column = ''] = String(nodes[2]).split('.');
    return ['ALTER', 'TABLE', table, 'RENAME', 'COLUMN', column, ...nodes.slice(3)];
  }
  if (hasKeys(nodes, 0, 'TRUNCATE') && !isPostgres) return ['DELETE', 'FROM', nodes.at(-1)!];
  return undefined;
}

/** Informix generates a serial for the value 0, and reports the serial in SQLCA. */
function withSerial(driver: Driver, nodes: SqlNode[], translation: Translation): SqlNode[] {
  const values = indexOfKeys(nodes, 'VALUES') + 1;
  if (values === 0 || values !== nodes.length - 1 || !Array.isArray(nodes[values])) return nodes;
  const columns = driver.columnsOf(String(nodes[2]));
  const serial = columns.find(({ sequence }) => sequence !== undefined);
  if (!serial) return nodes;
  const names = Array.isArray(nodes[3]) ? splitAt(nodes[3], ',').map(sqlText) : columns.map(({ name }) => name);
  const place = names.findIndex((name) => keyOf(name) === keyOf(serial.name));
  const sequence = quotedText(serial.sequence!);
  const given = splitAt(nodes[values], ',').map((value, index) => {
    if (index !== place || hasKeys(value, 0, 'DEFAULT')) return value;
    return [
      driver.name === 'sqt'
        ? `NULLIF(${sqlText(value)}, 0)`
        : `COALESCE(NULLIF(CAST(${sqlText(value)} AS BIGINT), 0), nextval(${sequence}))`,
    ];
  });
  const statement = nodes.with(values, joinedBy(given, ','));
  if (driver.name === 'sqt') return statement;
  translation.returnsSerial = true;
  const column = `"${serial.name.replaceAll('"', '""')}"`;
  // A serial that the program chose moves the sequence on, as it does in Informix.
  const catchUp = `, CASE WHEN ${column} > COALESCE(pg_sequence_last_value(${sequence}), 0) THEN setval(${sequence}, ${column}) END`;
  return [...statement, `RETURNING ${column}${place < 0 ? '' : catchUp}`];
}

/** `SET table.* = (…)` names every column, and `SET table.column` loses its table. */
function withPlainColumns(driver: Driver, nodes: SqlNode[]): SqlNode[] {
  const set = indexOfKeys(nodes, 'SET') + 1;
  const end = indexOfKeys(nodes, 'WHERE') < 0 ? nodes.length : indexOfKeys(nodes, 'WHERE');
  const bare = (node: SqlNode): SqlNode => (Array.isArray(node) ? node.map(bare) : node.replace(/^.*\./, ''));
  return nodes.map((node, at) => {
    if (at < set || at >= end || nodes[at + 1] !== '=' || (at > set && nodes[at - 1] !== ',')) return node;
    if (bare(node) !== '*') return bare(node);
    const columns = driver.columnsOf(String(nodes[1]));
    if (columns.length === 0) throw new BdlError(-206, nodes[1]);
    return [columns.map(({ name }) => `"${name.replaceAll('"', '""')}"`).join(', ')];
  });
}

function query(driver: Driver, given: SqlNode[], translation: Translation): SqlNode[] {
  const temp = Math.max(indexOfKeys(given, 'INTO', 'TEMP'), indexOfKeys(given, 'INTO', 'SCRATCH'));
  if (temp >= 0)
    return [
      'CREATE',
      'TEMP',
      'TABLE',
      given[temp + 2] ?? '',
      'AS',
      ...withNativeExpressions(driver.name, given.slice(0, temp)),
    ];
  const [forUpdate, readOnly] = [indexOfKeys(given, 'FOR', 'UPDATE'), indexOfKeys(given, 'FOR', 'READ', 'ONLY')];
  const nodes = withNativeExpressions(
    driver.name,
    given.slice(0, forUpdate >= 0 ? forUpdate : readOnly >= 0 ? readOnly : undefined),
  );
  if (forUpdate < 0) return nodes;
  const lock =
    driver.name === 'pgs'
      ? ['FOR UPDATE', ...(hasKeys(given, forUpdate + 2, 'OF') ? [] : given.slice(forUpdate + 2))]
      : [];
  const from = indexOfKeys(nodes, 'FROM');
  const tables = nodes.slice(from, indexOfKeys(nodes, 'WHERE') < 0 ? undefined : indexOfKeys(nodes, 'WHERE'));
  translation.identifiesRows = from > 0 && !tables.includes(',') && indexOfKeys(tables, 'JOIN') < 0;
  return [
    ...(translation.identifiesRows ? nodes.toSpliced(from, 0, ',', driver.name === 'pgs' ? 'ctid' : 'rowid') : nodes),
    ...lock,
  ];
}

function rewritten(driver: Driver, given: SqlNode[], translation: Translation): SqlNode[] {
  const verb = keyOf(given[0]);
  const special = session(driver, given);
  if (special) return special;
  if (verb === 'SELECT') return query(driver, given, translation);
  if (verb === 'CREATE' && given.slice(1, 3).some((node) => keyOf(node) === 'TABLE')) {
    return withNativeExpressions(driver.name, createTable(driver.name, given));
  }
  if (hasKeys(given, 0, 'ALTER', 'TABLE')) return withNativeExpressions(driver.name, alterTable(driver.name, given));
  let nodes = verb === 'DELETE' && !hasKeys(given, 1, 'FROM') ? given.toSpliced(1, 0, 'FROM') : given;
  if (hasKeys(nodes, nodes.length - 4, 'WHERE', 'CURRENT', 'OF')) {
    translation.currentOf = keyOf(nodes.at(-1));
    nodes = [...nodes.slice(0, -3), `${driver.name === 'pgs' ? 'ctid = $' : 'rowid = ?'}${translation.parameters + 1}`];
    // An update gives a PostgreSQL row a new identity.
    if (driver.name === 'pgs') nodes.push('RETURNING ctid');
  }
  nodes = withNativeExpressions(driver.name, nodes);
  if (hasKeys(nodes, 0, 'INSERT', 'INTO')) return withSerial(driver, nodes, translation);
  return verb === 'UPDATE' ? withPlainColumns(driver, nodes) : nodes;
}

/** Without `emulates`, only the parameters change. */
export function translate(
  driver: Driver,
  text: string,
  emulates: boolean,
  doubleQuotesAreText: boolean,
  parameterKinds: Kind[],
): Translation {
  const { nodes, parameters } = readSql(text, driver.name, emulates && doubleQuotesAreText);
  if (nodes.length === 0) throw new BdlError(-402);
  const words = new Set(wordsIn(nodes).flatMap((word) => keyOf(word).split('.')));
  const translation: Translation = {
    sql: '',
    verb: keyOf(nodes[0]),
    parameters,
    summands: [],
    words,
    isBatch: false,
    changesSchema: false,
    identifiesRows: false,
    returnsSerial: false,
  };
  const hasBody =
    translation.verb === 'CREATE' &&
    ['TRIGGER', 'FUNCTION', 'PROCEDURE'].some((word) => indexOfKeys(nodes.slice(0, 4), word) > 0);
  const arithmetic = new Arithmetic(driver, parameterKinds);
  const result =
    emulates && !hasBody
      ? joinedBy(
          splitAt(nodes, ';').map((each) =>
            rewritten(driver, withAnsiJoins(driver, arithmetic.rewrite(each)), translation),
          ),
          ';',
        )
      : nodes;
  translation.sql = sqlText(result);
  if (emulates && driver.name === 'sqt')
    translation.temporaryTable = temporaryTableOf(driver, nodes, result, arithmetic);
  translation.summands = [...arithmetic.consulted];
  translation.isBatch = !hasBody && result.includes(';');
  translation.changesSchema = splitAt(result, ';').some(([first]) =>
    ['CREATE', 'ALTER', 'DROP'].includes(keyOf(first)),
  );
  if (hasKeys(result, 0, 'ALTER', 'TABLE')) translation.alteredTable = keyOf(result[2]).replace(/^.*\./, '');
  if (translation.isBatch && parameters > 0) throw new BdlError(-6370, 'parameters in several statements at once');
  return translation;
}
