import { download, upload } from '../../transfers/httpTransfers';
import type { Call, CallTable, FrontCall } from '../call';

const overHttp = (transfer: (call: Call) => Promise<void>): FrontCall => ({
  takes: [2, 2],
  async run(call) {
    if (!call.program.link.http) throw new Error('This call needs a connection through an application server.');
    await transfer(call);
    return [];
  },
});

export const fileCalls: CallTable = {
  fgl_putfile: overHttp((call) => download(call, call.program, call.text(0), call.text(1))),
  fgl_getfile: overHttp((call) => upload(call, call.program, call.text(0), call.text(1))),
  clearFileCache: {
    takes: [0, 0],
    async run({ resources, program }) {
      await resources.clear(program.link.origin.id);
      return [true];
    },
  },
};
