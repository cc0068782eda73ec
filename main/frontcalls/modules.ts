import { browser } from './browser';
import { answering, type CallTable } from './call';
import { clipboardCalls } from './standard/clipboard';
import { dialogCalls } from './standard/dialogs';
import { feInfo } from './standard/feInfo';
import { fileCalls } from './standard/files';
import { hardCopy } from './standard/hardCopy';
import { launchCalls } from './standard/launch';
import { notificationCalls } from './standard/notifications';
import { obsoleteCalls } from './standard/obsolete';
import { playSound } from './standard/playSound';
import { systemCalls } from './standard/system';
import { windowCalls } from './standard/windows';
import { localStorage, session } from './storage';
import { table } from './table';
import { theme } from './theme';
import { wci } from './wci';
import { setWebComponentPath, webcomponent } from './webcomponent';

/** Every front call, by module and name. */
export const MODULES: Record<string, CallTable> = {
  standard: {
    feInfo,
    hardCopy,
    playSound,
    setWebComponentPath,
    ...clipboardCalls,
    ...dialogCalls,
    ...fileCalls,
    ...launchCalls,
    ...notificationCalls,
    ...obsoleteCalls,
    ...systemCalls,
    ...windowCalls,
  },
  browser,
  localStorage,
  // A server never replaces the client.
  monitor: { update: answering([1, 3], false) },
  session,
  table,
  theme,
  wci,
  webcomponent,
};
