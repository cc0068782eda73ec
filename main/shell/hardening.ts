import { app, Menu, session } from 'electron';
import { APP_ORIGIN } from './scheme';

const GRANTED_TO_OUR_PAGES = ['clipboard-sanitized-write', 'fullscreen'];

/** Refuses by default what a page could do on its own. Features that need more set their own handlers. */
export function harden(): void {
  // The default menu would take Ctrl+R, Ctrl+W and F11 from programs. macOS needs one to quit, copy and paste.
  const macMenu = (): Menu => Menu.buildFromTemplate([{ role: 'appMenu' }, { role: 'editMenu' }]);
  Menu.setApplicationMenu(process.platform === 'darwin' ? macMenu() : null);

  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });

  const granted = (permission: string, url: string): boolean =>
    GRANTED_TO_OUR_PAGES.includes(permission) && (url === APP_ORIGIN || url.startsWith(`${APP_ORIGIN}/`));
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) =>
    answer(granted(permission, requestingUrl)),
  );
  session.defaultSession.setPermissionCheckHandler((_contents, permission, origin) => granted(permission, origin));
  // Otherwise Chromium downloads dictionaries from the network.
  session.defaultSession.setSpellCheckerEnabled(false);
  session.defaultSession.setSpellCheckerLanguages([]);
}
