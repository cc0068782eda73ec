// Genero stores text in the locale's encoding, and libsql ends the process on text that is not UTF-8. So any text but
// plain ASCII is fetched as hexadecimal digits, and decoded here.
import { isUtf8 } from 'node:buffer';
import { locale } from '../values/locale';
import { GENERAL_SQL_ERROR, type ResultColumn, SqlError, type SqlValue } from './driver';
import { textOf } from './rows';

/** Text that begins with it is not plain, so it cannot be mistaken. */
const MARK = 1;

export function withGuardedText(query: string, count: number): string {
  const names = Array.from({ length: count }, (_, index) => `c${index}`);
  const columns = names.map(
    (name) =>
      `iif(typeof(${name}) = 'text' AND (length(${name}) < octet_length(${name}) OR ${name} GLOB '*[^ -~]*'), char(${MARK}) || hex(${name}), ${name})`,
  );
  return `WITH vitrine_rows(${names}) AS (${query}) SELECT ${columns} FROM vitrine_rows`;
}

function decoded(bytes: Buffer, column: string): string {
  if (!locale.isUtf8 || isUtf8(bytes)) return textOf(bytes);
  throw new SqlError(
    GENERAL_SQL_ERROR,
    `the column ${column} holds text that is not UTF-8; set LC_ALL to the encoding in which it was written`,
    '22021',
  );
}

export function decodeGuardedText(rows: SqlValue[][], columns: ResultColumn[]): void {
  for (const row of rows) {
    row.forEach((value, index) => {
      if (typeof value === 'string' && value.charCodeAt(0) === MARK)
        row[index] = decoded(Buffer.from(value.slice(1), 'hex'), columns[index]!.name);
    });
  }
}
