import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AuiNode } from '../aui/node';
import { rulesOf } from '../editing/rules';
import { fillRoom, inOrder, NARROWEST_COLUMN, readArrangement } from './arrangement';
import { offsetShowing, rowAfterPageKey } from './paging';
import { pastedValue } from './pastedValue';
import { formatTsv, guarded, parseTsv, unguarded } from './tsv';

const SEEDED = { seed: 4, numRuns: 500 };

describe('tab-separated text', () => {
  test.each([
    [
      'a\tb\r\nc\td\r\n',
      [
        ['a', 'b'],
        ['c', 'd'],
      ],
    ],
    ['a\rb', [['a'], ['b']]],
    [
      '\ufeffa\t\n\tb\t',
      [
        ['a', ''],
        ['', 'b', ''],
      ],
    ],
    ['a\n\nb\n\n', [['a'], [''], ['b'], ['']]],
    ['"two\r\nlines"\t"a\tb"\t"say ""hi"""\t""\n', [['two\nlines', 'a\tb', 'say "hi"', '']]],
    ['"5" disk\t3" nail\n', [['"5" disk', '3" nail']]],
    ['"open\tb\nc\n', [['"open', 'b'], ['c']]],
    ['', []],
  ])('reads %j', (text, rows) => expect(parseTsv(text)).toEqual(rows));

  test.each([
    '=1+1',
    '+A1',
    '-2+3',
    '@SUM(A1)',
    '-',
    ' =1',
    '\t=1',
    '＝1',
    "-1+cmd|' /C calc'!A0",
    '+49 (0) 30',
    '-1-1',
  ])('guards %j', (text) => expect(guarded(text)).toBe(`'${text}`));

  test.each([
    '-5',
    '+5',
    '-1,234.50',
    '-1.234,50',
    '-$22.00',
    '-1 234,5 €',
    '-.5',
    '-5%',
    '-1.5e-3',
    'a=b',
    "'tis",
    '',
  ])('leaves %j', (text) => expect(guarded(text)).toBe(text));

  test('what is copied pastes back unchanged, and no cell of it starts a formula', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a1=-@\'"\t\n '), maxLength: 5 });
    const property = fc.property(fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { maxLength: 3 }), (rows) => {
      const read = parseTsv(formatTsv(rows));
      expect(read.map((row) => row.map(unguarded))).toEqual(rows);
      expect(read.flat().filter((text) => /^\s*[=@]|^\s*-.*[a=@-]/s.test(text))).toEqual([]);
    });
    fc.assert(property, SEEDED);
  });
});

describe('a pasted cell', () => {
  function paste(tag: string, attributes: Record<string, string>, text: string) {
    const column = new AuiNode('TableColumn', 1, { dialogType: 'InputArray', notNull: '1' }, undefined);
    const widget = new AuiNode(tag, 2, attributes, column);
    column.append(widget);
    if (tag === 'ComboBox') widget.append(new AuiNode('Item', 3, { name: 'fr', text: 'France' }, widget));
    const result = pastedValue(widget, text, rulesOf(column, 'UTF-8'));
    return 'value' in result ? result.value : result;
  }
  const box = { valueChecked: 'Y', valueUnchecked: 'N' };

  test.each([
    ['Edit', { shift: 'up' }, 'two\nlines ', 'TWO LINES'],
    ['TextEdit', {}, 'two\nlines', 'two\nlines'],
    ['Edit', { maxLength: '3' }, 'abcd', { refusal: '"abcd" is too long.' }],
    ['Edit', { picture: '###-##' }, '12345', '123-45'],
    ['Edit', { picture: '###-##' }, '123-45', '123-45'],
    ['Edit', { picture: '###-##' }, '', ''],
    ['Edit', { picture: '###-##' }, '12a45', { refusal: '"12a45" does not fit the picture.' }],
    ['Edit', { picture: '###-##' }, '123456', { refusal: '"123456" does not fit the picture.' }],
    ['ComboBox', {}, 'france ', 'fr'],
    ['ComboBox', {}, 'fr', 'fr'],
    ['ComboBox', {}, 'Peru', { refusal: '"Peru" is not one of the choices.' }],
    ['CheckBox', box, 'TRUE', 'Y'],
    ['CheckBox', box, '', 'N'],
    ['CheckBox', box, 'maybe', { refusal: '"maybe" is neither "Y" nor "N".' }],
  ])('%s %o takes %j as %j', (tag, attributes, text, result) => expect(paste(tag, attributes, text)).toEqual(result));
});

describe('paging', () => {
  const paging = { size: 100, offset: 20, pageSize: 10 };

  test('page keys go to the edge first, then by pages, and stop at the ends', () => {
    expect([23, 29, 95].map((row) => rowAfterPageKey(paging, row, 1))).toEqual([29, 39, 99]);
    expect([23, 20, 4].map((row) => rowAfterPageKey(paging, row, -1))).toEqual([20, 10, 0]);
  });

  test('a row comes into view by the least scrolling', () => {
    expect([5, 20, 29, 30].map((row) => offsetShowing(paging, row))).toEqual([5, 20, 20, 21]);
  });
});

describe('columns', () => {
  test('a new column keeps its place among remembered ones', () => {
    expect(inOrder(['a', 'new', 'b', 'c'], ['c', 'gone', 'b', 'a'], String)).toEqual(['c', 'new', 'b', 'a']);
  });

  test('a damaged arrangement yields what is sound in it', () => {
    const stored = { widths: { a: 1e9, b: 'x' }, hidden: [], order: ['a', 1], frozen: -1, sort: { column: 'a' } };
    expect(readArrangement(stored)).toEqual({ widths: { a: 4000 }, hidden: {}, order: ['a'] });
    expect(readArrangement(null).widths.constructor).toBeUndefined();
  });

  test('widths fill the room exactly', () => {
    const widths = fc.array(fc.integer({ min: NARROWEST_COLUMN, max: 500 }), { minLength: 1, maxLength: 20 });
    const property = fc.property(widths, fc.integer({ min: 400, max: 3000 }), (given, room) => {
      const filled = fillRoom([50, ...given], [false, ...given.map(() => true)], room);
      expect([filled[0], filled.reduce((a, b) => a + b)]).toEqual([50, room]);
      expect(Math.min(...filled)).toBeGreaterThanOrEqual(NARROWEST_COLUMN);
    });
    fc.assert(property, SEEDED);
  });
});
