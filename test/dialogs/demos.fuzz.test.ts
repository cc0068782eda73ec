import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { activeDialog, focusedNode } from '@common/aui/queries';
import { start } from './client';
import { randomMove } from './randomUser';

const SCALE = Number(process.env.VITRINE_FUZZ ?? 1);
const files = Object.fromEntries(
  readdirSync('assets/demos').map((name) => [name, readFileSync(`assets/demos/${name}`)]),
);

test.for(['orders', 'catalogue', 'dashboard', 'browser'])(
  '%s survives a user who acts at random',
  { timeout: 60_000 * SCALE },
  async (program) => {
    const choice = fc.noBias(fc.nat(9999));
    let ui = await start(files, { program });
    for (const move of fc.sample(fc.tuple(choice, choice, choice), { seed: 7, numRuns: 150 * SCALE })) {
      await randomMove(ui, move);
      expect(ui.run.output).toBe('');
      if (!ui.tree.root) ui = await start(files, { program });
      if (ui.frontCall) continue;
      const focus = focusedNode(ui.tree);
      expect([activeDialog(ui.tree) !== undefined, focus?.flag('active'), ui.window.contains(focus)]).toEqual([
        true,
        true,
        true,
      ]);
      for (const table of ui.window.findAll((node) => node.tag === 'Table' && node.flag('active'))) {
        expect(table.int('currentRow')).toBeLessThan(table.int('size'));
      }
    }
  },
);
