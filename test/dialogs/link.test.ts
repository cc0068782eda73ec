import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { configure } from '@common/aui/events';
import { FrameType } from '@common/protocol/frames';
import { spawnBdl } from '../support/bdl';
import { freePort, until } from '../support/waiting';
import { grid, start, withForm, type Client } from './client';

const WAIT = 'MENU ON ACTION go EXIT MENU END MENU';
const INPUT = withForm(
  grid('#a', '#b'),
  'DEFINE a, b STRING',
  'WHENEVER ERROR CONTINUE\nINPUT BY NAME a, b\nDISPLAY "b=", b',
);
const main = (statements: string) => ({ 'main.4gl': `MAIN\n${statements}\nEND MAIN` });

describe('wrong events', () => {
  const cases = {
    'a value for a decoration node': (ui: Client) => configure(ui.node('Edit'), { value: 'x' }),
    'an unknown id': () => ({ type: 'ActionEvent', attributes: { idRef: '99999' } }),
    'a result without a call': () => ({ type: 'FunctionCallEvent', attributes: { result: '0' } }),
    'a cursor that is no number': (ui: Client) => configure(ui.field('a'), { cursor: 'x' }),
  };

  test.for(Object.keys(cases))('%s stops the program with -6327 and a message box', async (name) => {
    const ui = await start(INPUT);
    ui.post(cases[name](ui));
    await ui.turn();
    expect(ui.node('Menu').toData().attributes).toMatchObject({
      text: 'ERROR',
      style: 'winmsg',
      comment: expect.stringContaining('-6327'),
    });
    await ui.fire('accept');
    expect([ui.messages.at(-1), await ui.run.exit]).toEqual([[{ kind: 'rn', id: 0 }], 1]);
  });

  test('a value for a field without the focus is ignored', async () => {
    const ui = await start(INPUT);
    ui.post(configure(ui.field('b'), { value: 'x' }));
    await ui.turn();
    expect(await ui.fire('accept')).toEqual(['b=']);
  });
});

describe('the connection', () => {
  test('names the cause when nothing listens, and refuses text mode', async () => {
    const FGLSERVER = `127.0.0.1:${(await freePort()) - 6400}`;
    expect(spawnBdl(main(WAIT), { env: { FGLSERVER } }).stderr).toMatch(/-6300.*ECONNREFUSED/);
    expect(spawnBdl(main(WAIT), { env: { FGLSERVER, FGLGUI: '0' } }).stderr).toContain('Text mode is not supported');
  });

  test('shows the first key and checks the second', async () => {
    const ui = await start(main(WAIT), { env: { _FGLFEID: 'one', _FGLFEID2: 'two' } });
    expect([ui.greeting.frontEndID, ui.messages, ui.opening[0]]).toEqual(['one', [], expect.stringContaining('-6316')]);
  });

  test('ends the program when the front end goes, after ON CLOSE APPLICATION', async () => {
    const ui = await start({
      'main.4gl': `MAIN OPTIONS ON CLOSE APPLICATION CALL bye ${WAIT} END MAIN FUNCTION bye() DISPLAY "bye" END FUNCTION`,
    });
    ui.hangUp();
    expect([await ui.run.exit, ui.run.output]).toEqual([1, expect.stringMatching(/-6302[^]*bye/)]);
  });

  test('an interrupt reaches a busy program', async () => {
    const ui = await start(
      main(`DEFER INTERRUPT ${WAIT} CALL ui.Interface.refresh() WHILE NOT int_flag END WHILE DISPLAY "stopped"`),
    );
    const done = ui.fire('go');
    await until('the program to be busy', () => ui.tree.root.get('runtimeStatus') === 'processing');
    ui.frame(FrameType.interrupt);
    expect(await done).toEqual(['stopped']);
  });

  test('RUN starts a child on a connection of its own', async () => {
    const ui = await start({
      ...main(`${WAIT} RUN "fglrun child" DISPLAY "back"`),
      'child.4gl': main(WAIT)['main.4gl'],
    });
    const done = ui.fire('go');
    const child = await until('the child', () => ui.run.clients[1]);
    await child.turn();
    expect(ui.tree.root.get('runtimeStatus')).toBe('childstart');
    expect(child.greeting).toMatchObject({ procIdParent: ui.greeting.procId, procIdWaiting: ui.greeting.procId });
    await child.fire('go');
    expect(await done).toEqual(['back']);
  });
});

describe('front calls', () => {
  test('carry parameters and results, and failures become errors', async () => {
    const ui = await start(
      main(`DEFINE s STRING, i INTEGER
      CALL ui.Interface.frontCall("standard", "feInfo", "osType", s) DISPLAY s
      FOR i = 1 TO 4 TRY CALL ui.Interface.frontCall("m", "f", [i, NULL], []) CATCH DISPLAY status END TRY END FOR`),
    );
    expect(ui.frontCall).toEqual(['standard.feInfo', 'osType']);
    expect(await ui.answer(0, 'LINUX')).toEqual(['LINUX']);
    expect(ui.node('FunctionCall').children.map((each) => each.toData().attributes)).toEqual([
      { dataType: 'INTEGER', isNull: '0', value: '1' },
      { dataType: 'STRING', isNull: '1', value: '' },
    ]);
    const statuses = [];
    for (const result of [-1, -2, -3, -4]) statuses.push(Number(await ui.answer(result)));
    expect(statuses).toEqual([-6332, -6331, -6334, -6333]);
  });
});

