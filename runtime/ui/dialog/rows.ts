// Adding, deleting and walking through the rows of a list.
import { copyValue, overwrite } from '../../values/composite';
import { session } from '../../system/session';
import { uiError } from '../errors';
import { showError } from '../screen/display';
import { ABANDONED, type Dialog } from './dialog';
import { enterRow, firstEntry, leaveField, leaveRow, moveTo, validate } from './focus';
import type { List } from './list';
import { findEnd } from './paging';
import type { Part } from './part';
import { isOn, type Steps } from './spec';

const listOf = (part: Part): List => part.list as List;

/** Whether the program said CANCEL INSERT or CANCEL DELETE in the block. */
function* vetoes(dialog: Dialog, part: Part, event: string): Steps<boolean> {
  try {
    yield* dialog.fire(part, event);
    return dialog.vetoed;
  } finally {
    dialog.vetoed = false;
  }
}

export function canAutoAppend(dialog: Dialog, part: Part): boolean {
  if (part.kind !== 'InputArray' || listOf(part).isFull || !isOn(part.clause, 'AUTO APPEND', true)) return false;
  const allowed = ['append', 'insert'].map((name) => dialog.actions.inScope(name, part.entry)?.enabled ?? false);
  return !listOf(part).refusesRows && (listOf(part).length === 0 ? allowed.includes(true) : allowed[0] === true);
}

function discardRow(part: Part): void {
  const list = listOf(part);
  list.remove(list.row);
  list.rowIsGone = true;
  list.rowIsTemporary = part.isNew = false;
}

/** What an INPUT ARRAY does with its current row before AFTER ROW. */
export function* finishRow(dialog: Dialog, part: Part, keepsInput: boolean): Steps {
  const list = listOf(part);
  if (!list.hasRow || list.rowIsGone) return;
  if (keepsInput ? list.rowIsTemporary && !part.touched : part.isNew) return discardRow(part);
  if (!keepsInput) return;
  validate(dialog, part);
  if (part.isNew) {
    list.rowIsTemporary = part.isNew = false;
    if (!(yield* vetoes(dialog, part, 'AFTER INSERT'))) return;
    // The user is to see that the row was refused, so the move or the OK goes no further.
    discardRow(part);
    dialog.entered.row = false;
    dialog.jump = { to: 'user' };
    throw ABANDONED;
  } else if (part.rowHasChanged) {
    yield* dialog.fire(part, 'ON ROW CHANGE');
  }
}

function* createRow(dialog: Dialog, part: Part, atEnd: boolean): Steps {
  const list = listOf(part);
  if (list.isFull) return showError(uiError('arrayFull').message);
  yield* leaveField(dialog);
  yield* leaveRow(dialog);
  const before = list.row;
  list.rowIsGone = false;
  list.row = list.insert(atEnd ? list.length : Math.max(0, list.row));
  list.rowIsTemporary = list.row === list.length - 1;
  part.entry = firstEntry(dialog, part.entries) ?? part.entry;
  part.applyDefaults();
  part.loadRow();
  // The manual gives three orders: a DIALOG, appending in a single dialog, and inserting there.
  const single = dialog.spec.kind === 'single';
  if (single && list.rowIsTemporary) yield* enterRow(dialog, part);
  dialog.entered.row = true;
  if (yield* vetoes(dialog, part, 'BEFORE INSERT')) {
    discardRow(part);
    list.row = before;
    // An empty list would otherwise ask again at once, for ever.
    list.refusesRows = list.length === 0;
    dialog.entered.row = false;
    return list.clamp();
  }
  part.follow();
  if (!single) yield* dialog.fire(part, 'BEFORE ROW');
}

export const appendRow = (dialog: Dialog, part: Part): Steps => createRow(dialog, part, true);

export const insertRow = (dialog: Dialog, part: Part): Steps => createRow(dialog, part, false);

export function* deleteRow(dialog: Dialog, part: Part): Steps {
  // A row that never got its AFTER INSERT is unknown to the program.
  const { isNew } = part;
  if (!isNew && (yield* vetoes(dialog, part, 'BEFORE DELETE'))) return;
  discardRow(part);
  dialog.entered.field = false;
  try {
    if (!isNew) yield* dialog.fire(part, 'AFTER DELETE');
    yield* leaveRow(dialog);
  } finally {
    // NEXT FIELD cannot keep the user in a row that is gone.
    dialog.entered.row = false;
  }
}

