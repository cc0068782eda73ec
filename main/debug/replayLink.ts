import { messageOf } from '@common/errors';
import { formatTreeMessage } from '@common/protocol/format';
import { parseTreeMessage } from '@common/protocol/parse';
import type { Attributes, NodeData } from '@common/protocol/types';
import type { Link, LinkListener, Origin } from '../programs/link';

/** A log can come from anyone. These nodes would act, or load a page, so they become ones that do not. */
const HARMLESS = new Map(Object.entries({ FunctionCall: 'RecordedFunctionCall', WebComponent: 'TextEdit' }));

function disarm(node: NodeData): void {
  node.tag = HARMLESS.get(node.tag) ?? node.tag;
  node.children.forEach(disarm);
}

/** A program from a recording. It hears nothing of what the user does. */
export class ReplayLink implements Link {
  readonly offline = true;
  readonly localAddress = '';
  readonly origin: Origin = { id: 'replay', label: 'a recording' };
  private listener: LinkListener | undefined;
  private holds = 0;

  constructor(
    readonly greeting: Attributes,
    private readonly end: () => void,
  ) {}

  /** True while the renderer is behind. */
  get held(): boolean {
    return this.holds > 0 && this.listener !== undefined;
  }

  play(text: string): void {
    try {
      const message = parseTreeMessage(text);
      for (const operation of message.operations) if (operation.kind === 'an') disarm(operation.node);
      this.listener?.message(formatTreeMessage(message));
    } catch (error) {
      this.listener?.lost(messageOf(error));
    }
  }

  start(listener: LinkListener): void {
    this.listener = listener;
  }

  hold(): () => void {
    this.holds++;
    return () => this.holds--;
  }

  send(): void {}

  interrupt(): void {}

  requestClose(): void {
    this.end();
  }

  close(): void {
    this.listener = undefined;
  }

  fetch(): Promise<never> {
    return Promise.reject(new Error('A replay fetches nothing.'));
  }
}
