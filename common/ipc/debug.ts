import type { NodeData } from '../protocol/types';

export interface ConsoleLine {
  number: number;
  time: number;
  programId: number;
  kind: 'received' | 'sent' | 'comment' | 'error';
  text: string;
}

export interface ReplayInfo {
  file: string;
  played: number;
  total: number;
  paused: boolean;
}

export interface DebugState {
  programs: { id: number; name: string; running: boolean }[];
  recordingTo: string | undefined;
  replay: ReplayInfo | undefined;
  /** What the developer last asked to inspect. `request` rises with each such wish. */
  inspected: { request: number; programId: number; nodeId: number } | undefined;
}

export const DEBUG_COMMANDS = ['clear', 'record', 'stopRecording', 'replay', 'pause', 'step', 'stopReplay'] as const;
export type DebugCommand = (typeof DEBUG_COMMANDS)[number];

/** Lines that the console keeps. */
export const CONSOLE_LINES = 1000;

export interface DebugRequests {
  'debug:read'(afterLine: number): { state: DebugState; lines: ConsoleLine[] };
  'debug:tree'(programId: number): NodeData | undefined;
  'debug:highlight'(programId: number, nodeId: number): void;
  /** Returns why it failed, if it did. */
  'debug:command'(command: DebugCommand): string | undefined;
}

export interface DebugNotices {
  /** Sent once; the next comes only after a `debug:read`. */
  'debug:changed'(): void;
}
