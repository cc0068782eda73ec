import { at, field, h, label, type Spec, type Values } from './nodes';

/** Every widget once, each with a label. `text` makes all captions and values the same. */
export function showcase(text?: string): Spec {
  const items = ['Small', 'Large'].map((name) => h('Item', { name, text: text ?? name }));
  const widgets: [string, string, Values?, Spec[]?][] = [
    ['Edit', 'Ada Lovelace', { placeholder: text }],
    ['ButtonEdit', 'C-1024', { action: 'zoom', actionActive: 1, image: text ?? 'zoom' }],
    ['ComboBox', 'Large', {}, items],
    ['DateEdit', '12/10/2025'],
    ['DateTimeEdit', '2025-12-10 09:30:00'],
    ['TimeEdit', '09:30:00'],
    ['SpinEdit', '12'],
    ['Slider', '3'],
    ['CheckBox', '1', { text: text ?? 'Paid' }],
    ['RadioGroup', 'Small', { orientation: 'horizontal' }, items],
    ['ProgressBar', '40'],
    ['TextEdit', 'Two\nlines', { height: 2 }],
    ['Label', 'A value'],
    ['Image', 'font:FontAwesome.ttf:f03e:green'],
  ];
  const rows = widgets.flatMap(([tag, value, attributes, children], row) => [
    label(text ?? `${tag}:`, row),
    field(tag.toLowerCase(), h(tag, { width: 20, comment: text, ...at(12, row, 22), ...attributes }, children ?? []), {
      value: text ?? value,
    }),
  ]);
  const button = h('Button', { name: 'go', text: text ?? 'Go', comment: text, actionActive: 1, ...at(12, 20, 8) });
  return h(
    'Folder',
    {},
    h(
      'Page',
      { text: text ?? 'Widgets', comment: text },
      h('Group', { text: text ?? 'All of them' }, h('Grid', {}, rows, button)),
    ),
  );
}
