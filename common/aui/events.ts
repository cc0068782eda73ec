import type { AuiEvent } from '../protocol/types';
import type { AuiNode } from './node';

export function eventOn(type: string, node: AuiNode, values: Record<string, string | number> = {}): AuiEvent {
  const attributes = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)]));
  return { type, attributes: { idRef: String(node.id), ...attributes } };
}

export const configure = (node: AuiNode, values: Record<string, string | number>): AuiEvent =>
  eventOn('ConfigureEvent', node, values);

export const actionEvent = (node: AuiNode): AuiEvent => eventOn('ActionEvent', node);

export const keyEvent = (keyName: string): AuiEvent => ({ type: 'KeyEvent', attributes: { keyName } });
