import type { Attributes, NodeData, Operation } from '@common/protocol/types';
import type { DomNode } from '../../library/dom';
import { attribute, childOf } from '../nodes';
import { imageOnTheWire } from './resources';

const PRIVATE_TAG = /^(RecordView|LStr|ColorRule|Phantom.*|@.*)$/;
const PRIVATE_ATTRIBUTES = new Set(
  'isTree sqlType sqlTabName sqlDbName build initializer validate idColumn parentIdColumn expandedColumn isNodeColumn'.split(
    ' ',
  ),
);
const IMAGE_ATTRIBUTES = new Set(['image', 'imageExpanded', 'imageCollapsed', 'imageLeaf']);
/** Other action defaults are merged into the actions, so the front end has no use for them. */
const LOCAL_ACTION = /^(interrupt|edit(copy|cut|paste)|(next|prev)(field|page|tab))$/;

function isPrivate(node: DomNode): boolean {
  if (node.tag !== 'ActionDefault') return PRIVATE_TAG.test(node.tag);
  return !LOCAL_ACTION.test(attribute(node, 'name'));
}

function onTheWire(node: DomNode, name: string, value: string): string {
  const field = node.tag === 'Value' ? node.parent?.parent : node;
  const isImage =
    IMAGE_ATTRIBUTES.has(name) || (name === 'value' && childOf(field ?? undefined, 'Image') !== undefined);
  return isImage && value !== '' ? imageOnTheWire(value.trim()) : value;
}

/** Knows what the front end has of the tree, and works out the operations that bring it up to date. */
export class Mirror {
  /** The attributes of each node as last sent; undefined for one that must be sent again. */
  private readonly sent = new Map<DomNode, Map<string, string | undefined>>();
  private readonly changedNodes = new Set<DomNode>();
  private readonly byId = new Map<number, DomNode>();
  private removals: Operation[] = [];

  constructor(private readonly root: DomNode) {}

  has(node: DomNode): boolean {
    return this.sent.has(node);
  }

  nodeWithId(id: number): DomNode | undefined {
    return this.byId.get(id);
  }

  changed(node: DomNode): void {
    this.changedNodes.add(node);
  }

  /** Sends an attribute with the next message, whether or not it changes. */
  repeat(node: DomNode, name: string): void {
    this.sent.get(node)?.set(name, undefined);
    this.changed(node);
  }

  removed(node: DomNode): void {
    if (!this.sent.has(node)) return;
    this.removals.push({ kind: 'rn', id: node.id });
    for (const gone of [node, ...node.descendants()]) {
      this.sent.delete(gone);
      this.byId.delete(gone.id);
    }
  }

  /** Removals, then additions, then updates, with the root's last. */
  takeOperations(): Operation[] {
    const additions: Operation[] = [];
    const updates: Operation[] = [];
    const visit = (parent: DomNode): void => {
      let appending = false;
      for (const child of parent.children) {
        // Nodes can only be appended, so those after an inserted one are sent again.
        if (appending) this.removed(child);
        if (this.sent.has(child)) {
          this.collectUpdate(child, updates);
          visit(child);
        } else if (!isPrivate(child)) {
          additions.push({ kind: 'an', parentId: parent.id, node: this.snapshot(child) });
          appending = true;
        }
      }
    };
    if (this.sent.has(this.root)) visit(this.root);
    else additions.push({ kind: 'an', parentId: 0, node: this.snapshot(this.root) });
    this.collectUpdate(this.root, updates);
    const operations = [...this.removals, ...additions, ...updates];
    this.removals = [];
    this.changedNodes.clear();
    return operations;
  }

  private unsentAttributes(node: DomNode): Attributes {
    const known = this.sent.get(node) ?? new Map<string, string | undefined>();
    this.sent.set(node, known);
    const attributes: Attributes = {};
    for (const name of new Set([...node.attributes.keys(), ...known.keys()])) {
      const value = attribute(node, name);
      if (PRIVATE_ATTRIBUTES.has(name) || known.get(name) === value) continue;
      known.set(name, value);
      attributes[name] = onTheWire(node, name, value);
    }
    return attributes;
  }

  private collectUpdate(node: DomNode, updates: Operation[]): void {
    if (!this.changedNodes.has(node)) return;
    const attributes = this.unsentAttributes(node);
    if (Object.keys(attributes).length > 0) updates.push({ kind: 'un', id: node.id, attributes });
  }

  private snapshot(node: DomNode): NodeData {
    this.byId.set(node.id, node);
    const children = node.children.filter((child) => !isPrivate(child)).map((child) => this.snapshot(child));
    return { tag: node.tag, id: node.id, attributes: this.unsentAttributes(node), children };
  }
}
