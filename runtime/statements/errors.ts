// TRY and WHENEVER.
import { callNamed } from '../compiler/calls';
import type { Reaction } from '../compiler/compiler';
import type { Parser } from '../syntax/parser';
import { defineStatement } from '../syntax/registry';
import { dottedName } from '../syntax/typeSyntax';
import { trap, trapsExpressionErrors } from '../system/failures';
import { jumpTo, labelName } from './control';

defineStatement('TRY', (p) => {
  const body = p.block();
  const handler = p.accept('CATCH') ? p.block() : [];
  p.end('TRY');
  return (c) => {
    const site = c.program.sites.length - 1;
    const tried = c.enclose({ kind: 'TRY' }, () => c.block(body));
    return `try {${tried}} catch (error) {${c.run(trap, 'error', site)};${c.block(handler)}}`;
  };
});

function reaction(p: Parser): Reaction {
  const word = p.acceptOneOf('STOP', 'CONTINUE', 'RAISE');
  if (word) return word as Reaction;
  if (p.accept('CALL')) {
    const path = dottedName(p, 'a function');
    return (c) => `${callNamed(c, path.at(-1)!, [], path.length > 1 ? path.slice(0, -1) : undefined).js};`;
  }
  if (!p.accept('GOTO') && !p.accept('GO', 'TO')) p.expected('CONTINUE, STOP, CALL, RAISE or GOTO');
  const label = labelName(p);
  return (c) => jumpTo(c, label);
}

defineStatement('WHENEVER', (p) => {
  const any = p.accept('ANY');
  const condition = p.acceptOneOf('ERROR', 'SQLERROR')
    ? 'error'
    : p.accept('NOT', 'FOUND') || p.accept('NOTFOUND')
      ? 'notFound'
      : p.acceptOneOf('WARNING', 'SQLWARNING')
        ? 'warning'
        : p.expected('ERROR, NOT FOUND or WARNING');
  const chosen = reaction(p);
  return (c) => {
    c.whenever[condition] = chosen;
    if (condition === 'error') c.whenever.any = any || trapsExpressionErrors();
    return '';
  };
});
