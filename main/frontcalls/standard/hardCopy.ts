import { BrowserWindow } from 'electron';
import type { FrontCall } from '../call';

export const hardCopy: FrontCall = {
  takes: [0, 1],
  async run(call) {
    const window = await call.window();
    if (!window) return [false];
    const picture = await window.webContents.capturePage();
    const [width = 0, height = 0] = window.getContentSize();
    const size = call.flag(0) ? 'width:100vw;height:100vh;object-fit:contain;object-position:top' : `width:${width}px`;
    const sheet = new BrowserWindow({ show: false, parent: window, webPreferences: { sandbox: true } });
    try {
      await sheet.loadURL(`data:text/html,<!doctype html><body style="margin:0"><img style="display:block;${size}">`);
      // Set by script, because an address may not be as long as a picture of a large window.
      const source = JSON.stringify(picture.toDataURL());
      await sheet.webContents.executeJavaScript(`document.images[0].src = ${source}; document.images[0].decode()`);
      const printed = await new Promise<boolean>((resolve) => {
        sheet.once('closed', () => resolve(false));
        sheet.webContents.print({ landscape: width > height }, resolve);
      });
      return [printed];
    } finally {
      // Not from within the print callback, whose caller still uses the page.
      setImmediate(() => sheet.isDestroyed() || sheet.destroy());
    }
  },
};
