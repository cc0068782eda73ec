// Child programs, as the front end is told of them.
import type { DomNode } from '../../library/dom';
import { runCommand } from '../../system/run';
import { attribute, isSet } from '../nodes';
import { frontEndInUse } from './frontEnd';
import { childEnvironment } from './identity';

export function announceChild(env: NodeJS.ProcessEnv, waiting: boolean): void {
  const frontEnd = frontEndInUse();
  if (!frontEnd?.connected) return;
  Object.assign(env, childEnvironment(waiting));
  frontEnd.send('childstart');
}

export function childStarted(): void {
  const frontEnd = frontEndInUse();
  if (frontEnd?.connected) frontEnd.send('processing');
}

export function runStartMenuCommand(command: DomNode): void {
  if (!isSet(command, 'disabled')) runCommand(attribute(command, 'exec'), isSet(command, 'waiting'));
}
