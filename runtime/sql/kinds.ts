// What must be known of an operand in order to write its arithmetic for a database.
import { isDecimal, isFloat, isInteger, type Type, type Typed, Unit } from '../values/types';
import type { DriverName } from './driver';
import { keyOf, type SqlNode } from './tree';

/** Each is the name of a PostgreSQL type. Undefined for text, and for what is not known. */
export type Kind = 'date' | 'timestamp' | 'time' | 'interval' | 'integer' | 'bigint' | 'numeric' | undefined;

export const ISO_DATE = /^'?\d{4}-\d\d-\d\d'?$/;
export const PARAMETER = /^[?$]\d+$/;

const KINDS_BY_NAME: Record<string, Kind> = {
  ...{ DATE: 'date', TIME: 'time', TIMESTAMP: 'timestamp', TIMESTAMPTZ: 'timestamp', INTERVAL: 'interval' },
  ...{ DECIMAL: 'numeric', NUMERIC: 'numeric', BIGINT: 'bigint' },
};

export const isTime = (kind: Kind): boolean => kind === 'timestamp' || kind === 'time' || kind === 'interval';

export function kindOfType(type: Type | undefined): Kind {
  if (!type) return undefined;
  if (type.kind === 'date' || type.kind === 'interval' || type.kind === 'bigint') return type.kind;
  if (type.kind === 'datetime') return type.first >= Unit.hour ? 'time' : 'timestamp';
  return isInteger(type) ? 'integer' : isDecimal(type) || isFloat(type) ? 'numeric' : undefined;
}

/** For `CAST(x AS DATE)`, and PostgreSQL's own `DATE '2024-12-31'` and `x::interval`. */
export const kindOfName = (type: SqlNode | undefined): Kind => KINDS_BY_NAME[keyOf(type)];

export const kindOfValue = ({ type, value }: Typed): Kind =>
  typeof value === 'string' && ISO_DATE.test(value) ? 'date' : kindOfType(type);

export const kindOfLiteral = (text: string): Kind =>
  ISO_DATE.test(text) ? 'date' : /^\d+$/.test(text) ? 'integer' : /^[\d.]/.test(text) ? 'numeric' : undefined;

/** Of a sum or a product of numbers. In PostgreSQL, what is not known may be no number. */
export function widestOf(driver: DriverName, kinds: Kind[]): Kind {
  if (driver === 'pgs' && kinds.includes(undefined)) return undefined;
  return (['numeric', 'bigint', 'integer'] as const).find((kind) => kinds.includes(kind));
}

/** PostgreSQL guesses the type of a parameter from what stands beside it, and in arithmetic guesses wrong. */
export function withType(nodes: SqlNode[], kind: Kind): SqlNode[] {
  const key = nodes.length === 1 ? keyOf(nodes[0]) : '';
  return kind && (PARAMETER.test(key) || ISO_DATE.test(key)) ? ['CAST', [...nodes, 'AS', kind]] : nodes;
}
