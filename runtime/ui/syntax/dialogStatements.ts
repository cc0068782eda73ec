// MENU, PROMPT, INPUT, CONSTRUCT, DISPLAY ARRAY, INPUT ARRAY and DIALOG.
// Each becomes a loop that asks the engine for the next block, so that blocks run in their function's own scope.
import type { Compiler } from '../../compiler/compiler';
import type { Expression, Generate, Statement, Token } from '../../syntax/ast';
import type { Parser } from '../../syntax/parser';
import { defineDeclaration, defineStatement, statementParsers } from '../../syntax/registry';
import { session } from '../../system/session';
import type { Ref } from '../../values/types';
import { Prompt } from '../dialog/prompt';
import { Runner } from '../dialog/runner';
import type { Clause, DialogSpec, PartKind, PartSpec, Trigger } from '../dialog/spec';
import { atAttributes, clauseCode, clauses, fieldList, fieldsByName, inParentheses, quoted, textOf } from './clauses';
import { Blocks, EVENTS, triggers, type TriggerSyntax } from './triggers';

/** Code that makes a `PartSpec`. */
type PartSyntax = (c: Compiler, blocks: Blocks) => string;

function start(spec: DialogSpec): Runner {
  const runner = new Runner(spec);
  session.globals.status = 0;
  return runner;
}

function loop(kind: string, create: (c: Compiler, blocks: Blocks) => string): Generate {
  return (c) => {
    const [runner, label, blocks] = [c.unique('dialog'), c.unique('turns'), new Blocks()];
    const creation = create(c, blocks);
    const enclosure = {
      kind,
      exit: `break ${label};`,
      continue: `{ ${runner}.resume(); continue ${label}; }`,
      data: runner,
    };
    const dispatch = c.enclose(enclosure, () => blocks.dispatch(c, runner));
    return `{ const ${runner} = ${creation};
      try { ${label}: while (${runner}.next()) { ${dispatch} } } finally { ${runner}.close(); } }`;
  };
}

/** Without control blocks, the END may be left out. */
function blocksUntilEnd(p: Parser, allowed: string[], keyword: string, mustEnd: boolean): TriggerSyntax[] {
  const found = triggers(p, allowed);
  if (found.length > 0 || mustEnd) p.end(keyword);
  else p.accept('END', keyword);
  return found;
}

function array(p: Parser): Generate {
  const variable = p.variable();
  return (c) => {
    if (c.value(variable).type.kind !== 'array') c.fail('A list dialog needs an array.', variable.at);
    return `array: ${c.ref(variable)}.get()`;
  };
}

function primitives(c: Compiler, variables: Expression[]): string {
  const unfit = c
    .leaves(variables)
    .find(({ type }) => ['array', 'dictionary', 'object', 'function', 'interface'].includes(type.kind));
  if (unfit) c.fail(`${unfit.name} cannot be entered in a field.`, unfit.expression.at);
  return `variables: ${c.refs(variables)}`;
}

function part(p: Parser, kind: PartKind, mustEnd: boolean): PartSyntax {
  const byName = (kind === 'Input' || kind === 'Construct') && p.accept('BY', 'NAME');
  let bound: Generate;
  let named: Generate | undefined;
  if (kind === 'Input') {
    const variables = p.variables();
    [bound, named] = [(c) => primitives(c, variables), fieldsByName(variables)];
  } else if (kind === 'Construct') {
    const query = p.variable();
    p.expect('ON');
    const columns = fieldList(p);
    [bound, named] = [(c) => `query: ${c.ref(query)}, columns: ${columns(c)}`, columns];
  } else bound = array(p);
  const clause = clauses(p);
  if (!byName) p.expect(kind === 'DisplayArray' ? 'TO' : 'FROM');
  const fields = byName && named ? named : fieldList(p);
  clause.push(...clauses(p));
  const keyword = kind === 'DisplayArray' ? 'DISPLAY' : kind === 'Construct' ? 'CONSTRUCT' : 'INPUT';
  const found = blocksUntilEnd(p, EVENTS[kind], keyword, mustEnd);
  return (c, blocks) =>
    `{kind: ${quoted(kind)}, ${bound(c)}, fields: ${fields(c)}, clause: ${clauseCode(clause)(c)}, triggers: ${blocks.describe(c, found)}}`;
}

const PARTS: [keywords: string, kind: PartKind][] = [
  ['INPUT ARRAY', 'InputArray'],
  ['INPUT', 'Input'],
  ['CONSTRUCT', 'Construct'],
  ['DISPLAY ARRAY', 'DisplayArray'],
];

