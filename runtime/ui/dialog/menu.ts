// What only a MENU has: a title, a highlighted option and letters as shortcuts.
import type { DomNode } from '../../library/dom';
import { update } from '../nodes';
import { isActive, type Action } from './actions';
import type { Dialog } from './dialog';

const choices = (dialog: Dialog): Action[] => dialog.actions.all.filter((action) => !action.hidden && isActive(action));

function highlighted(dialog: Dialog): Action | undefined {
  const all = choices(dialog);
  const hasButton = (action: Action): boolean => dialog.actions.settings(action).defaultView !== 'no';
  return all.find(({ name }) => name === dialog.option) ?? all.find(hasButton) ?? all[0];
}

/** Returns the node that has the focus. */
export function renderMenu(dialog: Dialog): DomNode | undefined {
  const { TITLE, STYLE, COMMENT, IMAGE } = dialog.spec.clause;
  const node = highlighted(dialog)?.node;
  update(dialog.node, {
    text: TITLE?.trimEnd() ?? '',
    style: STYLE,
    comment: COMMENT,
    image: IMAGE,
    posY: 0,
    selection: node?.id ?? 0,
  });
  return node;
}

/** Moves the highlight, or returns the option that the key chooses. */
export function menuKey(dialog: Dialog, key: string): Action | undefined {
  const all = choices(dialog);
  const current = highlighted(dialog);
  if (key === 'return' || key === 'enter' || key === 'space') return current;
  const step = ['down', 'right', 'tab'].includes(key) ? 1 : ['up', 'left', 'shift-tab'].includes(key) ? -1 : 0;
  const among = step ? all : all.filter((action) => action.own.text?.replace('&', '').toLowerCase().startsWith(key));
  if (!step && among.length === 1) return among[0];
  const place = current ? among.indexOf(current) : -1;
  dialog.option = among.at((place + (step || 1)) % among.length)?.name ?? dialog.option;
  return undefined;
}

/** SHOW OPTION and HIDE OPTION; without names, all options. */
export function showOptions(dialog: Dialog, names: (string | null)[] | undefined, shown: boolean): void {
  const wanted = names?.map((name) => name?.trimEnd().toLowerCase());
  for (const action of dialog.actions.all) {
    if (wanted ? !wanted.includes(action.name) : action.name === 'close') continue;
    action.hidden = !shown;
    action.enabled = shown;
  }
}
