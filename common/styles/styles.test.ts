import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AuiNode } from '../aui/node';
import { contrast, dimmed, legible, parseColour } from './colours';
import { StyleSheet, type Pseudo } from './styleSheet';

/** The selector that wins for an `Edit` with the styles `a b`. */
function winner(selectors: string[], pseudos: Pseudo[]) {
  const list = new AuiNode('StyleList', 1, {}, undefined);
  for (const name of selectors) {
    const style = new AuiNode('Style', 2, { name }, list);
    style.append(new AuiNode('StyleAttribute', 3, { name: 'from', value: name }, style));
    list.append(style);
  }
  return new StyleSheet([list]).resolve('Edit', 'a b', pseudos).from;
}

test.each([
  ['selectors', ['Edit.a:focus', '.a:focus', 'Edit.a', 'Edit:focus', ':focus', '.a', 'Edit', '*']],
  ['pseudo-selectors', [':focus:odd', ':focus', ':input:active', ':input', ':odd', ':active']],
])('%s rank as the manual says, in any order', (_kind, ranked) => {
  ranked.forEach((strongest, index) => {
    const rest = ranked.slice(index);
    for (const order of [rest, rest.toReversed()])
      expect(winner(order, ['focus', 'input', 'odd', 'active'])).toBe(strongest);
  });
});

test('among equals the first wins, and what does not hold or is invalid never matches', () => {
  expect(winner(['.b', '.a'], [])).toBe('.b');
  expect(
    winner(['Label', '.c', ':focus', 'Edit:hover', 'Edit::title', 'Edit:input:focus', ''], ['input']),
  ).toBeUndefined();
});

test('colours are read by name in any case, or by number', () => {
  expect(parseColour('darkblue')).toEqual(parseColour('DarkBlue'));
  expect(['#F80', ' #ff8800', 'rgb(255, 136, 0)'].map((text) => parseColour(text))).toEqual(
    Array(3).fill([255, 136, 0]),
  );
  expect(['lightTeal', 'darkOlive', 'systemAlternateBackground'].map((name) => parseColour(name)?.length)).toEqual([
    3, 3, 3,
  ]);
  expect(['#12', 'url(x)', 'constructor'].map((text) => parseColour(text))).toEqual([undefined, undefined, undefined]);
});

test('any text can be read on any background, dimmed or not', () => {
  const colour = fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255));
  const property = fc.property(colour, colour, (text, background) => {
    for (const behind of [background, dimmed(background)])
      expect(contrast(legible(text, behind), behind)).toBeGreaterThanOrEqual(4.5);
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
  expect(contrast([0, 0, 0], [255, 255, 255])).toBeCloseTo(21);
});
