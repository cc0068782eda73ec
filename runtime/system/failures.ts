// What generated code does with a run-time error.
import { BdlError } from '../values/errors';
import { NULL, type Value } from '../values/types';
import { profileEntry } from './profile';
import { session } from './session';

/** The number of the statement in which each error arose. */
export const siteOfError = new WeakMap<object, number>();

/** Whether FGLPROFILE makes every WHENEVER ERROR, the default one included, a WHENEVER ANY ERROR. */
export const trapsExpressionErrors = (): boolean => /^(true|1)$/i.test(profileEntry('fglrun.mapAnyErrorToError') ?? '');

/** Notes where the error arose, and gives the engine's own limits a Genero number. */
export function located(thrown: unknown, site: number): unknown {
  // There may be no stack left, not even to compile a regular expression.
  const message = thrown instanceof RangeError || thrown instanceof SyntaxError ? thrown.message : '';
  let error = thrown;
  if (message.includes('call stack')) error = new BdlError(-1319, 'calls are nested too deeply');
  else if (message.endsWith(' length')) error = new BdlError(-1319, 'a value is too long');
  if (error instanceof Error && !siteOfError.has(error)) siteOfError.set(error, site);
  return error;
}

/** WHENEVER ERROR STOP, the default. A TRY in a caller does not see such an error. */
export function stopping(thrown: unknown, site: number): unknown {
  const error = located(thrown, site);
  if (error instanceof BdlError && !error.raised) error.fatal = true;
  return error;
}

/** Puts the error in `status` for the program to handle, or throws it on if it may not. */
export function trap(thrown: unknown, site: number): BdlError {
  const error = located(thrown, site);
  if (!(error instanceof BdlError) || error.fatal || error.raised) throw error;
  session.globals.status = error.code;
  return (session.lastError = error);
}

/** Plain WHENEVER ERROR leaves faults in the program's own logic to end it. */
export function trapOrdinary(thrown: unknown, site: number): BdlError {
  return trap(thrown instanceof BdlError && thrown.isLogicFault ? stopping(thrown, site) : thrown, site);
}

/** WHENEVER ERROR RAISE: no other handler in this function is to see the error. */
export function raising(thrown: unknown, site: number): BdlError {
  return Object.assign(trap(thrown, site), { raised: true });
}

export function leavingFunction(error: unknown): unknown {
  if (error instanceof BdlError) error.raised = false;
  return error;
}

type Operation = (...args: never[]) => unknown;

const forgivingVersions = [new WeakMap<Operation, Operation>(), new WeakMap<Operation, Operation>()] as const;

/** The same operation, giving NULL for a failed conversion or calculation. `boxed` is for results of type ANY. */
export function forgiving(operation: Operation, setsStatus: boolean, boxed: boolean): Operation {
  const known = forgivingVersions[setsStatus ? 1 : 0];
  const version: Operation =
    known.get(operation) ??
    ((...args) => {
      try {
        return operation(...args);
      } catch (error) {
        if (!(error instanceof BdlError && error.inExpression) || error.fatal) throw error;
        if (setsStatus) [session.globals.status, session.lastError] = [error.code, error];
        return (boxed ? { type: NULL, value: null } : error.fallback) satisfies Value;
      }
    });
  known.set(operation, version);
  return version;
}
