// What the program does to the text in a field, and what that means for the variable and for ON CHANGE.
import { describe, expect, test } from 'vitest';
import { grid, start, traced, withForm } from './client';

const UNBUFFERED = 'ATTRIBUTES(UNBUFFERED)';
const input = (blocks: string, form = grid('#a', '#b')) =>
  start(
    withForm(
      form,
      'DEFINE a, b INTEGER',
      `LET a = 11 LET b = 22 INPUT BY NAME a, b WITHOUT DEFAULTS ${blocks}\nEND INPUT\nDISPLAY SFMT("%1|%2", a, b)`,
    ),
  );

describe('ON CHANGE', () => {
  test.for([
    'ON ACTION zoom LET a = 33 DISPLAY BY NAME a',
    `${UNBUFFERED} ON ACTION zoom LET a = 33 CALL DIALOG.setFieldTouched("a", TRUE)`,
  ])('runs for a value that a look-up put in the field: %s', async (zoom) => {
    const ui = await input(`${zoom} ${traced('ON CHANGE a')}`);
    await ui.fire('zoom');
    expect(await ui.tab()).toEqual(['ON CHANGE a']);
  });

  test('does not run for an untouched field, or for what BEFORE FIELD put there', async () => {
    const ui = await input(`${UNBUFFERED} ON ACTION zoom LET a = 33
      BEFORE FIELD b LET b = 44 DISPLAY BY NAME b ${traced('ON CHANGE a, ON CHANGE b')}`);
    await ui.fire('zoom');
    expect([await ui.tab(), await ui.tab()]).toEqual([[], ['33|44']]);
  });

  test('runs once for each choice, whatever the program made of the last one', async () => {
    const ui = await input(
      `${UNBUFFERED} ON ACTION reset LET a = 11 ${traced('ON CHANGE a')} IF a = 9 THEN LET a = 8 END IF`,
      grid('SPINEDIT #a', '#b'),
    );
    await ui.type('5').send();
    await ui.fire('reset');
    expect([await ui.type('5').send(), await ui.type('9').send()]).toEqual([['ON CHANGE a'], ['ON CHANGE a']]);
    expect(await ui.fire('accept')).toEqual(['8|22']);
  });

  test('a TIMEEDIT reports at once', async () => {
    const statement = 'INPUT BY NAME t ON CHANGE t DISPLAY t END INPUT';
    const ui = await start(withForm(grid('TIMEEDIT #t'), 'DEFINE t DATETIME HOUR TO SECOND', statement));
    expect(await ui.type('12:34:56').send()).toEqual(['12:34:56']);
  });
});

describe('DISPLAY TO and CLEAR', () => {
  test.for(['CLEAR FORM', 'DISPLAY 5, 6 TO a, b'])('%s gives way to the variables when UNBUFFERED', async (write) => {
    const ui = await input(`${UNBUFFERED} ON ACTION write ${write}`);
    await ui.fire('write');
    expect([ui.value('a'), await ui.fire('accept')]).toEqual(['11', ['11|22']]);
  });

  test('only DISPLAY marks a field as touched', async () => {
    const ui = await input(
      'ON ACTION write CLEAR a DISPLAY 6 TO b DISPLAY SFMT("%1 %2", FIELD_TOUCHED(a), FIELD_TOUCHED(b))',
    );
    expect([await ui.fire('write'), ui.value('a')]).toEqual([['0 1'], '']);
  });

  test('what is typed over a displayed value survives a nested dialog', async () => {
    const ui = await input(`ON ACTION zoom LET a = 33 DISPLAY BY NAME a
      ON ACTION ask MENU ON ACTION done EXIT MENU END MENU`);
    await ui.fire('zoom');
    await ui.type('77').fire('ask');
    await ui.fire('done');
    expect(await ui.fire('accept')).toEqual(['77|22']);
  });
});

test('fgl_buffertouched() holds from the typing until another field is entered', async () => {
  const ui = await input('AFTER FIELD a, b DISPLAY fgl_buffertouched() USING "&"');
  expect([await ui.type('5').tab(), await ui.click('a'), await ui.tab()]).toEqual([['1'], ['0'], ['0']]);
});

test.for([
  ['', '55', '11 55'],
  [UNBUFFERED, '55', '55 55'],
  [UNBUFFERED, 'word', ' '],
])('fgl_dialog_setbuffer() assigns only when UNBUFFERED: %s %s', async ([mode, text, expected]) => {
  const ui = await input(
    `${mode} ON ACTION put CALL fgl_dialog_setbuffer("${text}") DISPLAY SFMT("%1 %2", a, GET_FLDBUF(a))`,
  );
  expect(await ui.fire('put')).toEqual([expected]);
});
