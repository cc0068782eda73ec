import { seriousViolations } from '../../support/accessibility';
import { layoutFaults } from '../../support/geometry';
import { at, h, label, style, type Values } from '../../support/nodes';
import { expect, numbered, resize, test } from './support';

const matrix = (name: string, posX: number, posY: number, attributes: Values = {}) =>
  h('Matrix', { name, colName: name, pageSize: 4, ...attributes }, h('Edit', { width: 10, ...at(posX, posY, 10) }));

test('matrices edit a record, and scroll together', async ({ open }) => {
  const grid = h('Grid', {}, label('Name', 0), matrix('name', 0, 1), matrix('amount', 12, 1));
  const screen = await open(grid, { type: 'InputArray', name: 'name', rows: numbered(9) });
  const { page, list } = screen;
  const [names, amounts] = [page.getByRole('textbox', { name: 'name' }), page.getByRole('textbox', { name: 'amount' })];
  await expect(names).toHaveCount(4);
  await amounts.nth(2).click();
  await screen.press('Control+a', '7', 'ArrowDown', 'ArrowDown', '8', 'Tab');
  await expect.poll(() => list.texts.slice(2, 5).map((row) => row[1])).toEqual(['7', '30', '8']);
  await expect(names.first()).toHaveValue('row 2');
  await expect(page.locator('.scroll-bar')).toHaveCount(1);
  expect(await layoutFaults(page)).toEqual([]);
  await screen.picture('matrix');
  await page.mouse.wheel(0, -40);
  await expect(amounts.first()).toHaveValue('10');
});

test('a matrix with several columns places its copies across and down', async ({ open }) => {
  const grid = h('Grid', {}, matrix('name', 0, 0, { columnCount: 2, stepX: 12, stepY: 1, actionActive: 1 }));
  const { page, list, peer } = await open(grid, { name: 'name', rows: numbered(4) });
  const cells = page.locator('.matrix-cell');
  const [first, second, third] = await Promise.all([0, 1, 2].map((index) => cells.nth(index).boundingBox()));
  expect([second!.y, third!.x]).toEqual([first!.y, first!.x]);
  await cells.nth(3).dblclick();
  await expect.poll(() => [list.row, peer.fired]).toEqual([3, ['name']]);
});

test('a fixed scroll grid takes the events for its matrices', async ({ open }) => {
  const grid = h(
    'ScrollGrid',
    { name: 'list', pageSize: 4 },
    matrix('name', 0, 0, { stepY: 2 }),
    matrix('amount', 2, 1, { stepY: 2 }),
  );
  const screen = await open(grid, { rows: numbered(30) });
  await screen.page.locator('.matrix-cell').nth(5).click();
  await screen.press('PageDown', 'PageDown');
  await expect(screen.page.getByRole('textbox', { name: 'name' }).last()).toHaveValue('row 7');
  expect(screen.sent).toEqual(
    ['1', '3', '7'].map((currentRow) => ({ type: 'ConfigureEvent', on: 'ScrollGrid', currentRow })),
  );
  await screen.picture('fixed-grid');
});

const cards = (attributes: Values = {}) =>
  h(
    'ScrollGrid',
    { name: 'list', pageSize: 1, wantFixedPageSize: 0, ...attributes },
    label('Name', 0),
    matrix('name', 12, 0),
    label('Amount', 1),
    matrix('amount', 12, 1),
  );

test('a stretchable scroll grid repeats its content for the rows that fit', async ({ open, vitrine }) => {
  const screen = await open(cards(), { type: 'InputArray', rows: numbered(30) });
  const { page, list, rows } = screen;
  expect(list.pageSize).toBe(3);
  await resize(vitrine, page, 400, 500);
  await expect.poll(() => list.pageSize).toBe(6);
  await expect(rows.nth(5)).toBeInViewport({ ratio: 1 });
  await rows.nth(5).getByRole('textbox', { name: 'Amount' }).click();
  await screen.press('Control+a', '1', 'Tab', 'z', 'Tab');
  await expect
    .poll(() => list.texts.slice(5, 7))
    .toEqual([
      ['row 5', '1'],
      ['z', '60'],
    ]);
  expect(await seriousViolations(page)).toEqual([]);
  await screen.picture('cards');
});

test('a paged scroll grid lays its rows out as tiles', async ({ open, vitrine }) => {
  const styles = [style('ScrollGrid', { customWidget: 'pagedScrollGrid', rowActionTrigger: 'singleClick' })];
  const screen = await open(cards({ actionActive: 1 }), { rows: numbered(30), styles });
  const { page, list, peer, rows } = screen;
  await resize(vitrine, page, 650, 240);
  await expect.poll(() => list.pageSize).toBe(6);
  await page.getByRole('button', { name: 'Next page' }).click();
  await expect(page.getByText('7–12 of 30')).toBeVisible();
  await rows.nth(1).getByText('Name').click();
  await expect.poll(() => [list.row, peer.fired]).toEqual([7, ['list']]);
  await screen.picture('tiles');
});
