// What the runtime needs from a database.
import { BdlError } from '../values/errors';
import type { Type, Typed } from '../values/types';

export type DriverName = 'sqt' | 'pgs';

/** A value as the driver delivers it. */
export type SqlValue = null | number | bigint | string | Uint8Array;

export interface ResultColumn {
  name: string;
  /** Undefined for an expression of unknown type. */
  type: Type | undefined;
}

export interface TableColumn extends ResultColumn {
  /** For a serial column: its sequence, or the empty string where there is none to name. */
  sequence?: string;
}

export interface Result {
  /** Undefined for a statement that is no query. */
  rows?: SqlValue[][];
  columns: ResultColumn[];
  changes: number;
  /** The key that an INSERT generated. */
  serial?: number | bigint;
}

export interface DriverStatement {
  run(parameters: Typed[]): Result;
  free(): void;
  /** SQLite only: the columns of a query, with their types as their tables spell them. */
  declaredColumns?: { name: string; type: string | null }[];
}

export interface Driver {
  name: DriverName;
  /** Parameters are numbered: `$1` for PostgreSQL and `?1` for SQLite. */
  prepare(sql: string): DriverStatement;
  /** For statements without parameters or results. */
  exec(sql: string): void;
  /** Empty for a table that does not exist. */
  columnsOf(table: string): TableColumn[];
  /** SQLite may end a transaction by itself after some errors. */
  readonly inTransaction: boolean;
  close(): void;
}

/** An error of the database, under the Informix number that programs test for. */
export class SqlError extends BdlError {
  constructor(
    code: number,
    readonly nativeMessage: string,
    readonly state = 'HY000',
    readonly nativeCode = -1,
  ) {
    super(code);
    this.message = `The database reports: ${nativeMessage}`;
  }
}

export const GENERAL_SQL_ERROR = -6372;
