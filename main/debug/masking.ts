import type { AuiNode } from '@common/aui/node';
import { isHolder, widgetOf } from '@common/aui/queries';
import type { AuiTree } from '@common/aui/tree';
import { formatEventMessage, formatTreeMessage } from '@common/protocol/format';
import { parseEventMessage, parseTreeMessage } from '@common/protocol/parse';
import type { Attributes, NodeData } from '@common/protocol/types';

const MASK = '********';

function holdsPassword(node: AuiNode | undefined): boolean {
  // A node that the same message removed again can no longer be asked.
  if (!node) return true;
  const holder = node.tag === 'Value' ? node.parent?.parent : node;
  return holder !== undefined && isHolder(holder) && (widgetOf(holder)?.flag('isPassword') ?? false);
}

/** Returns whether it changed anything. The caret goes too, because it gives away the length. */
function mask(attributes: Attributes, node: AuiNode | undefined): boolean {
  const names = ['value', 'cursor', 'cursor2'].filter((name) => attributes[name]);
  if (names.length === 0 || !holdsPassword(node)) return false;
  for (const name of names) attributes[name] = name === 'value' ? MASK : '0';
  return true;
}

/** Masks password fields in a copy of part of the tree. */
export function maskNodes(data: NodeData, tree: AuiTree): boolean {
  const below = data.children.map((child) => maskNodes(child, tree));
  return mask(data.attributes, tree.byId(data.id)) || below.includes(true);
}

/** For a message that has just been applied to the tree. The result is one line. */
export function maskTreeMessage(text: string, tree: AuiTree): string {
  const message = parseTreeMessage(text);
  const masked = message.operations.map((operation) => {
    if (operation.kind === 'an') return maskNodes(operation.node, tree);
    return operation.kind === 'un' && mask(operation.attributes, tree.byId(operation.id));
  });
  return masked.includes(true) || text.includes('\n') ? formatTreeMessage(message) : text;
}

export function maskEventMessage(text: string, tree: AuiTree): string {
  const message = parseEventMessage(text);
  const masked = message.events.map(({ attributes }) => mask(attributes, tree.byId(Number(attributes.idRef))));
  return masked.includes(true) ? formatEventMessage(message) : text;
}
