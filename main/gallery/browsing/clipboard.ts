import { pathToFileURL } from 'node:url';
import { clipboard, ClipboardItem } from 'electron';

/** Before Electron 44. */
interface OlderClipboard {
  writeBuffer?(format: string, content: Buffer): void;
}

export async function copyText(text: string): Promise<void> {
  await clipboard.writeText(text);
}

/** As files, for a file manager or a mail program to paste. */
export async function copyFiles(files: string[]): Promise<void> {
  const uris = files.map((file) => `${pathToFileURL(file).href}\r\n`).join('');
  const older = clipboard as OlderClipboard;
  if (!older.writeBuffer) return clipboard.write([new ClipboardItem({ 'text/uri-list': uris })]);
  if (process.platform === 'linux') return older.writeBuffer('text/uri-list', Buffer.from(uris));
  return copyText(files.join('\n'));
}
