import { readFile } from 'node:fs/promises';

const IMPORT_OF_Z = /^import \{ z(, type \w+)* \} from 'zod'/m;

/**
 * Cuts what a Node layer must parse and run before it can start.
 * @type {import('esbuild').Plugin}
 */
export const quickStartUp = {
  name: 'quick-start-up',
  setup(build) {
    // Both forms mean the same, but only from the second can esbuild drop what is unused, such as 50 languages.
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(IMPORT_OF_Z, "import * as z from 'zod'"),
      loader: 'ts',
    }));
    // Half a megabyte of Asian character tables: as files of their own, they are read only by those who need them.
    build.onLoad({ filter: /iconv-lite.encodings.tables.*\.json$/ }, async ({ path }) => ({
      contents: await readFile(path),
      loader: 'copy',
    }));
  },
};
