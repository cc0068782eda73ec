import type { Page } from '@playwright/test';
import type { AuiNode } from '@common/aui/node';
import { test as base } from './fixtures';
import { runInput, type InputHooks } from './inputDialog';
import { dialog, formWindow, h, type Spec, type Values } from './nodes';
import type { Peer, PeerOptions } from './peer';

export interface FormOptions extends InputHooks {
  actions?: Spec[];
  styles?: Spec[];
  root?: Values;
  window?: Values;
  /** Further children of the form, or of the root. */
  inForm?: Spec[];
  inRoot?: Spec[];
  connection?: PeerOptions;
}

/** A running INPUT and its window. */
export class ShownForm {
  constructor(
    readonly peer: Peer,
    readonly page: Page,
  ) {}

  /** The outermost element of a node. */
  at(node: string | AuiNode) {
    return this.page.locator(`[data-aui-id="${(typeof node === 'string' ? this.peer.node(node) : node).id}"]`);
  }

  input(name: string) {
    return this.at(name).locator('input, textarea');
  }

  async box(node: string | AuiNode) {
    return (await this.at(node).boundingBox())!;
  }

  /** For `expect.poll`: the value as the program has it. */
  value(name: string) {
    return () => this.peer.node(name).get('value');
  }

  /** For `expect.poll`: the field that the program gave the focus to. */
  readonly focus = () => this.peer.tree.byId(this.peer.root.int('focus'))?.get('colName');

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** A real paste, through the system's clipboard. */
  async paste(text: string) {
    await this.page.evaluate((copied) => {
      document.addEventListener(
        'copy',
        (event) => (event.clipboardData!.setData('text/plain', copied), event.preventDefault()),
        { once: true },
      );
      document.execCommand('copy');
    }, text);
    await this.press('ControlOrMeta+v');
  }

  /** Drives Chromium's input method interface, as an IME does. */
  async inputMethod() {
    const session = await this.page.context().newCDPSession(this.page);
    return {
      compose: (text: string) =>
        session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length }),
      commit: (text: string) => session.send('Input.insertText', { text }),
    };
  }
}

export const grid = (...children: (Spec | Spec[])[]) => h('Grid', {}, ...children);

let lastForm = 0;

export const test = base.extend<{ show(content: Spec, options?: FormOptions): Promise<ShownForm> }>({
  show: async ({ vitrine, connect }, use) => {
    await use(async (content, options = {}) => {
      const title = `Form ${++lastForm}`;
      const peer = runInput(await connect(vitrine, options.connection), options);
      const window = formWindow(
        title,
        [content, ...(options.inForm ?? [])],
        dialog(options.actions ?? []),
        options.window,
      );
      peer.start([...(options.inRoot ?? []), window], options.root, options.styles);
      return new ShownForm(peer, await vitrine.form(title));
    });
  },
});

export { expect } from './fixtures';
