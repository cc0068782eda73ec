import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserWindow } from 'electron';
import type { Program } from '../../programs/program';
import type { CallTable } from '../call';

const STEP_MS = 16;
const LONGEST_ANIMATION_MS = 5000;

const storedSizes = new WeakMap<Program, number[]>();

async function resize(window: BrowserWindow, to: number[], duration: number): Promise<void> {
  const from = window.getContentSize();
  const start = Date.now();
  while (!window.isDestroyed()) {
    const done = duration > 0 ? Math.min(1, (Date.now() - start) / duration) : 1;
    const [width = 1, height = 1] = from.map((side, axis) => Math.round(side + ((to[axis] ?? side) - side) * done));
    window.setContentSize(width, height);
    if (done === 1) return;
    await sleep(STEP_MS);
  }
}

export const windowCalls: CallTable = {
  isForeground: { takes: [0, 0], run: ({ program }) => [program.foreground] },
  storeSize: {
    takes: [0, 0],
    async run(call) {
      const window = await call.window();
      if (window) storedSizes.set(call.program, window.getContentSize());
      return [window !== undefined];
    },
  },
  restoreSize: {
    takes: [0, 1],
    async run(call) {
      const window = await call.window();
      const size = storedSizes.get(call.program);
      if (!window || !size) return [false];
      if (window.isMaximized()) window.unmaximize();
      await resize(window, size, Math.min(Number(call.text(0)), LONGEST_ANIMATION_MS));
      return [true];
    },
  },
};
