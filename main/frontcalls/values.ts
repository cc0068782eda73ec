import type { AuiNode } from '@common/aui/node';
import { CallStatus } from '@common/ipc/calls';
import type { AuiEvent } from '@common/protocol/types';
import { CallError, type Result } from './call';

const NUMBER_TYPES = ['INTEGER', 'SMALLINT', 'FLOAT', 'DOUBLE'];
/** Far more than any call returns; the count comes from the server. */
const RESULTS_LIMIT = 1000;

export function argumentOf(parameter: AuiNode): unknown {
  const type = parameter.get('dataType').toUpperCase();
  const value = parameter.get('value');
  if (parameter.flag('isNull')) return null;
  if (NUMBER_TYPES.includes(type)) return Number(value.replace(',', '.'));
  if (!type.startsWith('RECORD') && !type.includes('ARRAY')) return value;
  try {
    return JSON.parse(value);
  } catch {
    throw new CallError(CallStatus.failed, `An argument of type ${type.slice(0, 40)} is not valid JSON.`);
  }
}

export function resultCountOf(call: AuiNode): number {
  const count = call.int('returnCount');
  if (count >= 0 && count <= RESULTS_LIMIT) return count;
  throw new CallError(CallStatus.wrongArguments, `A call can have from 0 to ${RESULTS_LIMIT} results.`);
}

function returned(result: Result): AuiEvent {
  const type = 'FunctionCallReturn';
  const plain = typeof result === 'boolean' ? Number(result) : result;
  if (plain === null || plain === undefined || plain === '')
    return { type, attributes: { dataType: 'STRING', isNull: '1', value: '0' }, children: [] };
  const isInteger = typeof plain === 'number' && (plain | 0) === plain;
  const dataType =
    typeof plain === 'object' ? 'RECORD' : isInteger ? 'INTEGER' : typeof plain === 'number' ? 'FLOAT' : 'STRING';
  const value = typeof plain === 'object' ? JSON.stringify(plain) : String(plain);
  return { type, attributes: { dataType, isNull: '0', value }, children: [] };
}

/** Programs ask for more or fewer results than a call has, so these are cut, or padded with NULL. */
export function success(results: Result[], count: number): AuiEvent {
  const children = Array.from({ length: count }, (_, index) => returned(results[index]));
  return { type: 'FunctionCallEvent', attributes: { result: String(CallStatus.ok) }, children };
}

export function failure(status: number, errorMessage: string): AuiEvent {
  return { type: 'FunctionCallEvent', attributes: { result: String(status), errorMessage } };
}
