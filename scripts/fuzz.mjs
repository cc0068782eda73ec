// npm run fuzz -- [Vitest's options…]     VITRINE_FUZZ multiplies the rounds of `npm test`
import { ensureBuilt } from './lib/bundle.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { run, script } from './lib/project.mjs';
import { VITEST } from './lib/testEnvironment.mjs';

const FACTOR = '100';

await script(async () => {
  const factor = process.env.VITRINE_FUZZ ?? FACTOR;
  if (!/^[1-9]\d*$/.test(factor)) throw new Error(`VITRINE_FUZZ must be a whole number from 1, not "${factor}".`);
  ensureDependencies();
  await ensureBuilt();
  const env = { ...process.env, VITRINE_FUZZ: factor };
  return run(process.execPath, [VITEST, 'run', '.fuzz.test.ts', '--testTimeout=0', ...process.argv.slice(2)], { env });
});
