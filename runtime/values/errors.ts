import type { Value } from './types';

/** The numbers are Genero's, so that programs can test `status`. */
const messages: Record<number, string> = {
  100: 'No row was found.',
  [-201]: 'The SQL statement has a syntax error.',
  [-206]: 'The table %s is not in the database.',
  [-217]: 'The column %s is in no table of the query.',
  [-236]: 'The INSERT has more or fewer values than columns.',
  [-244]: 'The data is locked by another program.',
  [-254]: 'The statement needs %s values, and %s were given.',
  [-255]: 'No transaction is open.',
  [-263]: 'The row is locked by another program.',
  [-266]: 'The cursor has no current row.',
  [-268]: 'A unique constraint is violated.',
  [-284]: 'The query returned more than one row.',
  [-290]: 'The cursor was not declared FOR UPDATE.',
  [-310]: 'The table already exists.',
  [-316]: 'The index already exists.',
  [-329]: 'The database %s was not found, or may not be opened.',
  [-330]: 'The database %s cannot be created: %s.',
  [-349]: 'No database is selected: use DATABASE or CONNECT first.',
  [-363]: 'The cursor is not on a query.',
  [-391]: 'A column that is NOT NULL cannot take NULL.',
  [-400]: 'The cursor is not open.',
  [-404]: 'The cursor or statement is not available.',
  [-410]: 'The statement was not prepared, or its PREPARE failed.',
  [-425]: 'The database %s is in use.',
  [-482]: 'Only a SCROLL cursor can move that way.',
  [-530]: 'A check constraint is violated.',
  [-535]: 'A transaction is already open.',
  [-691]: 'A foreign key constraint is violated.',
  [-710]: 'A table of the statement was altered: PREPARE it again.',
  [-805]: 'The file %s cannot be opened for LOAD.',
  [-806]: 'The file %s cannot be opened for UNLOAD.',
  [-809]: 'LOAD needs an INSERT statement and UNLOAD a SELECT statement.',
  [-847]: 'Line %s of the load file cannot be inserted: %s',
  [-846]: 'Line %s of the load file has %s values for %s columns, with %s as the delimiter.',
  [-1202]: 'Division by zero.',
  [-1204]: 'The year of the date is not valid.',
  [-1205]: 'The month of the date is not valid.',
  [-1206]: 'The day of the date is not valid.',
  [-1207]: 'The converted value does not fit in the variable.',
  [-1210]: 'The month, day and year do not make a date.',
  [-1212]: 'DBDATE must name the month, the day and the year, as in DMY4/; it is "%s".',
  [-1213]: 'The text "%s" is not a number.',
  [-1214]: 'The value is too large for a SMALLINT.',
  [-1215]: 'The value is too large for an INTEGER.',
  [-1218]: 'The text "%s" is not a date.',
  [-1222]: 'The value is too large for a SMALLFLOAT.',
  [-1226]: 'The value has more digits than the DECIMAL or MONEY can hold.',
  [-1260]: 'There is no conversion from %s to %s.',
  [-1261]: 'The first field of the DATETIME or INTERVAL has too many digits.',
  [-1262]: 'The text "%s" is not a DATETIME or INTERVAL of this form.',
  [-1263]: 'A field of the DATETIME or INTERVAL is out of range.',
  [-1265]: 'The DATETIME or INTERVAL overflows.',
  [-1266]: 'These DATETIME or INTERVAL values cannot be combined.',
  [-1267]: 'The result is not a valid DATETIME.',
  [-1284]: 'The value is too large for a BIGINT.',
  [-1318]: 'The function takes %s values, and %s were passed.',
  [-1319]: 'The program ran out of memory: %s.',
  [-1320]: 'The function returned %s values where %s were expected.',
  [-1321]: 'The value "%s" is not allowed in %s.',
  [-1326]: 'The array index %s is out of range.',
  [-1332]: 'The substring [%s,%s] is out of range.',
  [-1338]: 'The function %s is defined in no module of the program.',
  [-1340]: 'errorlog() needs startlog() first.',
  [-1358]: 'The file %s cannot be written.',
  [-1359]: 'The file %s cannot be read.',
  [-1802]: 'The connection name %s is in use.',
  [-1803]: 'There is no such connection.',
  [-6340]: 'The file cannot be opened: %s',
  [-6341]: 'The mode "%s" is not one that this channel has.',
  [-6343]: 'The channel is not open for reading.',
  [-6344]: 'The channel cannot be written to: %s',
  [-6345]: 'The channel is not open for writing.',
  [-6346]: 'The channel cannot be read: %s',
  [-6366]: 'The database driver %s is not supported: use dbmsqt (SQLite) or dbmpgs (PostgreSQL).',
  [-6370]: 'This database does not support %s.',
  [-6372]: 'The database reported an error; SQLERRMESSAGE has its text.',
  [-6373]: 'The connection string is not valid: %s',
  [-8002]: 'The XML cannot be read: %s',
  [-8083]: 'The object is NULL.',
  [-8084]: 'The socket cannot be opened: %s',
  [-8085]: 'The connection failed: %s',
  [-8097]: 'The value is too large for a TINYINT.',
  [-8109]: 'The JSON is not valid: %s',
  [-8110]: 'The value cannot be written as JSON: %s',
  [-8112]: 'The argument is not valid: %s',
};

const EXPRESSION_ERRORS = new Set([
  -1202, -1204, -1205, -1206, -1207, -1210, -1213, -1214, -1215, -1218, -1222, -1226, -1261, -1262, -1263, -1265, -1266,
  -1267, -1284, -8097,
]);

const NOT_TRAPPABLE = new Set([-1318, -1319, -1320, -1332, -1338, -1340]);

export function addMessages(more: Record<number, string>): void {
  Object.assign(messages, more);
}

export function messageFor(code: number, args: unknown[] = []): string | undefined {
  let next = 0;
  return messages[code]?.replace(/%s/g, () => String(next < args.length ? (args[next++] ?? 'NULL') : '?'));
}

/** A run-time error with a number that the program sees in `status`. */
export class BdlError extends Error {
  /** Set once no handler may catch it any more. */
  fatal: boolean;
  /** Set while WHENEVER ERROR RAISE hands it to the caller. */
  raised = false;
  /** What the failed expression gives when the program goes on. */
  fallback: Value = null;

  constructor(
    readonly code: number,
    ...args: unknown[]
  ) {
    super(messageFor(code, args) ?? args.join(' '));
    this.fatal = NOT_TRAPPABLE.has(code);
  }

  /** Only TRY and WHENEVER ANY ERROR can catch these. */
  get isLogicFault(): boolean {
    return this.code === -1326 || this.code === -1260;
  }

  /** Such errors give NULL and are otherwise ignored, except under TRY or WHENEVER ANY ERROR. */
  get inExpression(): boolean {
    return EXPRESSION_ERRORS.has(this.code);
  }
}
