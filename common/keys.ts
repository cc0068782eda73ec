/** The parts of a DOM keyboard event that matter. */
export interface KeyDescription {
  key: string;
  code: string;
  control: boolean;
  shift: boolean;
  alt: boolean;
}

export interface Keystroke {
  /** Modifiers and Genero's name for the key, in lower case and fixed order: `control-shift-tab`. */
  chord: string;
  /** `chord`, then the other ways in which an accelerator may name the same keys. */
  spellings: string[];
  /** What the key types, if anything. */
  text: string;
}

const NAMES: Record<string, string> = {
  Enter: 'return',
  ' ': 'space',
  '-': 'minus',
  PageUp: 'prior',
  PageDown: 'next',
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
};

const KEYPAD_NAMES: Record<string, string> = { Enter: 'enter', Delete: 'del', Insert: 'ins' };

const SYNONYMS: Record<string, string> = {
  '-': 'minus',
  ' ': 'space',
  esc: 'escape',
  pageup: 'prior',
  pagedown: 'next',
};

const chordOf = (name: string, control: boolean, shift: boolean, alt: boolean): string =>
  `${control ? 'control-' : ''}${alt ? 'alt-' : ''}${shift ? 'shift-' : ''}${name}`;

export function keystrokeOf({ key, code, control, shift, alt }: KeyDescription): Keystroke {
  const name = NAMES[key] ?? key.toLowerCase();
  const printable = [...key].length === 1;
  const chord = chordOf(name, control, shift, alt);
  const spellings = [chord];
  const keypadName = code.startsWith('Numpad') ? KEYPAD_NAMES[key] : undefined;
  if (keypadName) spellings.unshift(chordOf(keypadName, control, shift, alt));
  // Shift is how a sign such as `+` is typed, and no part of its name.
  if (printable && shift && name === key.toUpperCase()) spellings.push(chordOf(name, control, false, alt));
  // Control-S must work on a Cyrillic layout, and Control-Shift-1 although it types `!`.
  const position = /^(?:Key|Digit)(.)$/.exec(code)?.[1]?.toLowerCase();
  if (position && (control || alt) && !/^[a-z0-9]$/.test(name)) spellings.push(chordOf(position, control, shift, alt));
  return { chord, spellings, text: printable && !control && !alt ? key : '' };
}

/** An accelerator as a `Keystroke.chord`. Real files vary in case and in the order of modifiers. */
export function parseAccelerator(accelerator: string): string {
  const [, modifiers = '', key = ''] =
    /^((?:(?:control|ctrl|shift|alt)[-+])*)(.*)$/s.exec(accelerator.toLowerCase()) ?? [];
  const name = Object.hasOwn(SYNONYMS, key) ? SYNONYMS[key] : key;
  if (!name || name === 'none') return '';
  return chordOf(name, /control|ctrl/.test(modifiers), modifiers.includes('shift'), modifiers.includes('alt'));
}

const SHOWN_AS: Record<string, string> = {
  control: 'Ctrl',
  return: 'Enter',
  escape: 'Esc',
  prior: 'PgUp',
  next: 'PgDn',
  minus: '-',
};

/** An accelerator as menus show it: `Ctrl+Shift+F2`. */
export function describeAccelerator(accelerator: string): string {
  const parts = parseAccelerator(accelerator).split('-').filter(Boolean);
  const shown = (part: string): string | undefined =>
    Object.hasOwn(SHOWN_AS, part) ? SHOWN_AS[part] : part.charAt(0).toUpperCase() + part.slice(1);
  return parts.map(shown).join('+');
}

/** A caption without its `&`, and the letter that it marks. `&&` and a lone `&` are ampersands. */
export function splitMnemonic(caption: string): { text: string; mnemonic: string | undefined } {
  let mnemonic: string | undefined;
  const text = caption.replace(/&(\S)/gu, (_match, letter: string) => {
    if (letter !== '&') mnemonic ??= letter.toLowerCase();
    return letter;
  });
  return { text, mnemonic };
}
