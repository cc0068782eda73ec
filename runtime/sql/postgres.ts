import os from 'node:os';
import { codeOf, messageOf } from '@common/errors';
import { callWorker } from '../system/bridge';
import { clipped } from '../values/characters';
import { type DateTime, dateTimeText } from '../values/datetime';
import { countsMonths } from '../values/interval';
import type { Lob } from '../values/lob';
import { toDecimal } from '../values/numbers';
import { toIsoText } from '../values/text';
import {
  BIGINT,
  BOOLEAN,
  BYTE,
  DATE,
  DECIMAL,
  FLOAT,
  INTEGER,
  SMALLFLOAT,
  SMALLINT,
  STRING,
  TIMESTAMP,
} from '../values/types';
import { type Type, type Typed, Unit } from '../values/types';
import {
  type Driver,
  type DriverStatement,
  GENERAL_SQL_ERROR,
  type Result,
  SqlError,
  type SqlValue,
  type TableColumn,
} from './driver';
import type { PostgresResult } from './postgresWorker';

const CONNECT_MILLISECONDS = 30_000;

const CODES_BY_STATE: Record<string, number> = {
  ...{ 23505: -268, 23502: -391, 23514: -530, 23503: -691, '42P01': -206, 42703: -217, 42601: -201, '42P07': -310 },
  ...{
    '55P03': -263,
    '40P01': -143,
    21000: -284,
    22012: -1202,
    '3D000': -329,
    '42P04': -330,
    55006: -425,
    '28P01': -952,
    28000: -952,
  },
};

const TYPES_BY_ID: Record<number, Type> = {
  16: BOOLEAN,
  17: BYTE,
  20: BIGINT,
  21: SMALLINT,
  23: INTEGER,
  25: STRING,
  700: SMALLFLOAT,
  701: FLOAT,
  1082: DATE,
};
const TypeId = { char: 1042, varchar: 1043, time: 1083, timestamp: 1114, timestampWithZone: 1184, numeric: 1700 };

function columnType(id: number, modifier: number): Type | undefined {
  const size = modifier - 4;
  switch (id) {
    case TypeId.char:
    case TypeId.varchar:
      return size > 0 ? { kind: id === TypeId.char ? 'char' : 'varchar', length: size } : STRING;
    case TypeId.numeric:
      return size > 0 && size >> 16 <= 32 ? { kind: 'decimal', precision: size >> 16, scale: size & 0xffff } : DECIMAL;
    case TypeId.time:
    case TypeId.timestamp:
    case TypeId.timestampWithZone: {
      const digits = modifier < 0 ? 5 : Math.min(5, modifier);
      return {
        kind: 'datetime',
        first: id === TypeId.time ? Unit.hour : Unit.year,
        last: digits ? Unit.fraction : Unit.second,
        digits,
      };
    }
    default:
      return TYPES_BY_ID[id];
  }
}

function bound({ type, value }: Typed): string | null {
  if (value === null) return null;
  if (type.kind === 'char') return clipped(value as string) || ' ';
  if (type.kind === 'byte') return (value as Lob).bytes && `\\x${(value as Lob).bytes!.toString('hex')}`;
  if (type.kind === 'datetime')
    return dateTimeText(value as DateTime, { ...TIMESTAMP, first: type.first >= Unit.hour ? Unit.hour : Unit.year });
  if (type.kind !== 'interval') return toIsoText(value, type);
  return countsMonths(type)
    ? `${value} months`
    : `${toDecimal(value as bigint)
        .dividedBy(1e5)
        .toFixed()} seconds`;
}

function resultOf({ fields, rows, count }: PostgresResult): Result {
  const columns = fields.map(({ name, typeId, modifier }) => ({ name, type: columnType(typeId, modifier) }));
  columns.forEach(({ type }, index) => {
    if (type !== BOOLEAN && type !== BYTE) return;
    for (const row of rows as SqlValue[][]) {
      const text = row[index] as string | null;
      if (text !== null) row[index] = type === BYTE ? Buffer.from(text.slice(2), 'hex') : BigInt(text === 't');
    }
  });
  return { rows: columns.length > 0 ? rows : undefined, columns, changes: count };
}

