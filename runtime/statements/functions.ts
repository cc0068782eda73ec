// CALL and RETURN.
import { asCode, type Invocation, invocation, matched, typedValues } from '../compiler/calls';
import type { Compiler } from '../compiler/compiler';
import { rawValue } from '../compiler/expressions';
import { expanded } from '../compiler/lists';
import type { Expression } from '../syntax/ast';
import { defineStatement } from '../syntax/registry';
import { copyValue, isCopied, leafTypes } from '../values/composite';
import { convertOrNull, distributed } from '../values/convert';
import type { Type } from '../values/types';

/** An operator such as GET_FLDBUF may be called too. */
function invoke(c: Compiler, call: Expression): Invocation {
  if (call.kind === 'call') return invocation(c, call);
  const { js, type } = rawValue(c, call);
  return { js, results: type.kind === 'values' ? undefined : [type] };
}

function callReturning(c: Compiler, call: Expression, variables: Expression[]): string {
  const invoked = invoke(c, call);
  const targets = variables.flatMap((e) => (e.kind === 'thru' ? expanded(c, [e], true) : e));
  const types = targets.map((target) => c.value(target).type);
  const count = (all: Type[]): number => all.flatMap(leafTypes).length;
  const { results } = invoked;
  if (targets.length === 1 && (results?.length ?? 1) === 1) return c.assign(targets[0]!, asCode(c, invoked));
  const paired =
    results?.length === types.length && results.every((type, index) => count([type]) === count([types[index]!]));
  if (results && !paired && count(results) !== count(types)) {
    c.fail(`${call.at.text} returns ${count(results)} values, not ${count(types)}.`, call.at);
  }
  const all = c.unique('results');
  const dealt = (): string =>
    c.run(distributed, typedValues(c, [asCode(c, invoked)]), c.constant(types), -1320, c.constant(convertOrNull));
  const assignments = targets.map((target, index) =>
    c.assign(target, { js: `${all}[${index}]`, type: (paired ? results : types)[index]! }),
  );
  return `const ${all} = ${paired ? invoked.js : dealt()};${assignments.join('')}`;
}

defineStatement('CALL', (p) => {
  const call = p.expression();
  if (call.kind !== 'call' && call.kind !== 'custom')
    return p.fail('CALL needs a function and its arguments in parentheses.', call.at);
  const variables = p.accept('RETURNING') ? p.variables() : undefined;
  return (c) => (variables ? callReturning(c, call, variables) : `${invoke(c, call).js};`);
});

defineStatement('RETURN', (p) => {
  const at = p.previous;
  const given = p.startsOptionalValue() ? p.expressions() : [];
  const [first] = given;
  // `RETURN (a, b)` returns two values.
  const values = given.length === 1 && first?.kind === 'operator' && first.operator === ',' ? first.operands : given;
  return (c) => {
    const results = c.function?.signature().results;
    if (results) {
      const parts = matched(c, values, results, at, -1320);
      return results.length === 1 && !parts[0]!.startsWith('...')
        ? `return ${parts[0]};`
        : `return [${parts}]${results.length === 1 ? '[0]' : ''};`;
    }
    const codes = values
      .flatMap((e) => (e.kind === 'thru' ? expanded(c, [e], true) : e))
      .map((e) => rawValue(c, e))
      .map(({ js, type }) => ({ type, js: isCopied(type) ? c.run(copyValue, js, c.constant(type)) : js }));
    return `return ${typedValues(c, codes)};`;
  };
});
