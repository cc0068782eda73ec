import { LIMITS } from '../limits';
import { Scanner } from './scanner';
import { ProtocolError } from './types';
import type { Attributes, AuiEvent, EventMessage, NodeData, Operation, TreeMessage } from './types';

/** `{ {item} {item} … }`, after its opening brace. */
function restOfList<T>(scanner: Scanner, item: () => T): T[] {
  const items: T[] = [];
  while (scanner.opens()) {
    items.push(item());
    scanner.close();
  }
  scanner.close();
  return items;
}

function checkDepth(depth: number): void {
  if (depth > LIMITS.treeDepth) throw new ProtocolError(`The tree is deeper than the limit of ${LIMITS.treeDepth}.`);
}

function node(scanner: Scanner, depth: number): NodeData {
  checkDepth(depth);
  const tag = scanner.word();
  const id = scanner.number();
  const attributes = scanner.attributes();
  scanner.open();
  return { tag, id, attributes, children: restOfList(scanner, () => node(scanner, depth + 1)) };
}

function operation(scanner: Scanner): Operation {
  const kind = scanner.word();
  if (kind === 'un') return { kind, id: scanner.number(), attributes: scanner.attributes() };
  if (kind === 'an') return { kind, parentId: scanner.number(), node: node(scanner, 1) };
  if (kind === 'rn') return { kind, id: scanner.number() };
  throw new ProtocolError(`Malformed message: unknown operation ${JSON.stringify(kind.slice(0, 20))}.`);
}

function event(scanner: Scanner, depth: number): AuiEvent {
  checkDepth(depth);
  const type = scanner.word();
  scanner.number();
  const attributes = scanner.attributes();
  if (!scanner.opens()) return { type, attributes };
  return { type, attributes, children: restOfList(scanner, () => event(scanner, depth + 1)) };
}

export function parseTreeMessage(text: string): TreeMessage {
  const scanner = new Scanner(text);
  scanner.keyword('om');
  const number = scanner.number();
  scanner.open();
  const operations = restOfList(scanner, () => operation(scanner));
  scanner.end();
  return { number, operations };
}

export function parseEventMessage(text: string): EventMessage {
  const scanner = new Scanner(text);
  scanner.keyword('event');
  scanner.keyword('_om');
  const number = scanner.number();
  scanner.attributes();
  scanner.open();
  const events = restOfList(scanner, () => event(scanner, 1));
  scanner.end();
  return { number, events };
}

/** The runtime greets with `meta Connection`, and the front end answers with `meta Client`. */
export function parseMeta(text: string, kind: 'Connection' | 'Client'): Attributes {
  const scanner = new Scanner(text);
  scanner.keyword('meta');
  scanner.keyword(kind);
  const attributes = scanner.attributes();
  scanner.end();
  return attributes;
}
