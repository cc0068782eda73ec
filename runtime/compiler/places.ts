// Variables and their parts: what can be read, assigned and passed by reference.
import { nativeClasses, type NativeClass } from '../library/registry';
import type { Code, Expression, ExpressionOf, Token } from '../syntax/ast';
import { session, SQLCA } from '../system/session';
import { noticeInterrupt } from '../system/signals';
import { lengthOf, padded, sliceOf } from '../values/characters';
import { isCopied, memberRef, overwrite, slotRef } from '../values/composite';
import { convert } from '../values/convert';
import { BdlError } from '../values/errors';
import { INTEGER, isCharacter, type Ref, STRING, type Type, typeName } from '../values/types';
import { callNative } from './natives';
import type { Compiler } from './compiler';
import { literalCode } from './conversions';
import { memberOf } from './lists';
import { dotted, Module } from './module';
import type { Named } from './scope';

export interface Place extends Code {
  /** An expression that assigns a value of the place's own type. */
  store(js: string): string;
  ref(): string;
}

function slot(c: Compiler, code: Code, ref: () => string, store = (js: string): string => `${code.js} = ${js}`): Place {
  const inPlace = (js: string): string => c.run(overwrite, code.js, js, c.constant(code.type));
  return { ...code, ref, store: isCopied(code.type) ? inPlace : store };
}

function variable(c: Compiler, { js, type }: Code): Place {
  return slot(c, { js, type }, () => c.run(slotRef, c.constant(type), `() => ${js}`, `(value) => {${js} = value;}`));
}

function fromNamed(c: Compiler, named: Named, at: Token): Code | Place {
  if (named.kind === 'constant') return literalCode(c, named);
  return c.constantsOnly ? c.fail(`A constant cannot depend on the variable ${at.text}.`, at) : variable(c, named);
}

function namePart(c: Compiler, at: Token): Code | Place {
  const named = c.scope.value(at);
  if (named) return fromNamed(c, named, at);
  if (at.key === 'SQLCA') return variable(c, { js: c.predefined('sqlca'), type: SQLCA });
  if (at.key === 'INT_FLAG') {
    return variable(c, { js: `(${c.run(noticeInterrupt)}, ${c.constant(session.globals)}).int_flag`, type: INTEGER });
  }
  const flag = (['status', 'quit_flag'] as const).find((name) => name.toUpperCase() === at.key);
  if (flag) return variable(c, { js: c.predefined(flag), type: INTEGER });
  const keyword = nativeClasses.get('KEYWORD')?.statics.get(at.key);
  if (!keyword) c.fail(`${at.text} is not defined.`, at);
  const { js, results } = callNative(c, keyword, at, []);
  return { js, type: results![0]! };
}

function namesIn(e: Expression): Token[] | undefined {
  if (e.kind === 'name') return [e.at];
  const before = e.kind === 'member' ? namesIn(e.target) : undefined;
  return before && [...before, e.at];
}

/** The module or class that an expression such as `base.Channel` names. Variables come first. */
export function qualifier(c: Compiler, e: Expression): Module | NativeClass | undefined {
  const names = namesIn(e);
  if (!names) return undefined;
  const builtIn = names.length > 1 ? nativeClasses.get(dotted(names).toUpperCase()) : undefined;
  const named = c.scope.value(names[0]!);
  if (named?.type.kind === 'record' || named?.type.kind === 'object') return undefined;
  if (builtIn || named) return builtIn;
  const module = c.module.importNamed(names);
  if (!module && names.length === 2 && /^(base|ui|om|os|util|security)$/i.test(names[0]!.text)) {
    c.fail(`The class ${dotted(names)} is not supported by vitrine-run.`, names[0]!);
  }
  return module;
}

function memberPart(c: Compiler, e: ExpressionOf<'member'>): Code | Place {
  const owner = qualifier(c, e.target);
  if (owner instanceof Module) {
    const named = owner.publicValue(e.at, c.module);
    return fromNamed(c, named ?? c.fail(`${owner.name} has no public variable or constant ${e.name}.`, e.at), e.at);
  }
  if (owner)
    return literalCode(
      c,
      owner.constants.get(e.at.key) ?? c.fail(`${typeName(owner.type)} has no constant ${e.name}.`, e.at),
    );
  const record = c.value(e.target);
  const found = memberOf(c, record.type, e.at);
  const js = `${record.js}[${JSON.stringify(found.key)}]`;
  return slot(c, { js, type: found.type }, () => c.run(memberRef, record.js, c.constant(found)));
}

function checkRange(first: number | null, last: number | null, longest: number): [number, number] {
  if (first === null || last === null || first < 1 || last < first || last > longest)
    throw new BdlError(-1332, first, last);
  return [first, last];
}

const longestOf = (type: Type): number => ('length' in type ? type.length : Infinity);

/** NULL past the end of the text, and a blank inside a character of several bytes. */
function substring(text: string | null, type: Type, from: number | null, to = from): string | null {
  const [first, last] = checkRange(from, to, longestOf(type));
  return text === null ? null : sliceOf(text, first - 1, last) || (first > lengthOf(text) ? null : ' ');
}

function substringRef(whole: Ref, from: number | null, to = from): Ref {
  const [first, last] = checkRange(from, to, longestOf(whole.type));
  const set = (part: unknown): void => {
    const text = (whole.get() as string | null) ?? '';
    const replaced =
      padded(text, first - 1) +
      padded((part as string | null) ?? '', last - first + 1) +
      sliceOf(text, last, lengthOf(text));
    whole.set(convert(replaced, STRING, whole.type));
  };
  return { type: STRING, get: () => substring(whole.get() as string | null, whole.type, first, last), set };
}

function indexed(c: Compiler, target: Code | Place, indexes: Expression[], at: Token): Code | Place {
  const { type } = target;
  const [first, ...rest] = indexes;
  if (!first) return target;
  if (isCharacter(type) && indexes.length <= 2) {
    const range = indexes.map((index) => c.as(index, INTEGER));
    const js = c.run(substring, target.js, c.constant(type), ...range);
    if (!('ref' in target)) return { js, type: STRING };
    const ref = (): string => c.run(substringRef, target.ref(), ...range);
    return slot(c, { js, type: STRING }, ref, (part) => `${ref()}.set(${part})`);
  }
  if (type.kind !== 'array' && type.kind !== 'dictionary')
    c.fail(`A value of type ${typeName(type)} takes no subscript.`, at);
  const key = c.as(first, type.kind === 'array' ? INTEGER : STRING);
  const element = { js: `${target.js}.at(${key})`, type: type.element };
  const store = (js: string): string => `${target.js}.put(${key}, ${js})`;
  return indexed(
    c,
    slot(c, element, () => `${target.js}.ref(${key})`, store),
    rest,
    at,
  );
}

/** Undefined for an expression that is no name, member or element. */
export function designated(c: Compiler, e: Expression): Code | Place | undefined {
  if (e.kind === 'name') return namePart(c, e.at);
  if (e.kind === 'member') return memberPart(c, e);
  if (e.kind === 'index') return indexed(c, designated(c, e.target) ?? c.value(e.target), e.indexes, e.at);
  if (e.kind !== 'star') return undefined;
  const whole = designated(c, e.target) ?? c.value(e.target);
  if (!['record', 'array', 'dictionary', 'any'].includes(whole.type.kind))
    c.fail('Only a record or an array takes ".*".', e.at);
  return whole;
}

export function place(c: Compiler, e: Expression): Place {
  const found = designated(c, e);
  return found && 'ref' in found ? found : c.fail('A variable is needed here.', e.at);
}
