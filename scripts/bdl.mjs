import { ensureBuilt } from './lib/bundle.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { CALLER_FOLDER, inProject, run, script } from './lib/project.mjs';

await script(async () => {
  ensureDependencies();
  await ensureBuilt(['runtime']);
  const runtime = inProject('out', 'runtime', 'index.cjs');
  return run(process.execPath, [runtime, ...process.argv.slice(2)], { cwd: CALLER_FOLDER });
});
