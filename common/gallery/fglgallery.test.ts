import { expect, test } from 'vitest';
import { EMPTY_GALLERY, GALLERY_CALLS, valueOf, withChoice, withValue } from './fglgallery';

const call = (gallery, name: string, ...args: unknown[]) => GALLERY_CALLS.get(name)(gallery, args);
const list = (names: string, flushed = 0) =>
  JSON.stringify([...names].map((path, index) => ({ path, flushed: index < flushed })));
const names = (gallery) => gallery.pictures.map(({ name }) => name).join('');

const shown = call(call(EMPTY_GALLERY, 'flush', list('abcdef')), 'display', 1, 4, null);
const multiple = call(shown, 'setMultipleSelection', 'enable');

test('flush appends only what is new, and the first drawn becomes current', () => {
  expect(call(EMPTY_GALLERY, 'flush', list('ab')).current).toBe(-1);
  expect(shown.current).toBe(0);
  expect(names(call(shown, 'flush', list('abcdefgh', 6)))).toBe('abcdefgh');
});

test.each([
  ['1.77', 1.77],
  ['1,77', 1.77],
  ['0.00', 1],
  [null, 1],
])('the ratio %s is %d', (given, ratio) => {
  expect(call(shown, 'display', 2, 7, given).display).toEqual({ view: 'list', base: 21, ratio });
});

test('the value counts from 1, ascends, and holds a selection only in multiple mode', () => {
  const clicks = (gallery) => [4, 3, 0, 0, 4, 4].reduce((now, index) => withChoice(now, index, true), gallery);
  expect(valueOf(clicks(multiple))).toBe('{"current":5,"selected":[4,5]}');
  expect(valueOf(clicks(shown))).toBe('{"current":5,"selected":[]}');
  const off = call(clicks(multiple), 'setMultipleSelection', 'disable');
  expect(valueOf(call(off, 'setMultipleSelection', 'enable'))).toBe('{"current":5,"selected":[]}');
  expect(valueOf(clicks(call(multiple, 'display', 4, null, null)))).toBe('{"current":5,"selected":[]}');
});

test.each([
  ['{"current":2}', '{"current":2,"selected":[]}'],
  ['{"current":9,"selected":[0,3,9]}', '{"current":0,"selected":[3]}'],
  ['', '{"current":0,"selected":[]}'],
  ['nonsense', '{"current":0,"selected":[]}'],
])('the program sets %s', (text, value) => {
  expect(valueOf(withValue(withChoice(multiple, 4, true), text))).toBe(value);
});

test('a value that comes before the pictures is applied when they are drawn', () => {
  const early = withValue(EMPTY_GALLERY, '{"current":2}');
  expect(call(call(early, 'flush', list('ab')), 'display', 1, 4).current).toBe(1);
});

test('deleting goes by the positions before it, and marks stay with their pictures', () => {
  const after = call(withValue(multiple, '{"current":6,"selected":[2,5]}'), 'deleteImages', '[2,3,0,99]');
  expect([names(after), valueOf(after)]).toEqual(['adef', '{"current":4,"selected":[3]}']);
});

test('after clean, flush alone shows nothing, and multiple selection stays on', () => {
  const again = call(call(multiple, 'clean'), 'flush', list('x'));
  expect([names(again), again.display, again.current, again.multiple]).toEqual(['x', undefined, -1, true]);
});

test('bad arguments are refused by name', () => {
  expect(() => call(shown, 'flush', '{')).toThrow('The argument of flush is not a JSON array.');
  expect(() => call(shown, 'display', 9, 4)).toThrow('There is no gallery type 9.');
  expect(() => call(shown, 'flush', Array(200_000).fill({}))).toThrow('at most 200000 pictures');
});
