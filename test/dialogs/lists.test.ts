import { describe, expect, test } from 'vitest';
import { actionEvent, configure, eventOn } from '@common/aui/events';
import { start, traced, withForm } from './client';

const rows = (container: string, more = '') => `LAYOUT\n${container}\n{\n${'[c1        |c2    ]\n'.repeat(3)}}\nEND\nEND
  ATTRIBUTES c1 = FORMONLY.name; c2 = FORMONLY.qty${more}; END INSTRUCTIONS SCREEN RECORD sr (name, qty); END`;
const TABLE = rows('TABLE');
const DEFINITIONS =
  'DEFINE a DYNAMIC ARRAY OF RECORD name STRING, qty INTEGER END RECORD, looks DYNAMIC ARRAY OF STRING, i INTEGER';
const AT = ', " ", arr_curr() USING "<<&", "/", arr_count() USING "<<&"';
const REPORT = 'FOR i = 1 TO a.getLength() DISPLAY SFMT("%1=%2", a[i].name, a[i].qty) END FOR';

const list = (count: number, statement: string, form = TABLE) =>
  start(
    withForm(
      form,
      DEFINITIONS,
      `FOR i = 1 TO ${count} LET a[i].name = "r" || i LET a[i].qty = (i * 7) MOD 10 END FOR\n${statement}\n${REPORT}`,
    ),
  );
const displayArray = (count: number, blocks: string, form = TABLE) =>
  list(count, `DISPLAY ARRAY a TO sr.* ATTRIBUTES(UNBUFFERED)\n${blocks}\nEND DISPLAY`, form);
const inputArray = (count: number, blocks: string, more = '', form = TABLE) =>
  list(count, `INPUT ARRAY a FROM sr.* ATTRIBUTES(WITHOUT DEFAULTS, UNBUFFERED${more})\n${blocks}\nEND INPUT`, form);

