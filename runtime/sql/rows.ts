// Values from the database into variables.
import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../system/bridge';
import { convert, fromIsoText, store } from '../values/convert';
import { BdlError } from '../values/errors';
import { Lob } from '../values/lob';
import { locale } from '../values/locale';
import { Decimal, wholeOf } from '../values/numbers';
import {
  BIGINT,
  BYTE,
  DECIMAL,
  FLOAT,
  isCharacter,
  isDecimal,
  isFloat,
  NULL,
  type Ref,
  STRING,
  type Type,
  type Typed,
  type Value,
} from '../values/types';
import { reportWarning } from './diagnostics';
import type { ResultColumn, SqlValue } from './driver';

/** Position 4 of SQLAWARN: there are more or fewer variables than columns. */
const COUNTS_DIFFER = 4;

export function textOf(bytes: Uint8Array): string {
  return isUtf8(bytes) ? asBuffer(bytes).toString() : locale.decode(bytes);
}

function valueAs(raw: SqlValue, type: Type): Value {
  if (raw === null) return null;
  if (typeof raw === 'bigint') return convert(wholeOf(raw), BIGINT, type);
  // SQLite keeps decimals as floats, whose last digits are noise.
  if (typeof raw === 'number')
    return isFloat(type) ? convert(raw, FLOAT, type) : convert(new Decimal(raw.toPrecision(15)), DECIMAL, type);
  if (type.kind === 'byte') return new Lob(Buffer.from(raw));
  const text = typeof raw === 'string' ? raw : textOf(raw);
  return type.kind === 'interval' && text === 'PT0S' ? 0n : fromIsoText(text, type);
}

/** As its column's type, or else as what it is: SQLite lets any column hold any value. */
export function typedValue(raw: SqlValue, declared: Type | undefined): Typed {
  if (raw === null) return { type: declared ?? NULL, value: null };
  try {
    if (declared && !isCharacter(declared) && (typeof raw !== 'number' || isDecimal(declared) || isFloat(declared))) {
      return { type: declared, value: valueAs(raw, declared) };
    }
  } catch (error) {
    if (!(error instanceof BdlError)) throw error;
  }
  const isBinary = raw instanceof Uint8Array && !declared;
  const type =
    typeof raw === 'bigint'
      ? BIGINT
      : typeof raw === 'number'
        ? DECIMAL
        : isBinary
          ? BYTE
          : declared?.kind === 'char'
            ? { ...declared, length: Infinity }
            : STRING;
  return { type, value: valueAs(raw, type.kind === 'char' ? STRING : type) };
}

export function storeRow(row: SqlValue[], columns: ResultColumn[], targets: Ref[]): void {
  if (targets.length > 0 && targets.length !== columns.length) reportWarning(COUNTS_DIFFER);
  for (let index = 0; index < targets.length && index < columns.length; index++) {
    const [target, raw, declared] = [targets[index]!, row[index] ?? null, columns[index]!.type];
    // A date or an amount that goes into text takes the locale's form.
    const viaColumn = declared && !isCharacter(declared) && (isCharacter(target.type) || declared.kind === 'datetime');
    const typed =
      viaColumn && !(declared.kind === 'datetime' && target.type.kind === 'datetime')
        ? typedValue(raw, declared)
        : undefined;
    store(target, typed ? convert(typed.value, typed.type, target.type) : valueAs(raw, target.type));
  }
}
