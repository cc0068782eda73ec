export const LISTEN_MODES = ['auto', 'localhost', 'any', 'none'] as const;
export type ListenMode = (typeof LISTEN_MODES)[number];

export type SecurityLevel = 0 | 1 | 2 | 3;

/** What we call ourselves. Programs branch on it, and runtimes from 4.00 on may expect the `uc` pair. */
export interface Identity {
  name: string;
  version: string;
  ucName: string;
  ucVersion: string;
  /** `auto` is `plain` for runtimes before 4.00, and `filetransfer` (framing before the answer) from then on. */
  handshake: 'auto' | 'plain' | 'filetransfer';
}

export const DEFAULT_IDENTITY: Identity = {
  name: 'GDC',
  version: '5.00.03',
  ucName: 'GBC',
  ucVersion: '5.00.07',
  handshake: 'auto',
};

export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  stayInTray: boolean;
  port: number;
  listen: ListenMode;
  securityLevel: SecurityLevel;
  pingSeconds: number;
  identity: Identity;
}

/** Something the user agreed to once and for all. */
export interface TrustEntry {
  kind: 'host' | 'hostKey' | 'telnet';
  id: string;
  label: string;
  detail: string;
}

export interface SettingsInfo {
  preferences: Preferences;
  /** Those that the command line sets for this run. */
  overridden: (keyof Preferences)[];
  trusted: TrustEntry[];
  savedPasswords: string[];
}

export const CLEARABLE = ['files', 'thumbnails', 'arrangements', 'cookies'] as const;

export interface SettingsRequests {
  'settings:read'(): SettingsInfo;
  'settings:change'(changes: Partial<Preferences>): void;
  'settings:distrust'(kind: TrustEntry['kind'], id: string): void;
  'settings:forgetPassword'(account: string): void;
  'settings:clear'(what: (typeof CLEARABLE)[number]): void;
}

export interface SettingsNotices {
  'settings:changed'(settings: SettingsInfo): void;
}
