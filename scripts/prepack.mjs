// npm's `prepare` step: builds what `npm pack` and an install from git put into the package.
import { existsSync, writeFileSync } from 'node:fs';
import { ensureBuilt } from './lib/bundle.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { noticesFor } from './lib/notices.mjs';
import { inProject, script } from './lib/project.mjs';
import { undoGlobalLinkToClone } from './packaging/globalGitInstall.mjs';

await script(async () => {
  undoGlobalLinkToClone();
  // As a step of `npm install`, this must not replace what that has just installed.
  if (!existsSync(inProject('node_modules', 'vite'))) ensureDependencies();
  await ensureBuilt();
  writeFileSync(inProject('out', 'NOTICES.txt'), noticesFor([]));
});
