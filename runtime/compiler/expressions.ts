import type { Code, Expression } from '../syntax/ast';
import { BdlError } from '../values/errors';
import { ANY, type Typed } from '../values/types';
import { asCode, invocation } from './calls';
import type { Compiler } from './compiler';
import { literalCode } from './conversions';
import { operatorCode } from './operators';
import { designated } from './places';

function onlyResult(values: Typed[]): Typed {
  if (values.length !== 1) throw new BdlError(-1320, values.length, 1);
  return values[0]!;
}

/** A call may give any number of values here. */
export function rawValue(c: Compiler, e: Expression): Code {
  switch (e.kind) {
    case 'literal':
      return literalCode(c, e);
    case 'operator':
      return operatorCode(c, e);
    case 'custom':
      return e.generate(c);
    case 'call': {
      const call = invocation(c, e);
      return call.results?.length === 0 ? c.fail(`${e.at.text} returns no value.`, e.at) : asCode(c, call);
    }
    default:
      if (e.kind === 'star' && e.target.kind === 'call') return rawValue(c, e.target);
      return designated(c, e) ?? c.fail('A single value is needed here, not a list.', e.at);
  }
}

export function value(c: Compiler, e: Expression): Code {
  const { js, type } = rawValue(c, e);
  return type.kind === 'values' ? { js: c.run(onlyResult, js), type: ANY } : { js, type };
}
