import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Display } from '../../support/display';
import { expect, test } from '../../support/fixtures';
import { ROOT } from '../../support/vitrine';
import {
  expectWorkingApp,
  expectWorkingRuntime,
  INSTALL_TIMEOUT_MS,
  output,
  plainEnvironment,
  VERSION,
} from './installed';

test.skip(process.platform === 'win32', 'npm makes batch files there, which these tests cannot start');
test.describe.configure({ timeout: INSTALL_TIMEOUT_MS });

const env = { ...plainEnvironment(), npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

async function expectWorkingInstall(source: string[], folder: string, display: Display) {
  const [prefix, cwd] = ['prefix', 'home'].map((name) => path.join(realpathSync(folder), name)) as [string, string];
  mkdirSync(cwd);
  await output('npm', ['install', '--global', `--prefix=${prefix}`, ...source], { cwd, env });
  const installed = path.join(prefix, 'lib', 'node_modules', 'vitrine');
  expect(realpathSync(installed)).toBe(installed);
  expect(readFileSync(path.join(installed, 'out', 'NOTICES.txt'), 'utf8')).toMatch(/^zod [\d.]+ \(MIT\)/m);

  const user = { cwd, env: { ...env, ...display.env, PATH: `${prefix}/bin:${env.PATH}` } };
  expect(await output('vitrine', ['-V'], user)).toBe(`Vitrine ${VERSION}`);
  await expectWorkingRuntime(user);
  await expectWorkingApp(user);
}

/** A repository of the files as they are now, committed or not. */
async function commitCopy(repository: string) {
  const listing = await output('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT });
  for (const file of listing.split('\0').filter((name) => name && existsSync(path.join(ROOT, name))))
    cpSync(path.join(ROOT, file), path.join(repository, file));
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Copy']])
    await output('git', args, { cwd: repository });
}

test('the tarball of npm pack installs both commands', async ({ folder, display }) => {
  await output('npm', ['pack', `--pack-destination=${folder}`], { cwd: ROOT, env });
  await expectWorkingInstall([path.join(folder, `vitrine-${VERSION}.tgz`)], folder, display);
});

test('a git URL installs both commands', async ({ folder, display }) => {
  const repository = path.join(folder, 'repository');
  await commitCopy(repository);
  await expectWorkingInstall([`git+${pathToFileURL(repository)}`], folder, display);
});
