import { dateOf, daysInMonth, isValidDate, partsOfDate, zeroPadded } from './date';
import { BdlError } from './errors';
import { type Qualifier, TIMESTAMP, Unit } from './types';

/** Year, month, day, hour, minute, second, and hundred-thousandths. Units outside the qualifier hold `LOWEST`. */
export type DateTime = readonly [number, number, number, number, number, number, number];

/** A leap year, so that 29 February is valid without a year. */
const LOWEST: DateTime = [2000, 1, 1, 0, 0, 0, 0];
const HIGHEST: DateTime = [9999, 12, 31, 23, 59, 59, 99999];

/** What precedes each unit in text. */
export const SEPARATORS = ['', '-', '-', ' ', ':', ':', '.'];

/** Hundred-thousandths of a second in each unit from the day down; months in the two above. */
export const TICKS = [12n, 1n, 8_640_000_000n, 360_000_000n, 6_000_000n, 100_000n, 1n] as const;

function build(partOf: (unit: number) => number): DateTime {
  return [partOf(0), partOf(1), partOf(2), partOf(3), partOf(4), partOf(5), partOf(6)];
}

export function fromJsDate(moment: Date, utc = false): DateTime {
  const shifted = utc ? moment : new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000);
  return [
    shifted.getUTCFullYear(),
    shifted.getUTCMonth() + 1,
    shifted.getUTCDate(),
    shifted.getUTCHours(),
    shifted.getUTCMinutes(),
    shifted.getUTCSeconds(),
    shifted.getUTCMilliseconds() * 100,
  ];
}

/** To the second. */
export function toJsDate([year, month, day, hour, minute, second]: DateTime, utc = false): Date {
  const moment = new Date(0);
  moment[utc ? 'setUTCFullYear' : 'setFullYear'](year, month - 1, day);
  moment[utc ? 'setUTCHours' : 'setHours'](hour, minute, second, 0);
  return moment;
}

export function withFraction(value: DateTime, fraction: number): DateTime {
  return build((unit) => (unit === Unit.fraction ? fraction : value[unit]!));
}

export function now(): DateTime {
  return fromJsDate(new Date());
}

export function validDateTime(value: DateTime, error = -1263): DateTime {
  const inRange = value.every((part, unit) => part >= (unit <= Unit.day ? 1 : 0) && part <= HIGHEST[unit]!);
  if (!inRange || value[Unit.day] > daysInMonth(value[Unit.year], value[Unit.month])) throw new BdlError(error);
  return value;
}

/** Missing leading units come from the clock, and missing trailing ones are the lowest. */
export function extend(value: DateTime, from: Qualifier, to: Qualifier): DateTime {
  const leading = to.first < from.first ? now() : LOWEST;
  return build((unit) => {
    if (unit < to.first || unit > to.last) return LOWEST[unit]!;
    if (unit < from.first) return leading[unit]!;
    const part = value[unit]!;
    return unit === Unit.fraction ? part - (part % 10 ** (5 - to.digits)) : part;
  });
}

export function startOfDate(date: number): DateTime {
  return [...partsOfDate(date), 0, 0, 0, 0];
}

export function dateOfDateTime(value: DateTime, type: Qualifier): number {
  const [year, month, day] = extend(value, type, TIMESTAMP);
  return dateOf(year, month, day);
}

export function dateTimeText(value: DateTime, { first, last, digits }: Qualifier): string {
  let text = '';
  for (let unit = first; unit <= last; unit++) {
    if (unit === Unit.fraction) text += `.${zeroPadded(value[unit], 5).slice(0, digits)}`;
    else text += (unit === first ? '' : SEPARATORS[unit]) + zeroPadded(value[unit]!, unit === Unit.year ? 4 : 2);
  }
  return text;
}

export function ticksOf(value: DateTime): bigint {
  let ticks = BigInt(dateOf(value[0], value[1], value[2])) * TICKS[Unit.day];
  for (let unit: number = Unit.hour; unit <= Unit.fraction; unit++) ticks += BigInt(value[unit]!) * TICKS[unit]!;
  return ticks;
}

export function fromTicks(ticks: bigint): DateTime {
  const perDay = TICKS[Unit.day];
  const time = ((ticks % perDay) + perDay) % perDay;
  const day = (ticks - time) / perDay;
  if (!isValidDate(day)) throw new BdlError(-1267);
  const date = partsOfDate(Number(day));
  return build((unit) => date[unit] ?? Number((time % TICKS[unit - 1]!) / TICKS[unit]!));
}

/** A day that the month lacks, as in 31 January plus one month, becomes its last day. */
export function plusMonths(value: DateTime, months: number): DateTime {
  const total = value[Unit.year] * 12 + value[Unit.month] - 1 + months;
  const [year, month] = [Math.floor(total / 12), (total % 12) + 1];
  const head = [year, month, Math.min(value[Unit.day], daysInMonth(year, month))];
  return validDateTime(
    build((unit) => head[unit] ?? value[unit]!),
    -1267,
  );
}

/** Splits text into the numbers of the units from `first` on. A fraction is scaled to five digits. */
export function unitFields(text: string, first: number): number[] | undefined {
  const fields: number[] = [];
  let rest = first === Unit.fraction ? text.replace(/^0?\./, '') : text;
  for (let unit = first; unit <= Unit.fraction && rest !== ''; unit++) {
    const [whole, separator, digits = ''] = /^( +|T|[-:.]?)(\d+)/.exec(rest) ?? [];
    if (!whole || separator?.replace(/ +|T/, ' ') !== (unit === first ? '' : SEPARATORS[unit])) return undefined;
    fields.push(Number(unit === Unit.fraction ? digits.padEnd(5, '0').slice(0, 5) : digits));
    rest = rest.slice(whole.length);
  }
  return rest === '' ? fields : undefined;
}

function inLocalTime(value: DateTime, zone: string): DateTime {
  const [, sign, hours = 0, minutes = 0] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  return withFraction(fromJsDate(new Date(toJsDate(value, true).getTime() - offset)), value[Unit.fraction]);
}

/**
 * Reads the units of the type, or RFC 3339. With `lenient`, as for what a database holds, the text may also
 * have more or fewer units. Blank text is NULL.
 */
export function parseDateTime(text: string, type: Qualifier, lenient = false): DateTime | null {
  const trimmed = text.trim();
  if (trimmed === '') return null;
  const zone = /(?<=:\d\d(?:\.\d+)?) ?(Z|[-+]\d\d(?::?\d\d)?)$/.exec(trimmed)?.[0] ?? '';
  const bare = trimmed.slice(0, trimmed.length - zone.length);
  const loose = lenient || zone !== '' || bare.includes('T');
  const first = loose && /^\d{4}-/.test(bare) ? Unit.year : type.first;
  const fields = unitFields(bare, first) ?? [];
  const last = first + fields.length - 1;
  const complete = last === type.last || (last >= Unit.second && type.last >= Unit.second);
  if (fields.length === 0 || !(complete || loose)) throw new BdlError(-1262, text);
  const value = validDateTime(build((unit) => fields[unit - first] ?? LOWEST[unit]!));
  const read = { first, last, digits: 5 };
  return zone ? extend(inLocalTime(extend(value, read, TIMESTAMP), zone), TIMESTAMP, type) : extend(value, read, type);
}