for (const [keywords, kind] of PARTS) {
  defineStatement(keywords, (p) => {
    const only = part(p, kind, false);
    const create: PartSyntax = (c, blocks) =>
      `${c.constant(start)}({kind: "single", clause: {}, triggers: [], parts: [${only(c, blocks)}]})`;
    return loop(keywords.replace(' ARRAY', ''), create);
  });
}

function subDialog(p: Parser): PartSyntax | undefined {
  const [, kind] = PARTS.find(([keywords]) => p.accept(...keywords.split(' '))) ?? [];
  return kind && part(p, kind, true);
}

/** A declarative DIALOG is a function that leaves its sub-dialog here, with its blocks as a closure. */
let declared: PartSpec | undefined;

function declare(spec: PartSpec, handler: Trigger['handler']): void {
  declared = { ...spec, triggers: spec.triggers.map((trigger) => ({ ...trigger, handler })) };
}

function reference(p: Parser): PartSyntax {
  const first = p.word('the name of a dialog');
  const [module, name]: [Token | undefined, Token] = p.accept('.') ? [first, p.word()] : [undefined, first];
  const args = p.at('(') ? inParentheses(p, () => p.expression()) : [];
  return (c) => `(${c.call(name, args, module).js}, ${c.constant(() => declared)}())`;
}

defineDeclaration('DIALOG', (p) => {
  const name = p.word('the name of the dialog');
  const parameters = p.parameters();
  // p.block() would take the sub-dialog for a dialog of its own.
  const body: Statement[] = [];
  while (p.atOneOf('DEFINE', 'CONSTANT', 'TYPE')) {
    const at = p.next();
    body.push({ at, generate: statementParsers.get(at.key)?.[0]?.parse(p) ?? p.expected('a declaration') });
  }
  const only = subDialog(p) ?? p.expected('INPUT, CONSTRUCT or DISPLAY ARRAY');
  p.end('DIALOG');
  const generate: Generate = (c) => {
    const [runner, blocks] = [c.unique('dialog'), new Blocks()];
    const spec = only(c, blocks);
    const enclosure = {
      kind: 'DIALOG',
      exit: 'return true;',
      continue: `{ ${runner}.resume(); return false; }`,
      data: runner,
    };
    const dispatch = (): string => c.enclose(enclosure, () => blocks.dispatch(c, runner));
    const handler = c.lambda(() => `(${runner}) => { ${dispatch()} return false; }`);
    return `${c.constant(declare)}(${spec}, (${handler})());`;
  };
  return { name, parameters, body: [...body, { at: name, generate }] };
});

defineStatement('DIALOG', (p) => {
  if (p.at('.')) return undefined;
  const clause = clauses(p);
  const parts: PartSyntax[] = [];
  for (let each; (each = p.accept('SUBDIALOG') ? reference(p) : subDialog(p));) parts.push(each);
  if (parts.length === 0) p.expected('INPUT, CONSTRUCT, DISPLAY ARRAY or SUBDIALOG');
  const own = blocksUntilEnd(p, EVENTS.Dialog, 'DIALOG', true);
  return loop('DIALOG', (c, blocks) => {
    const specs = parts.map((each) => each(c, blocks)).join(', ');
    return `${c.constant(start)}({kind: "multiple", clause: ${clauseCode(clause)(c)}, parts: [${specs}], triggers: ${blocks.describe(c, own)}})`;
  });
});

defineStatement('MENU', (p) => {
  const title = p.atStatementEnd() || atAttributes(p) ? undefined : p.expression();
  const clause = clauses(p);
  if (title) clause.push(['TITLE', textOf(title)]);
  const own = blocksUntilEnd(p, EVENTS.Menu, 'MENU', true);
  return loop(
    'MENU',
    (c, blocks) =>
      `${c.constant(start)}({kind: "menu", clause: ${clauseCode(clause)(c)}, parts: [], triggers: ${blocks.describe(c, own)}})`,
  );
});

defineStatement('PROMPT', (p) => {
  const question = p.expressions();
  clauses(p);
  p.expect('FOR');
  const oneKey = p.atOneOf('CHAR', 'CHARACTER') && p.peek(1).kind === 'word' && p.next();
  const variable = p.variable();
  const clause = clauses(p);
  if (oneKey) clause.push(['CHAR', () => '"1"']);
  const own = blocksUntilEnd(p, EVENTS.Prompt, 'PROMPT', false);
  const create = (text: string | null, target: Ref, given: Clause, handlers: Trigger[]): Runner =>
    new Prompt(text, target, given, handlers);
  return loop(
    'PROMPT',
    (c, blocks) =>
      `${c.constant(create)}(${c.text(question)}, ${c.ref(variable)}, ${clauseCode(clause)(c)}, ${blocks.describe(c, own)})`,
  );
});
