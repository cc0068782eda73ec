import type { DomNode } from '../../library/dom';
import { updateIfUsed } from '../nodes';

/** Terminal attributes as a program names them, in lower case: `['red', 'reverse']`. */
export type Look = string[];

const EFFECTS = ['reverse', 'bold', 'dim', 'underline', 'blink'];
const NOT_COLORS = [...EFFECTS, 'normal', 'invisible', 'left', 'where', 'justify'];

export const LOOK_WORDS = [
  ...EFFECTS,
  'normal',
  'invisible',
  ...'black blue cyan green magenta red white yellow'.split(' '),
];

/** The look that an ATTRIBUTES clause asks for. */
export const lookOf = (clause: object): Look => LOOK_WORDS.filter((word) => word.toUpperCase() in clause);

export function applyLook(node: DomNode, look: Look): void {
  const color = look.findLast((word) => !NOT_COLORS.includes(word)) ?? '';
  updateIfUsed(node, { color, ...Object.fromEntries(EFFECTS.map((effect) => [effect, look.includes(effect)])) });
}
