import { describe, expect, test } from 'vitest';
import { actionEvent } from '@common/aui/events';
import { grid, start, withForm } from './client';

const WAIT = 'MENU ON ACTION go EXIT MENU END MENU';
const program = (statements: string) => start({ 'main.4gl': `MAIN\n${statements}\nEND MAIN` });

describe('windows and forms', () => {
  test('open, change places and close', async () => {
    const ui = await start(
      withForm(
        grid('#a'),
        '',
        `OPEN WINDOW second AT 2, 3 WITH 5 ROWS, 20 COLUMNS ATTRIBUTES(TEXT="Two", STYLE="dialog", BORDER)
      OPEN FORM f FROM "form" DISPLAY FORM f DISPLAY "in two" TO a ATTRIBUTES(RED) ${WAIT}
      CURRENT WINDOW IS w MESSAGE "note ", "one" ERROR "wrong" ${WAIT}
      CLOSE WINDOW second
      WHENEVER ERROR CONTINUE
      OPEN WINDOW w WITH FORM "form" DISPLAY status
      OPEN WINDOW x WITH FORM "missing" DISPLAY status
      DISPLAY 1 TO nowhere DISPLAY status
      ${WAIT}`,
      ),
    );
    expect(ui.window.toData().attributes).toMatchObject({ text: 'Two', style: 'dialog', posY: '1', posX: '2' });
    expect([ui.value('a'), ui.node('Edit').get('color')]).toEqual(['in two', 'red']);
    await ui.fire('go');
    expect([ui.window.get('name'), ui.value('a'), ui.node('Message').get('text'), ui.error]).toEqual([
      'w',
      '',
      'note one',
      'wrong',
    ]);
    expect((await ui.fire('go')).map(Number)).toEqual([-1143, -1110, -1102]);
    expect(ui.tree.root.childrenOf('Window').map((window) => window.get('name'))).toEqual(['screen', 'w']);
  });

  test('a form that a nested dialog covers is hidden, and comes back', async () => {
    const ui = await start({
      ...withForm(
        grid('#a'),
        'DEFINE a, b STRING',
        'INPUT BY NAME a ON ACTION more OPEN FORM f FROM "other" DISPLAY FORM f INPUT BY NAME b; END INPUT',
      ),
      'other.per': grid('#b'),
    });
    const forms = () => ui.window.childrenOf('Form').map((form) => `${form.get('name')} ${form.hidden}`);
    await ui.type('kept').fire('more');
    expect(forms()).toEqual(['form true', 'other false']);
    await ui.fire('accept');
    expect([forms(), ui.value('a'), ui.focus]).toEqual([['form false'], 'kept', 'a']);
  });

  test('ui.Form, ui.ComboBox and the om classes change the live tree', async () => {
    const ui = await start(
      withForm(
        grid('COMBOBOX #a, INITIALIZER=fill', '#b'),
        'DEFINE f ui.Form, box ui.ComboBox',
        `${WAIT}
      LET f = ui.Window.getCurrent().getForm()
      CALL f.setFieldHidden("b", 1) CALL f.setFieldStyle("a", "big") CALL ui.Window.forName("w").setText("Title")
      LET box = ui.ComboBox.forName("formonly.a") CALL box.removeItem("1")
      DISPLAY SFMT("%1 %2 %3", box.getItemCount(), box.getTextOf("2"), ui.Interface.getFrontEndName())
      CALL f.findNode("FormField", "formonly.a").setAttribute("tag", "marked") ${WAIT}`,
        'FUNCTION fill(box ui.ComboBox) CALL box.addItem(1, "One") CALL box.addItem(2, "Two") END FUNCTION',
      ),
    );
    expect(ui.node('ComboBox').children).toHaveLength(2);
    expect(await ui.fire('go')).toEqual(['1 Two GDC']);
    expect([
      ui.field('b').hidden,
      ui.node('ComboBox').get('style'),
      ui.window.get('text'),
      ui.field('a').get('tag'),
    ]).toEqual([true, 'big', 'Title', 'marked']);
  });

  test('a .42f, .4st, .4tb, .4tm and .4sm are loaded, and texts are translated', async () => {
    const ui = await start({
      'old.42f': Buffer.from(
        '<?xml version="1.0" encoding="windows-1252"?><Form name="old" text="k"><LStr text="k"/><Grid><Label text="caf\xe9"/></Grid></Form>',
        'latin1',
      ),
      'main.str': '"k" = "Translated"',
      'own.4st': '<StyleList><Style name=".x"/></StyleList>',
      'own.4tb': '<ToolBar><ToolBarItem name="accept"/></ToolBar>',
      'own.4tm': '<TopMenu><TopMenuGroup><TopMenuCommand name="absent"/></TopMenuGroup></TopMenu>',
      'own.4sm':
        '<StartMenu><StartMenuGroup><StartMenuCommand exec="echo started" waiting="1"/></StartMenuGroup></StartMenu>',
      'main.4gl': `MAIN ${['Styles', 'ToolBar', 'TopMenu', 'StartMenu'].map((kind) => `CALL ui.Interface.load${kind}("own")`).join('\n')}
        OPEN WINDOW w WITH FORM "old" MENU ON ACTION accept DISPLAY "pressed" END MENU END MAIN`,
    });
    expect([ui.window.get('text'), ui.node('Label').get('text'), ui.node('Style').get('name')]).toEqual([
      'Translated',
      'café',
      '.x',
    ]);
    expect([ui.node('ToolBarItem').get('text'), ui.node('TopMenuCommand').flag('actionActive')]).toEqual(['OK', false]);
    expect(await ui.send(actionEvent(ui.node('ToolBarItem')))).toEqual(['pressed']);
    expect(await ui.send(actionEvent(ui.node('StartMenuCommand')))).toEqual(['started']);
  });

  test('fgldraw draws on a canvas, and a click on a shape is a key', async () => {
    const ui = await start(
      withForm(
        grid('#a').replace('f0 = FORMONLY.a', 'CANVAS f0 : pad'),
        '',
        `CALL drawSelect("pad") CALL drawFillColor("red")
      CALL drawButtonLeft(drawRectangle(10, 20, 100, 200), "F7") MENU ON KEY (F7) DISPLAY "clicked" END MENU`,
      ),
    );
    expect(ui.node('CanvasRectangle').toData().attributes).toMatchObject({
      startY: '10',
      endX: '220',
      fillColor: 'red',
      acceleratorKey1: 'F7',
    });
    expect(await ui.key('F7')).toEqual(['clicked']);
  });

  test('COLOR WHERE follows the value', async () => {
    const ui = await start(
      withForm(grid('#a, COLOR=RED WHERE f0 < 0'), '', `DISPLAY -1 TO a ${WAIT} DISPLAY 1 TO a ${WAIT}`),
    );
    expect(ui.node('Edit').get('color')).toBe('red');
    await ui.fire('go');
    expect(ui.node('Edit').get('color')).toBe('');
  });
});