describe('DISPLAY ARRAY', () => {
  test('runs its control blocks in order', async () => {
    const ui = await displayArray(2, traced('BEFORE DISPLAY, AFTER DISPLAY, BEFORE ROW, AFTER ROW', AT));
    expect(ui.opening).toEqual(['BEFORE DISPLAY 1/2', 'BEFORE ROW 1/2']);
    expect(await ui.fire('nextrow')).toEqual(['AFTER ROW 1/2', 'BEFORE ROW 2/2']);
    expect(await ui.send(actionEvent(ui.node('Table')))).toEqual([
      'AFTER ROW 2/2',
      'AFTER DISPLAY 2/2',
      'r1=7',
      'r2=4',
    ]);
  });

  test.for(['TABLE', 'SCROLLGRID', 'GRID'])('scrolls in a %s', async (container) => {
    const ui = await displayArray(9, '', rows(container));
    await ui.fire('lastrow');
    expect(ui.column('name')).toEqual(['r7', 'r8', 'r9']);
    await ui.set(ui.node({ TABLE: 'Table', SCROLLGRID: 'ScrollGrid', GRID: 'Matrix' }[container]), { offset: 1 });
    expect(ui.column('name')).toEqual(['r2', 'r3', 'r4']);
  });

  test('sorts the view and not the array, seeks by letter and finds text', async () => {
    const ui = await displayArray(3, traced('BEFORE ROW, ON SORT', AT));
    expect(await ui.set(ui.node('Table'), { sortColumn: 1, sortType: 'asc' })).toEqual(['ON SORT 1/3']);
    expect([ui.column('qty'), ui.node('Table').int('currentRow')]).toEqual([['1', '4', '7'], 2]);
    expect(await ui.clickRow(0)).toEqual(['BEFORE ROW 3/3']);
    expect(await ui.key('4')).toEqual(['BEFORE ROW 2/3']);
    await ui.fire('find');
    expect(await ui.type('R1').fire('accept')).toEqual(['BEFORE ROW 1/3']);
    expect(await ui.fire('accept')).toEqual(['r1=7', 'r2=4', 'r3=1']);
  });

  test.for([1000, -1])('fetches pages with COUNT=%i', async (count) => {
    const ui = await list(
      0,
      `DISPLAY ARRAY a TO sr.* ATTRIBUTES(COUNT=${count})
      ON FILL BUFFER
        FOR i = 1 TO fgl_dialog_getBufferLength()
          IF fgl_dialog_getBufferStart() + i - 1 <= 1000 THEN LET a[i].qty = fgl_dialog_getBufferStart() + i - 1 END IF
        END FOR
      ${traced('BEFORE ROW', ', arr_curr() USING "-####"')}
      END DISPLAY`,
    );
    await ui.set(ui.node('Table'), { pageSize: 4, bufferSize: 4 });
    expect(ui.column('qty')).toEqual(['1', '2', '3', '4']);
    expect(await ui.fire('lastrow')).toEqual(['BEFORE ROW 1000']);
    expect([ui.column('qty'), ui.node('Table').int('size')]).toEqual([['997', '998', '999', '1000'], 1000]);
  });

  test('modification triggers edit a row in place, and INT_FLAG undoes them', async () => {
    const edit = 'INPUT a[arr_curr()].* WITHOUT DEFAULTS FROM sr[scr_line()].*;';
    const ui = await displayArray(
      2,
      `ON APPEND ${edit} ON INSERT ${edit} ON UPDATE ${edit} ${traced('ON DELETE, BEFORE ROW, AFTER ROW', AT)}`,
    );
    expect(await ui.fire('append')).toEqual(['AFTER ROW 1/2']);
    expect(await ui.type('new').fire('accept')).toEqual(['BEFORE ROW 3/3']);
    await ui.fire('update');
    await ui.type('changed').tab();
    await ui.fire('cancel');
    await ui.fire('insert');
    expect(await ui.fire('cancel')).toEqual(['BEFORE ROW 3/3']);
    expect(ui.column('name')).toEqual(['r1', 'r2', 'new']);
    await ui.clickRow(0);
    expect(await ui.fire('delete')).toEqual(['AFTER ROW 1/3', 'ON DELETE 1/3', 'BEFORE ROW 1/2']);
    expect(ui.column('name')).toEqual(['r2', 'new']);
  });

  test('selects several rows, copies them, and sums a column', async () => {
    const form = TABLE.replace('}', '           [sum   ]\n}').replace(
      '; END',
      '; AGGREGATE sum = FORMONLY.sum, AGGREGATETYPE=SUM; END',
    );
    const ui = await displayArray(
      3,
      `BEFORE DISPLAY CALL DIALOG.setSelectionMode("sr", 1) ${traced('ON SELECTION CHANGE')}`,
      form,
    );
    expect(ui.field('qty').get('aggregateValue')).toBe('12');
    const selection = eventOn('RowSelectionEvent', ui.node('Table'), {
      startIndex: 2,
      endIndex: 2,
      selectionMode: 'exset',
    });
    expect(await ui.send(configure(ui.node('Table'), { currentRow: 2 }), selection)).toEqual(['ON SELECTION CHANGE']);
    await ui.fire('editcopy');
    expect(ui.frontCall).toEqual(['standard.cbSet', 'r1\t7\nr3\t1']);
  });

  test('moves a row that is dragged within the list', async () => {
    const ui = await list(
      3,
      'DEFINE dnd ui.DragDrop DISPLAY ARRAY a TO sr.* ON DRAG_START(dnd) ON DROP(dnd) CALL dnd.dropInternal() END DISPLAY',
    );
    const [table, third] = [ui.node('Table'), ui.node('ValueList').children[2]];
    await ui.send(eventOn('DragDropEvent', table, { dndEventType: 'dragStart' }));
    await ui.send(eventOn('DragDropEvent', third, { dndEventType: 'dragOver', dndOperation: 'move' }));
    expect(ui.node('DragDropInfo').toData().attributes).toMatchObject({ dndAccepted: '1', dndBuffer: 'r1\t7' });
    await ui.send(eventOn('DragDropEvent', third, { dndEventType: 'drop' }));
    expect(ui.column('name')).toEqual(['r2', 'r1', 'r3']);
  });

  test('a static array has the rows that set_count() gives, and they stay after the dialog', async () => {
    const ui = await start(
      withForm(
        TABLE,
        'DEFINE a ARRAY[50] OF RECORD name STRING, qty INT END RECORD',
        `LET a[4].name = "last" CALL set_count(4)
      DISPLAY ARRAY a TO sr.* BEFORE DISPLAY EXIT DISPLAY END DISPLAY MENU ON ACTION stay END MENU`,
      ),
    );
    await ui.set(ui.node('Table'), { pageSize: 9, bufferSize: 10 });
    expect(ui.column('name')).toEqual(['', '', '', 'last']);
  });
});

