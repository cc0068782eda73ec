import type { DomNode } from '../../library/dom';
import { childrenOf } from '../nodes';

/** The items of a ComboBox node. */
export class ComboBox {
  constructor(readonly node: DomNode) {}

  get items(): DomNode[] {
    return childrenOf(this.node, 'Item');
  }
}
