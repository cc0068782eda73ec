import type { AuiNode } from './node';
import type { AuiTree } from './tree';

const HOLDERS = ['FormField', 'TableColumn', 'Matrix'];
const EDITING = ['Input', 'InputArray', 'Construct'];
const NOT_WIDGETS = ['ValueList', 'LStr', 'Aggregate'];

export const isHolder = (node: AuiNode): boolean => HOLDERS.includes(node.tag);

export const isAction = (node: AuiNode): boolean => node.tag === 'Action' || node.tag === 'MenuAction';

/** The child that gives a field its look: `Edit`, `ComboBox`… */
export const widgetOf = (holder: AuiNode): AuiNode | undefined =>
  holder.children.find((child) => !NOT_WIDGETS.includes(child.tag));

export const isEditable = (holder: AuiNode): boolean =>
  holder.flag('active') && EDITING.includes(holder.get('dialogType'));

function namedByRoot(tree: AuiTree, attribute: string): AuiNode | undefined {
  const id = tree.root?.int(attribute) ?? 0;
  return id > 0 ? tree.byId(id) : undefined;
}

export const currentWindow = (tree: AuiTree): AuiNode | undefined => namedByRoot(tree, 'currentWindow');

export const focusedNode = (tree: AuiTree): AuiNode | undefined => namedByRoot(tree, 'focus');

/** The `Dialog` or `Menu` in control of a window. */
export const dialogOf = (window: AuiNode | undefined): AuiNode | undefined =>
  window?.children.findLast((child) => (child.tag === 'Dialog' || child.tag === 'Menu') && child.flag('active'));

export const activeDialog = (tree: AuiTree): AuiNode | undefined => dialogOf(currentWindow(tree));

export const visibleForm = (window: AuiNode | undefined): AuiNode | undefined =>
  window?.children.findLast((child) => child.tag === 'Form' && !child.hidden);

/** The dialog's action of that name, enabled or not. */
export const actionNamed = (dialog: AuiNode | undefined, name: string): AuiNode | undefined =>
  dialog?.children.findLast((child) => isAction(child) && child.get('name') === name);

export function activeAction(tree: AuiTree, name: string): AuiNode | undefined {
  return activeDialog(tree)?.children.findLast(
    (child) => isAction(child) && child.get('name') === name && child.flag('active'),
  );
}

/** Whether an `ActionEvent` may be sent to this action, timer or view right now. */
export function canFire(tree: AuiTree, node: AuiNode): boolean {
  const dialog = activeDialog(tree);
  if (node.removed || !dialog) return false;
  if (node.tag === 'IdleAction') return node.parent === dialog;
  if (isAction(node)) return node.parent === dialog && node.flag('active');
  if (node.tag === 'StartMenuCommand') return !node.flag('disabled');
  const window = node.closest('Window');
  return node.flag('actionActive') && (!window || window === dialog.parent);
}

/** The front call that the runtime is waiting on. */
export const pendingFrontCall = (tree: AuiTree): AuiNode | undefined =>
  tree.root?.children.findLast((child) => child.tag === 'FunctionCall');

/** Where the user's typing goes. In a list, `value` is absent while the current row is out of view. */
export interface FocusedField {
  holder: AuiNode;
  /** The node that takes the `value` attribute: the `FormField`, or a list's `Value`. */
  value: AuiNode | undefined;
}

export function focusedField(tree: AuiTree): FocusedField | undefined {
  const focus = focusedNode(tree);
  if (focus?.tag === 'FormField') return { holder: focus, value: focus };
  const holder = focus?.tag === 'Table' ? focus.childrenOf('TableColumn')[focus.int('currentColumn')] : focus;
  if (!holder || !isHolder(holder)) return undefined;
  const list = holder.closest('Table', 'ScrollGrid') ?? holder;
  return { holder, value: holder.child('ValueList')?.children[list.int('currentRow') - list.int('offset')] };
}
