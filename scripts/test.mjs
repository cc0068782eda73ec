// npm test                      everything
// npm test -- unit [args…]      Vitest alone, with its own arguments
// npm test -- e2e [args…]       Playwright alone, likewise
import { run, script } from './lib/project.mjs';
import { TO_TEST } from './lib/systemPackages.mjs';
import { PLAYWRIGHT, testEnvironment, VITEST } from './lib/testEnvironment.mjs';

await script(async () => {
  const [suite, ...args] = process.argv.slice(2);
  if (suite && suite !== 'unit' && suite !== 'e2e') throw new Error(`No suite "${suite}": say unit or e2e.`);
  const env = await testEnvironment(TO_TEST);
  const unit = suite === 'e2e' ? 0 : run(process.execPath, [VITEST, 'run', ...args], { env });
  const endToEnd = suite === 'unit' ? 0 : run(process.execPath, [PLAYWRIGHT, 'test', ...args], { env });
  return unit || endToEnd;
});