describe('files', () => {
  /** Takes the messages of a transfer, up to its last. */
  async function received(ui: Client, last = /eof|status/) {
    await until('the transfer', () =>
      ui.transfers.some((each) => last.test(each.op) || each.name === '!!__cached__!!'),
    );
    return ui.transfers.splice(0);
  }

  test('pictures are served by name and cached, and other files only if the program names them', async () => {
    const files = {
      ...main(`DISPLAY ui.Interface.filenameToURI("named.txt") ${WAIT}`),
      'img/logo.png': 'PNG',
      'named.txt': 'text',
      'private.db': 'x',
    };
    const ui = await start(files, { env: { FGLIMAGEPATH: 'img' } });
    let id = 0;
    const get = (name: string) => (ui.transfer({ op: 'get', id: --id, name, extensions: '.gif;.png' }), received(ui));
    const [ack, body] = await get('logo?s=0&t=0');
    expect([ack.name, Buffer.from(body.data).toString()]).toEqual([
      expect.stringMatching(/logo\.png\?s=3&t=\d+$/),
      'PNG',
    ]);
    expect(await get(ack.name.replace(/.*\?/, 'logo?'))).toMatchObject([{ name: '!!__cached__!!' }]);
    expect((await get('named.txt'))[0].op).toBe('ack');
    expect((await get('FontAwesome.ttf')).length).toBeGreaterThan(5);
    for (const name of ['private.db', 'main.4gl', 'webcomponents/../private.db', 'absent'])
      expect(await get(name)).toMatchObject([{ op: 'status', code: 4 }]);
  });

  test('fgl_putfile and fgl_getfile move a file, or report why not', async () => {
    const ui = await start({
      ...main(`${WAIT} CALL fgl_putfile("out.txt", "there.txt") CALL fgl_getfile("from.txt", "in.txt")
        TRY CALL fgl_getfile("absent", "never.txt") CATCH DISPLAY status USING "-----" END TRY ${WAIT}`),
      'out.txt': 'outgoing',
    });
    const done = ui.fire('go');
    const [put] = await received(ui, /put/);
    expect(put).toMatchObject({ size: 8, name: 'there.txt' });
    ui.transfer({ op: 'ack', id: put.id, name: put.name });
    expect(Buffer.from((await received(ui))[0].data).toString()).toBe('outgoing');
    ui.transfer({ op: 'status', id: put.id, code: 0 });
    const [{ id }] = await received(ui, /get/);
    for (const message of [
      { op: 'ack', name: 'from.txt' },
      { op: 'body', data: Buffer.from('incoming') },
      { op: 'eof' },
    ])
      ui.transfer({ id, ...message });
    ui.transfer({ op: 'status', id: (await received(ui, /get/)).at(-1).id, code: 4 });
    expect(await done).toEqual(['-8067']);
    expect([
      readFileSync(path.join(ui.run.folder, 'in.txt'), 'utf8'),
      existsSync(path.join(ui.run.folder, 'never.txt')),
    ]).toEqual(['incoming', false]);
  });
});

test('fglgallery makes the calls of the wire contract, for two galleries at once', async () => {
  const ui = await start(
    withForm(
      grid('WEBCOMPONENT #one, COMPONENTTYPE="fglgallery"', 'WEBCOMPONENT #two'),
      `IMPORT util IMPORT FGL fglgallery
    DEFINE a, b SMALLINT, value fglgallery.t_struct_value`,
      `CALL fglgallery.initialize()
    LET a = fglgallery.create("formonly.one") LET b = fglgallery.create("formonly.two")
    CALL fglgallery.addImage(a, ui.Interface.filenameToURI("1.png"), "One") CALL fglgallery.addImage(a, "2.png", NULL)
    CALL fglgallery.setImageAspectRatio(a, 1.77)
    CALL fglgallery.display(a, FGLGALLERY_TYPE_LIST, FGLGALLERY_SIZE_LARGE)
    CALL fglgallery.flush(a) CALL fglgallery.flush(b)
    CALL fglgallery.addImage(a, "3.png", "Three") CALL fglgallery.flush(a)
    CALL fglgallery.setMultipleSelection(b, TRUE)
    CALL util.JSON.parse('{"current":2,"selected":[1,2]}', value) DISPLAY util.JSON.stringify(value)
    CALL fglgallery.deleteImages(a, value.selected)
    DISPLAY SFMT("%1 %2 %3 %4", fglgallery.getImageCount(a), fglgallery.getPath(a, 1), fglgallery.getTitle(a, 1), fglgallery.getImageCount(b))
    CALL fglgallery.clean(a) CALL fglgallery.destroy(a) CALL fglgallery.finalize()`,
    ),
  );
  const calls = [];
  for (; ui.tree.root; await ui.answer(0)) calls.push(ui.frontCall.join(' '));
  expect(calls.map((call) => call.replace('webcomponent.call formonly.', ''))).toEqual([
    'one flush [{"path":"1.png","title":"One","flushed":false},{"path":"2.png","flushed":false}]',
    'one display 2 7 1.77',
    'one flush [{"path":"1.png","title":"One","flushed":true},{"path":"2.png","flushed":true},{"path":"3.png","title":"Three","flushed":false}]',
    'two setMultipleSelection enable',
    'one deleteImages [1,2]',
    'one clean',
  ]);
  expect(ui.run.output).toBe('{"current":2,"selected":[1,2]}\n1 3.png Three 0\n');
});
