import { parseEventMessage, parseMeta } from '@common/protocol/parse';
import type { AuiEvent } from '@common/protocol/types';
import { recording } from './corpus';
import type { PeerOptions } from './peer';

export interface Step {
  /** What the recorded client sent before this message, if anything. */
  events: AuiEvent[];
  message: string;
}

/** Each program of a recording: how it greeted, and its messages with the events that led to them. */
export function programsIn(name: string) {
  const programs = new Map<string, { options: PeerOptions; steps: Step[]; events: AuiEvent[] }>();
  for (const { pid, text } of recording(name)) {
    const program = programs.get(pid);
    if (text.startsWith('meta Connection'))
      programs.set(pid, {
        options: { greeting: { compression: undefined, ...parseMeta(text, 'Connection') } },
        steps: [],
        events: [],
      });
    else if (text.startsWith('event')) program!.events = parseEventMessage(text).events;
    else if (text.startsWith('om')) program!.steps.push({ events: program!.events.splice(0), message: text });
  }
  return [...programs.values()].filter(({ steps }) => steps.length > 0);
}
