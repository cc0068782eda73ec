// The control blocks of dialog statements.
import type { Compiler } from '../../compiler/compiler';
import { labelNames } from '../../compiler/labels';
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
  /** Further events that share the block. */
  others: string[];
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

function header(p: Parser, event: string): Omit<TriggerSyntax, 'event' | 'others' | 'body'> {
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
    const others: string[] = [];
    // As in `BEFORE ROW, INSERT`.
    while (/^(BEFORE|AFTER) /.test(event) && p.accept(',')) {
      others.push(event.replace(/ .*/, ` ${p.word().key}`));
      if (!allowed.includes(others.at(-1) ?? '')) p.fail(`This dialog has no ${others.at(-1)} block.`, p.previous);
    }
    found.push({ event, others, ...header(p, event), body: p.block() });
  }
  return found;
}

/** Splits a block before each of its labels. */
function stretchesOf(body: Statement[]): Statement[][] {
  const stretches: Statement[][] = [[]];
  for (const statement of body) {
    if (labelNames.has(statement.generate)) stretches.push([]);
    stretches.at(-1)?.push(statement);
  }
  return stretches;
}

/** Numbers the blocks of one statement, and generates the code that runs them. */
export class Blocks {
  private readonly all: TriggerSyntax[] = [];

  /** Code that makes a `Trigger[]`. */
  describe(c: Compiler, list: TriggerSyntax[]): string {
    const described = list.flatMap((trigger) => {
      const { event, others, names, keys, infield, clause } = trigger;
      const block = this.all.push(trigger) - 1;
      const rest = `names: ${listOf(c, names)}, clause: ${clauseCode(clause)(c)}`;
      return [event, ...others].map((each) => `{...${quoted({ event: each, keys, infield, block })}, ${rest}}`);
    });
    return `[${described.join(', ')}]`;
  }

  /** A statement that runs the block which is due. Labels are cases too, since GOTO may cross from block to block. */
  dispatch(c: Compiler, runner: string): string {
    const [loop, due] = [c.unique('blocks'), c.unique('block')];
    const labelOf = (statement: Statement | undefined): string | undefined =>
      statement && labelNames.get(statement.generate);
    const cases = (): string[] =>
      this.all.map(({ event, parameter, body }, block) => {
        const given = event.startsWith('ON DR')
          ? { js: c.run(currentDrag), type: DRAG }
          : { js: `${runner}.dialog.branch`, type: INTEGER };
        const stretches = stretchesOf(body).map(
          (stretch, index) => `${index > 0 ? `case ${quoted(labelOf(stretch[0]))}:` : ''} {${c.block(stretch)}}`,
        );
        return `case ${block}: ${parameter ? c.assign(parameter, given) : ''} ${stretches.join('\n')} break;`;
      });
    const enclosed = ([label, ...rest]: string[]): string =>
      label === undefined
        ? cases().join('\n')
        : c.enclose({ kind: `LABEL ${label}`, continue: `${due} = ${quoted(label)}; continue ${loop};` }, () =>
            enclosed(rest),
          );
    const labels = this.all.flatMap(({ body }) => body.flatMap((statement) => labelOf(statement) ?? []));
    return `${loop}: for (let ${due} = ${runner}.fired.block; ; ) { switch (${due}) {\n${enclosed(labels)}\n} break; }`;
  }
}
