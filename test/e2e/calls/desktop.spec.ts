import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { TransferStatus } from '@common/protocol/transfer';
import { cancel, choose, dismiss } from '../../support/fileDialogs';
import { runInput } from '../../support/inputDialog';
import { action, dialog, edit, formWindow, h } from '../../support/nodes';
import { getFile, putFile } from './fileTransfer';
import { call, expect, test } from './support';

const form = (title: string) => formWindow(title, h('Grid', {}, edit('name', 0, { width: 40 })));

test('what the user picks in a real dialog may be used unasked, in that way only', async ({
  desk,
  program,
  display,
  folder,
}) => {
  const peer = await program();
  const [report, copy, exports] = ['report.csv', 'copy.csv', 'exports'].map((name) => path.join(folder, name)) as [
    string,
    string,
    string,
  ];
  writeFileSync(report, 'a;b');
  mkdirSync(exports);
  const pick = async (name: string, file: string, ...args: string[]) =>
    (
      await Promise.all([
        call(peer, `standard.${name}`, folder, ...args, `Choose ${name}`),
        choose(display, `Choose ${name}`, file),
      ])
    )[0];
  const asked = async (transfer: Promise<unknown>) => (await Promise.all([transfer, desk.answer('Deny')]))[0];

  expect(await pick('openFile', report, 'Tables', '*.csv *.txt')).toBe(report);
  expect(await getFile(peer, report)).toBe('a;b');
  expect(await asked(putFile(peer, report, 'x'))).toBe(TransferStatus.cannotWrite);
  expect(await asked(getFile(await program(), report))).toBe(TransferStatus.cannotRead);
  expect(await pick('openFiles', report, '', '')).toBe(JSON.stringify([report]));

  // A bare name is offered in the folder that was used last.
  const saving = call(peer, 'standard.saveFile', 'copy.csv', 'Tables', '*.csv', 'Save the copy');
  await dismiss(display, 'Save the copy', () => display.run('xdotool', 'key', 'alt+s'));
  expect(await saving).toBe(copy);
  expect(existsSync(copy)).toBe(false);
  expect(await putFile(peer, copy, 'c;d')).toBe(0);

  expect(await pick('openDir', exports)).toBe(exports);
  expect(await putFile(peer, path.join(exports, 'new.csv'), 'e;f')).toBe(0);
  expect(await asked(putFile(peer, path.join(exports, '.profile'), 'x'))).toBe(TransferStatus.cannotWrite);
});

test('a cancelled dialog gives NULL, or an empty list', async ({ join, display }) => {
  const peer = (await join()).start(form('Parent'));
  for (const [name, nothing] of [
    ['saveFile', null],
    ['openFiles', '[]'],
  ]) {
    const choosing = call(peer, `standard.${name}`, '', '', '', `Choose ${name}`);
    await cancel(display, `Choose ${name}`);
    expect(await choosing).toBe(nothing);
  }
});

test('a program may end while its dialog is open', async ({ join, program, display }) => {
  const peer = (await join()).start(form('Leaving'));
  const parameters = ['', '', '', 'Orphan'].map((value) => h('FunctionCallParameter', { dataType: 'STRING', value }));
  peer.add(peer.root, h('FunctionCall', { moduleName: 'standard', name: 'openFile', returnCount: 1 }, parameters));
  peer.flush();
  await display.windowId('Orphan');
  await peer.exit();
  await expect.poll(() => display.run('wmctrl', '-l').catch(() => 'Leaving')).not.toContain('Leaving');
  if ((await display.run('wmctrl', '-l')).includes('Orphan')) await cancel(display, 'Orphan');
  expect(await call(await program(), 'standard.isForeground')).toBe('1');
});

test('without a printer, hardCopy offers a PDF of the window', async ({ join, program, display, folder }) => {
  expect(await call(await program(), 'standard.hardCopy')).toBe('0');
  const peer = (await join()).start(form('Invoice'));
  const file = path.join(folder, 'invoice.pdf');
  const printing = call(peer, 'standard.hardCopy', 1);
  await choose(display, 'No printer is set up: save as PDF', file);
  expect(await printing).toBe('1');
  const [width, height] = (await call(peer, 'standard.feInfo', 'windowSize'))!.split('x');
  const pdf = readFileSync(file, 'latin1');
  expect(pdf).toMatch(new RegExp(`/Subtype /Image\\s+/Width ${width}\\s+/Height ${height}`));
  expect(pdf).toContain('/Count 1');
});

test('the window calls follow the real window', async ({ desk, join, display }) => {
  const peer = runInput(await join()).start(form('Sizes'));
  expect(await call(peer, 'standard.restoreSize', 0)).toBe('0');
  const size = () => call(peer, 'standard.feInfo', 'windowSize');
  const page = await desk.vitrine.form('Sizes');
  const first = await size();
  expect(first).toBe(await page.evaluate('`${innerWidth}x${innerHeight}`'));
  expect(await call(peer, 'standard.storeSize')).toBe('1');
  await display.run('xdotool', 'windowsize', await display.windowId('Sizes'), '900', '500');
  await expect.poll(size).toBe('900x500');
  expect(await call(peer, 'standard.restoreSize', 100)).toBe('1');
  await expect.poll(size).toBe(first);

  expect(await call(peer, 'standard.isForeground')).toBe('1');
  await display.minimize('Sizes');
  await expect.poll(() => call(peer, 'standard.isForeground')).toBe('0');
  await display.activate('Sizes');
  await expect.poll(() => call(peer, 'standard.isForeground')).toBe('1');
});

