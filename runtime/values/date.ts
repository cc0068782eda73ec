// A DATE is the number of days since 31 December 1899.
import { BdlError } from './errors';
import { locale } from './locale';

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

export const MING_GUO_OFFSET = 1911;
const DAY_MS = 86_400_000;
const DAY_OF_UNIX_EPOCH = 25568;
const FIRST_DAY = -693594;
const LAST_DAY = 2958464;

export function zeroPadded(value: number | bigint, digits: number): string {
  return String(value).padStart(digits, '0');
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  return month === 2 ? 28 + Number(isLeapYear(year)) : [4, 6, 9, 11].includes(month) ? 30 : 31;
}

export function dateOf(year: number, month: number, day: number): number {
  if (year < 1 || year > 9999) throw new BdlError(-1204);
  if (month < 1 || month > 12) throw new BdlError(-1205);
  if (day < 1 || day > daysInMonth(year, month)) throw new BdlError(-1206);
  return new Date(0).setUTCFullYear(year, month - 1, day) / DAY_MS + DAY_OF_UNIX_EPOCH;
}

export function isValidDate(date: number | bigint): boolean {
  return date >= FIRST_DAY && date <= LAST_DAY;
}

export function partsOfDate(date: number): [year: number, month: number, day: number] {
  const moment = new Date((date - DAY_OF_UNIX_EPOCH) * DAY_MS);
  return [moment.getUTCFullYear(), moment.getUTCMonth() + 1, moment.getUTCDate()];
}

/** Sunday is 0. */
export function weekdayOf(date: number): number {
  return ((date % 7) + 7) % 7;
}

export function today(): number {
  const now = new Date();
  return dateOf(now.getFullYear(), now.getMonth() + 1, now.getDate());
}

export function isoDateText(date: number): string {
  const [year, month, day] = partsOfDate(date);
  return `${zeroPadded(year, 4)}-${zeroPadded(month, 2)}-${zeroPadded(day, 2)}`;
}

export function dateText(date: number): string {
  const { order, separator, yearDigits, mingGuo } = locale.dateFormat;
  const [year, month, day] = partsOfDate(date);
  const shownYear = zeroPadded(mingGuo ? year - MING_GUO_OFFSET : year, 4).slice(-yearDigits);
  return [...order]
    .map((part) => (part === 'Y' ? shownYear : zeroPadded(part === 'M' ? month : day, 2)))
    .join(separator);
}

/** Gives a two-digit year the century that DBCENTURY asks for: the present, past, future or closest one. */
export function fullYear(shortYear: number, month: number, day: number, rule = process.env.DBCENTURY): number {
  const [thisYear, thisMonth, thisDay] = partsOfDate(today());
  const year = thisYear - (thisYear % 100) + shortYear;
  const ahead = year - thisYear + (month - thisMonth) / 12 + (day - thisDay) / 372;
  switch (rule?.toUpperCase()) {
    case 'P':
      return ahead > 0 ? year - 100 : year;
    case 'F':
      return ahead < 0 ? year + 100 : year;
    case 'C':
      return Math.abs(ahead) > 50 ? year - 100 * Math.sign(ahead) : year;
    default:
      return year;
  }
}

function fieldsOf(text: string, order: string): string[] | undefined {
  if (!/^\d+$/.test(text)) return /^(\d+)[^\da-z]+(\d+)[^\da-z]+(\d+)$/i.exec(text)?.slice(1);
  if (text.length < 6 || text.length > 8) return undefined;
  let start = 0;
  return [...order].map((part) => text.slice(start, (start += part === 'Y' ? text.length - 4 : 2)));
}

/** Reads a date in the order of DBDATE, with any separator or none. Blank text is NULL. */
export function parseDate(text: string): number | null {
  if (text.trim() === '') return null;
  const { order, mingGuo } = locale.dateFormat;
  const fields = fieldsOf(text.trim(), order);
  if (!fields) throw new BdlError(-1218, text);
  const [yearText = '', month, day] = [...'YMD'].map((part) => fields[order.indexOf(part)]);
  let year = Number(yearText);
  if (mingGuo) year += MING_GUO_OFFSET;
  else if (yearText.length <= 2) year = fullYear(year, Number(month), Number(day));
  try {
    return dateOf(year, Number(month), Number(day));
  } catch {
    throw new BdlError(-1218, text);
  }
}
