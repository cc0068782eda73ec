import { seriousViolations } from '../../support/accessibility';
import { ShownForm } from '../../support/forms';
import { column, table } from '../../support/listDialog';
import { action, h, type Values } from '../../support/nodes';
import { expect, numbered, test } from './support';

const edit = (attributes: Values = {}) => h('Edit', { width: 10, ...attributes });
const items = [h('Item', { name: 'fr', text: 'France' }), h('Item', { name: 'de', text: 'Germany' })];
const country = () => column('country', h('ComboBox', { width: 8 }, items));
const paid = () => column('paid', h('CheckBox', { width: 1, valueChecked: 'Y', valueUnchecked: 'N' }), { notNull: 1 });
const twoColumns = (attributes = {}) => table([column('name'), column('amount')], attributes);

test('every widget edits in a cell, with keys typed ahead on a slow line', async ({ open }) => {
  const columns = [
    column('name', edit({ shift: 'up' })),
    column('phone', edit({ picture: '###-##', width: 6 })),
    country(),
    paid(),
    column('due', h('DateEdit', { width: 10 })),
    column('count', h('SpinEdit', { width: 3 }), { numAlign: 1 }),
    column('at', h('TimeEdit', { width: 8 })),
    column('code', h('ButtonEdit', { width: 4 })),
    column('note', h('TextEdit', { width: 6 })),
    column('side', h('RadioGroup', { width: 6 }, items)),
    column('level', h('Slider', { width: 6, valueMin: 0, valueMax: 9 })),
    column('secret', edit({ isPassword: 1, width: 4 })),
    column('done', h('ProgressBar', { width: 5 }), { noEntry: 1 }),
  ];
  const row = ['a', '', 'fr', 'N', '', '', '', '', '', 'fr', '3', '', '40'];
  const screen = await open(table(columns), { type: 'InputArray', rows: [row, row, row], delay: 20 });
  const { page, list } = screen;
  for (const keys of ['ada', '12345', 'g', ' ', '01/02/2025', '7', '10:30:00', 'x1', 'hi']) {
    await page.keyboard.type(keys);
    await screen.press('Tab');
  }
  await screen.press('ArrowRight', 'Tab', 'ArrowRight', 'Tab', 'p', 'w', 'Tab');
  await expect
    .poll(() => list.texts[0])
    .toEqual(['ADA', '123-45', 'de', 'Y', '01/02/2025', '7', '10:30:00', 'x1', 'hi', 'de', '4', 'pw', '40']);
  await expect(screen.cell(1).getByRole('textbox', { name: 'name' })).toBeFocused();
  await expect(screen.cell(0, 2)).toHaveText('Germany');
  await expect(screen.cell(0, 3).getByRole('checkbox')).toBeChecked();
  await expect(screen.cell(0, 11)).toHaveText('••');
  expect(await seriousViolations(page)).toEqual([]);
  await screen.cell(1, 4).click();
  await expect(screen.cell(1, 4).getByRole('textbox')).toBeFocused();
  await screen.picture('widgets');
});

test('IME text lands in the right cell, also when the focus or the rows move meanwhile', async ({ open }) => {
  const columns = [column('name'), column('code', edit({ picture: 'XX-#', width: 4, maxLength: 4 }))];
  const screen = await open(table(columns), { type: 'InputArray', rows: numbered(100), delay: 300 });
  const { page, peer, list } = screen;
  const ime = await new ShownForm(peer, page).inputMethod();
  await ime.compose('zhong');
  await ime.commit('中');
  await screen.press('Tab');
  await ime.compose('wen');
  await expect.poll(() => list.texts[0]![0]).toBe('中');
  await expect.poll(() => list.node.get('currentColumn')).toBe('1');
  await ime.compose('wen zi');
  await ime.commit('文字１');
  await screen.press('Shift+Tab', 'PageDown', 'PageDown');
  await expect.poll(() => list.node.int('offset')).toBeGreaterThan(0);
  const row = list.node.int('currentRow');
  await screen.press('ArrowDown');
  await ime.compose('hao');
  await expect(screen.row(row + 1)).toHaveAttribute('aria-current', 'true');
  await ime.compose('hao ma');
  await ime.commit('好吗');
  await screen.press('Tab');
  await expect.poll(() => list.texts[row + 1]![0]).toBe('好吗');
  expect([list.texts[0], list.texts[row]]).toEqual([['中', '文字-1'], numbered(100)[row]]);
});

