import type { Services } from '../services';

const UNKNOWN_FUNCTION = '-1';
const UNKNOWN_MODULE = '-2';

export function installFrontCalls({ programs }: Services): void {
  programs.on('added', (program) => {
    program.on('frontCall', (call) => {
      const result = call.get('moduleName').toLowerCase() === 'standard' ? UNKNOWN_FUNCTION : UNKNOWN_MODULE;
      program.answerFrontCall(call, { type: 'FunctionCallEvent', attributes: { result } });
    });
  });
}