describe('ui.Dialog.insertRow', () => {
  const INSERT = `${traced('BEFORE ROW, AFTER ROW')}
    ON ACTION middle CALL DIALOG.insertRow("sr", 2) LET a[2].name = "middle" DISPLAY DIALOG.getArrayLength("sr") USING "&"
    ON ACTION beyond CALL DIALOG.insertRow("sr", 99)
    ON ACTION here LET a[DIALOG.getCurrentRow("sr")].name = "x"`;

  test('moves looks and selection down, keeps the current row, runs no block, and appends past the end', async () => {
    const ui = await displayArray(
      2,
      `BEFORE DISPLAY LET looks[2] = "red reverse" CALL DIALOG.setArrayAttributes("sr", looks)
      CALL DIALOG.setSelectionMode("sr", 1) CALL DIALOG.setSelectionRange("sr", 2, 2, TRUE) ${INSERT}`,
    );
    expect(await ui.fire('middle')).toEqual(['3']);
    expect([ui.column('name'), ui.node('Table').int('currentRow')]).toEqual([['r1', 'middle', 'r2'], 0]);
    expect(ui.node('ValueList').children.map((value) => value.get('color'))).toEqual(['', '', 'red']);
    expect(ui.node('RowInfoList').children.map((row) => row.flag('selected'))).toEqual([true, false, true]);
    await ui.fire('beyond');
    expect((await ui.fire('accept')).slice(1)).toEqual(['r1=7', 'middle=', 'r2=4', '=']);
  });

  test('runs no INSERT block in an INPUT ARRAY', async () => {
    const ui = await inputArray(2, `${traced('BEFORE INSERT, AFTER INSERT')} ${INSERT}`);
    expect(await ui.type('typed').fire('middle')).toEqual(['3']);
    expect(ui.column('name')).toEqual(['typed', 'middle', 'r2']);
  });

  test('an empty list has row 0, which is no index of an array', async () => {
    const ui = await displayArray(0, INSERT);
    expect((await ui.fire('here')).join()).toContain('-1326');
  });
});

describe('trees', () => {
  const TREE = `LAYOUT\nTREE ( PARENTIDCOLUMN=parent, ISNODECOLUMN=branch)\n{\n${'[c1      ]\n'.repeat(6)}}\nEND END
    ATTRIBUTES c1 = FORMONLY.name; PHANTOM FORMONLY.id; PHANTOM FORMONLY.parent; PHANTOM FORMONLY.branch; END
    INSTRUCTIONS SCREEN RECORD sr (name, id, parent, branch);`;

  test('open and close, and grow on ON EXPAND', async () => {
    const ui = await start(
      withForm(
        TREE,
        'DEFINE t DYNAMIC ARRAY OF RECORD name, id, parent STRING, branch BOOLEAN END RECORD, row, n INT',
        `
      LET t[1].name = "one" LET t[1].id = 1 LET t[1].branch = TRUE LET t[2].name = "two" LET t[2].id = 2
      DISPLAY ARRAY t TO sr.* ATTRIBUTES(UNBUFFERED)
        ON EXPAND(row) LET n = DIALOG.appendNode("sr", row) LET t[n].name = "child" LET t[n].id = 11
        ON COLLAPSE(row) CALL DIALOG.deleteNode("sr", row + 1)
        ON ACTION wrong TRY CALL DIALOG.insertRow("sr", 1) CATCH DISPLAY status USING "-----" END TRY
        ${traced('BEFORE ROW', AT)}
      END DISPLAY`,
      ),
    );
    await ui.clickRow(1);
    await ui.set(ui.node('TreeItem'), { expanded: 1 });
    expect([ui.column('name'), ui.node('Table').int('currentRow')]).toEqual([['one', 'child', 'two'], 2]);
    expect(ui.node('TreeItem').children.map((item) => item.int('row'))).toEqual([1]);
    expect(await ui.clickRow(1)).toEqual(['BEFORE ROW 2/3']);
    expect(await ui.set(ui.node('TreeItem'), { expanded: 0 })).toEqual(['BEFORE ROW 1/3']);
    expect(ui.column('name')).toEqual(['one', 'two']);
    expect(await ui.fire('wrong')).toEqual(['-8116']);
  });
});

