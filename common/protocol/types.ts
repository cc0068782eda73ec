export type Attributes = Record<string, string>;

/** A subtree as it travels: in a message, or from the main process to the renderer. */
export interface NodeData {
  tag: string;
  id: number;
  attributes: Attributes;
  children: NodeData[];
}

export type Operation =
  | { kind: 'an'; parentId: number; node: NodeData }
  | { kind: 'un'; id: number; attributes: Attributes }
  | { kind: 'rn'; id: number };

/** `om N {…}`, from the runtime. */
export interface TreeMessage {
  number: number;
  operations: Operation[];
}

export interface AuiEvent {
  type: string;
  attributes: Attributes;
  /** Only the values returned by a front call. */
  children?: AuiEvent[];
}

/** `event _om N{}{…}`, from the front end. */
export interface EventMessage {
  number: number;
  events: AuiEvent[];
}

/** The peer broke the protocol or passed a limit. The message is fit to show. */
export class ProtocolError extends Error {
  override name = 'ProtocolError';
}
