import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { until } from './waiting';

/** A private X server with a real window manager. Elsewhere than on Linux, the user's own desktop. */
export class Display {
  env: Record<string, string> = {};
  private processes: ChildProcess[] = [];

  static async start() {
    const display = new Display();
    if (process.platform !== 'linux') return display;
    const options = ['-displayfd', '3', '-screen', '0', '1920x1080x24', '-nolisten', 'tcp', '-noreset'];
    const server = spawn('Xvfb', options, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
    const [number] = await once(server.stdio[3] as Readable, 'data');
    display.env = { DISPLAY: `:${String(number).trim()}`, WAYLAND_DISPLAY: '', XDG_SESSION_TYPE: 'x11' };
    display.processes = [spawn('openbox', { env: { ...process.env, ...display.env }, stdio: 'ignore' }), server];
    await until('the window manager', () => display.run('wmctrl', '-m').catch(() => ''));
    return display;
  }

  /** Runs an X client such as xdotool, wmctrl or xclip, and returns its output. */
  async run(command: string, ...args: string[]) {
    const env = { ...process.env, ...this.env, LC_ALL: 'C.UTF-8' };
    return (await promisify(execFile)(command, args, { env })).stdout.trim();
  }

  /** The X id of the window with this title, once the window manager has it. */
  windowId(title: string) {
    return until(`the window "${title}"`, async () => {
      const listing = await this.run('wmctrl', '-l').catch(() => '');
      const rows = listing.split('\n').map((row) => /^(\S+)\s+\S+\s+\S+ (.*)$/.exec(row));
      return rows.findLast((row) => row?.[2] === title)?.[1];
    });
  }

  async minimize(title: string) {
    const id = await this.windowId(title);
    await this.run('xdotool', 'windowminimize', id);
    await until('the window to minimize', async () =>
      (await this.run('xprop', '-id', id, 'WM_STATE')).includes('Iconic'),
    );
  }

  /** Restores the window if need be, and gives it the keyboard. */
  async activate(title: string) {
    const id = await this.windowId(title);
    await until('the window to be active', async () => {
      await this.run('wmctrl', '-i', '-a', id);
      return Number(await this.run('xdotool', 'getactivewindow').catch(() => '')) === Number(id);
    });
  }

  /** Presses the title bar's close button. */
  async close(title: string) {
    await this.run('wmctrl', '-i', '-c', await this.windowId(title));
  }

  stop() {
    for (const child of this.processes) child.kill();
  }
}
