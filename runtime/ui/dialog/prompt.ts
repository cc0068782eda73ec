import { session } from '../../system/session';
import { slotRef } from '../../values/composite';
import { STRING, type Ref, type Value } from '../../values/types';
import { frontEnd } from '../link/frontEnd';
import { addChild, attribute } from '../nodes';
import { closeWindow, openWindow } from '../screen/windows';
import { Runner } from './runner';
import { isOn, type Clause, type Fired, type Trigger } from './spec';

const ANSWER_WIDTH = 30;
let opened = 0;

/** A PROMPT is an INPUT in a small window of its own. */
export class Prompt extends Runner {
  constructor(question: string | null, variable: Ref, clause: Clause, triggers: Trigger[]) {
    const title = clause.TITLE ?? attribute(frontEnd().root, 'text');
    const { node } = openWindow(`prompt${++opened}`, undefined, { text: title, style: 'dialog' });
    const grid = addChild(addChild(node, 'Form', { name: 'prompt' }), 'Grid');
    const text = question?.trim() ?? '';
    const oneKey = isOn(clause, 'CHAR');
    addChild(grid, 'Label', { text, posY: 0, posX: 0, gridWidth: text.length });
    const width = oneKey ? 1 : ANSWER_WIDTH;
    addChild(addChild(grid, 'FormField', { name: 'formonly.answer', colName: 'answer', fieldId: 0 }), 'Edit', {
      ...{ width, posY: 0, posX: text.length + 1, gridWidth: width },
      ...{
        scroll: !oneKey,
        autoNext: oneKey,
        isPassword: isOn(clause, 'INVISIBLE'),
        shift: clause.SHIFT?.toLowerCase(),
      },
    });
    const part = { kind: 'Input' as const, fields: [{ name: 'answer' }], variables: [variable], clause, triggers };
    super({ kind: 'single', clause: { 'NO WRAP': '1' }, parts: [part], triggers: [] });
  }

  /** Any ON ACTION or ON KEY block ends a PROMPT. */
  override next(): Fired | undefined {
    return this.fired ? undefined : super.next();
  }

  override close(): void {
    if (this.closed) return;
    super.close();
    closeWindow(this.dialog.window.name);
  }
}

/** Asks on behalf of the runtime, so that the program's INT_FLAG stays as it was. */
export function ask(question: string, preset: string | null): string | null {
  let answer: Value = preset;
  const variable = slotRef(
    STRING,
    () => answer,
    (value) => (answer = value),
  );
  const flag = session.globals.int_flag;
  session.globals.int_flag = 0;
  const prompt = new Prompt(question, variable, { 'WITHOUT DEFAULTS': '1', TITLE: question }, []);
  try {
    prompt.next();
    return session.globals.int_flag ? null : answer;
  } finally {
    prompt.close();
    session.globals.int_flag = flag;
  }
}

/** Shows a text in a message box, and waits for OK. */
export function tell(title: string, text: string, icon: string): void {
  const triggers = ['accept', 'close'].map((name) => ({ event: 'ON ACTION', names: [name], block: 0 }));
  const box = new Runner({
    kind: 'menu',
    clause: { TITLE: title, STYLE: 'winmsg', COMMENT: text, IMAGE: icon },
    parts: [],
    triggers,
  });
  try {
    box.next();
  } finally {
    box.close();
  }
}
