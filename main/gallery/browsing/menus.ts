import path from 'node:path';
import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { GalleryRequests } from '@common/ipc/gallery';

type Entry<T> = (Pick<MenuItemConstructorOptions, 'label' | 'accelerator' | 'enabled'> & { value: T }) | 'separator';

function choose<T>(window: BrowserWindow, entries: Entry<T>[]): Promise<T | undefined> {
  return new Promise((resolve) => {
    const template = entries.map((entry): MenuItemConstructorOptions => {
      if (entry === 'separator') return { type: 'separator' };
      const { value, ...looks } = entry;
      return { ...looks, registerAccelerator: false, click: () => resolve(value) };
    });
    // On some systems the menu reports that it has closed before it reports the click.
    Menu.buildFromTemplate(template).popup({ window, callback: () => setTimeout(() => resolve(undefined), 200) });
  });
}

type PictureChoice = ReturnType<GalleryRequests['gallery:menu']>;

export function pictureMenu(window: BrowserWindow, count: number): Promise<PictureChoice> {
  const enabled = count === 1;
  return choose<PictureChoice>(window, [
    { value: 'view', label: '&View', accelerator: 'Enter' },
    { value: 'open', label: '&Open with Default Application', enabled },
    { value: 'reveal', label: 'Show in &Folder', enabled },
    'separator',
    { value: 'copy', label: '&Copy', accelerator: 'CommandOrControl+C' },
    { value: 'copyPath', label: enabled ? 'Copy &Path' : 'Copy &Paths', accelerator: 'CommandOrControl+Shift+C' },
    'separator',
    { value: 'rename', label: '&Rename…', accelerator: 'F2', enabled },
    { value: 'trash', label: enabled ? 'Move to &Trash' : `Move ${count} Pictures to &Trash`, accelerator: 'Delete' },
  ]);
}

/** Offers the folders above this one. */
export async function ancestorMenu(window: BrowserWindow, folder: string): Promise<string | undefined> {
  const entries: Entry<string>[] = [];
  for (let child = folder; path.dirname(child) !== child; child = path.dirname(child))
    entries.push({ value: path.dirname(child), label: path.dirname(child).replaceAll('&', '&&') });
  return entries.length > 0 ? choose(window, entries) : undefined;
}
