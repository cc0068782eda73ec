import sharp from 'sharp';
import { expect, grid, test } from '../../support/forms';
import { action, at, edit, field, h, style, type Spec, type Values } from '../../support/nodes';
import { until } from '../../support/waiting';

const widget = (tag: string, attributes: Values = {}, holder: Values = {}, ...children: Spec[]) =>
  field('it', h(tag, { width: 16, ...at(0, 0, 18), ...attributes }, children), holder);
const items = (...texts: string[]) => texts.map((text) => h('Item', { name: text.slice(0, 3).toUpperCase(), text }));
/** Keeps the window large enough for a pop-up. */
const room = h('Label', { text: '\n'.repeat(20), width: 40, ...at(0, 5, 40) });
const picture = (width: number, height: number) =>
  sharp({ create: { width, height, channels: 3, background: 'red' } })
    .png()
    .toBuffer();

test('a check box cycles through three states, or two with NOT NULL', async ({ show }) => {
  const form = await show(grid(widget('CheckBox', { text: 'Paid', valueChecked: 'Y', valueUnchecked: 'N' })));
  const box = form.page.getByRole('checkbox', { name: 'Paid' });
  const cycle = async (value: string, state: string) => {
    await (value === 'N' ? box.click() : form.press('Space'));
    await expect.poll(form.value('it')).toBe(value);
    await expect(box).toHaveAttribute('aria-checked', state);
  };
  await expect(box).toHaveAttribute('aria-checked', 'mixed');
  await cycle('Y', 'true');
  await cycle('N', 'false');
  await cycle('', 'mixed');
  await cycle('Y', 'true');
  form.peer.set('it', { notNull: 1 }).flush();
  await cycle('N', 'false');
  await cycle('Y', 'true');
});

test('a click on a check box asks for the focus before it sends the value', async ({ show }) => {
  const form = await show(grid(edit('first', 1), widget('CheckBox', { text: 'Paid' })));
  await form.page.keyboard.type('x');
  await form.page.getByRole('checkbox').click();
  await expect.poll(form.value('it')).toBe('1');
  expect(form.value('first')()).toBe('x');
});

test('a combo box is used by keys and by mouse', async ({ show }) => {
  const form = await show(grid(widget('ComboBox', {}, {}, ...items('Austria', 'Belgium', 'Brazil', 'Canada')), room));
  await form.page.keyboard.type('br');
  await expect.poll(form.value('it')).toBe('BRA');
  await expect(form.page.getByRole('combobox')).toHaveText('Brazil');
  await form.press('ArrowDown');
  await expect.poll(form.value('it')).toBe('CAN');
  await form.press('Alt+ArrowDown', 'ArrowUp', 'ArrowUp', 'Enter');
  await expect.poll(form.value('it')).toBe('BEL');
  await form.page.getByRole('combobox').click();
  await form.page.getByRole('option', { name: 'None' }).click();
  await expect.poll(form.value('it')).toBe('');
  await expect(form.page.getByRole('listbox')).toBeHidden();
});

test('a list that does not fit its window gets one of its own', async ({ show, vitrine }) => {
  const form = await show(
    grid(widget('ComboBox', {}, { notNull: 1 }, ...items('Austria', 'Belgium', 'Canada', 'Denmark', 'Egypt'))),
  );
  await form.page.getByRole('combobox').click();
  const popup = await until('the list', async () => {
    for (const page of vitrine.app.windows())
      if (page !== form.page && page.url() === 'about:blank' && (await page.getByRole('listbox').isVisible()))
        return page;
  });
  await expect(popup.getByRole('option')).toHaveCount(5);
  await popup
    .getByRole('option', { name: 'Egypt' })
    .click()
    .catch(() => expect(popup.isClosed()).toBe(true));
  await expect.poll(form.value('it')).toBe('EGY');
  await expect.poll(() => popup.isClosed()).toBe(true);
});

test('a query may type into a combo box', async ({ show }) => {
  const form = await show(
    grid(widget('ComboBox', { queryEditable: 1 }, { dialogType: 'Construct' }, ...items('Austria'))),
  );
  await form.page.keyboard.type('A*|B*');
  await form.press('Tab');
  await expect.poll(form.value('it')).toBe('A*|B*');
});

