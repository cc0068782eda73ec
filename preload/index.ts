import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '@common/ipc/contract';

/** It opens a folder to the page, so the path must come from a real file and not from the page. */
const DROPPED = 'gallery:dropped';

// The main process checks the sender and the arguments of every request.
const bridge: Bridge = {
  request: (channel, ...args) =>
    channel === DROPPED ? Promise.reject(new Error(`Refused ${channel}.`)) : ipcRenderer.invoke(channel, ...args),
  listen(channel, listener) {
    const relay = (_event: unknown, ...args: unknown[]): void => listener(...(args as Parameters<typeof listener>));
    ipcRenderer.on(channel, relay);
    return () => ipcRenderer.off(channel, relay);
  },
  pathOf: (file) => webUtils.getPathForFile(file as File),
  openDropped: (file) => ipcRenderer.invoke(DROPPED, webUtils.getPathForFile(file as File)),
};

if (location.origin === 'vitrine://app' && location.protocol === 'vitrine:')
  contextBridge.exposeInMainWorld('vitrine', bridge);
