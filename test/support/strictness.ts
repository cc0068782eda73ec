// What a real runtime will not forgive. Written apart from the client's own rules, and checked against the recordings.
import type { AuiNode } from '@common/aui/node';
import type { AuiTree } from '@common/aui/tree';
import type { AuiEvent } from '@common/protocol/types';

const LIST = ['currentRow', 'currentColumn', 'offset', 'pageSize', 'bufferSize'];
const CONFIGURABLE: Record<string, string[]> = {
  UserInterface: ['focus', 'media'],
  FormField: ['value', 'cursor', 'cursor2'],
  Value: ['value'],
  Table: [...LIST, 'sortColumn', 'sortType', 'filter'],
  TableColumn: ['cursor', 'cursor2', 'hidden', 'tabIndex'],
  Matrix: [...LIST, 'cursor', 'cursor2'],
  ScrollGrid: [...LIST, 'filter'],
  TreeItem: ['expanded'],
};

function valueFault(tree: AuiTree, node: AuiNode) {
  const focus = tree.byId(tree.root!.int('focus'));
  if (node.tag === 'FormField') {
    if (node.child('WebComponent')) return undefined;
    return node === focus && node.flag('active') ? undefined : 'a value for a field without the focus';
  }
  const holder = node.parent!.parent!;
  const list = holder.closest('Table', 'ScrollGrid') ?? holder;
  const row = list.int('offset') + node.parent!.children.indexOf(node);
  const focused =
    list.tag === 'Table'
      ? list === focus && list.childrenOf('TableColumn')[list.int('currentColumn')] === holder
      : holder === focus;
  if (!focused || row !== list.int('currentRow')) return 'a value for a cell without the focus';
  return holder.get('dialogType') === 'DisplayArray' ? 'a value for a read-only list' : undefined;
}

function actionFault(tree: AuiTree, node: AuiNode) {
  const window = tree.byId(tree.root!.int('currentWindow'));
  const dialog = window?.children.findLast((child) => ['Dialog', 'Menu'].includes(child.tag) && child.flag('active'));
  if (node.tag === 'StartMenuCommand') return node.flag('disabled') ? 'a disabled command' : undefined;
  const isView = !['Action', 'MenuAction', 'IdleAction'].includes(node.tag);
  if (isView ? !node.flag('actionActive') : node.tag !== 'IdleAction' && !node.flag('active'))
    return 'an inactive action';
  const owner = isView ? (node.closest('Window') ?? window) === window : node.parent === dialog;
  return owner ? undefined : 'an action outside the active dialog';
}

/** Why this event would stop a real program, if it would. */
export function faultOf(tree: AuiTree, { type, attributes }: AuiEvent): string | undefined {
  const { idRef, ...changes } = attributes;
  if (type === 'FunctionCallEvent') return tree.root?.child('FunctionCall') ? undefined : 'a result without a call';
  if (tree.root?.child('FunctionCall')) return 'an event while a front call waits';
  if (type === 'KeyEvent' && idRef === undefined) return attributes.keyName ? undefined : 'a key without a name';
  const node = tree.byId(Number(idRef));
  if (!node) return `the stale id ${idRef}`;
  if (type === 'ActionEvent') return actionFault(tree, node);
  if (type !== 'ConfigureEvent') {
    return ['KeyEvent', 'RowSelectionEvent', 'DragDropEvent'].includes(type) ? undefined : `the unknown event ${type}`;
  }
  const wrong = Object.keys(changes).find((name) => !CONFIGURABLE[node.tag]?.includes(name));
  if (wrong) return `${wrong} sent to a ${node.tag}`;
  if (('cursor' in changes || 'currentRow' in changes) && !node.flag('active'))
    return 'a request for an inactive field';
  return 'value' in changes ? valueFault(tree, node) : undefined;
}
