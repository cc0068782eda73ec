import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Locator, Page } from '@playwright/test';
import { column, startLists, table, type ListDialog } from '../../support/listDialog';
import { formWindow, h } from '../../support/nodes';
import { expect, numbered, test } from './support';

const stepsOf = (list: ListDialog) => list.log.filter(({ type }) => type === 'DragDropEvent');
const namesOf = (list: ListDialog) => [...new Set(stepsOf(list).map((step) => step.dndEventType))];

async function centreOf(locator: Locator) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** Keeps the pointer moving, as a hand does, until the condition holds. */
async function hoverUntil(page: Page, target: Locator, condition: () => boolean | Promise<boolean>) {
  const { x, y } = await centreOf(target);
  let wobble = 0;
  await expect
    .poll(() => page.mouse.move(x + (wobble ^= 1), y, { steps: 2 }).then(condition), { intervals: [20] })
    .toBe(true);
}

test('rows are dragged to another table, where the program decides row by row', async ({ vitrine, connect }) => {
  const dropped: [number, string][] = [];
  const side = (name: string, attributes: Record<string, number>) =>
    table([column(`${name}1`)], { name, tabName: name, ...attributes });
  const content = h('HBox', {}, side('from', { canDrag: 1 }), side('to', { canDrop: 1 }));
  const [from, to] = startLists(await connect(vitrine), formWindow('Drag', content), [
    [
      'DisplayArray',
      {
        name: 'from',
        rows: numbered(4),
        onDrag: () => ({ dndOperation: 'move', dndMimeTypes: 'text/x-order', dndBuffer: `order ${from!.row}` }),
      },
    ],
    [
      'DisplayArray',
      {
        name: 'to',
        rows: numbered(4),
        onDrag: ({ dndEventType, dndBuffer }, row) => {
          if (dndEventType === 'drop') dropped.push([row, dndBuffer!]);
          return { dndAccepted: Number(row !== 1), dndOperation: row === 1 ? '' : 'move', dndFeedback: 'select' };
        },
      },
    ],
  ]);
  const page = await vitrine.form('Drag');
  const cell = (list: string, row: number) => page.getByRole('grid', { name: list }).getByText(`row ${row}`);
  const mark = page.locator('.drop-mark.select');

  await cell('from', 2).hover();
  await page.mouse.down();
  await hoverUntil(page, cell('to', 3), () => mark.isVisible());
  await page.mouse.up();
  await expect.poll(() => stepsOf(from!).at(-1)).toMatchObject({ dndEventType: 'dragFinished', dndOperation: 'move' });
  expect(dropped).toEqual([[3, 'order 2']]);
  expect(namesOf(to!)).toEqual(['dragEnter', 'dragOver', 'drop']);
  expect(stepsOf(to!)[0]).toMatchObject({ on: 'Table', dndMimeTypes: 'text/x-order', dndOperation: 'move' });

  await cell('from', 0).hover();
  await page.mouse.down();
  await hoverUntil(page, cell('to', 3), () => mark.isVisible());
  await hoverUntil(page, cell('to', 1), () => mark.isHidden());
  await page.mouse.up();
  await expect
    .poll(() => stepsOf(from!).slice(3))
    .toEqual([{ type: 'DragDropEvent', on: 'Table', dndEventType: 'dragFinished' }]);
  expect(dropped).toHaveLength(1);
  expect(stepsOf(to!).at(-1)!.dndEventType).toBe('dragLeave');
});

test('rows are dragged within one table, and land before the row under the pointer', async ({ open }) => {
  const screen = await open(table([column('name')], { canDrag: 1, canDrop: 1, multiRowSelection: 1 }), {
    rows: numbered(5),
    onDrag: ({ dndEventType }) => ({
      dndOperation: 'move',
      ...(dndEventType === 'dragStart' && { dndBuffer: 'rows' }),
    }),
  });
  const { page, list } = screen;
  const mark = page.locator('.drop-mark.insert');
  await screen.cell(3).click();
  await screen.cell(4).click({ modifiers: ['Shift'] });
  await expect(page.getByRole('row', { selected: true })).toHaveCount(2);
  await page.mouse.down();
  const { y } = (await screen.row(1).boundingBox())!;
  await hoverUntil(
    page,
    screen.cell(1),
    async () => (await mark.isVisible()) && Math.abs((await mark.boundingBox())!.y - y) < 3,
  );
  await page.mouse.up();
  await expect.poll(() => namesOf(list)).toEqual(['dragStart', 'dragEnter', 'dragOver', 'drop', 'dragFinished']);
  expect(list.rows.map((row) => !!row.selected)).toEqual([false, false, false, true, true]);
});

test("another program gets the first one's own buffer, and its answer goes back", async ({ open }) => {
  const from = await open(table([column('name')], { canDrag: 1 }), {
    rows: numbered(3),
    onDrag: () => ({ dndOperation: 'move', dndCanCopy: 1, dndMimeTypes: 'text/x-order', dndBuffer: 'order 7' }),
  });
  const to = await open(table([column('name')], { canDrop: 1 }), {
    rows: [],
    onDrag: () => ({ dndOperation: 'copy' }),
  });
  await from.cell(0).hover();
  await from.page.mouse.down();
  await hoverUntil(from.page, from.cell(2), () => stepsOf(from.list).length > 0);
  const browser = await to.page.context().newCDPSession(to.page);
  const data = { items: [{ mimeType: 'text/plain', data: 'row 0' }], dragOperationsMask: 17 };
  const drag = { ...(await centreOf(to.page.getByRole('rowgroup'))), data };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await browser.send('Input.dispatchDragEvent', { type, ...drag });
  await expect.poll(() => stepsOf(to.list).at(-1)).toMatchObject({ dndEventType: 'drop', dndBuffer: 'order 7' });
  await from.page.mouse.up();
  await expect
    .poll(() => stepsOf(from.list).at(-1))
    .toMatchObject({ dndEventType: 'dragFinished', dndOperation: 'copy' });
});

test('files from the desktop arrive as a list of URLs', async ({ open, folder }) => {
  const files = ['a report.pdf', 'März#1.txt'].map((name) => path.join(folder, name));
  for (const file of files) writeFileSync(file, 'x');
  const screen = await open(table([column('name')], { canDrop: 1 }), {
    rows: numbered(3),
    onDrag: () => ({ dndAccepted: 1, dndOperation: 'copy' }),
  });
  const browser = await screen.page.context().newCDPSession(screen.page);
  const drag = { ...(await centreOf(screen.cell(1))), data: { items: [], files, dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await browser.send('Input.dispatchDragEvent', { type, ...drag });
  await expect.poll(() => namesOf(screen.list)).toEqual(['dragEnter', 'dragOver', 'drop']);
  expect(stepsOf(screen.list)[0]).toMatchObject({ dndMimeTypes: 'text/uri-list', dndOperation: 'copy' });
  expect(stepsOf(screen.list).at(-1)).toMatchObject({
    on: 'Value',
    dndBuffer: files.map((file) => pathToFileURL(file).href).join('\n'),
  });
});
