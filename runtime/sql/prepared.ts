// Prepared statements and cursors.
import { BdlError } from '../values/errors';
import { NULL, type Ref, type Typed } from '../values/types';
import { type Connection, currentConnection } from './connections';
import { reportNotFound, reportRows, reportSerial } from './diagnostics';
import type { DriverStatement, Result, ResultColumn, SqlValue } from './driver';
import { type Kind, kindOfValue } from './kinds';
import { storeRow, typedValue } from './rows';
import { fillingTemporaryTable } from './sqliteTemp';
import { translate, type Translation } from './translate';

const NOTHING: Result = { columns: [], changes: 0 };
const TRANSACTION = /^\s*(BEGIN|COMMIT|ROLLBACK)(?:\s+(?:WORK|TRANSACTION))?\s*;?\s*$/i;

/** Finds the cursor that WHERE CURRENT OF names. */
export type Cursors = ReadonlyMap<string, Cursor>;

export class Prepared {
  readonly connection: Connection = currentConnection();
  translation!: Translation;
  private statement: DriverStatement | undefined;
  private schemaVersion = 0;
  private parameterKinds: Kind[] = [];

  /** With `followsAlter`, it is prepared again after ALTER TABLE without the program asking. */
  constructor(
    private readonly text: string,
    private readonly followsAlter: boolean,
    private readonly cursors?: Cursors,
  ) {
    this.prepare();
  }

  run(parameters: Typed[]): Result {
    const { connection } = this;
    if (!connection.isOpen) throw new BdlError(-1803);
    if (this.schemaVersion !== connection.schemaVersion) this.refresh();
    if (parameters.length !== this.translation.parameters)
      throw new BdlError(-254, this.translation.parameters, parameters.length);
    if (this.translation.summands.length > 0) this.followKinds(parameters);
    const { translation } = this;
    let result = translation.currentOf
      ? this.runOnCurrentRow(translation.currentOf, parameters)
      : (this.statement?.run(parameters) ?? this.runBare());
    if (translation.returnsSerial)
      result = {
        ...NOTHING,
        changes: result.changes,
        serial: BigInt((result.rows?.[0]?.[0] as string | undefined) ?? 0),
      };
    if (translation.changesSchema) connection.schemaVersion++;
    if (translation.alteredTable) connection.alterations.set(translation.alteredTable, connection.schemaVersion);
    if (translation.verb === 'INSERT') reportSerial(result.serial ?? 0);
    reportRows(result.rows?.length ?? result.changes);
    return translation.identifiesRows ? { ...result, columns: result.columns.slice(0, -1) } : result;
  }

  /** EXECUTE. `outputs` are the OUT and INOUT parameters, which a procedure returns as one row. */
  execute(parameters: Typed[], into: Ref[], outputs?: Ref[]): void {
    if (outputs && this.connection.driver.name === 'sqt') throw new BdlError(-6370, 'OUT and INOUT parameters');
    const { rows, columns } = this.run(parameters);
    if (!rows) return;
    if (!rows[0]) return reportNotFound();
    storeRow(rows[0], columns, outputs ? [...outputs, ...into] : into);
    if (rows.length > 1 && into.length > 0) throw new BdlError(-284);
  }

  free(): void {
    this.statement?.free();
    // A cursor that still has this statement prepares it again.
    this.schemaVersion = -1;
  }

  private prepare(): void {
    const { connection, text } = this;
    this.translation = translate(
      connection.driver,
      text,
      connection.emulates(),
      connection.emulates('.dblquotes'),
      this.parameterKinds,
    );
    const { sql, isBatch, temporaryTable } = this.translation;
    if (temporaryTable && !isBatch) this.statement = fillingTemporaryTable(connection.driver, temporaryTable);
    else this.statement = sql === '' || isBatch || TRANSACTION.test(text) ? undefined : connection.driver.prepare(sql);
    this.schemaVersion = connection.schemaVersion;
  }

  private followKinds(parameters: Typed[]): void {
    const kinds = parameters.map(kindOfValue);
    if (this.translation.summands.every((index) => kinds[index] === this.parameterKinds[index])) return;
    this.parameterKinds = kinds;
    this.free();
    this.prepare();
  }

  private refresh(): void {
    const { words, changesSchema } = this.translation;
    const isStale = ([table, version]: [string, number]): boolean => version > this.schemaVersion && words.has(table);
    if (
      !this.followsAlter &&
      !changesSchema &&
      this.schemaVersion >= 0 &&
      [...this.connection.alterations].some(isStale)
    )
      throw new BdlError(-710);
    this.free();
    this.prepare();
  }

