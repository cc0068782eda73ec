// Tables under load, against a scripted program on a real socket.
//
// Refill: the program turns the page of a table of 100 columns by 40 rows, so that one message rewrites every value.
// Chromium's trace gives the CPU time of the renderer's main thread for each turn. Script is what runs in JavaScript:
// parsing the message, applying it and writing the cells, with any garbage collection that interrupts them. "Other" is
// whatever else the thread does, mostly marking and sweeping garbage in tasks of its own.
// It is measured with columns of ordinary width, where only those near the view are drawn. All 100 squeezed into
// view are too narrow to read; that figure is the upper bound, and has no goal.
//
// One cell: a MutationObserver counts the cells, and anything else in the table, that a one-value message touches.
//
// Memory: the script heap and the DOM nodes after a forced collection, at 1,000 page turns and 10,000 turns later.
import type { CDPSession } from '@playwright/test';
import { expect, test } from '../support/fixtures';
import { column, rowActions, startList, table, type ListDialog } from '../support/listDialog';
import { dialog, formWindow, h } from '../support/nodes';
import type { Peer } from '../support/peer';
import type { Vitrine } from '../support/vitrine';
import { FRAME_MS, median, percentile, report } from './report';

const ROWS = 40;
const SMALL_PAGE = 10;
const WARM_UP = 10;

const MARK = 'page turn';
const PHASES = {
  script: ['FunctionCall', 'RunMicrotasks'],
  layout: ['UpdateLayoutTree', 'Layout', 'HitTest'],
  paint: ['PrePaint', 'Paint', 'Layerize', 'Commit'],
};

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  tdur?: number;
  args?: { data?: { message?: string } };
}

async function openTable(
  vitrine: Vitrine,
  peer: Peer,
  columns: number,
  pageSize: number,
  cellAt: (row: number, place: number) => string | Record<string, string>,
) {
  const places = [...Array(columns).keys()];
  const content = table(
    places.map((place) => column(`c${place}`, h('Edit', { width: 8 }))),
    { wantFixedPageSize: 1, pageSize },
  );
  const rows = { size: 1_000_000, cellsAt: (row: number) => places.map((place) => cellAt(row, place)) };
  const list = startList(peer, formWindow('Bench', content, dialog(rowActions())), 'DisplayArray', { rows });
  const page = await vitrine.form('Bench');

  await expect(page.locator('.table-body > .row')).toHaveCount(pageSize + 1);
  return { list, page };
}

/** Turns a page, and waits for the frame that shows it. Polling from Playwright would count as the page's script. */
async function turn(list: ListDialog, browser: CDPSession) {
  const evaluate = (expression: string) => browser.send('Runtime.evaluate', { expression, awaitPromise: true });
  await evaluate(`
    console.timeStamp('${MARK}');
    window.shown = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(resolve));
      });
      observer.observe(document.querySelector('.table-body > .row'), { attributeFilter: ['aria-rowindex'] });
    });
    undefined`);
  list.offset += ROWS;
  list.show().peer.flush();
  await evaluate('shown');
}

async function traced(browser: CDPSession, work: () => Promise<void>) {
  const events: TraceEvent[] = [];
  const collect = ({ value }: { value: unknown[] }) => void value.forEach((event) => events.push(event as TraceEvent));
  const includedCategories = ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'v8.execute'];
  browser.on('Tracing.dataCollected', collect);
  await browser.send('Tracing.start', { traceConfig: { includedCategories } });
  await work();
  const complete = new Promise((resolve) => browser.once('Tracing.tracingComplete', resolve));
  await browser.send('Tracing.end');
  await complete;
  browser.off('Tracing.dataCollected', collect);
  return events;
}

/** Milliseconds of CPU time for each turn. */
function timesOf(events: TraceEvent[]) {
  const marks = events.filter((event) => event.args?.data?.message === MARK).sort((a, b) => a.ts - b.ts);
  const own = events
    .filter(({ pid, tid, dur }) => pid === marks[0]!.pid && tid === marks[0]!.tid && dur)
    .sort((a, b) => a.ts - b.ts);
  return marks.slice(0, -1).map((mark, index) => {
    const during = own.filter(({ ts }) => ts >= mark.ts && ts < marks[index + 1]!.ts);
    const timeIn = (names: string[]) => {
      let [sum, end] = [0, 0];
      // Events nest, and an inner one is counted with the one around it.
      for (const { name, ts, dur = 0, tdur } of during)
        if (names.includes(name) && ts >= end) [sum, end] = [sum + (tdur ?? dur), ts + dur];
      return sum / 1000;
    };
    const other = timeIn(['RunTask']) - timeIn(Object.values(PHASES).flat());
    return { script: timeIn(PHASES.script), layout: timeIn(PHASES.layout), paint: timeIn(PHASES.paint), other };
  });
}

