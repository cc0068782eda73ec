import path from 'node:path';
import { corpusFiles, inInput, readResource } from '../../support/compiledForms';
import { CORPUS, NO_CORPUS } from '../../support/corpus';
import { expect, test } from '../../support/fixtures';
import { layoutFaults, throughAllPages } from '../../support/geometry';
import { runInput } from '../../support/inputDialog';
import { action, dialog, h } from '../../support/nodes';

test.skip(!CORPUS, NO_CORPUS);
test.describe.configure({ mode: 'parallel' });

const PARTS = 2;
/** A folder to save a picture of every form in. */
const PICTURES = process.env.VITRINE_PICTURES;

for (let part = 0; part < PARTS; part++) {
  test(`real forms draw without overlap or clipping, part ${part + 1}`, async ({ vitrine, connect }) => {
    test.setTimeout(600_000);
    const files = corpusFiles('.42f');
    expect(files.length).toBeGreaterThan(200);
    const own = files.filter((_, index) => index % PARTS === part);
    let shown = 0;
    // A runtime changes its tree only in answer to an event.
    const showNext = () => {
      const window = peer.node('Window');
      const file = own[shown++]!;
      const spec = inInput(readResource(file));
      peer.remove(window.child('Form')!).add(window, { ...spec, attributes: { ...spec.attributes, windowStyle: '' } });
      peer.enter(window).set(window, { text: file });
    };
    const peer = runInput(await connect(vitrine), { onAction: (name) => name === 'nextform' && showNext() });
    peer.start(
      h('Window', { name: 'w', text: 'Corpus' }, h('Form'), dialog(action('nextform', { acceleratorName: 'F9' }))),
    );
    const page = await vitrine.form('Corpus');
    const faults: string[] = [];

    for (const [index, file] of own.entries()) {
      await page.keyboard.press('F9');
      await page.waitForFunction(
        (title) => document.title === title && 'placed' in document.documentElement.dataset,
        file,
      );

      const form = peer.node('Window').child('Form')!;
      const leaves = form.findAll(
        (node) =>
          ['FormField', 'Label', 'Button'].includes(node.tag) &&
          !node.parent!.closest('FormField', 'Table', 'Matrix', 'ScrollGrid'),
      );
      const isHidden = (node = form): boolean => node !== form && (node.hidden || isHidden(node.parent));
      const missing = new Set(leaves.filter((node) => !isHidden(node)).map((node) => String(node.id)));
      if (PICTURES)
        await page.screenshot({ path: path.join(PICTURES, `${index * PARTS + part}-${path.basename(file)}.png`) });
      await throughAllPages(page, async () => {
        for (const id of await page.$$eval('[data-aui-id]', (all) => all.map((each) => each.dataset.auiId!)))
          missing.delete(id);
        faults.push(...(await layoutFaults(page)).map((fault) => `${file}: ${fault}`));
      });
      if (missing.size > 0)
        faults.push(`${file}: ${[...missing].map((id) => peer.tree.byId(Number(id))!.tag)} not drawn`);
    }
    expect([...new Set(faults)]).toEqual([]);
  });
}
