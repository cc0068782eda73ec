import type { Attributes, NodeData } from '../protocol/types';

/** A live node. Ids are recycled, so hold on to the node and check `removed`, never to its id. */
export class AuiNode {
  protected childNodes: AuiNode[] = [];
  protected gone = false;

  constructor(
    readonly tag: string,
    readonly id: number,
    protected readonly attributes: Attributes,
    readonly parent: AuiNode | undefined,
  ) {}

  get children(): readonly AuiNode[] {
    return this.childNodes;
  }

  get removed(): boolean {
    return this.gone;
  }

  /** An attribute; absent and empty both mean "not set". */
  get(name: string): string {
    const value = this.attributes[name];
    return typeof value === 'string' ? value : '';
  }

  has(name: string): boolean {
    return this.get(name) !== '' || Object.hasOwn(this.attributes, name);
  }

  flag(name: string, fallback = false): boolean {
    const value = this.get(name);
    return value === '' ? fallback : value !== '0' && value !== 'no';
  }

  int(name: string, fallback = 0): number {
    const value = parseInt(this.get(name), 10);
    return Number.isNaN(value) ? fallback : value;
  }

  get hidden(): boolean {
    return this.flag('hidden');
  }

  child(tag: string): AuiNode | undefined {
    return this.children.find((child) => child.tag === tag);
  }

  childrenOf(tag: string): AuiNode[] {
    return this.children.filter((child) => child.tag === tag);
  }

  /** This node or the nearest ancestor with one of the tags. */
  closest(...tags: string[]): AuiNode | undefined {
    return tags.includes(this.tag) ? this : this.parent?.closest(...tags);
  }

  contains(other: AuiNode | undefined): boolean {
    while (other && other !== this) other = other.parent;
    return other === this;
  }

  /** The first descendant that passes the test, in document order. */
  find(test: (node: AuiNode) => boolean): AuiNode | undefined {
    for (const child of this.children) {
      const found = test(child) ? child : child.find(test);
      if (found) return found;
    }
    return undefined;
  }

  findAll(test: (node: AuiNode) => boolean, found: AuiNode[] = []): AuiNode[] {
    for (const child of this.children) {
      if (test(child)) found.push(child);
      child.findAll(test, found);
    }
    return found;
  }

  toData(): NodeData {
    const children = this.childNodes.map((child) => child.toData());
    return { tag: this.tag, id: this.id, attributes: { ...this.attributes }, children };
  }

  // Only the tree calls the rest.

  set(name: string, value: string): void {
    this.attributes[name] = value;
  }

  append(child: AuiNode): void {
    this.childNodes.push(child);
  }

  dropRemovedChildren(): void {
    this.childNodes = this.childNodes.filter((child) => !child.gone);
  }

  markRemoved(): void {
    this.gone = true;
  }

  get characters(): number {
    let sum = this.tag.length;
    for (const name in this.attributes) sum += name.length + (this.attributes[name]?.length ?? 0);
    return sum;
  }
}
