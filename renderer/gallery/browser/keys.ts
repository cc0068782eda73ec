import type { Modifiers } from '@common/gallery/selection';
import { useActions } from './actions';

export type KeyTable = Record<string, (() => unknown) | undefined>;

export const modifiersOf = (event: MouseEvent | KeyboardEvent): Modifiers => ({
  toggle: event.ctrlKey || event.metaKey,
  extend: event.shiftKey,
});

/** Such as `Ctrl+Shift+c`. Command counts as Ctrl, and Shift does not count on a sign that may need it. */
function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const isSign = key.length === 1 && key.toLowerCase() === key.toUpperCase();
  const held = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && !isSign && 'Shift'];
  return [...held.filter(Boolean), key.length === 1 ? key.toLowerCase() : key].join('+');
}

/** Runs the key's entry, and returns whether there is one. */
export function dispatchKey(table: KeyTable, event: KeyboardEvent): boolean {
  const run = event.isComposing ? undefined : table[chordOf(event)];
  if (!run) return false;
  event.preventDefault();
  event.stopPropagation();
  run();
  return true;
}

/** The keys that act on files, among the tiles and in the viewer. */
export function fileKeys(event: KeyboardEvent): KeyTable {
  const actions = useActions();
  // Held down, it would empty the folder.
  const trash = (): unknown => event.repeat || actions.trash();
  return {
    'Ctrl+c': () => actions.run('copy'),
    'Ctrl+Shift+c': () => actions.run('copyPath'),
    F2: actions.startRenaming,
    Delete: trash,
    'Ctrl+Backspace': trash,
    ContextMenu: actions.openMenu,
    'Shift+F10': actions.openMenu,
  };
}
