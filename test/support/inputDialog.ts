import { setTimeout as sleep } from 'node:timers/promises';
import type { AuiNode } from '@common/aui/node';
import type { Peer } from './peer';

export interface InputHooks {
  /** Round-trip time of the wire. */
  delay?: number;
  /** Returning false refuses to let the focus leave, as a failed validation does. */
  afterField?(field: AuiNode): boolean;
  onAction?(name: string, node: AuiNode): unknown;
}

/** Answers as an INPUT does in the recordings: values are echoed, and Tab and clicks move the focus. */
export function runInput(peer: Peer, hooks: InputHooks = {}) {
  const focused = () => peer.tree.byId(peer.root.int('focus'));

  function moveTo(next: AuiNode | undefined, cursor = '0', cursor2 = '-1') {
    const from = focused();
    if (!next || (from?.tag === 'FormField' && hooks.afterField?.(from) === false)) return;
    peer.set(next, { cursor, cursor2 }).set(peer.root, { focus: next.id });
  }

  peer.responder = async (events) => {
    if (hooks.delay) await sleep(hooks.delay);
    for (const event of peer.tree.root ? events : []) {
      const node = peer.target(event);
      const { idRef, keyName, ...changes } = event.attributes;
      if (event.type === 'ActionEvent') {
        await hooks.onAction?.(peer.fired.at(-1)!, node!);
      } else if (event.type === 'KeyEvent') {
        const step = { tab: 1, down: 1, 'shift-tab': -1, up: -1 }[keyName!.toLowerCase()];
        const fields = focused()
          ?.closest('Window')
          ?.findAll((each) => each.tag === 'FormField' && each.flag('active'));
        if (step && fields?.length) moveTo(fields.at((fields.indexOf(focused()!) + step) % fields.length));
      } else if (node?.tag === 'FormField' && node !== focused() && 'cursor' in changes) {
        moveTo(node, changes.cursor, changes.cursor2);
      } else if (node && event.type === 'ConfigureEvent') {
        peer.set(node, changes);
      }
    }
  };
  return peer;
}
