// Builders for trees shaped like those in the recordings. The peer gives out the ids.
export type Values = Record<string, string | number | undefined>;

export interface Spec {
  tag: string;
  attributes: Values;
  children: Spec[];
}

export const h = (tag: string, attributes: Values = {}, ...children: (Spec | Spec[])[]): Spec => ({
  tag,
  attributes,
  children: children.flat(),
});

/** An active INPUT field named `formonly.NAME`. */
export const field = (name: string, widget: Spec, attributes: Values = {}) =>
  h(
    'FormField',
    { name: `formonly.${name}`, colName: name, active: 1, dialogType: 'Input', value: '', ...attributes },
    widget,
  );

/** A place in a grid. */
export const at = (posX: number, posY: number, gridWidth: number, gridHeight?: number) => ({
  posX,
  posY,
  gridWidth,
  gridHeight,
});

export const edit = (name: string, row: number, attributes: Values = {}, holder: Values = {}) =>
  field(name, h('Edit', { width: 10, ...at(12, row, Number(attributes.width ?? 10)), ...attributes }), holder);

export const label = (text: string, row: number) => h('Label', { text, ...at(0, row, 11) });

export const action = (name: string, attributes: Values = {}) =>
  h('Action', { name, active: 1, hidden: 0, defaultView: 'no', ...attributes });

export const dialog = (...actions: (Spec | Spec[])[]) => h('Dialog', { active: 1 }, ...actions);

export const style = (name: string, values: Values) =>
  h(
    'Style',
    { name },
    Object.entries(values).map(([key, value]) => h('StyleAttribute', { name: key, value })),
  );

/** A window with one form. */
export const formWindow = (
  text: string,
  content: Spec | Spec[],
  controller: Spec = dialog(),
  attributes: Values = {},
) => h('Window', { name: 'w', text, ...attributes }, h('Form', { name: 'f' }, content), controller);

export const DEFAULT_STYLES = [
  style('Window.dialog', {
    windowType: 'modal',
    sizable: 'no',
    position: 'center',
    actionPanelPosition: 'bottom',
    ringMenuPosition: 'bottom',
    toolBarPosition: 'none',
    statusBarType: 'none',
    errorMessagePosition: 'popup',
  }),
];