test('cbPaste types the clipboard into the current field', async ({ desk, join }) => {
  desk.allow('clipboard');
  const peer = runInput(await join()).start(form('Paste'));
  const page = await desk.vitrine.form('Paste');
  await call(peer, 'standard.cbSet', 'Ada');
  expect(await call(peer, 'standard.cbPaste')).toBe('1');
  peer.flush();
  await expect(page.getByRole('textbox')).toHaveValue('Ada');
});

test("a theme changes its own program's windows only", async ({ desk, join }) => {
  const [peer, other] = [(await join()).start(form('Themed')), (await join()).start(form('Plain'))];
  const themes = JSON.parse((await call(peer, 'theme.listThemes'))!);
  expect(themes).toContainEqual({ name: 'dark', title: 'Dark', conditions: [] });
  expect(await call(peer, 'theme.getCurrentTheme')).toBe('default');
  await call(peer, 'theme.setTheme', 'dark');
  expect((await peer.frontCall('theme', 'setTheme', ['neon'], 0)).status).toBe(-4);
  expect(await call(peer, 'theme.getCurrentTheme')).toBe('dark');
  expect(await call(peer, 'standard.feInfo', 'colorScheme')).toBe('dark');
  expect(await call(other, 'standard.feInfo', 'colorScheme')).toBe('light');
  await expect((await desk.vitrine.form('Themed')).locator('body')).toHaveCSS('background-color', 'rgb(35, 37, 41)');
  await expect((await desk.vitrine.form('Plain')).locator('body')).toHaveCSS('background-color', 'rgb(244, 245, 247)');
});

/** A WAV file of silence: 8 bits, one channel, 8,000 samples a second. */
function silence(seconds: number) {
  const samples = Buffer.alloc(8000 * seconds, 128);
  const header = Buffer.from(
    'RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data....',
    'latin1',
  );
  header.writeUInt32LE(36 + samples.length, 4);
  header.writeUInt32LE(samples.length, 40);
  return Buffer.concat([header, samples]);
}

test('playSound plays a file of the server or of this machine, and can wait for its end', async ({ program }) => {
  const peer = await program({ files: { 'beep.wav': silence(0.5), 'text.wav': 'no sound' } });
  const start = Date.now();
  await call(peer, 'standard.playSound', 'beep.wav', 1);
  expect(Date.now() - start).toBeGreaterThan(400);
  const local = path.join((await call(peer, 'standard.feInfo', 'dataDirectory'))!, 'local.wav');
  writeFileSync(local, silence(0.1));
  await call(peer, 'standard.playSound', local);
  expect((await peer.frontCall('standard', 'playSound', ['text.wav'], 0)).message).toContain('not a sound');
  expect((await peer.frontCall('standard', 'playSound', ['absent.wav'], 0)).status).toBe(-4);
});

test('the table calls fit columns to their content or to the view', async ({ desk, join }) => {
  const column = (text: string, value: string) =>
    h(
      'TableColumn',
      { name: `formonly.${text}`, text },
      h('Edit', { width: 30 }),
      h('ValueList', {}, h('Value', { value })),
    );
  const shape = {
    tabName: 'sr',
    active: 1,
    dialogType: 'DisplayArray',
    size: 1,
    pageSize: 1,
    bufferSize: 1,
    height: '5ln',
  };
  const peer = await join();
  // A table reports its size by itself, so calls are made only in the program's turn.
  runInput(peer, { onAction: () => call(peer, 'table.fitToViewAllColumns', 'sr') });
  const table = h('Table', shape, column('Id', '7'), column('Name', 'Ada King-Noel'));
  const actions = dialog(action('fit', { acceleratorName: 'F5' }));
  peer.start(formWindow('Fitted', h('VBox', {}, table), actions), { runtimeStatus: 'processing' });
  await call(peer, 'table.autoFitAllColumns', 'nosuch');
  await call(peer, 'table.autoFitAllColumns', 'SR');
  peer.set(peer.root, { runtimeStatus: 'interactive' }).flush();
  const page = await desk.vitrine.form('Fitted');
  const widthOf = async (name: string) => (await page.getByRole('columnheader', { name }).boundingBox())!.width;
  const share = async () =>
    ((await widthOf('Id')) + (await widthOf('Name'))) / (await page.getByRole('grid').boundingBox())!.width;
  await expect.poll(share).toBeLessThan(0.5);
  expect(await widthOf('Id')).toBeLessThan(await widthOf('Name'));
  await page.keyboard.press('F5');
  await expect.poll(share).toBeGreaterThan(0.9);
  expect(await share()).toBeLessThanOrEqual(1);
});
