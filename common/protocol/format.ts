// Each side is written with the spacing and escapes that the recordings show. No result ends in LF.
import type { Attributes, AuiEvent, EventMessage, NodeData, Operation, TreeMessage } from './types';

const ESCAPED: Record<string, string> = { '\n': '\\n', '\t': '\\t', '"': '\\"', '\\': '\\\\' };

function pairs(attributes: Attributes, special: RegExp, separator: string): string {
  const written = Object.entries(attributes).map(
    ([name, value]) => `{${name} "${value.replace(special, (character) => ESCAPED[character] ?? character)}"}`,
  );
  return `{${written.join(separator)}}`;
}

const runtimePairs = (attributes: Attributes): string => pairs(attributes, /["\\\n]/g, ' ');
const clientPairs = (attributes: Attributes): string => pairs(attributes, /["\\\n\t]/g, '');

function node({ tag, id, attributes, children }: NodeData): string {
  return `${tag} ${id} ${runtimePairs(attributes)} {${children.map((child) => `{${node(child)}}`).join(' ')}}`;
}

function operation(step: Operation): string {
  if (step.kind === 'an') return `{an ${step.parentId} ${node(step.node)}}`;
  return step.kind === 'un' ? `{un ${step.id} ${runtimePairs(step.attributes)}}` : `{rn ${step.id}}`;
}

function event({ type, attributes, children }: AuiEvent, index: number): string {
  const inner = children ? `{${children.map((child, position) => event(child, position)).join('')}}` : '';
  return `{${type} ${index}${clientPairs(attributes)}${inner}}`;
}

export function formatTreeMessage({ number, operations }: TreeMessage): string {
  return `om ${number} {${operations.map(operation).join(' ')}}`;
}

export function formatEventMessage({ number, events }: EventMessage): string {
  return `event _om ${number}{}{${events.map((each) => event(each, 0)).join('')}}`;
}

export const formatGreeting = (attributes: Attributes): string => `meta Connection ${runtimePairs(attributes)}`;

export const formatAnswer = (attributes: Attributes): string => `meta Client${clientPairs(attributes)}`;
