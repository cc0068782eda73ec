import { expect, test } from 'vitest';
import { addMonths, DateFormat, stepTime } from './dates';

const today = { year: 2026, month: 12, day: 20 };

test.each([
  ['MDY4/', '03/04/2025'],
  ['DMY4.', '04.03.2025'],
  ['Y4MD-', '2025-03-04'],
  ['Y2MD/', '25/03/04'],
  ['Y4MD0', '20250304'],
  ['dmy2', '04/03/25'],
  ['Y3MD/C1', '114/03/04'],
  ['', '03/04/2025'],
])('%s writes and reads %s', (dbDate, text) => {
  const day = { year: 2025, month: 3, day: 4 };
  expect(new DateFormat(dbDate).format(day)).toBe(text);
  expect(new DateFormat(dbDate).parse(text, today)).toEqual(day);
});

test.each(['', '02/30/2025', '13/01/2025', '>01/01/2025', '1/1', '1/1/0000'])('"%s" is no date', (text) => {
  expect(new DateFormat('MDY4/').parse(text, today)).toBeUndefined();
});

test('DBCENTURY completes a year', () => {
  const years = (text: string) =>
    [...'RCFP'].map((century) => new DateFormat('MDY2/', century).parse(text, today)?.year);
  expect(years('1/1/99')).toEqual([2099, 1999, 2099, 1999]);
  expect(years('1/1/01')).toEqual([2001, 2001, 2101, 2001]);
});

test('months and times turn over', () => {
  expect(addMonths({ year: 2024, month: 12, day: 31 }, 2)).toEqual({ year: 2025, month: 2, day: 28 });
  expect([stepTime('00:30', 1, -1), stepTime('10:59:07.25', 4, 1), stepTime('10:59:07.25', 10, 1)]).toEqual([
    '23:30',
    '10:00:07.25',
    '10:59:08.25',
  ]);
});
