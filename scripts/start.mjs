import { SANDBOX_SWITCHES } from './lib/electron.mjs';
import { prepareApp } from './lib/prepare.mjs';
import { CALLER_FOLDER, ROOT, run, script } from './lib/project.mjs';
import { TO_RUN } from './lib/systemPackages.mjs';

await script(async () => {
  const { executable } = await prepareApp(TO_RUN);
  // Editors built on Electron leave ELECTRON_RUN_AS_NODE set in their terminals.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, VITRINE_NODE: process.execPath };
  return run(executable, [ROOT, ...SANDBOX_SWITCHES, ...process.argv.slice(2)], { cwd: CALLER_FOLDER, env });
});
