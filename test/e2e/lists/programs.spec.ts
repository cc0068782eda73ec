// The same lists under real BDL programs, so that the scripted dialog is not the only judge.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { ROOT } from '../../support/vitrine';
import { expect, test as base } from './support';

const FIRST_PORT = 6400;

const FORM = `
LAYOUT (TEXT = "Stock")
TABLE
{
[name        |amount  ]
[name        |amount  ]
}
END
END
ATTRIBUTES
EDIT name = FORMONLY.name, TITLE = "Name";
EDIT amount = FORMONLY.amount TYPE INTEGER, TITLE = "Amount";
END
INSTRUCTIONS
SCREEN RECORD sr(name, amount);
END
`;

const program = (statement: string) => `
MAIN
  DEFINE a DYNAMIC ARRAY OF RECORD name STRING, amount INTEGER END RECORD
  DEFINE looks DYNAMIC ARRAY OF RECORD name STRING, amount STRING END RECORD
  DEFINE i INTEGER
  OPEN FORM f FROM "stock"
  DISPLAY FORM f
  ${statement}
  FOR i = 1 TO a.getLength()
    DISPLAY SFMT("%1:%2", a[i].name, a[i].amount)
  END FOR
END MAIN
`;

const test = base.extend<{ run(statement: string): Promise<{ page: Page; output: Promise<string[]> }> }>({
  run: async ({ vitrine, folder }, use) => {
    const stopping = new AbortController();
    await use(async (statement) => {
      writeFileSync(path.join(folder, 'stock.per'), FORM);
      writeFileSync(path.join(folder, 'main.4gl'), program(statement));
      const child = spawn(process.execPath, [path.join(ROOT, 'out', 'runtime', 'index.cjs'), 'main.4gl'], {
        cwd: folder,
        env: { ...process.env, FGLSERVER: `127.0.0.1:${vitrine.port - FIRST_PORT}` },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      stopping.signal.onabort = () => child.kill();
      let text = '';
      child.stdout.on('data', (data) => (text += data));
      const output = once(child, 'close').then(() => text.trim().split(/\r?\n/));
      return { page: await vitrine.form('Stock'), output };
    });
    stopping.abort();
  },
});

const accept = (page: Page) => page.keyboard.press('Enter').catch(() => undefined);

test('rows that a program inserts, updates and deletes keep marks and colours in place', async ({ run, clipboard }) => {
  const { page, output } = await run(`
    LET a[1].name = "first"  LET a[2].name = "=late"  LET a[3].name = "last"
    LET looks[2].name = "red reverse"  LET looks[3].name = NULL
    DISPLAY ARRAY a TO sr.* ATTRIBUTES(UNBUFFERED)
      BEFORE DISPLAY
        CALL DIALOG.setArrayAttributes("sr", looks)
        CALL DIALOG.setSelectionMode("sr", 1)
      ON ACTION top ATTRIBUTES(ACCELERATOR = "F7")
        CALL DIALOG.insertRow("sr", 1)
        LET a[1].name = "top"
      ON UPDATE ATTRIBUTES(ACCELERATOR = "F8")
        INPUT a[arr_curr()].* WITHOUT DEFAULTS FROM sr[scr_line()].*
      ON APPEND ATTRIBUTES(ACCELERATOR = "F9")
        INPUT a[arr_curr()].* FROM sr[scr_line()].*
      ON INSERT ATTRIBUTES(ACCELERATOR = "F5")
        INPUT a[arr_curr()].* FROM sr[scr_line()].*
      ON DELETE ATTRIBUTES(ACCELERATOR = "F6")
    END DISPLAY`);
  const cell = (text: string) => page.getByRole('gridcell', { name: text, exact: true });
  const coloured = page.locator('.cell.filled');
  const selected = page.getByRole('row', { selected: true });
  await cell('=late').click();
  await cell('last').click({ modifiers: ['Shift'] });
  await page.keyboard.press('F7');
  await expect(cell('top')).toBeVisible();
  await expect(selected).toHaveText(['=late', 'last']);
  await expect(coloured).toHaveText('=late');
  await page.keyboard.press('Control+c');
  await expect.poll(clipboard.read).toBe("'=late\t\nlast\t\n");

  await cell('first').click();
  for (const key of ['F8', 'Tab', '5', 'Enter', 'ArrowUp', 'F6', 'F9', 'n', 'Tab', '7', 'Enter'])
    await page.keyboard.press(key);
  await expect(page.locator('[aria-current]')).toHaveText('n7');
  await expect(coloured).toHaveText('=late');

  await cell('=late').click();
  for (const key of ['F5', 'x', 'Escape', 'F5', 'i', 'Tab', '3', 'Enter']) await page.keyboard.press(key);
  await expect(page.locator('[aria-current]')).toHaveText('i3');
  await expect(coloured).toHaveText('=late');
  await accept(page);
  expect(await output).toEqual(['first:5', 'i:3', '=late:', 'last:', 'n:7']);
});

test("a pasted range goes through an INPUT ARRAY's own checks", async ({ run, clipboard }) => {
  const { page, output } = await run(`
    INPUT ARRAY a FROM sr.*
      AFTER FIELD amount
        IF a[arr_curr()].amount > 100 THEN ERROR "Too many" NEXT FIELD amount END IF
    END INPUT`);
  const names = [...'abcdefghi'];
  await clipboard.write(`${names.map((name, row) => `${name}\t${row}\r\n`).join('')}j\t101\r\nk\t1\r\n`);
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await page.keyboard.press('Control+v');
  await expect(page.getByText('Pasting stopped at row 10, Amount: Too many')).toBeVisible();
  await page.keyboard.press('Control+a');
  await page.keyboard.type('9');
  await accept(page);
  expect(await output).toEqual([...names, 'j'].map((name, row) => `${name}:${row}`));
});
