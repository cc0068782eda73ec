import { expect, test } from 'vitest';
import { describeAccelerator, keystrokeOf, parseAccelerator, splitMnemonic } from './keys';

const stroke = (key: string, code: string, modifiers = '') =>
  keystrokeOf({
    key,
    code,
    control: modifiers.includes('c'),
    shift: modifiers.includes('s'),
    alt: modifiers.includes('a'),
  });

test.each([
  ['Control-Shift-Tab', stroke('Tab', 'Tab', 'cs')],
  ['shift-control-tab', stroke('Tab', 'Tab', 'cs')],
  ['Return', stroke('Enter', 'Enter')],
  ['Return', stroke('Enter', 'NumpadEnter')],
  ['Enter', stroke('Enter', 'NumpadEnter')],
  ['Prior', stroke('PageUp', 'PageUp')],
  ['Control-Minus', stroke('-', 'Minus', 'c')],
  ['control--', stroke('-', 'Minus', 'c')],
  ['+', stroke('+', 'Equal', 's')],
  ['Control-S', stroke('ы', 'KeyS', 'c')],
  ['Control-Shift-1', stroke('!', 'Digit1', 'cs')],
  ['查', stroke('查', '')],
])('%s is pressed by %j', (accelerator, key) => expect(key.spellings).toContain(parseAccelerator(accelerator)));

test.each([
  ['Enter', stroke('Enter', 'Enter')],
  ['Control-S', stroke('S', 'KeyS', 'cs')],
  ['Control-Q', stroke('a', 'KeyQ', 'c')],
  ['none', stroke('n', 'KeyN')],
])('%s is not pressed by %j', (accelerator, key) => expect(key.spellings).not.toContain(parseAccelerator(accelerator)));

test('accelerators and captions are shown as users know them', () => {
  expect(['shift-control-f2', 'Control-Minus', 'Next', 'constructor', ''].map(describeAccelerator)).toEqual([
    'Ctrl+Shift+F2',
    'Ctrl+-',
    'PgDn',
    'Constructor',
    '',
  ]);
  expect(splitMnemonic('Save && E&xit')).toEqual({ text: 'Save & Exit', mnemonic: 'x' });
  expect(splitMnemonic('Profit & Loss')).toEqual({ text: 'Profit & Loss', mnemonic: undefined });
});
