import { endOf, startOf, type TextState } from '@common/editing/text';

export type TextElement = HTMLInputElement | HTMLTextAreaElement;

/** Elements of a program's window belong to another realm, where `instanceof` fails. */
export const isTextElement = (target: EventTarget | null): target is TextElement =>
  ['INPUT', 'TEXTAREA'].includes((target as Element | null)?.tagName ?? '') &&
  (target as TextElement).selectionStart !== null;

export function readState({ value, selectionStart, selectionEnd, selectionDirection }: TextElement): TextState {
  const [start, end] = [selectionStart ?? 0, selectionEnd ?? 0];
  return selectionDirection === 'backward'
    ? { text: value, anchor: end, caret: start }
    : { text: value, anchor: start, caret: end };
}

export function writeState(element: TextElement, state: TextState): void {
  if (element.value !== state.text) element.value = state.text;
  if (element.selectionStart === startOf(state) && element.selectionEnd === endOf(state)) return;
  element.setSelectionRange(startOf(state), endOf(state), state.caret < state.anchor ? 'backward' : 'forward');
  // The browser scrolls to the caret only when it is the one that moves it.
  if (state.anchor === state.text.length && state.text.length > 0)
    element.scrollTo(element.scrollWidth, element.scrollHeight);
}
