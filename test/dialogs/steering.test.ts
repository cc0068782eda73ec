// The statements and functions with which a block steers its dialog.
import { describe, expect, test } from 'vitest';
import { eventOn } from '@common/aui/events';
import { grid, start, traced, withForm } from './client';

const TABLE = `LAYOUT\nTABLE\n{\n${'[c1        |c2    ]\n'.repeat(5)}}\nEND\nEND
  ATTRIBUTES c1 = FORMONLY.name; c2 = FORMONLY.qty; END INSTRUCTIONS SCREEN RECORD sr (name, qty); END`;
const ROW = ', " ", arr_curr() USING "&"';

const record = (statement: string, form = grid('#a', '#b', '#c')) =>
  start(withForm(form, 'DEFINE a, b, c INTEGER', `${statement}\nDISPLAY SFMT("over, flag %1", int_flag)`));
const list = (statement: string) =>
  start(
    withForm(
      TABLE,
      'DEFINE a DYNAMIC ARRAY OF RECORD name STRING, qty INTEGER END RECORD, i INTEGER',
      `FOR i = 1 TO 3 LET a[i].name = "r" || i LET a[i].qty = i * 11 END FOR\n${statement}\nDISPLAY "over"`,
    ),
  );
const inputArray = (blocks: string) => list(`INPUT ARRAY a WITHOUT DEFAULTS FROM sr.*\n${blocks}\nEND INPUT`);

describe('CONTINUE', () => {
  test('only ends an AFTER FIELD block, but keeps the dialog open from AFTER INPUT', async () => {
    const ui = await record(`INPUT BY NAME a, b, c
      AFTER FIELD a, b CONTINUE INPUT DISPLAY "not reached"
      ${traced('BEFORE FIELD b')}
      AFTER INPUT IF b IS NULL THEN CONTINUE INPUT END IF
    END INPUT`);
    expect(await ui.tab()).toEqual(['BEFORE FIELD b']);
    expect(await ui.fire('accept')).toEqual(['BEFORE FIELD b']);
    expect(await ui.type('4').fire('accept')).toEqual(['over, flag 0']);
  });

  test('lets the focus leave a sub-dialog, but keeps the dialog open from AFTER DIALOG', async () => {
    const ui = await record(`DIALOG
      INPUT BY NAME a AFTER INPUT CONTINUE DIALOG END INPUT
      INPUT BY NAME b END INPUT
      ON ACTION ok ACCEPT DIALOG
      AFTER DIALOG CONTINUE DIALOG
    END DIALOG`);
    await ui.tab();
    expect([await ui.fire('ok'), ui.focus]).toEqual([[], 'b']);
  });

  test('does not undo a deletion or a move to another row', async () => {
    const ui = await list(`DISPLAY ARRAY a TO sr.*
      AFTER ROW CONTINUE DISPLAY ON DELETE CONTINUE DISPLAY AFTER DISPLAY CONTINUE DISPLAY
    END DISPLAY`);
    await ui.clickRow(1);
    await ui.fire('delete');
    expect([await ui.fire('accept'), ui.column('name')]).toEqual([[], ['r1', 'r3']]);
  });
});

test('NEXT FIELD to a field that takes no input runs its blocks on the way to the next', async () => {
  const ui = await record(
    `INPUT BY NAME a, b, c ON ACTION jump NEXT FIELD b ${traced('BEFORE FIELD b, AFTER FIELD b, BEFORE FIELD c')} END INPUT`,
    grid('#a', '#b, NOENTRY', '#c'),
  );
  expect(await ui.fire('jump')).toEqual(['BEFORE FIELD b', 'AFTER FIELD b', 'BEFORE FIELD c']);
  await ui.key('Shift-Tab');
  expect(await ui.tab()).toEqual(['BEFORE FIELD c']);
});

