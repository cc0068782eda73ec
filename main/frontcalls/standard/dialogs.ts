import { dialog, type FileFilter, type OpenDialogOptions } from 'electron';
import { isNetworkPath } from '../../security/permissions/paths';
import type { Call, CallTable } from '../call';

/** Wildcards look like `*.jpg *.png`. Dialogs filter by extension only, so any other pattern shows all files. */
export function filtersOf(label: string, wildcards: string): FileFilter[] {
  const patterns = wildcards.split(/[\s;,]+/).filter(Boolean);
  const extensions = patterns.map((pattern) => /\.([^*?]+)$/.exec(pattern)?.[1] ?? '*');
  if (extensions.length === 0 || extensions.includes('*')) return [];
  return [
    { name: label || patterns.join(' '), extensions },
    { name: 'All files', extensions: ['*'] },
  ];
}

function optionsOf({ text }: Call, isFolder: boolean): OpenDialogOptions {
  return {
    defaultPath: text(0) === '' || isNetworkPath(text(0)) ? undefined : text(0),
    title: text(isFolder ? 1 : 3) || undefined,
    filters: isFolder ? [] : filtersOf(text(1), text(2)),
  };
}

async function open(call: Call, properties: NonNullable<OpenDialogOptions['properties']>): Promise<string[]> {
  const isFolder = properties.includes('openDirectory');
  const options = { ...optionsOf(call, isFolder), properties };
  const parent = await call.window();
  const { canceled, filePaths } = await (parent
    ? dialog.showOpenDialog(parent, options)
    : dialog.showOpenDialog(options));
  if (canceled) return [];
  await call.files.picked(call.program, filePaths, isFolder ? 'folder' : 'read');
  return filePaths;
}

async function save(call: Call): Promise<string[]> {
  const options = {
    ...optionsOf(call, false),
    properties: ['showOverwriteConfirmation' as const, 'createDirectory' as const],
  };
  const parent = await call.window();
  const { canceled, filePath } = await (parent
    ? dialog.showSaveDialog(parent, options)
    : dialog.showSaveDialog(options));
  if (canceled || !filePath) return [];
  await call.files.picked(call.program, [filePath], 'write');
  return [filePath];
}

export const dialogCalls: CallTable = {
  openFile: { takes: [0, 4], run: (call) => open(call, ['openFile']) },
  openFiles: {
    takes: [0, 4],
    run: async (call) => [JSON.stringify(await open(call, ['openFile', 'multiSelections']))],
  },
  openDir: { takes: [0, 2], run: (call) => open(call, ['openDirectory', 'createDirectory']) },
  saveFile: { takes: [0, 4], run: save },
};