for (const [dbDate, before, after] of [
  ['MDY4/', '01/31/2024', '02/29/2024'],
  ['DMY4.', '31.01.2024', '29.02.2024'],
  ['Y2MD/', '24/01/31', '24/02/29'],
] as const) {
  test(`the calendar reads and writes ${dbDate}`, async ({ show }) => {
    const form = await show(grid(widget('DateEdit', { autoNext: 1 }, { value: before }), edit('next', 1), room), {
      root: { dbDate },
    });
    await form.press('F4');
    await expect(form.page.getByRole('gridcell', { selected: true })).toHaveAccessibleName('January 31, 2024');
    await form.press('PageDown', 'Enter');
    await expect.poll(form.focus).toBe('next');
    expect(form.value('it')()).toBe(after);

    await form.page.getByRole('button', { name: /calendar/ }).click();
    await expect(form.page.getByRole('gridcell', { selected: true })).toHaveAccessibleName('February 29, 2024');
    await form.page.getByRole('button', { name: 'Previous month' }).click();
    await form.page.getByRole('gridcell', { name: 'January 31, 2024' }).click();
    await expect.poll(form.value('it')).toBe(before);
  });
}

test('date and time, time and number are stepped', async ({ show }) => {
  const form = await show(
    grid(
      widget('DateTimeEdit', {}, { value: '2024-03-05 23:10', varType: 'DATETIME YEAR TO MINUTE' }),
      field('time', h('TimeEdit', { width: 8, ...at(0, 1, 8) }), { value: '08:59:00' }),
      field('count', h('SpinEdit', { width: 5, step: 5, valueMax: 12, ...at(0, 2, 8) }), { value: '5' }),
      room,
    ),
  );
  await form.press('Alt+ArrowDown');
  await form.page.getByRole('button', { name: 'Increase hour' }).click();
  await form.press('ArrowRight', 'Enter');
  await expect.poll(form.value('it')).toBe('2024-03-06 00:10');
  await form.press('Tab', 'Home', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowUp', 'Tab', 'ArrowUp', 'ArrowUp');
  await expect.poll(form.value('count')).toBe('12');
  expect(form.value('time')()).toBe('08:00:00');
  await form.page.getByRole('button', { name: 'Decrease count' }).click();
  await expect.poll(form.value('count')).toBe('7');
});

test('radio group, slider and progress bar', async ({ show }) => {
  const form = await show(
    grid(
      widget('RadioGroup', { orientation: 'horizontal' }, {}, ...items('Small', 'Large')),
      field('level', h('Slider', { width: 20, valueMin: 0, valueMax: 10, step: 2, ...at(0, 1, 20) }), { value: '4' }),
      field('done', h('ProgressBar', { width: 20, valueMax: 200, ...at(0, 2, 20) }), { value: '50', active: 0 }),
    ),
    { styles: [style('ProgressBar', { percentageVisible: 'center' })] },
  );
  await form.page.getByRole('radio', { name: 'Large' }).click();
  await expect.poll(form.value('it')).toBe('LAR');
  await form.press('ArrowLeft', 'Tab', 'ArrowRight');
  await expect.poll(form.value('level')).toBe('6');
  expect(form.value('it')()).toBe('SMA');
  await form.page.getByRole('slider').click({ position: { x: 2, y: 10 } });
  await expect.poll(form.value('level')).toBe('0');
  await expect(form.page.getByRole('progressbar')).toHaveText('25%');
});

test('a completer proposes as the user types', async ({ show }) => {
  const form = await show(
    grid(widget('Edit', {}, {}, h('Completer', { size: 0 }, items('Paris', 'Parma', 'Stale'))), room),
  );
  const answer = form.peer.responder!;
  form.peer.responder = async (events) => {
    await answer(events);
    form.peer.set('Completer', { size: form.value('it')().startsWith('Par') ? 2 : 0 });
  };
  await form.page.keyboard.type('Par');
  await expect(form.page.getByRole('option')).toHaveText(['Paris', 'Parma']);
  await form.press('ArrowDown', 'ArrowDown', 'Enter');
  await expect.poll(form.value('it')).toBe('Parma');
  await expect(form.page.getByRole('listbox')).toBeHidden();
});

test('a button edit fires with its text, and NOTEDITABLE locks the text only', async ({ show }) => {
  const form = await show(grid(widget('ButtonEdit', { action: 'zoom', actionActive: 1 })), {
    actions: [action('zoom')],
  });
  await form.page.keyboard.type('ab');
  await form.at('it').getByRole('button').click();
  await expect
    .poll(() => form.peer.received[0]?.map((event) => form.peer.target(event)!.tag))
    .toEqual(['FormField', 'ButtonEdit']);
  form.peer.set('ButtonEdit', { notEditable: 1 }).flush();
  await expect(form.input('it')).not.toBeEditable();
  await form.page.keyboard.type('c');
  await form.at('it').getByRole('button').click();
  await expect.poll(() => form.peer.fired).toEqual(['zoom', 'zoom']);
  expect(form.value('it')()).toBe('ab');
});

test('pictures come from the runtime, and a window grows for them', async ({ show }) => {
  const form = await show(
    grid(
      h('Image', { name: 'logo', image: 'logo', action: 'about', actionActive: 1, ...at(0, 0, 10) }),
      h('Image', {
        name: 'scaled',
        image: 'logo.png',
        autoScale: 1,
        sizePolicy: 'fixed',
        width: '60px',
        height: '40px',
        ...at(11, 0, 5),
      }),
      h('Button', { name: 'ok', text: 'OK', image: 'accept', ...at(0, 1, 10) }),
    ),
    { actions: [action('about')], connection: { files: { 'logo.png': await picture(400, 300) } } },
  );
  await expect.poll(async () => (await form.box('logo')).height).toBe(300);
  await expect.poll(() => form.page.evaluate(() => innerWidth > 460 && innerHeight > 320)).toBe(true);
  expect((await form.box('scaled')).width).toBe(60);
  await expect(form.at('ok').locator('.glyph')).toHaveAttribute('data-glyph', '\uf00c');
  await form.at('logo').click();
  await expect.poll(() => form.peer.fired).toEqual(['about']);
});

test('HTML keeps its formatting and loses the rest', async ({ show }) => {
  const html =
    '<b>bold</b><img src=x onerror="document.title=1"><script>document.title=2</script><a href="javascript:document.title=3">go</a><style>*{display:none}</style><iframe></iframe>';
  const form = await show(
    grid(
      widget('TextEdit', { style: 'rich', height: 4 }, { value: html }),
      h('Label', { name: 'note', style: 'rich', text: html, ...at(0, 1, 20) }),
    ),
    { styles: [style('.rich', { textFormat: 'html', showEditToolBox: 'yes' })] },
  );
  const title = await form.page.title();
  for (const name of ['it', 'note']) {
    await expect(form.at(name).locator('b')).toBeVisible();
    await expect(form.at(name).locator('script, style, iframe, [onerror], [href]')).toHaveCount(0);
  }
  await form.at('note').getByText('go').click();
  await form.press('ControlOrMeta+a', 'Delete');
  await form.page.getByRole('button', { name: 'Italic' }).click();
  await form.page.keyboard.type('new');
  await form.press('Tab');
  await expect.poll(form.value('it')).toMatch(/<i>new<\/i>/);
  expect(await form.page.title()).toBe(title);
});

test('a canvas draws from the bottom left and reports clicks', async ({ show }) => {
  const shapes = [
    h('CanvasRectangle', {
      name: 'low',
      startX: 0,
      startY: 0,
      endX: 500,
      endY: 250,
      fillColor: 'red',
      acceleratorKey1: 'F10',
    }),
    h('CanvasCircle', { name: 'round', startX: 500, startY: 1000, diameter: 500, fillColor: 'blue' }),
    h('CanvasPolygon', { name: 'poly', xyList: '500 0 500 250 1000 0' }),
    h('CanvasText', { startX: 750, startY: 250, text: '<b>' }),
  ];
  const form = await show(grid(h('Canvas', { name: 'c', width: '402px', height: '202px', ...at(0, 0, 10) }, shapes)));
  const origin = await form.box('c');
  const placeOf = async (name: string) => {
    const { x, y, width, height } = await form.box(name);
    return [x - origin.x - 1, y - origin.y - 1, width, height].map(Math.round);
  };
  expect(await placeOf('low')).toEqual([0, 150, 200, 50]);
  expect(await placeOf('round')).toEqual([200, 0, 200, 100]);
  expect(await placeOf('poly')).toEqual([0, 0, 100, 100]);
  await expect(form.at('CanvasText')).toHaveText('<b>');
  await form.at('low').click();
  await expect
    .poll(() => form.peer.received)
    .toEqual([[{ type: 'KeyEvent', attributes: { idRef: String(form.peer.node('low').id), keyName: 'F10' } }]]);
});