describe('MENU and PROMPT', () => {
  test('options are shown, hidden, highlighted and chosen by letter', async () => {
    const ui = await program(`MENU "Main"
      BEFORE MENU HIDE OPTION "Save" NEXT OPTION "Quit"
      COMMAND "Open" "Opens it" SHOW OPTION ALL DISPLAY "open"
      COMMAND "Save" CONTINUE MENU
      COMMAND KEY(F9) "Quit" EXIT MENU
      COMMAND KEY(INTERRUPT) DISPLAY "interrupt"
      END MENU DISPLAY "after"`);
    expect([ui.node('Menu').get('text'), ui.focus, ui.action('save').hidden, ui.action('open').get('comment')]).toEqual(
      ['Main', 'quit', true, 'Opens it'],
    );
    expect([await ui.key('o'), ui.action('save').hidden]).toEqual([['open'], false]);
    await ui.key('Down');
    expect(ui.focus).toBe('save');
    expect(await ui.fire('close')).toEqual(['interrupt']);
    expect(await ui.fire('quit')).toEqual(['after']);
  });

  test('a question ends with its first answer', async () => {
    const ui = await program('DISPLAY fgl_winquestion("Sure", "Really?", "no", "yes|no", "question", 0)');
    expect([ui.node('Menu').get('style'), ui.node('Menu').get('comment'), ui.focus]).toEqual([
      'winmsg',
      'Really?',
      'no',
    ]);
    expect(await ui.fire('yes')).toEqual(['yes']);
  });

  test('PROMPT asks in a window of its own until the answer has the right type', async () => {
    const ui = await program(`DEFINE n INTEGER PROMPT "How many?" FOR n DISPLAY n USING "&" ${WAIT}`);
    expect(ui.node('Label').get('text')).toBe('How many?');
    expect(await ui.type('many').fire('accept')).toEqual([]);
    expect([await ui.type('4').fire('accept'), ui.window.get('name')]).toEqual([['4'], 'screen']);
  });

  test('HELP shows a text of the message file', async () => {
    const ui = await start({
      ...withForm(grid('#a'), 'DEFINE a INT', 'OPTIONS HELP FILE "h.iem" INPUT BY NAME a HELP 2'),
      'h.msg': '.1\nOne\n.2\nTwo\n',
    });
    await ui.fire('help');
    expect(ui.window.child('Menu').get('comment')).toBe('Two');
  });
});