test('a click positions first, and the value follows only once the runtime has agreed', async ({ open }) => {
  const screen = await open(table([column('name'), paid(), country()]), {
    type: 'InputArray',
    rows: [
      ['a', 'N', ''],
      ['b', 'N', ''],
    ],
    validate: (_row, _column, value) => (value === 'bad' ? 'No such name' : undefined),
  });
  const { page, list, peer } = screen;
  await page.keyboard.type('bad');
  await screen.cell(1, 1).click();
  await expect(page.getByText('No such name')).toBeVisible();
  await expect(screen.cell(0).getByRole('textbox')).toBeFocused();
  await screen.press('Backspace');
  await screen.cell(1, 1).click();
  await expect
    .poll(() => list.texts)
    .toEqual([
      ['ba', 'N', ''],
      ['b', 'Y', ''],
    ]);
  expect(peer.received.slice(-2).map((events) => events.map((event) => peer.target(event)!.tag))).toEqual([
    ['TableColumn', 'Value', 'Table', 'TableColumn'],
    ['Value'],
  ]);
  await screen.cell(0, 2).click();
  await page.getByRole('option', { name: 'Germany' }).click();
  await expect.poll(() => list.texts[0]).toEqual(['ba', 'N', 'de']);
});

test('typed text stays with its row through scrolling, and a click below the rows appends', async ({ open }) => {
  const screen = await open(twoColumns(), { type: 'InputArray', rows: numbered(40) });
  const { page, list } = screen;
  await page.keyboard.type('one');
  await screen.cell(3).hover();
  await page.mouse.wheel(0, 720);
  await expect(screen.rows.first()).toContainText('row 20');
  await page.keyboard.type('!?');
  await screen.press('PageDown');
  for (const text of ['x', 'y', 'z']) await screen.press(text, 'ArrowDown');
  await expect.poll(() => list.row).toBe(12);
  expect([0, 8, 9, 10, 11, 12, 20].map((row) => list.texts[row]![0])).toEqual([
    'one!?',
    'row 8',
    'x',
    'y',
    'z',
    'row 12',
    'row 20',
  ]);

  const short = await open(twoColumns(), { type: 'InputArray', rows: numbered(1), actions: [action('append')] });
  await short.page.getByRole('rowgroup').click({ position: { x: 20, y: 150 } });
  await expect(short.cell(1).getByRole('textbox')).toBeFocused();
});

test('a CONSTRUCT has one row for criteria, and ON UPDATE edits a shown row in place', async ({ open }) => {
  const query = await open(table([column('name', edit({ picture: '##' })), column('amount')]), {
    type: 'Construct',
    rows: [['', '']],
  });
  await query.page.keyboard.type('A*|B*');
  await query.cell(0, 1).click();
  await expect.poll(() => query.list.texts).toEqual([['A*|B*', '']]);
  await expect(query.rows).toHaveCount(1);

  const screen = await open(twoColumns(), {
    rows: numbered(3),
    actions: [action('update', { acceleratorName: 'F2' })],
    onAction: (name, { peer, node, holders }) => {
      for (const each of name === 'update' ? [node, ...holders] : []) peer.set(each, { dialogType: 'Input' });
    },
  });
  await screen.press('ArrowDown', 'F2', 'n', 'e', 'w', 'Tab');
  await expect.poll(() => screen.list.texts[1]).toEqual(['new', '10']);
});

