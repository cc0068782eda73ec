// Conditions, loops and jumps.
import { assignment } from '../compiler/assignment';
import type { Compiler } from '../compiler/compiler';
import { labelNames } from '../compiler/labels';
import { codeExpression } from '../compiler/conversions';
import type { Expression, Generate, Statement, Token } from '../syntax/ast';
import { applied, literal } from '../syntax/expressions';
import type { Parser } from '../syntax/parser';
import { defineStatement } from '../syntax/registry';
import { INTEGER } from '../values/types';

/** `head` is the JavaScript that precedes the braces. */
export function loop(c: Compiler, kind: string, head: string, body: Statement[]): string {
  const label = c.unique('loop');
  const enclosure = { kind, exit: `break ${label};`, continue: `continue ${label};` };
  return `${label}: ${head} {${c.enclose(enclosure, () => c.block(body))}}`;
}

defineStatement('IF', (p) => {
  const condition = p.expression();
  p.expect('THEN');
  const yes = p.block();
  const no = p.accept('ELSE') ? p.block() : [];
  p.end('IF');
  return (c) => `if (${c.condition(condition)}) {${c.block(yes)}} else {${c.block(no)}}`;
});

defineStatement('WHILE', (p) => {
  const [condition, body] = [p.expression(), p.block()];
  p.end('WHILE');
  return (c) => loop(c, 'WHILE', `while (${c.condition(condition)})`, body);
});

defineStatement('FOR', (p) => {
  const counter = p.variable();
  const { at } = counter;
  p.expect('=');
  const start = p.expression();
  p.expect('TO');
  const finish = p.expression();
  const step = p.accept('STEP') ? p.expression() : literal(at, INTEGER, 1);
  const body = p.block();
  p.end('FOR');
  // As in Genero, the limit is evaluated again for every round.
  return (c) => {
    const within = (operator: string): string => c.condition(applied(at, operator, counter, finish));
    const descends = (): string => c.condition(applied(at, '<', step, literal(at, INTEGER, 0)));
    const test = step.kind === 'literal' ? within('<=') : `${descends()} ? ${within('>=')} : ${within('<=')}`;
    const advance = assignment(c, counter, c.value(applied(at, '+', counter, step)));
    return c.assign(counter, c.value(start)) + loop(c, 'FOR', `for (; ${test}; ${advance})`, body);
  };
});

defineStatement('CASE', (p) => {
  const subject = p.atOneOf('WHEN', 'OTHERWISE', 'END') ? undefined : p.expression();
  const branches: { test: Expression; body: Statement[] }[] = [];
  while (p.accept('WHEN')) branches.push({ test: p.expression(), body: p.block() });
  const otherwise = p.accept('OTHERWISE') ? p.block() : [];
  p.end('CASE');
  return (c) => {
    const [label, held] = [c.unique('choice'), c.unique('subject')];
    const code = subject && c.value(subject);
    const holds = (test: Expression): string =>
      c.condition(code ? applied(test.at, '=', codeExpression(test.at, { js: held, type: code.type }), test) : test);
    const inner = c.enclose({ kind: 'CASE', exit: `break ${label};` }, () => {
      const tests = branches.map(({ test, body }) => `if (${holds(test)}) {${c.block(body)} break ${label};}`);
      return tests.join('') + c.block(otherwise);
    });
    return `${label}: {${code ? `const ${held} = ${code.js};` : ''}${inner}}`;
  };
});

for (const jump of ['exit', 'continue'] as const) {
  const keyword = jump.toUpperCase();
  defineStatement(keyword, (p) => {
    const kind = p.word(`what to ${jump}, such as FOR`);
    if (kind.key === 'REPORT') p.unsupported('REPORT');
    return (c) =>
      c.enclosing(kind.key)?.[jump] ?? c.fail(`${keyword} ${kind.key} is not inside a ${kind.key} statement.`, kind);
  });
}

defineStatement('LABEL', (p) => {
  const { key } = p.word('a label');
  p.expect(':');
  const generate: Generate = () => '';
  labelNames.set(generate, key);
  return generate;
});

export function labelName(p: Parser): Token {
  p.accept(':');
  return p.word('a label');
}

export function jumpTo(c: Compiler, label: Token): string {
  const found = c.enclosing(`LABEL ${label.key}`)?.continue;
  return found ?? c.fail(`There is no LABEL ${label.text} in this block, around it or in a branch beside it.`, label);
}

for (const keyword of ['GOTO', 'GO TO']) {
  defineStatement(keyword, (p) => {
    const label = labelName(p);
    return (c) => jumpTo(c, label);
  });
}

for (const key of ['START REPORT', 'OUTPUT TO REPORT', 'FINISH REPORT', 'TERMINATE REPORT']) {
  defineStatement(key, (p) => p.unsupported('REPORT'));
}
