import type { CallTable, FrontCall } from './call';

const fitting = (mode: 'content' | 'view'): FrontCall => ({
  takes: [1, 1],
  async run({ page, program, text }) {
    await page.run(program, { kind: 'fitColumns', table: text(0), mode });
    return [];
  },
});

export const table: CallTable = { autoFitAllColumns: fitting('content'), fitToViewAllColumns: fitting('view') };
