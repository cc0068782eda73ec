import { ensureBuilt } from './lib/bundle.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { script } from './lib/project.mjs';

await script(async () => {
  ensureDependencies();
  await ensureBuilt();
});
