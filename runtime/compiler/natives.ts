// Calls into the library.
import type { Native, NativeParameter } from '../library/registry';
import type { Code, Expression, Token } from '../syntax/ast';
import { BdlError } from '../values/errors';
import { isInteger, isPrimitive, type Type, type Value } from '../values/types';
import type { Invocation } from './calls';
import type { Compiler } from './compiler';
import { expanded } from './lists';

export function notNull<T>(object: T | null): T {
  if (object === null) throw new BdlError(-8083);
  return object;
}

/** The library may answer with a JavaScript boolean or with undefined. */
function asValue(result: Value | boolean | undefined): Value {
  return typeof result === 'boolean' ? (result ? 1 : 0) : (result ?? null);
}

const asValues = (results: (Value | boolean)[]): Value[] => results.map(asValue);

function argument(c: Compiler, e: Expression, parameter: Exclude<NativeParameter, '...'>): string {
  if (parameter === 'REF') return c.ref(e);
  if (parameter === 'LIST' || parameter === 'REFS') {
    const items = expanded(c, e.kind === 'list' ? e.items : [e], false);
    return `[${items.map((item) => (parameter === 'LIST' ? c.typed(item) : c.ref(item)))}]`;
  }
  return parameter.kind === 'any' ? c.typed(e) : c.as(e, parameter);
}

export function callNative(c: Compiler, native: Native, at: Token, given: Expression[], receiver?: Code): Invocation {
  const { parameters, required, results } = native.signature(receiver?.type);
  const rest = parameters.indexOf('...');
  const args = rest >= 0 || given.length < required ? expanded(c, given, false) : given;
  if (args.length < required || (rest < 0 && args.length > parameters.length)) {
    const range =
      rest >= 0
        ? `at least ${required}`
        : required < parameters.length
          ? `${required} to ${parameters.length}`
          : required;
    c.fail(`${native.name} takes ${range} argument${range === 1 ? '' : 's'}, not ${args.length}.`, at);
  }
  const passed = parameters.map((parameter, index) => {
    if (parameter === '...') return `[${args.slice(index).map((e) => c.typed(e))}]`;
    return args[index] ? argument(c, args[index], parameter) : 'undefined';
  });
  if (receiver) passed.unshift(receiver.type.kind === 'object' ? c.run(notNull, receiver.js) : receiver.js);
  const [result] = results as [Type?];
  if (!result) return { js: c.run(native.run, ...passed), results };
  if (result.kind === 'values') return { js: c.run(native.run, ...passed), results: undefined };
  if (results.length > 1) return { js: c.run(asValues, c.run(native.run, ...passed)), results };
  const computes = isPrimitive(result) && !receiver;
  const js = computes ? c.runFallible(native.run, result, ...passed) : c.run(native.run, ...passed);
  return { js: isInteger(result) ? c.run(asValue, js) : `(${js} ?? null)`, results };
}
