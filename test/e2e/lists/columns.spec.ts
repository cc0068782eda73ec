import { seriousViolations } from '../../support/accessibility';
import { column, table } from '../../support/listDialog';
import { h, style } from '../../support/nodes';
import { expect, numbered, openList, resize, test, widthOf } from './support';

const COLUMNS = ['name', 'amount', 'city', 'note'];
const ROWS = [
  ['Berta', '5', 'Oslo', ''],
  ['Ada', '40', 'A city with a remarkably long name', ''],
];
const customers = (attributes = {}) =>
  table(
    COLUMNS.map((name) => column(name)),
    attributes,
  );

test('sorting, widths, order, hiding and freezing are told to the runtime and last between runs', async ({
  launch,
  connect,
}) => {
  const first = await launch();
  const screen = await openList(first, await connect(first), customers(), { rows: ROWS });
  const headers = screen.page.getByRole('columnheader');
  await screen.header('amount').click();
  await screen.header('amount').click();
  await expect(screen.header('amount')).toHaveAttribute('aria-sort', 'descending');
  const width = (await widthOf(screen.header('name'))) - 30;
  await screen.drag(screen.header('name').locator('.title-edge'), -30);
  await screen.drag(screen.header('city'), -width - 100);
  await screen.menu(screen.header('note'), 'Hide this column');
  await screen.menu(screen.header('city'), 'Freeze up to');
  await expect(headers).toHaveText(['city', 'name', 'amount']);
  await expect(screen.row(0).getByRole('gridcell')).toHaveText([/^A city/, 'Ada', '40']);
  expect(screen.sent.map(({ type, on, ...changes }) => changes)).toEqual([
    { sortColumn: '1', sortType: 'asc' },
    { sortColumn: '1', sortType: 'desc' },
    ...['1', '2', '3'].map((tabIndex) => ({ tabIndex })),
    { hidden: '2' },
  ]);
  await screen.peer.exit();
  await first.quit();

  const second = await launch({ profile: first.profile });
  const again = await openList(second, await connect(second), customers(), { rows: ROWS });
  await expect(again.row(0).getByRole('gridcell')).toHaveText([/^A city/, 'Ada', '40']);
  await expect(again.header('city')).toHaveCSS('position', 'sticky');
  expect(await widthOf(again.header('name'))).toBe(width);
  expect(again.list.holders.map((each) => each.int('tabIndex'))).toEqual([2, 3, 1, 4]);

  const styles = [style('Table', { forceDefaultSettings: 'yes' })];
  const forced = await openList(second, await connect(second), customers(), { rows: ROWS, styles });
  await expect(forced.row(0).getByRole('gridcell')).toHaveText(ROWS[0]!);
  await forced.peer.exit();

  await again.menu(again.cell(0), 'View', 'Reset layout');
  await expect(again.row(0).getByRole('gridcell')).toHaveText(ROWS[0]!);
  expect(again.list.holders.map((each) => each.int('tabIndex'))).toEqual([1, 2, 3, 4]);
});

test('a form can forbid all of that', async ({ open }) => {
  const fixed = {
    name: 'fixed',
    tabName: 'fixed',
    unsortableColumns: 1,
    unmovableColumns: 1,
    unsizableColumns: 1,
    unhidableColumns: 1,
  };
  const screen = await open(customers(fixed), { rows: ROWS, name: 'fixed' });
  await screen.header('name').click();
  await screen.drag(screen.header('city'), -150);
  await screen.menu(screen.header('name'));
  await expect(await screen.menuItem('Hide this column')).toBeDisabled();
  await screen.press('Escape', 'ArrowDown');
  await expect.poll(() => screen.sent).toEqual([{ type: 'ActionEvent', on: 'Action' }]);
  await expect(screen.page.getByRole('columnheader')).toHaveText(COLUMNS);
  await expect(screen.page.locator('.title-edge')).toHaveCount(0);
});

test('columns fit their content on a double click, and the width at a front call', async ({ open }) => {
  const screen = await open(customers({ tabName: 'fitted' }), { rows: ROWS });
  const isCut = () => screen.cell(1, 2).evaluate((cell) => cell.scrollWidth > cell.clientWidth);
  const overflow = () => screen.page.locator('.table-view').evaluate((view) => view.scrollWidth - view.clientWidth);
  await screen.cell(1, 2).hover();
  await expect(screen.cell(1, 2)).toHaveAttribute('title', ROWS[1]![2]!);
  await screen.header('city').locator('.title-edge').dblclick();
  await expect.poll(isCut).toBe(false);
  expect(await overflow()).toBeGreaterThan(50);
  await screen.peer.frontCall('table', 'fitToViewAllColumns', ['fitted'], 0);
  screen.peer.flush();
  await expect.poll(overflow).toBe(0);
});

