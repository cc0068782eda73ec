#!/usr/bin/env node
import { ensureElectron } from '../scripts/lib/electron.mjs';
import { launchApp } from '../scripts/lib/launch.mjs';
import { script } from '../scripts/lib/project.mjs';
import { ensureSystemPackages, TO_RUN } from '../scripts/lib/systemPackages.mjs';

await script(async () => {
  ensureSystemPackages(TO_RUN);
  return launchApp((await ensureElectron()).executable, process.cwd());
});
