import { CallStatus } from '@common/ipc/calls';
import { answering, CallError, type CallTable } from '../call';

/** Older programs still make these calls. They get the answers that the vendor's current client gives. */
export const obsoleteCalls: CallTable = {
  getWindowId: answering([0, 1], null),
  setReportFont: answering([1, 1], false),
  setReportPrinter: answering([1, 1], false),
  mdClose: {
    takes: [1, 1],
    run({ text }) {
      throw new CallError(CallStatus.unknownModule, `The module ${text(0)} is not loaded.`);
    },
  },
};