test.for([
  ['INPUT BY NAME a ON ACTION cancel EXIT INPUT END INPUT', 1],
  ['DIALOG INPUT BY NAME a END INPUT ON ACTION cancel EXIT DIALOG END DIALOG', 0],
] as const)('closing the window sets INT_FLAG for the cancel block of a single dialog: %s', async ([dialog, flag]) => {
  expect(await (await record(dialog)).fire('close')).toEqual([`over, flag ${flag}`]);
});

describe('fgl_set_arr_curr()', () => {
  test('goes to the first field of the row, or to the one that NEXT FIELD names', async () => {
    const ui = await inputArray(`${traced('BEFORE ROW', ROW)}
      ON ACTION third CALL fgl_set_arr_curr(3) NEXT FIELD qty
      ON ACTION second CALL fgl_set_arr_curr(2)`);
    expect([await ui.fire('third'), ui.focus]).toEqual([['BEFORE ROW 3'], 'qty']);
    expect([await ui.fire('second'), ui.focus]).toEqual([['BEFORE ROW 2'], 'name']);
  });

  test('does not run the AFTER FIELD block that calls it a second time', async () => {
    const ui = await inputArray(`${traced('BEFORE ROW, AFTER FIELD name', ROW)} CALL fgl_set_arr_curr(3)`);
    expect(await ui.tab()).toEqual(['AFTER FIELD name 1', 'BEFORE ROW 3']);
  });
});

describe('INPUT ARRAY', () => {
  test('CANCEL INSERT in AFTER INSERT hands back to the user, even after OK', async () => {
    const ui = await inputArray(`AFTER INSERT CANCEL INSERT ${traced('BEFORE ROW, AFTER ROW', ROW)}`);
    await ui.fire('append');
    expect(await ui.type('refused').fire('accept')).toEqual(['BEFORE ROW 3']);
    expect(ui.column('name')).toEqual(['r1', 'r2', 'r3']);
  });

  test('NEXT FIELD in AFTER DELETE enters the row that moved up', async () => {
    const ui = await inputArray(`AFTER DELETE NEXT FIELD qty ${traced('BEFORE ROW', ROW)}`);
    expect(await ui.fire('delete')).toEqual(['BEFORE ROW 1']);
    expect([ui.column('name'), ui.column('qty'), ui.focus]).toEqual([['r2', 'r3'], ['22', '33'], 'qty']);
  });

  test('ON ROW CHANGE compares with the row that setCurrentRow() chose', async () => {
    const ui = await inputArray(`ON ACTION last CALL DIALOG.setCurrentRow("sr", 3) ${traced('ON ROW CHANGE', ROW)}`);
    await ui.fire('last');
    await ui.type('r1').tab();
    expect(await ui.type('11').fire('accept')).toEqual(['ON ROW CHANGE 3', 'over']);
  });
});

test('setCurrentRow() beyond either end takes the nearest row, and runs no block', async () => {
  const goTo = (row: number) => `CALL DIALOG.setCurrentRow("sr", ${row}) DISPLAY SFMT("%1 %2", arr_curr(), scr_line())`;
  const ui = await list(`DISPLAY ARRAY a TO sr.* ${traced('BEFORE ROW')}
    ON ACTION beyond ${goTo(99)} ON ACTION zero ${goTo(0)} END DISPLAY`);
  expect([await ui.fire('beyond'), await ui.fire('zero')]).toEqual([['3 3'], ['1 1']]);
});

test('ON SELECTION CHANGE turns on multiple selection', async () => {
  const ui = await list(`DISPLAY ARRAY a TO sr.* ON SELECTION CHANGE
    DISPLAY SFMT("%1%2%3", DIALOG.isRowSelected("sr", 1), DIALOG.isRowSelected("sr", 2), DIALOG.isRowSelected("sr", 3))
  END DISPLAY`);
  const third = { startIndex: 2, endIndex: 2, selectionMode: 'exset' };
  expect(await ui.send(eventOn('RowSelectionEvent', ui.node('Table'), third))).toEqual(['101']);
});
