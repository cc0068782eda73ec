#!/usr/bin/env node
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Node starts CommonJS sooner than a module.
require('../out/runtime/index.cjs');
