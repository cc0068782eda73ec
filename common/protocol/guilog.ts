export const GUILOG_HEADER = 'guilog v2';

/** One line of a `guilog v2` recording. */
export interface LogEntry {
  pid: string;
  milliseconds: number;
  from: 'runtime' | 'client';
  text: string;
}

export function parseGuilog(content: string): LogEntry[] {
  const [header, ...lines] = content.replace(/^\uFEFF/, '').split(/\r?\n/);
  if (header?.trim() !== GUILOG_HEADER)
    throw new Error(`This is not a recording: its first line is not "${GUILOG_HEADER}".`);
  return lines.flatMap((line, index): LogEntry[] => {
    if (line.trim() === '') return [];
    const [, pid, time, direction, text] = /^(\S+) (\d+) ([io]):(.*)$/s.exec(line) ?? [];
    if (pid === undefined || text === undefined) throw new Error(`Line ${index + 2} of the recording is malformed.`);
    return [{ pid, milliseconds: Number(time), from: direction === 'o' ? 'runtime' : 'client', text }];
  });
}

export function formatLogEntry({ pid, milliseconds, from, text }: LogEntry): string {
  return `${pid} ${Math.round(milliseconds)} ${from === 'runtime' ? 'o' : 'i'}:${text}`;
}