test.describe('pasting a range', () => {
  const order = () =>
    table([
      column('name', edit({ maxLength: 12, scroll: 1 })),
      column('total', edit(), { noEntry: 1 }),
      country(),
      paid(),
    ]);
  const setup = {
    type: 'InputArray' as const,
    rows: [['old', '9', '', 'N']],
    actions: [action('append'), action('cancel', { acceleratorName: 'Escape' })],
  };

  test('fills cell by cell, passes over closed columns and appends rows', async ({ open, clipboard }) => {
    const checked: string[] = [];
    const screen = await open(order(), { ...setup, validate: (row, place) => void checked.push(`${row}.${place}`) });
    await clipboard.write('"say ""hi"""\t1\tFrance\tTRUE\r\n"two\r\nlines"\t2\tde\tN\r\n\'=1+1\t3\t\tY\r\n');
    await screen.press('Control+v');
    await expect
      .poll(() => screen.list.texts)
      .toEqual([
        ['say "hi"', '9', 'fr', 'Y'],
        ['two lines', '', 'de', 'N'],
        ['=1+1', '', '', 'Y'],
      ]);
    expect(checked).toEqual(['0.0', '0.2', '0.3', '1.0', '1.2', '1.3', '2.0', '2.2']);
  });

  test('stops where the program or the field refuses, and says where', async ({ open, clipboard }) => {
    const screen = await open(order(), {
      ...setup,
      validate: (_row, _place, value) => (value === 'bad' ? 'Unknown customer' : undefined),
    });
    const paste = async (text: string, message: string) => {
      await screen.cell(0).click();
      await clipboard.write(text);
      await screen.press('Control+v');
      await expect(screen.page.getByText(message)).toBeVisible();
    };
    await paste('a\tb\tc\td\te\n', 'the range has 5 columns, and the list has 4 from name on');
    await paste('a\t\tPeru\tY\n', 'row 1, country: "Peru" is not one of the choices');
    await paste('b\nfar too long a name\n', 'row 2, name: "far too long a name" is too long');
    await paste('c\t\tfr\nbad\t\tde\nnever\t\tde\n', 'row 2, name: Unknown customer');
    expect(screen.list.texts).toEqual([
      ['c', '9', 'fr', 'N'],
      ['bad', '', '', ''],
    ]);
  });

  test('ends at Escape, which does not cancel the dialog', async ({ open, clipboard }) => {
    const screen = await open(order(), { ...setup, delay: 20 });
    await clipboard.write('name\n'.repeat(5000));
    await screen.press('Control+v');
    await expect.poll(() => screen.list.size).toBeGreaterThan(2);
    await screen.press('Escape');
    await expect(screen.page.getByText('Escape was pressed')).toBeVisible();
    expect(screen.peer.fired).not.toContain('cancel');
  });
});

test.describe('copying rows', () => {
  test('gives what the user sees, with formulas guarded, from the whole list', async ({ open, clipboard }) => {
    const rows = [['=SUM(A1)', '-5', 'de', 'pw'], ...numbered(34).map((cells) => [...cells, 'fr', ''])];
    const columns = [column('name'), column('amount'), country(), column('secret', edit({ isPassword: 1 }))];
    const screen = await open(table(columns), { rows });
    await expect(screen.cell(0)).toHaveText('=SUM(A1)');
    await screen.press('Control+c');
    await expect.poll(clipboard.read).toBe("'=SUM(A1)\t-5\tGermany\t\n");

    await screen.menu(screen.cell(0), 'Copy all rows');
    const others = numbered(34).map((cells) => `${cells.join('\t')}\tFrance\t\n`);
    await expect
      .poll(clipboard.read)
      .toBe(`name\tamount\tcountry\tsecret\n'=SUM(A1)\t-5\tGermany\t\n${others.join('')}`);
    await expect.poll(() => screen.list.offset).toBe(0);
  });

  test('guards what the runtime copies for its own action', async ({ open, clipboard }) => {
    const screen = await open(twoColumns(), {
      rows: numbered(3),
      actions: [action('editcopy', { acceleratorName: 'Control-C' })],
      onAction: (_name, { peer }) => peer.frontCall('standard', 'cbSet', ['@cmd\t-1\nfar away\t"a""b"\n']),
    });
    await screen.press('Control+c');
    await expect.poll(clipboard.read).toBe('\'@cmd\t-1\nfar away\t"a""b"\n');
  });
});
