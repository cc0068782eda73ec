// What arr_curr(), arr_count() and scr_line() describe: the list whose dialog last ran a block or ended.
import { options } from '../screen/options';
import type { ListView } from './listView';

/** The row and line hold for a whole block, whatever happens to the array. `count` is set once the dialog is over. */
let last: { view: ListView; row: number; line: number; count?: number } | undefined;

export function noteList(view: ListView): void {
  last = { view, row: view.list.currentRow, line: view.line };
}

/** The program chose another current row, perhaps in a list that is not the one described. */
export function noteMove(list: ListView['list']): void {
  if (last?.view.list === list) noteList(last.view);
}

/** From now on the program may empty or reuse the array. */
export function noteEnd(view: ListView): void {
  if (last?.view === view) last.count = view.list.length;
}

export const lastRow = (): number => last?.row ?? 0;

export const lastLine = (): number => last?.line ?? 0;

export const lastCount = (): number => last?.count ?? last?.view.list.length ?? options.count;
