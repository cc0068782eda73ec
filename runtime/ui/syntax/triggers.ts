// The control blocks of dialog statements.
import type { Compiler } from '../../compiler/compiler';
import type { Expression, Generate, Statement } from '../../syntax/ast';
import type { Parser } from '../../syntax/parser';
import { INTEGER, type Type } from '../../values/types';
import { currentDrag } from '../dialog/dragDrop';
import {
  clauseCode,
  clauses,
  dottedName,
  inParentheses,
  keyName,
  listOf,
  quoted,
  textOf,
  type ClauseSyntax,
} from './clauses';

export interface TriggerSyntax {
  event: string;
  names: Generate[];
  keys?: string[];
  infield?: string;
  clause: ClauseSyntax;
  /** The variable of ON EXPAND(row) or ON DROP(dnd). */
  parameter?: Expression;
  body: Statement[];
}

const events = (names: string): string[] => names.split(/,\s*/);
const EVERYWHERE = events('ON ACTION, ON KEY, ON IDLE, ON TIMER');
const OF_FIELDS = events('BEFORE FIELD, AFTER FIELD');
const OF_ROWS = events('BEFORE ROW, AFTER ROW, ON SORT');
const OF_INPUT = [...EVERYWHERE, ...OF_FIELDS, ...events('BEFORE INPUT, AFTER INPUT, ON CHANGE')];

export const EVENTS = {
  Input: OF_INPUT,
  Construct: [...EVERYWHERE, ...OF_FIELDS, ...events('BEFORE CONSTRUCT, AFTER CONSTRUCT, ON CHANGE')],
  InputArray: [
    ...OF_INPUT,
    ...OF_ROWS,
    ...events('BEFORE INSERT, AFTER INSERT, BEFORE DELETE, AFTER DELETE, ON ROW CHANGE'),
  ],
  DisplayArray: [
    ...[...EVERYWHERE, ...OF_FIELDS, ...OF_ROWS],
    ...events(`BEFORE DISPLAY, AFTER DISPLAY, ON FILL BUFFER, ON EXPAND, ON COLLAPSE, ON APPEND, ON INSERT, ON UPDATE, ON DELETE,
      ON SELECTION CHANGE, ON DRAG_START, ON DRAG_FINISHED, ON DRAG_ENTER, ON DRAG_OVER, ON DROP`),
  ],
  Dialog: [...EVERYWHERE, ...events('BEFORE DIALOG, AFTER DIALOG, COMMAND')],
  Menu: [...EVERYWHERE, ...events('BEFORE MENU, COMMAND')],
  Prompt: EVERYWHERE,
};

const DRAG: Type = { kind: 'object', className: 'ui.DragDrop' };

function header(p: Parser, event: string): Omit<TriggerSyntax, 'event' | 'body'> {
  const constant =
    (name: string): Generate =>
    () =>
      quoted(name);
  const keys = (): string[] => inParentheses(p, () => keyName(p));
  if (/FIELD$|^ON CHANGE$/.test(event)) return { names: p.list(() => constant(dottedName(p))), clause: [] };
  if (event === 'ON IDLE' || event === 'ON TIMER') return { names: [textOf(p.expression())], clause: [] };
  if (event === 'ON KEY')
    return { names: [], keys: keys(), infield: p.accept('INFIELD') ? dottedName(p) : undefined, clause: [] };
  if (event === 'ON ACTION') {
    const names = [constant(dottedName(p))];
    return { names, infield: p.accept('INFIELD') ? dottedName(p) : undefined, clause: clauses(p) };
  }
  if (event === 'COMMAND') {
    const pressed = p.at('KEY', '(') && p.next() ? keys() : undefined;
    const names: Generate[] = [];
    while (names.length < 2 && !p.atStatementEnd() && !p.at('HELP')) names.push(textOf(p.expression()));
    if (!pressed && names.length === 0) p.expected('the caption of the option');
    return { names, keys: pressed, clause: clauses(p) };
  }
  const [parameter] = /^ON (EXPAND|COLLAPSE|DR)/.test(event) ? inParentheses(p, () => p.variable()) : [];
  return { names: [], parameter, clause: clauses(p) };
}

export function triggers(p: Parser, allowed: string[]): TriggerSyntax[] {
  const found: TriggerSyntax[] = [];
  for (let event; (event = allowed.find((each) => p.accept(...each.split(' '))));) {
    found.push({ event, ...header(p, event), body: p.block() });
  }
  return found;
}

/** Numbers the blocks of one statement, and generates the `case` for each. */
export class Blocks {
  private readonly all: TriggerSyntax[] = [];

  /** Code that makes a `Trigger[]`. */
  describe(c: Compiler, list: TriggerSyntax[]): string {
    const described = list.map((trigger) => {
      const { event, names, keys, infield, clause } = trigger;
      const fixed = quoted({ event, keys, infield, block: this.all.push(trigger) - 1 });
      return `{...${fixed}, names: ${listOf(c, names)}, clause: ${clauseCode(clause)(c)}}`;
    });
    return `[${described.join(', ')}]`;
  }

  cases(c: Compiler, runner: string): string {
    const cases = this.all.map(({ event, parameter, body }, block) => {
      const given = event.startsWith('ON DR')
        ? { js: `${c.constant(currentDrag)}()`, type: DRAG }
        : { js: `${runner}.dialog.branch`, type: INTEGER };
      return `case ${block}: { ${parameter ? c.assign(parameter, given) : ''}\n${c.block(body)}\nbreak; }`;
    });
    return cases.join('\n');
  }
}