test('frozen columns stay while a hundred others scroll, and Tab brings its cell into view', async ({
  open,
  vitrine,
}) => {
  const names = Array.from({ length: 100 }, (_each, index) => `c${index}`);
  const screen = await open(
    table(
      names.map((name) => column(name)),
      { tabName: 'wide' },
    ),
    {
      type: 'InputArray',
      rows: [names, names],
      styles: [style('Table', { tableType: 'frozenTable', leftFrozenColumns: 1, rightFrozenColumns: 1 })],
    },
  );
  await resize(vitrine, screen.page, 700, 300);
  const cell = (index: number) => screen.row(0).locator(`[aria-colindex="${index + 1}"]`);
  const left = async (locator = cell(0)) => Math.round((await locator.boundingBox())!.x);
  await screen.cell(1).click();
  await screen.press('Shift+Tab', 'Shift+Tab');
  await expect(cell(98).getByRole('textbox')).toBeFocused();
  await expect.poll(async () => (await left(cell(99))) - (await left(cell(98)))).toBe(await widthOf(cell(98)));
  await expect(cell(96)).toHaveText('c96');
  await expect(cell(0)).toBeInViewport({ ratio: 1 });
  await expect(cell(98)).toBeInViewport({ ratio: 1 });
  expect(await left(cell(96))).toBe(await left(screen.header('c96')));
  await screen.picture('frozen');
});

test('sums, colours, icons and markup are drawn, and text stays text', async ({ open, vitrine }) => {
  const columns = [
    column('name', h('Edit', { width: 22 })),
    column('amount', undefined, { numAlign: 1, aggregateType: 'sum', aggregateValue: '1,900.00' }),
    column('state', h('Label', { width: 10, style: 'rich' })),
    column('paid', h('CheckBox', { width: 1 })),
    column('done', h('ProgressBar', { width: 8 })),
  ];
  const rows = numbered(20).map(([name, amount], row) => [
    { value: row === 1 ? '<img src=x onerror=alert(1)>' : name, image: 'font:FontAwesome.ttf:f007:blue' },
    {
      value: `${amount}.00`,
      ...(row % 4 === 2 && { color: 'red', bold: 1 }),
      ...(row % 4 === 3 && { color: 'lightYellow', reverse: 1 }),
    },
    '<b>open</b><script>alert(1)</script>',
    String(row % 2),
    String(row * 9),
  ]);
  const styles = [style('.rich', { textFormat: 'html' })];
  const screen = await open(table(columns, { aggregateText: 'Total', tabName: 'sums' }), { rows, styles });
  await expect(screen.page.locator('.table-foot [role=gridcell]')).toHaveText(['Total', '1,900.00', '', '', '']);
  await expect(screen.cell(1)).toHaveText('<img src=x onerror=alert(1)>');
  await expect(screen.cell(1).locator('.glyph')).toBeVisible();
  await expect(screen.cell(1, 2).locator('b')).toHaveText('open');
  await expect(screen.page.locator('.table script')).toHaveCount(0);
  await expect(screen.cell(2, 1)).toHaveCSS('font-weight', '700');
  await expect(screen.cell(5, 4).getByRole('progressbar')).toHaveAttribute('aria-valuenow', '45');
  await screen.header('amount').click();
  await screen.cell(3).click();
  await expect(screen.row(3)).toHaveAttribute('aria-selected', 'true');
  expect(await seriousViolations(screen.page)).toEqual([]);
  const setTheme = (theme: 'dark' | 'system') =>
    vitrine.app.evaluate(({ nativeTheme }, source) => void (nativeTheme.themeSource = source), theme);
  const inLight = await screen.cell(3, 1).evaluate((cell) => getComputedStyle(cell).backgroundColor);
  await setTheme('dark');
  await expect(screen.cell(3, 1)).not.toHaveCSS('background-color', inLight);
  expect(await seriousViolations(screen.page)).toEqual([]);
  await screen.picture('sums');
  await setTheme('system');
});