/** Runs ON APPEND or one of its kin, and tells whether the program let the change stand. */
function* confirms(dialog: Dialog, part: Part, event: string): Steps<boolean> {
  Object.assign(session.globals, { int_flag: 0, status: 0 });
  yield* dialog.fire(part, event);
  const confirmed = !session.globals.int_flag && !session.globals.status;
  session.globals.int_flag = 0;
  return confirmed;
}

/** The modification triggers of DISPLAY ARRAY. */
export function* modify(dialog: Dialog, part: Part, event: string): Steps {
  const list = listOf(part);
  const { array, tree, row } = list;
  if (event === 'ON UPDATE') {
    const { element } = array.type;
    const slot = list.slot(row) + 1;
    const saved = copyValue(array.at(slot), element);
    if (yield* confirms(dialog, part, event)) return;
    return element.kind === 'record' ? overwrite(array.at(slot), saved, element) : array.put(slot, saved);
  }
  if (event === 'ON APPEND') yield* findEnd(dialog, part);
  yield* leaveField(dialog);
  yield* leaveRow(dialog);
  const remove = (index: number): void => (tree ?? list).remove(index);
  if (event === 'ON DELETE') {
    const rows = list.multiSelect && list.selected.size > 0 ? [...list.selected].sort((a, b) => b - a) : [row];
    for (const index of rows) {
      list.row = index;
      if (yield* confirms(dialog, part, event)) remove(index);
    }
    return;
  }
  const index = event === 'ON APPEND' ? list.length : Math.max(0, row);
  const added = !tree
    ? list.insert(index)
    : event === 'ON APPEND'
      ? tree.insert(tree.endOf(row), row)
      : tree.insertBefore(index);
  list.row = added;
  list.clamp();
  if (list.isPaged && !list.variable(added, 0)) {
    list.page.start = added;
    array.clear();
    array.at(1);
  }
  if (yield* confirms(dialog, part, event)) return;
  list.remove(added);
  list.row = row;
}

/** For moves by key. After a click it is the front end that says what is selected. */
function* goAndSelect(dialog: Dialog, part: Part, row: number): Steps {
  const list = listOf(part);
  yield* moveTo(dialog, { part, row });
  if (!list.multiSelect) return;
  list.selected = new Set([list.row]);
  if (part.trigger('ON SELECTION CHANGE')) yield* dialog.fire(part, 'ON SELECTION CHANGE');
}

/** Moves by rows as they are shown; an infinite step goes to an end. */
export function* stepRow(dialog: Dialog, part: Part, step: number): Steps {
  const list = listOf(part);
  if (step === Infinity) yield* findEnd(dialog, part);
  if (step === 1 && list.position === list.size - 1 && canAutoAppend(dialog, part)) {
    return list.rowIsTemporary && !part.touched ? undefined : yield* appendRow(dialog, part);
  }
  const row = list.indexAt(Math.max(0, Math.min(list.position + step, list.size - 1)));
  if (row >= 0) yield* goAndSelect(dialog, part, row);
}

export function* setExpanded(dialog: Dialog, part: Part, index: number, expanded: boolean): Steps {
  const list = listOf(part);
  const { tree } = list;
  if (!tree || !tree.hasChildren(index) || tree.isExpanded(index) === expanded) return;
  if (!expanded && list.row > index && list.row < tree.endOf(index)) yield* moveTo(dialog, { part, row: index });
  tree.setExpanded(index, expanded);
  const { length } = list;
  dialog.branch = index + 1;
  yield* dialog.fire(part, expanded ? 'ON EXPAND' : 'ON COLLAPSE');
  // The program may have added or removed children above the current row.
  if (list.row > index) list.row += list.length - length;
}

export function* setAllExpanded(dialog: Dialog, part: Part, expanded: boolean): Steps {
  const list = listOf(part);
  const top = list.row;
  for (let index = top; list.tree && index < list.tree.endOf(top); index++)
    yield* setExpanded(dialog, part, index, expanded);
}

/** Goes to the next row that passes the test, round the end. */
export function* seekRow(dialog: Dialog, part: Part, test: (index: number) => boolean): Steps<boolean> {
  const list = listOf(part);
  const { position, size } = list;
  for (let step = 1; step <= size; step++) {
    const row = list.indexAt((position + step) % size);
    if (!test(row)) continue;
    yield* goAndSelect(dialog, part, row);
    return true;
  }
  return false;
}
