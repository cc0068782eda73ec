import type { Locator } from '@playwright/test';
import { contrast, parseColour } from '@common/styles/colours';
import { seriousViolations } from '../../support/accessibility';
import { corpusFiles, readResource } from '../../support/compiledForms';
import { CORPUS, NO_CORPUS } from '../../support/corpus';
import { expect, grid, test } from '../../support/forms';
import { layoutFaults } from '../../support/geometry';
import { action, at, edit, h, label, style } from '../../support/nodes';
import { programsIn } from '../../support/replay';
import { showcase } from '../../support/showcase';
import type { Vitrine } from '../../support/vitrine';

const setTheme = (vitrine: Vitrine, theme: 'light' | 'dark' | 'system') =>
  vitrine.app.evaluate(({ nativeTheme }, source) => void (nativeTheme.themeSource = source), theme);

test.afterEach(({ vitrine }) => setTheme(vitrine, 'system'));

async function contrastOf(element: Locator) {
  const [text, background] = await element.evaluate((start) => {
    let behind: Element = start;
    while (getComputedStyle(behind).backgroundColor === 'rgba(0, 0, 0, 0)') behind = behind.parentElement!;
    return [getComputedStyle(start).color, getComputedStyle(behind).backgroundColor];
  });
  return contrast(parseColour(text!)!, parseColour(background!)!);
}

test('styles follow the state, are inherited, and change live', async ({ show }) => {
  const form = await show(
    grid(label('Caption', 0), edit('a', 0, { style: 'big' }), edit('b', 1, { color: 'red', bold: 1 })),
    {
      styles: [
        style('Window', { textColor: '#004080', fontStyle: 'italic' }),
        style('Edit:focus', { backgroundColor: '#ffffcc' }),
        style('Edit.big', { fontSize: '2em' }),
      ],
    },
  );
  const [a, b] = [form.at('a').locator('.entry'), form.at('b').locator('.entry')];
  await expect(form.page.getByText('Caption')).toHaveCSS('color', 'rgb(0, 64, 128)');
  await expect(form.input('a')).toHaveCSS('color', 'rgb(0, 64, 128)');
  await expect(form.input('a')).toHaveCSS('font-style', 'italic');
  await expect(form.input('a')).toHaveCSS('font-size', '26px');
  await expect(form.input('b')).toHaveCSS('font-weight', '700');
  await expect(form.input('b')).toHaveCSS('color', /rgb\(2\d\d, \d\d, \d\d\)/);
  await expect(a).toHaveCSS('background-color', 'rgb(255, 255, 204)');
  await form.press('Tab');
  await expect(b).toHaveCSS('background-color', 'rgb(255, 255, 204)');
  await expect(a).toHaveCSS('background-color', 'rgb(255, 255, 255)');

  const { peer } = form;
  peer
    .set('fontStyle', { value: 'roman' })
    .add(peer.node('StyleList'), style('Label', { textDecoration: 'underline' }));
  peer.flush();
  await expect(form.input('a')).toHaveCSS('font-style', 'normal');
  await expect(form.at('Label')).toHaveCSS('text-decoration-line', 'underline');
});

test('window styles place the panel and the toolbar, live', async ({ show }) => {
  const form = await show(grid(edit('a', 0)), {
    actions: [action('ok', { defaultView: 'yes' })],
    inForm: [h('ToolBar', {}, h('ToolBarItem', { name: 'tool', text: 'Tool' }))],
    styles: [style('Window', { actionPanelPosition: 'right', toolBarPosition: 'top' })],
  });
  const sideOf = async (name: string) => {
    const [it, middle] = [await form.box(name), await form.box('Form')];
    return it.y + it.height <= middle.y
      ? 'top'
      : it.y >= middle.y + middle.height
        ? 'bottom'
        : it.x < middle.x
          ? 'left'
          : 'right';
  };
  for (const value of ['bottom', 'left', 'top', 'right']) {
    form.peer.set('actionPanelPosition', { value }).set('toolBarPosition', { value }).flush();
    await expect.poll(async () => [await sideOf('ok'), await sideOf('tool')]).toEqual([value, value]);
  }
  form.peer.set('actionPanelPosition', { value: 'none' }).flush();
  await expect(form.at('ok')).toBeHidden();
});

