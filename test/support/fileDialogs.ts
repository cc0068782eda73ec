import type { Display } from './display';
import { until } from './waiting';

/** Presses keys in a GTK dialog until it goes: it shows before it listens, and completes names in its own time. */
export async function dismiss(display: Display, title: string, keys: () => Promise<unknown>) {
  await display.activate(title);
  const isGone = async () => !(await display.run('wmctrl', '-l').catch(() => title)).includes(title);
  await until(`"${title}" to close`, async () => {
    await keys();
    return until('it', isGone, 1500).catch(() => false);
  });
}

export const choose = (display: Display, title: string, file: string) =>
  dismiss(display, title, async () => {
    await display.run('xdotool', 'key', 'ctrl+l', 'ctrl+a', 'type', '--delay', '2', file);
    await display.run('xdotool', 'sleep', '0.3', 'key', /save/i.test(title) ? 'alt+s' : 'alt+o');
  });

export const cancel = (display: Display, title: string) =>
  dismiss(display, title, () => display.run('xdotool', 'key', 'Escape'));
