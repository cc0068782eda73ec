import type { AuiEvent } from '@common/protocol/types';
import { parseJsonInto, stringifyJson } from '../../library/json';
import { isNull } from '../../values/composite';
import { fromIsoText, store } from '../../values/convert';
import { toIsoText, toText } from '../../values/text';
import { isNumeric, isPrimitive, typeName, type Ref, type Typed } from '../../values/types';
import { fatalError, uiError } from '../errors';
import { addChild, type Settings } from '../nodes';
import { frontEnd } from './frontEnd';

function parameter({ type, value }: Typed): Settings {
  if (!isPrimitive(type))
    return { dataType: type.kind === 'array' ? 'ARRAY' : 'RECORD', isNull: 0, value: stringifyJson(value, type) };
  const dataType = type.kind === 'boolean' ? 'INTEGER' : type.kind === 'null' ? 'STRING' : typeName(type);
  return {
    dataType,
    isNull: isNull(value, type),
    value: isNumeric(type) ? toIsoText(value, type) : toText(value, type),
  };
}

function assign(result: Ref, returned: AuiEvent | undefined): void {
  const text = returned?.attributes.isNull === '1' ? '' : (returned?.attributes.value ?? '');
  if (isPrimitive(result.type)) store(result, text === '' ? null : fromIsoText(text, result.type));
  else if (text !== '') parseJsonInto(text, result);
}

export function frontCall(moduleName: string, name: string, parameters: Typed[], results: Ref[]): void {
  const { root } = frontEnd();
  const counts = { paramCount: parameters.length, returnCount: results.length };
  const call = addChild(root, 'FunctionCall', { isSystem: 0, moduleName, name, ...counts });
  let events: AuiEvent[];
  try {
    for (const each of parameters) addChild(call, 'FunctionCallParameter', parameter(each));
    events = frontEnd().exchange();
  } finally {
    call.remove();
  }
  const fullName = `${moduleName}.${name}`;
  const answer = events.find((event) => event.type === 'FunctionCallEvent');
  if (!answer) throw fatalError('wrongEvent', `${events[0]?.type ?? 'nothing'} in place of the result of ${fullName}`);
  const { result, errorMessage = 'no reason was given' } = answer.attributes;
  if (result === '-1') throw uiError('unknownFunction', fullName);
  if (result === '-2') throw uiError('unknownModule', moduleName);
  if (result === '-3') throw uiError('wrongCallShape', fullName);
  if (result !== '0') throw uiError('callFailed', fullName, errorMessage);
  results.forEach((target, index) => assign(target, answer.children?.[index]));
}
