import type { Code, Expression, ExpressionOf } from '../syntax/ast';
import { BdlArray, BdlDictionary, isCopied, nullValue } from '../values/composite';
import { store } from '../values/convert';
import { type ArrayType, type DictionaryType, isLob, sameType, type Type, typeName, type Value } from '../values/types';
import type { Compiler } from './compiler';
import { memberOf } from './lists';
import { place } from './places';

/** An expression. As in Genero, the value is computed before the subscripts of the target. */
export function assignment(c: Compiler, target: Expression, code: Code): string {
  const to = place(c, target);
  // The store itself copies a record.
  const js = isCopied(to.type) && sameType(code.type, to.type) ? code.js : c.convert(code, to.type, target.at);
  if (isLob(to.type) && !isLob(code.type)) return c.run(store, to.ref(), js);
  if (target.kind === 'name') return to.store(js);
  const t = c.temp();
  return `(${t} = ${js}, ${to.store(t)})`;
}

function filledArray(type: ArrayType, items: Value[]): BdlArray {
  while (items.length < (type.size ?? 0)) items.push(nullValue(type.element));
  return new BdlArray(type, items);
}

function filledDictionary(type: DictionaryType, entries: [string, Value][]): BdlDictionary {
  const dictionary = new BdlDictionary(type);
  for (const [key, value] of entries) dictionary.put(key, value);
  return dictionary;
}

/** `[a, b]` as an array, and `(name: value)` as a record or a dictionary. */
export function initializer(c: Compiler, e: ExpressionOf<'list' | 'fields'>, type: Type): string {
  if (e.kind === 'list' && type.kind === 'array') {
    if (e.items.length > (type.size ?? Infinity)) c.fail(`The array holds only ${type.size} elements.`, e.at);
    return c.run(filledArray, c.constant(type), `[${e.items.map((item) => c.as(item, type.element))}]`);
  }
  if (e.kind === 'fields' && type.kind === 'dictionary') {
    const entries = e.fields.map(({ name, value }) => `[${JSON.stringify(name.text)}, ${c.as(value, type.element)}]`);
    return c.run(filledDictionary, c.constant(type), `[${entries}]`);
  }
  if (e.kind !== 'fields' || type.kind !== 'record') c.fail(`This initializer does not fit ${typeName(type)}.`, e.at);
  const members = e.fields.map(({ name, value }) => {
    const { key, type: memberType } = memberOf(c, type, name);
    return `${JSON.stringify(key)}: ${c.as(value, memberType)}`;
  });
  return `Object.assign(${c.program.initial(type)}, {${members}})`;
}
