import type { DomNode } from '../library/dom';

export type Settings = Record<string, string | number | boolean | null | undefined>;

export const attribute = (node: DomNode | undefined, name: string): string => node?.attributes.get(name) ?? '';

export const isSet = (node: DomNode | undefined, name: string): boolean => !['', '0'].includes(attribute(node, name));

export function integer(node: DomNode | undefined, name: string, fallback = 0): number {
  const value = parseInt(attribute(node, name), 10);
  return Number.isNaN(value) ? fallback : value;
}

/** Sets attributes; undefined leaves one alone, and null empties it. */
export function update(node: DomNode, settings: Settings): DomNode {
  for (const [name, value] of Object.entries(settings)) {
    if (value !== undefined) node.set(name, typeof value === 'boolean' ? String(Number(value)) : String(value ?? ''));
  }
  return node;
}

/** As `update`, but an attribute that the node lacks is not added just to say "off". */
export function updateIfUsed(node: DomNode, settings: Settings): void {
  for (const [name, value] of Object.entries(settings)) {
    if (value || node.attributes.has(name)) update(node, { [name]: value });
  }
}

export const addChild = (parent: DomNode, tag: string, settings: Settings = {}): DomNode =>
  update(parent.createChild(tag), settings);

export const childrenOf = (node: DomNode | undefined, tag: string): DomNode[] =>
  node?.children.filter((child) => child.tag === tag) ?? [];

export const childOf = (node: DomNode | undefined, tag: string): DomNode | undefined =>
  node?.children.find((child) => child.tag === tag);

/** The node itself or its nearest ancestor with one of the tags. */
export function closest(node: DomNode | null | undefined, ...tags: string[]): DomNode | undefined {
  return !node ? undefined : tags.includes(node.tag) ? node : closest(node.parent, ...tags);
}

/** Makes `parent` have at least `count` children, and returns them all. */
export function growTo(parent: DomNode, tag: string, count: number, settings: Settings = {}): readonly DomNode[] {
  while (parent.children.length < count) addChild(parent, tag, settings);
  return parent.children;
}
