import { describe, expect, test } from 'vitest';
import { actionEvent } from '@common/aui/events';
import { start, traced, withForm } from './client';

const FORM = `LAYOUT\nGRID\n{\n[f1        ][b1    ]\n<T t1              >\n${' [c1     |c2     ]\n'.repeat(3)}<                  >\n}\nEND END
  ATTRIBUTES f1 = FORMONLY.title, NOT NULL; BUTTON b1: sr.mark; c1 = FORMONLY.name; c2 = FORMONLY.qty; END
  INSTRUCTIONS SCREEN RECORD sr (name, qty); END`;
const DEFINITIONS = 'DEFINE title STRING, a DYNAMIC ARRAY OF RECORD name STRING, qty INTEGER END RECORD';

describe('DIALOG', () => {
  test('runs the blocks of each sub-dialog as the focus moves, and validates the one that is left', async () => {
    const ui = await start(
      withForm(
        FORM,
        DEFINITIONS,
        `LET a[1].name = "x"
      DIALOG ATTRIBUTES(UNBUFFERED)
        INPUT BY NAME title ${traced('BEFORE INPUT, AFTER INPUT, BEFORE FIELD title, AFTER FIELD title')} END INPUT
        DISPLAY ARRAY a TO sr.* ${traced('BEFORE DISPLAY, AFTER DISPLAY, BEFORE ROW, AFTER ROW, ON ACTION mark')} END DISPLAY
        ${traced('BEFORE DIALOG, AFTER DIALOG')}
        ON ACTION ok ACCEPT DIALOG
      END DIALOG`,
      ),
    );
    expect(ui.opening).toEqual(['BEFORE DIALOG', 'BEFORE INPUT', 'BEFORE FIELD title']);
    expect([ui.action('mark').flag('active'), ui.action('close').flag('active')]).toEqual([false, false]);
    await ui.clickRow(0);
    expect([ui.focus, ui.error]).toEqual(['title', 'This field needs a value.']);
    // A view that names its sub-dialog works from anywhere.
    const entering = ['AFTER FIELD title', 'AFTER INPUT', 'BEFORE DISPLAY', 'BEFORE ROW'];
    expect(await ui.type('t').send(actionEvent(ui.node('Button')))).toEqual([...entering, 'ON ACTION mark']);
    expect(await ui.tab()).toEqual(['AFTER ROW', 'AFTER DISPLAY', 'BEFORE INPUT', 'BEFORE FIELD title']);
    await ui.type('t').tab();
    expect(await ui.fire('ok')).toEqual(['AFTER ROW', 'AFTER DISPLAY', 'AFTER DIALOG']);
  });

  test('takes in a declarative dialog, whose variables last', async () => {
    const declared = `DIALOG heading(prefix STRING) DEFINE count INTEGER
      INPUT BY NAME title ON ACTION more LET count = count + 1 LET title = prefix || count ON ACTION stop EXIT DIALOG END INPUT
      END DIALOG`;
    const ui = await start(
      withForm(
        FORM,
        DEFINITIONS,
        'DIALOG ATTRIBUTES(UNBUFFERED) SUBDIALOG heading("no") END DIALOG DISPLAY title',
        declared,
      ),
    );
    await ui.fire('more');
    await ui.fire('more');
    expect(await ui.fire('stop')).toEqual(['no2']);
  });
});

describe('dynamic dialogs', () => {
  const dynamic = (setUp: string, cases = '') =>
    start(
      withForm(
        FORM,
        `TYPE fields DYNAMIC ARRAY OF RECORD name, type STRING END RECORD
      DEFINE d ui.Dialog, e STRING
      DEFINE head fields = [(name: "title", type: "VARCHAR(9)")]
      DEFINE columns fields = [(name: "name", type: "STRING"), (name: "qty", type: "INTEGER")]`,
        `${setUp}
      WHILE (e := d.nextEvent()) IS NOT NULL
        DISPLAY e
        CASE e WHEN "ON ACTION accept" CALL d.accept() ${cases} END CASE
      END WHILE
      DISPLAY "over" CALL d.close()`,
      ),
    );

  test('report the predefined triggers without being asked', async () => {
    const ui = await dynamic(
      'LET d = ui.Dialog.createInputByName(head) CALL d.addTrigger("ON ACTION accept")',
      'WHEN "AFTER INPUT" DISPLAY d.getFieldValue("title")',
    );
    expect(ui.opening).toEqual(['BEFORE INPUT', 'BEFORE FIELD title']);
    expect(await ui.type('hi').fire('accept')).toEqual([
      'ON ACTION accept',
      'ON CHANGE title',
      'AFTER FIELD title',
      'AFTER INPUT',
      'hi',
      'over',
    ]);
  });

  test('take ON APPEND, ON INSERT, ON UPDATE and ON DELETE', async () => {
    const triggers = ['APPEND', 'INSERT', 'UPDATE', 'DELETE']
      .map((name) => `CALL d.addTrigger("ON ${name}")`)
      .join('\n');
    const ui = await dynamic(
      `LET d = ui.Dialog.createDisplayArrayTo(columns, "sr") ${triggers}
      CALL d.setCurrentRow("sr", 1) CALL d.setFieldValue("name", "first")`,
      'WHEN "ON APPEND" CALL d.setFieldValue("name", "last")',
    );
    expect(await ui.fire('append')).toEqual(['AFTER ROW', 'ON APPEND', 'BEFORE ROW']);
    expect(await ui.fire('insert')).toEqual(['AFTER ROW', 'ON INSERT', 'BEFORE ROW']);
    expect(ui.column('name')).toEqual(['first', '', 'last']);
    expect(await ui.fire('update')).toEqual(['ON UPDATE']);
    expect(await ui.fire('delete')).toEqual(['AFTER ROW', 'ON DELETE', 'BEFORE ROW']);
    expect(ui.column('name')).toEqual(['first', 'last']);
  });

  test('give a trigger to the sub-dialog added last, or else to the whole dialog', async () => {
    const ui = await dynamic(
      `LET d = ui.Dialog.createMultipleDialog() CALL d.addTrigger("ON ACTION everywhere")
      CALL d.addConstructByName(head, "criteria") CALL d.addTrigger("ON ACTION run")
      CALL d.addInputArrayFrom(columns, "sr") CALL d.addTrigger("ON ACTION mark") CALL d.setDialogAttribute("INSERT ROW", FALSE)
      TRY CALL d.addTrigger("ON WEDNESDAY") CATCH DISPLAY err_get(status) END TRY`,
      'WHEN "ON ACTION criteria.run" DISPLAY d.getQueryFromField("title")',
    );
    expect(ui.opening).toEqual([
      expect.stringContaining('"ON WEDNESDAY" is not a trigger'),
      'BEFORE DIALOG',
      'BEFORE CONSTRUCT',
      'BEFORE FIELD title',
    ]);
    expect(await ui.type('a*').fire('run')).toEqual(['ON ACTION criteria.run', "title like 'a%'"]);
    await ui.tab();
    expect([ui.action('insert').flag('active'), ui.action('append').flag('active')]).toEqual([false, true]);
    expect([await ui.fire('mark'), await ui.fire('everywhere')]).toEqual([
      ['ON ACTION sr.mark'],
      ['ON ACTION everywhere'],
    ]);
  });
});
