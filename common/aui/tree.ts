import { LIMITS } from '../limits';
import { ProtocolError, type Attributes, type NodeData, type Operation } from '../protocol/types';
import { AuiNode } from './node';

export type NodeClass = new (tag: string, id: number, attributes: Attributes, parent: AuiNode | undefined) => AuiNode;

function refuse(what: string, limit: number): never {
  throw new ProtocolError(`The program has more ${what} than the limit of ${limit.toLocaleString('en')}.`);
}

/** One program's tree. It keeps the attribute objects of the operations it is given. */
export class AuiTree {
  private readonly nodes = new Map<number, AuiNode>();
  private characters = 0;
  /** Parents with removed children; each is compacted once, however many it lost. */
  private readonly thinned = new Set<AuiNode>();

  constructor(private readonly Node: NodeClass = AuiNode) {}

  get root(): AuiNode | undefined {
    return this.nodes.get(0);
  }

  get size(): number {
    return this.nodes.size;
  }

  byId(id: number): AuiNode | undefined {
    return this.nodes.get(id);
  }

  apply(operations: readonly Operation[]): void {
    try {
      for (const operation of operations) {
        if (operation.kind === 'un') this.update(this.known(operation.id, 'update'), operation.attributes);
        else if (operation.kind === 'an') this.add(operation.parentId, operation.node);
        else this.remove(this.known(operation.id, 'remove'));
      }
    } finally {
      for (const parent of this.thinned) parent.dropRemovedChildren();
      this.thinned.clear();
    }
    if (this.characters > LIMITS.treeCharacters) refuse('characters of text', LIMITS.treeCharacters);
    const windows = this.root?.childrenOf('Window').length ?? 0;
    if (windows > LIMITS.windowsPerProgram) refuse('windows', LIMITS.windowsPerProgram);
  }

  private known(id: number, verb: string): AuiNode {
    const node = this.nodes.get(id);
    if (!node) throw new ProtocolError(`The program tried to ${verb} node ${id}, an unknown id.`);
    return node;
  }

  private update(node: AuiNode, attributes: Attributes): void {
    for (const name in attributes) {
      const value = attributes[name] ?? '';
      this.characters += value.length + (node.has(name) ? -node.get(name).length : name.length);
      node.set(name, value);
    }
  }

  private add(parentId: number, data: NodeData): void {
    if (this.nodes.size === 0 && data.id === 0 && data.tag === 'UserInterface') return this.build(data, undefined, 1);
    const parent = this.known(parentId, 'add to');
    let depth = 1;
    for (let above: AuiNode | undefined = parent; above; above = above.parent) depth++;
    this.build(data, parent, depth);
  }

  private build(data: NodeData, parent: AuiNode | undefined, depth: number): void {
    if (this.nodes.has(data.id)) throw new ProtocolError(`The program added node ${data.id}, an id that is in use.`);
    if (depth > LIMITS.treeDepth) throw new ProtocolError(`The tree is deeper than the limit of ${LIMITS.treeDepth}.`);
    if (this.nodes.size >= LIMITS.treeNodes) refuse('nodes', LIMITS.treeNodes);
    const node = new this.Node(data.tag, data.id, data.attributes, parent);
    this.nodes.set(node.id, node);
    this.characters += node.characters;
    parent?.append(node);
    for (const child of data.children) this.build(child, node, depth + 1);
  }

  private remove(node: AuiNode): void {
    if (node.parent) this.thinned.add(node.parent);
    this.forget(node);
  }

  private forget(node: AuiNode): void {
    if (node.removed) return;
    this.nodes.delete(node.id);
    this.characters -= node.characters;
    node.markRemoved();
    for (const child of node.children) this.forget(child);
  }
}