describe('INPUT ARRAY', () => {
  const ALL =
    traced(`BEFORE INPUT, AFTER INPUT, BEFORE ROW, AFTER ROW, ON ROW CHANGE, BEFORE INSERT, AFTER INSERT, BEFORE DELETE,
    AFTER DELETE, BEFORE FIELD name, AFTER FIELD name, ON CHANGE name`);

  test('runs its control blocks in the order of the manual', async () => {
    const ui = await inputArray(2, ALL);
    const leaving = ['ON CHANGE name', 'AFTER FIELD name'];
    expect(ui.opening).toEqual(['BEFORE INPUT', 'BEFORE ROW', 'BEFORE FIELD name']);
    expect(await ui.type('one').clickRow(1)).toEqual([
      ...leaving,
      'ON ROW CHANGE',
      'AFTER ROW',
      'BEFORE ROW',
      'BEFORE FIELD name',
    ]);
    expect(await ui.fire('insert')).toEqual(['AFTER FIELD name', 'AFTER ROW', 'BEFORE INSERT', 'BEFORE FIELD name']);
    expect(await ui.type('mid').fire('append')).toEqual([
      ...leaving,
      'AFTER INSERT',
      'AFTER ROW',
      'BEFORE ROW',
      'BEFORE INSERT',
      'BEFORE FIELD name',
    ]);
    await ui.type('end').fire('firstrow');
    expect(await ui.fire('delete')).toEqual([
      'BEFORE DELETE',
      'AFTER DELETE',
      'AFTER ROW',
      'BEFORE ROW',
      'BEFORE FIELD name',
    ]);
    expect(await ui.fire('accept')).toEqual(['AFTER FIELD name', 'AFTER ROW', 'AFTER INPUT', 'mid=', 'r2=4', 'end=']);
  });

  test('Tab past the end offers a row with defaults, which goes again if it stays untouched', async () => {
    const ui = await inputArray(1, traced('AFTER ROW, AFTER INSERT', AT), '', rows('TABLE', ', DEFAULT=5'));
    await ui.tab();
    await ui.tab();
    expect([ui.column('qty'), ui.focus]).toEqual([['7', '5'], 'name']);
    expect(await ui.fire('nextrow')).toEqual([]);
    expect(await ui.fire('prevrow')).toEqual(['AFTER ROW 2/1']);
    expect(ui.column('qty')).toEqual(['7']);
  });

  test('an invalid row cannot be left, and cancel drops a new one', async () => {
    const ui = await inputArray(0, '', '', rows('TABLE', ', NOT NULL'));
    await ui.type('lonely').fire('append');
    expect([ui.column('name'), ui.focus, ui.error]).toEqual([['lonely'], 'qty', 'This field needs a value.']);
    expect(await ui.fire('cancel')).toEqual([]);
  });

  test('obeys CANCEL INSERT, CANCEL DELETE, NEXT FIELD in AFTER ROW, and MAXCOUNT', async () => {
    const ui = await inputArray(
      2,
      `BEFORE DELETE CANCEL DELETE
      AFTER INSERT IF a[arr_curr()].name == "bad" THEN CANCEL INSERT END IF
      AFTER ROW IF arr_curr() <= arr_count() THEN IF a[arr_curr()].name == "stay" THEN NEXT FIELD name END IF END IF`,
      ', MAXCOUNT=3',
    );
    await ui.fire('delete');
    await ui.fire('insert');
    expect(ui.action('append').flag('active')).toBe(false);
    await ui.type('bad').clickRow(2);
    expect([ui.column('name'), ui.node('Table').int('currentRow')]).toEqual([['r1', 'r2'], 0]);
    await ui.clickRow(1);
    await ui.type('stay').clickRow(0);
    expect(ui.node('Table').int('currentRow')).toBe(1);
  });

  test('edits a screen array in a plain grid', async () => {
    const ui = await inputArray(1, '', '', rows('GRID'));
    await ui.type('first').tab();
    await ui.type('3').tab();
    expect(await ui.type('second').fire('accept')).toEqual(['first=3', 'second=']);
  });
});
