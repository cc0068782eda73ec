// BDL values to and from JSON.
import { clipped } from '../values/characters';
import { BdlArray, BdlDictionary, cleared, isNull, memberRef } from '../values/composite';
import { convertOrNull, fromIsoText, store } from '../values/convert';
import { fromJsDate } from '../values/datetime';
import { BdlError } from '../values/errors';
import { Lob } from '../values/lob';
import { toIsoText } from '../values/text';
import {
  BOOLEAN,
  isNumeric,
  isPrimitive,
  type Member,
  type Ref,
  type Row,
  STRING,
  TIMESTAMP,
  type Type,
  type Typed,
} from '../values/types';
import { typeName, type Value } from '../values/types';
import { type Json, JsonNumber, jsonText, parseJson } from './jsonText';

const nameOf = ({ name, attributes }: Member): string => attributes.get('json_name') ?? name;

/** With `omitNulls`, empty records and arrays are left out too. */
export function toJson(value: Value, type: Type, omitNulls = false): Json {
  if (type.kind === 'any') return toJson((value as Typed).value, (value as Typed).type, omitNulls);
  if (type.kind === 'record') {
    const object = new Map<string, Json>();
    for (const each of type.members) {
      const json = toJson((value as Row)[each.key]!, each.type, omitNulls);
      const isEmpty =
        json === null || (Array.isArray(json) && json.length === 0) || (json instanceof Map && json.size === 0);
      const rule = each.attributes.get('json_null') ?? (omitNulls ? 'undefined' : undefined);
      if (isEmpty && rule === 'null') object.set(nameOf(each), null);
      else if (json !== null && !(isEmpty && rule === 'undefined')) object.set(nameOf(each), json);
    }
    return object;
  }
  if (isNull(value, type)) return null;
  if (value instanceof BdlArray) return value.items.map((item) => toJson(item, value.type.element, omitNulls));
  if (value instanceof BdlDictionary) {
    return new Map([...value.entries].map(([key, item]) => [key, toJson(item, value.type.element, omitNulls)]));
  }
  if (type.kind === 'object' && type.className.startsWith('util.JSON')) return value as Json;
  if (!isPrimitive(type)) throw new BdlError(-8110, `it holds a ${typeName(type)}`);
  if (type.kind === 'boolean') return value === 1;
  if (type.kind === 'byte') return (value as Lob).bytes!.toString('base64');
  const text = toIsoText(value, type)!;
  return isNumeric(type) ? new JsonNumber(text) : type.kind === 'char' ? clipped(text) : text;
}

function fromUnixTime(seconds: number, type: Type): Value {
  const moment = fromJsDate(new Date(Math.round(seconds * 1000)));
  return moment[0] >= 1 && moment[0] <= 9999 ? convertOrNull(moment, TIMESTAMP, type) : null;
}

function primitiveFrom(json: Json, type: Type): Value {
  if (typeof json === 'boolean' && type.kind !== 'string') return convertOrNull(Number(json), BOOLEAN, type);
  const text = typeof json === 'string' ? json : jsonText(json);
  if (type.kind === 'byte') return new Lob(Buffer.from(text, 'base64'));
  if (json instanceof JsonNumber && type.kind === 'datetime') return fromUnixTime(Number(text), type);
  try {
    return fromIsoText(text, type);
  } catch (error) {
    if (error instanceof BdlError && error.inExpression) return convertOrNull(text, STRING, type);
    throw error;
  }
}

/** Members that the JSON lacks become NULL, and those that the record lacks are passed over. */
export function fromJson(json: Json, ref: Ref): void {
  const { type } = ref;
  const emptied = cleared(ref.get(), type);
  if (json === null) return void (emptied === null && ref.set(null));
  const mismatch = (): never => {
    throw new BdlError(-8109, `${jsonText(json).slice(0, 40)} does not fit ${typeName(type)}`);
  };
  if (type.kind === 'record') {
    const byName = new Map(
      [...(json instanceof Map ? json : mismatch())].map(([key, item]) => [key.toLowerCase(), item]),
    );
    for (const each of type.members) {
      const item = (json as Map<string, Json>).get(nameOf(each)) ?? byName.get(nameOf(each).toLowerCase());
      if (item !== undefined) fromJson(item, memberRef(emptied as Row, each));
    }
  } else if (type.kind === 'array') {
    const items = (Array.isArray(json) ? json : mismatch()).slice(0, type.size ?? Infinity);
    items.forEach((item, index) => fromJson(item, (emptied as BdlArray).ref(index + 1)));
  } else if (type.kind === 'dictionary') {
    for (const [key, item] of json instanceof Map ? json : mismatch())
      fromJson(item, (emptied as BdlDictionary).ref(key));
  } else if (type.kind === 'object') {
    const fits =
      type.className === (json instanceof Map ? 'util.JSONObject' : Array.isArray(json) ? 'util.JSONArray' : '');
    ref.set(fits ? (json as object) : mismatch());
  } else store(ref, isPrimitive(type) ? primitiveFrom(json, type) : mismatch());
}

export function stringifyJson(value: Value, type: Type): string {
  return jsonText(toJson(value, type));
}

export function parseJsonInto(text: string, ref: Ref): void {
  fromJson(parseJson(text), ref);
}