for (const theme of ['light', 'dark'] as const) {
  test(`a program's colours can be read in the ${theme} theme`, async ({ show, vitrine }) => {
    const looks = {
      ink: { textColor: 'black' },
      navy: { textColor: '#000080' },
      chalk: { textColor: 'white' },
      paper: { backgroundColor: '#ffffff' },
      night: { backgroundColor: 'darkBlue' },
      sun: { textColor: 'yellow', backgroundColor: 'lightYellow' },
    };
    const names = Object.keys(looks);
    const form = await show(
      grid(
        names.flatMap((name, row) => [
          h('Label', { name: `l${name}`, text: name, style: name, ...at(0, row, 8) }),
          edit(name, row, { style: name }, { value: name }),
        ]),
      ),
      {
        styles: Object.entries(looks).map(([name, look]) => style(`.${name}`, look)),
      },
    );
    await setTheme(vitrine, theme);
    await expect(form.page.locator('body')).toHaveCSS(
      'background-color',
      theme === 'dark' ? 'rgb(35, 37, 41)' : 'rgb(244, 245, 247)',
    );
    for (const name of names) {
      await expect.poll(() => contrastOf(form.at(`l${name}`)), name).toBeGreaterThanOrEqual(4.5);
      await expect.poll(() => contrastOf(form.input(name)), name).toBeGreaterThanOrEqual(4.5);
    }
  });

  test(`widgets are named by their labels, and axe finds nothing serious, ${theme}`, async ({ show, vitrine }) => {
    await setTheme(vitrine, theme);
    const form = await show(showcase(), { actions: [action('accept', { text: 'OK', defaultView: 'yes' })] });
    const roles = {
      textbox: 'Edit',
      combobox: 'ComboBox',
      spinbutton: 'SpinEdit',
      slider: 'Slider',
      radiogroup: 'RadioGroup',
      progressbar: 'ProgressBar',
    } as const;
    for (const [role, name] of Object.entries(roles))
      await expect(form.page.getByRole(role as 'textbox', { name, exact: true })).toBeVisible();
    expect(await seriousViolations(form.page)).toEqual([]);
    if (process.env.VITRINE_PICTURES)
      await form.page.screenshot({ path: `${process.env.VITRINE_PICTURES}/widgets-${theme}.png` });
    await form.page.getByRole('button', { name: 'DateTimeEdit: calendar' }).click();
    await expect(form.page.getByRole('dialog')).toBeVisible();
    expect(await seriousViolations(form.page)).toEqual([]);
    if (process.env.VITRINE_PICTURES)
      await form.page.screenshot({ path: `${process.env.VITRINE_PICTURES}/calendar-${theme}.png` });
  });

  test(`axe finds nothing serious in the ERP screen, ${theme}`, async ({ vitrine, connect }) => {
    test.skip(!CORPUS, NO_CORPUS);
    await setTheme(vitrine, theme);
    const { options, steps } = programsIn('erp-5.00')[0]!;
    (await connect(vitrine, options)).play(steps[0]!.message);
    const page = await vitrine.form(/azzi900/);
    expect(await seriousViolations(page)).toEqual([]);
    if (process.env.VITRINE_PICTURES)
      await page.screenshot({ path: `${process.env.VITRINE_PICTURES}/erp-${theme}.png` });
  });
}

test('real style files, toolbars and menus apply without error', async ({ show }) => {
  test.skip(!CORPUS, NO_CORPUS);
  const form = await show(showcase());
  const { peer } = form;
  const files = ['.4st', '.4ad', '.4tb', '.4tm', '.4sm'].flatMap(corpusFiles);
  expect(files.length).toBeGreaterThan(20);
  for (const file of files) {
    const spec = readResource(file);
    // A frame cannot change, so these would replace the window that the test looks at.
    for (const each of spec.children)
      each.children = each.children.filter(
        ({ attributes }) => !['windowType', 'border'].includes(String(attributes.name)),
      );
    const added = peer.add(peer.root, spec);
    peer.set('Button', { text: file }).flush();
    await expect(form.at('Button')).toHaveText(file);
    await expect.poll(() => layoutFaults(form.page), file).toEqual([]);
    peer.remove(added);
  }
});

test('markup in any text stays text', async ({ show, vitrine }) => {
  const markup = `"'><img src=x onerror=opener.close()><script>opener.close()</script><u>{{1+1}}</u>`;
  const texts = { name: markup, text: markup, comment: markup, image: markup, style: markup, actionActive: 1 };
  const form = await show(showcase(markup), {
    actions: [action('x', { ...texts, defaultView: 'yes', acceleratorName: markup })],
    inForm: [
      h('ToolBar', texts, h('ToolBarItem', texts)),
      h('TopMenu', {}, h('TopMenuGroup', texts, h('TopMenuCommand', texts))),
    ],
    inRoot: [h('Message', { type: 'error', text: markup })],
    styles: [
      style('*', {
        fontFamily: markup,
        textColor: markup,
        backgroundImage: `x");color:red;${markup}`,
        fontSize: markup,
      }),
    ],
  });
  await form.page.getByRole('menuitem').click();
  await expect(form.page.getByRole('alert')).toHaveText(markup);
  await expect(form.input('edit')).toHaveValue(markup);
  form.peer.add(
    form.peer.node('Window'),
    h('Menu', { ...texts, style: 'dialog', active: 1 }, h('MenuAction', { ...texts, active: 1 })),
  );
  form.peer.flush();
  await expect((await vitrine.form(markup)).locator('p')).toHaveText(markup);
  for (const page of vitrine.app.windows().filter((each) => each.url() === 'about:blank'))
    await expect(page.locator('u, script, [onerror]')).toHaveCount(0);
});