  private runBare(): Result {
    const verb = TRANSACTION.exec(this.text)?.[1]?.toUpperCase();
    if (verb === 'BEGIN') this.connection.begin();
    else if (verb === 'COMMIT' || verb === 'ROLLBACK') this.connection.end(verb);
    else if (this.translation.sql) this.connection.driver.exec(this.translation.sql);
    return NOTHING;
  }

  private runOnCurrentRow(name: string, parameters: Typed[]): Result {
    const row = this.cursors?.get(name)?.updatableRow;
    if (!row) throw new BdlError(-404);
    const { rows, changes } = this.statement!.run([...parameters, typedValue(row.at(-1)!, undefined)]);
    if (rows?.[0]) row[row.length - 1] = rows[0][0]!;
    return { ...NOTHING, changes };
  }
}

export type Movement = 'NEXT' | 'PREVIOUS' | 'FIRST' | 'LAST' | 'CURRENT' | 'ABSOLUTE' | 'RELATIVE';

export interface CursorOptions {
  scrolls: boolean;
  holds: boolean;
  /** The host variables of a static statement, as they are when the cursor opens. */
  parameters?: () => Typed[];
  into?: () => Ref[];
}

/** Reads all its rows when it opens, so it holds no lock and the program may change the tables meanwhile. */
export class Cursor {
  columns: ResultColumn[] = [];
  private declared: (CursorOptions & { statement: Prepared }) | undefined;
  private rows: SqlValue[][] | undefined;
  /** From 1; 0 is before the first row. */
  private position = 0;
  private transaction = 0;

  get row(): SqlValue[] | undefined {
    return this.rows?.[this.position - 1];
  }

  get updatableRow(): SqlValue[] {
    this.openRows();
    if (!this.declaration().statement.translation.identifiesRows) throw new BdlError(-290);
    if (!this.row) throw new BdlError(-266);
    return this.row;
  }

  /** Without a statement, it forgets the one that it had. */
  declare(statement?: Prepared, options: CursorOptions = { scrolls: false, holds: false }): void {
    this.rows = undefined;
    this.declared = statement && { ...options, statement };
  }

  open(using?: Typed[]): void {
    const { statement, parameters } = this.declaration();
    this.rows = undefined;
    const result = this.inserts ? { rows: [], columns: [] } : statement.run(using ?? parameters?.() ?? []);
    if (!result.rows) throw new BdlError(-363);
    [this.rows, this.columns, this.position, this.transaction] = [
      result.rows,
      result.columns,
      0,
      statement.connection.transactionCount,
    ];
    reportRows(0);
  }

  /** Whether there was such a row. */
  fetch(into: Ref[] | undefined, movement: Movement = 'NEXT', distance: number | null = 0): boolean {
    const [rows, { scrolls, into: declaredInto }, { position }] = [this.openRows(), this.declaration(), this];
    if (movement !== 'NEXT' && !scrolls) throw new BdlError(-482);
    const wanted =
      movement === 'NEXT'
        ? position + 1
        : {
            PREVIOUS: position - 1,
            FIRST: 1,
            LAST: rows.length,
            CURRENT: position,
            ABSOLUTE: distance ?? 0,
            RELATIVE: position + (distance ?? 0),
          }[movement];
    const [row, targets] = [rows[wanted - 1], into ?? declaredInto?.() ?? []];
    // A scroll cursor that runs off either end stays on its row.
    if (row || !scrolls) this.position = Math.min(wanted, rows.length + 1);
    if (!row) return (reportNotFound(), false);
    reportRows(wanted);
    storeRow(row, this.columns, targets);
    return true;
  }

  /** Rows are inserted at once, which leaves FLUSH nothing to do. */
  put(values?: Typed[]): void {
    const { statement, parameters } = this.declaration();
    this.openRows();
    if (!this.inserts) throw new BdlError(-363);
    statement.run(values ?? parameters?.() ?? []);
  }

  flush(): void {
    this.openRows();
  }

  close(): void {
    this.rows = undefined;
  }

  private get inserts(): boolean {
    const { verb, words } = this.declaration().statement.translation;
    return verb === 'INSERT' && !words.has('RETURNING');
  }

  private declaration(): NonNullable<Cursor['declared']> {
    if (!this.declared) throw new BdlError(-404);
    return this.declared;
  }

  private openRows(): SqlValue[][] {
    const { statement, holds } = this.declaration();
    const { isOpen, transactionCount } = statement.connection;
    if (!this.rows || !isOpen || (!holds && this.transaction !== transactionCount)) throw new BdlError(-400);
    return this.rows;
  }
}

export const NULL_PARAMETER: Typed = { type: NULL, value: null };
