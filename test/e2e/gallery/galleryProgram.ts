import { runInput, type InputHooks } from '../../support/inputDialog';
import { action, at, dialog, edit, field, formWindow, h, type Spec } from '../../support/nodes';
import type { Peer } from '../../support/peer';

export const [MOSAIC, LIST, THUMBNAILS, SLIDESHOW] = [1, 2, 3, 4];
export const [XSMALL, SMALL, NORMAL, LARGE, XLARGE] = [1, 2, 4, 7, 11];

export function galleryField(name: string, { row = 1, width = 80, height = 22, selection = 'picked' } = {}) {
  const properties = h('PropertyDict', { name: 'properties' }, h('Property', { name: 'selection', value: selection }));
  const attributes = {
    componentType: 'fglgallery',
    sizePolicy: 'fixed',
    stretch: 'both',
    ...at(0, row, width, height),
  };
  return field(name, h('WebComponent', attributes, selection ? properties : []));
}

/** An INPUT on a text field and the given ones. */
export function startProgram(peer: Peer, title: string, fields: Spec[], hooks?: InputHooks) {
  const form = h('Grid', {}, edit('note', 0), fields);
  return runInput(peer, hooks).start(formWindow(title, form, dialog(action('picked'))));
}

/** Makes the calls that the fglgallery library makes, with its types. */
export function library(peer: Peer, name: string) {
  const call = (...args: NonNullable<Parameters<Peer['frontCall']>[2]>) =>
    peer.frontCall('webcomponent', 'call', [`formonly.${name}`, ...args], 0);
  return {
    call,
    flush: (pictures: { path: string; title?: string; flushed?: boolean }[]) =>
      call('flush', JSON.stringify(pictures.map((picture) => ({ flushed: false, ...picture })))),
    /** Then gives the user the turn. */
    async display(type: number, size: number, ratio = '1.00') {
      const smallint = (value: number) => ({ dataType: 'SMALLINT', value });
      const result = await call('display', smallint(type), smallint(size), { dataType: 'DECIMAL(5,2)', value: ratio });
      peer.flush();
      return result;
    },
  };
}