function sqlError(error: unknown, otherwise: number): SqlError {
  const state = codeOf(error) ?? '';
  return new SqlError(
    CODES_BY_STATE[state] ?? otherwise,
    messageOf(error) || state,
    /^[\dA-Z]\d[\dA-Z]{3}$/.test(state) ? state : '08001',
  );
}

export interface PostgresAddress {
  database: string;
  host?: string;
  port?: number;
  user?: string;
  password?: string;
  /** From `?name=value&…`. */
  options: URLSearchParams;
}

/** `database[@host[:port]][?options]` */
export function postgresAddress(source: string): PostgresAddress {
  const [, database = '', host, port, options] =
    /^([^@?]*)(?:@\[?([^?]*?)\]?(?::(\d+))?)?(?:\?(.*))?$/s.exec(source) ?? [];
  return { database, host: host || undefined, port: Number(port) || undefined, options: new URLSearchParams(options) };
}

export class PostgresDriver implements Driver {
  readonly name = 'pgs';
  inTransaction = false;
  private readonly id: number;
  private plans = 0;
  private readonly freedPlans: string[] = [];

  constructor({ options, ...address }: PostgresAddress) {
    const env = { ...process.env };
    for (const [name, value] of options)
      env[name === 'application_name' ? 'PGAPPNAME' : `PG${name.toUpperCase()}`] = value;
    const user = address.user ?? env.PGUSER ?? os.userInfo().username;
    try {
      this.id = callWorker('pgConnect', { ...address, user, connectionTimeoutMillis: CONNECT_MILLISECONDS }, env);
    } catch (error) {
      throw sqlError(error, -908);
    }
  }

  exec(sql: string): void {
    if (/^(BEGIN|COMMIT|ROLLBACK)$/.test(sql)) this.inTransaction = sql === 'BEGIN';
    const { command } = this.query(sql, []);
    if (sql === 'COMMIT' && command === 'ROLLBACK') {
      throw new SqlError(
        GENERAL_SQL_ERROR,
        'the transaction was rolled back, because a statement in it failed',
        '25P02',
      );
    }
  }

  prepare(sql: string): DriverStatement {
    let runs = 0;
    let plan: string | undefined;
    return {
      run: (parameters) => {
        // Only what runs again is worth a plan on the server.
        if (++runs === 2 && parameters.length > 0) plan = `vitrine_${++this.plans}`;
        return resultOf(this.query(sql, parameters.map(bound), plan));
      },
      free: () => void (plan && this.freedPlans.push(plan)),
    };
  }

  columnsOf(table: string): TableColumn[] {
    const sql = `SELECT attname, atttypid, atttypmod, CASE attidentity WHEN 'a' THEN NULL
        ELSE pg_get_serial_sequence(attrelid::regclass::text, attname) END
      FROM pg_attribute WHERE attrelid = to_regclass($1) AND attnum > 0 AND NOT attisdropped ORDER BY attnum`;
    return this.query(sql, [table]).rows.map(([name, id, modifier, sequence]) => ({
      name: name!,
      type: columnType(Number(id), Number(modifier)),
      sequence: sequence ?? undefined,
    }));
  }

  close(): void {
    callWorker('pgClose', this.id);
  }

  private query(sql: string, values: (string | null)[], plan?: string): PostgresResult {
    try {
      const result = callWorker('pgQuery', this.id, sql, values, plan);
      if (!this.inTransaction) this.releasePlans();
      return result;
    } catch (error) {
      throw sqlError(error, GENERAL_SQL_ERROR);
    }
  }

  /** Outside transactions only, since a failure would abort one. */
  private releasePlans(): void {
    for (const plan of this.freedPlans.splice(0)) {
      try {
        callWorker('pgQuery', this.id, `DEALLOCATE ${plan}`, []);
      } catch {
        // The server had refused to make this plan.
      }
    }
  }
}