test('refilling 100 columns by 40 rows', async ({ vitrine, connect }) => {
  const { list, page } = await openTable(vitrine, await connect(vitrine), 100, ROWS, (row, place) =>
    String(row * 100 + place),
  );
  const browser = await page.context().newCDPSession(page);
  await (await vitrine.app.browserWindow(page)).evaluate((window) => window.maximize());
  await page.waitForFunction(() => innerWidth > 1800);

  async function measure(name: string, turns: number, atMost?: number) {
    for (let count = 0; count < WARM_UP; count++) await turn(list, browser);
    const times = timesOf(
      await traced(browser, async () => {
        for (let count = 0; count <= turns; count++) await turn(list, browser);
      }),
    );
    expect(times).toHaveLength(turns);
    const cells = await page.getByRole('gridcell').count();
    for (const phase of ['script', 'layout', 'paint', 'other'] as const) {
      const samples = times.map((time) => time[phase]);
      expect(median(samples)).toBeGreaterThan(0);
      report({
        name: `Table refill, 100 × 40, ${name}: ${phase} at p95`,
        value: percentile(samples, 0.95),
        unit: 'ms',
        atMost: phase === 'script' ? atMost : undefined,
        detail: `median ${median(samples).toFixed(1)} ms, ${cells} cells drawn`,
      });
    }
  }

  await measure('ordinary columns', 100, FRAME_MS);
  await page.getByRole('columnheader').first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Fit all to width' }).click();
  await expect(page.getByRole('gridcell')).toHaveCount(100 * (ROWS + 1));
  await measure('all squeezed into view', 30);

  const cell = list.holders[50]!.child('ValueList')!.children[20]!;
  const touched = await page.getByRole('grid').evaluateHandle((grid) => {
    const found = new Set<Node>();
    const note = ({ target }: MutationRecord) => found.add(target.parentElement?.closest('[role=gridcell]') ?? target);
    new MutationObserver((records) => records.forEach(note)).observe(grid, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    });
    return found;
  });
  list.peer.set(cell, { value: 'changed' }).flush();
  await expect(page.locator(`[data-aui-id="${cell.id}"]`)).toHaveText('changed');
  report({
    name: 'Cells rendered for a one-cell update',
    value: await touched.evaluate((found) => found.size),
    unit: 'cells',
    atLeast: 1,
    atMost: 1,
  });
});

test('memory over 10,000 page turns', async ({ launch, connect }) => {
  const vitrine = await launch();
  const cellAt = (row: number, place: number) => ({
    value: `row ${row} column ${place}`,
    color: (row + place) % 7 === 0 ? 'red' : '',
    image: place === 0 && row % 3 === 0 ? 'font:FontAwesome.ttf:f007' : '',
  });
  const { list, page } = await openTable(vitrine, await connect(vitrine), 4, SMALL_PAGE, cellAt);
  const browser = await page.context().newCDPSession(page);

  /** The keys wait in the client's queue, and each is a whole round trip. */
  async function after(turns: number) {
    const goal = list.row + turns * SMALL_PAGE;
    await page.evaluate((count) => {
      for (let key = 0; key < count; key++) dispatchEvent(new KeyboardEvent('keydown', { key: 'PageDown' }));
    }, turns);
    await expect.poll(() => list.row, { timeout: 1_200_000 }).toBe(goal);
    await expect(page.locator('.row.current')).toHaveAttribute('aria-rowindex', String(goal + 2));
    for (let pass = 0; pass < 3; pass++) await browser.send('HeapProfiler.collectGarbage');
    return {
      heap: (await browser.send('Runtime.getHeapUsage')).usedSize / 2 ** 20,
      nodes: (await browser.send('Memory.getDOMCounters')).nodes,
    };
  }

  await page.keyboard.press('PageDown');
  await expect.poll(() => list.row).toBe(SMALL_PAGE - 1);
  const first = await after(1000);
  await after(5000);
  const last = await after(5000);
  for (const [name, key, unit] of [
    ['Script heap', 'heap', 'MB'],
    ['DOM nodes', 'nodes', 'nodes'],
  ] as const) {
    const detail = `${Number(first[key].toFixed(1))} to ${Number(last[key].toFixed(1))} ${unit}`;
    report({ name: `${name} after 10,000 page turns`, value: last[key] / first[key], unit: '×', atMost: 1.1, detail });
  }
});
