import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import { inCorpus } from './corpus';
import { h, type Spec } from './nodes';

/** Paths below the corpus's `forms/`. */
export const corpusFiles = (extension: string) =>
  readdirSync(inCorpus('forms'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .sort();

/** A compiled form, or a style, toolbar or menu file, as nodes. */
export function readResource(name: string): Spec {
  const bytes = readFileSync(path.join(inCorpus('forms'), name));
  const declared = /encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100))?.[1] ?? 'utf8';
  const open = [h('document')];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name: tag, attributes }) => {
    const node = h(tag, { ...attributes } as Record<string, string>);
    open.at(-1)!.children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.on('error', () => undefined);
  parser.write(iconv.decode(bytes, iconv.encodingExists(declared) ? declared : 'utf8')).close();
  return open[0]!.children[0]!;
}

/** What the runtime adds to a form when an INPUT starts in it. */
export function inInput({ tag, attributes, children }: Spec): Spec {
  const state = tag === 'FormField' ? { active: 1, dialogType: 'Input' } : tag === 'Button' ? { actionActive: 1 } : {};
  return h(tag, { ...attributes, ...state }, children.map(inInput));
}
