// An INTERVAL is a bigint: months in the year-month class, hundred-thousandths of a second in the other.
import { zeroPadded } from './date';
import { SEPARATORS, TICKS, unitFields } from './datetime';
import { BdlError } from './errors';
import { type IntervalType, type Qualifier, Unit } from './types';

export function countsMonths(type: Qualifier): boolean {
  return type.first <= Unit.month;
}

export function intervalType(first: number, last: number, digits = 5): IntervalType {
  return { kind: 'interval', first, last, digits, precision: 9 };
}

/** Drops what is finer than the type, and refuses what is too large for it. */
export function fitInterval(value: bigint, type: IntervalType): bigint {
  const limit = type.first === Unit.fraction ? TICKS[Unit.second] : TICKS[type.first]! * 10n ** BigInt(type.precision);
  if (value >= limit || value <= -limit) throw new BdlError(-1265);
  return value - (value % (type.last === Unit.fraction ? 10n ** BigInt(5 - type.digits) : TICKS[type.last]!));
}

export function intervalText(value: bigint, { first, last, digits }: Qualifier): string {
  let rest = value < 0n ? -value : value;
  let text = value < 0n ? '-' : '';
  for (let unit = first; unit <= last; unit++) {
    const part = rest / TICKS[unit]!;
    rest %= TICKS[unit]!;
    if (unit === Unit.fraction) text += `.${zeroPadded(part, 5).slice(0, digits)}`;
    else text += unit === first ? part : SEPARATORS[unit] + zeroPadded(part, 2);
  }
  return text;
}

const ISO_MONTHS = /^P(?:(-?\d+)Y)?(?:(-?\d+)M)?$/;
const ISO_TIME = /^P(?:(-?\d+)D)?(?:T(?:(-?\d+)H)?(?:(-?\d+)M)?(?:(-?\d+(?:\.\d+)?)S)?)?$/;

function isoDuration(text: string, type: Qualifier): bigint | undefined {
  const first = countsMonths(type) ? Unit.year : Unit.day;
  const fields = (countsMonths(type) ? ISO_MONTHS : ISO_TIME).exec(text)?.slice(1);
  return fields?.reduce((sum, field = '0', index) => {
    const ticks = TICKS[first + index]!;
    return sum + (field.includes('.') ? BigInt(Math.round(Number(field) * Number(ticks))) : BigInt(field) * ticks);
  }, 0n);
}

function unitDuration(text: string, type: Qualifier): bigint | undefined {
  const fields = unitFields(text, type.first) ?? [];
  const last = type.first + fields.length - 1;
  if (fields.length === 0 || (last !== type.last && Math.min(last, type.last) < Unit.second)) return undefined;
  return fields.reduce((sum, field, index) => {
    const unit = type.first + index;
    if (!Number.isSafeInteger(field)) throw new BdlError(-1261);
    if (index > 0 && BigInt(field) * TICKS[unit]! >= TICKS[unit - 1]!) throw new BdlError(-1263);
    return sum + BigInt(field) * TICKS[unit]!;
  }, 0n);
}

/** Reads the units of the type, or an ISO 8601 duration. Blank text is NULL. */
export function parseInterval(text: string, type: IntervalType): bigint | null {
  const [, sign, bare = ''] = /^([-+]?) *(.*)$/s.exec(text.trim()) ?? [];
  if (bare === '' && !sign) return null;
  const size = bare.startsWith('P') ? isoDuration(bare, type) : unitDuration(bare, type);
  if (size === undefined) throw new BdlError(-1262, text);
  return fitInterval(sign === '-' ? -size : size, type);
}
