import { existsSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { TransferStatus } from '@common/protocol/transfer';
import { until } from '../../support/waiting';
import { getFile, putFile } from './fileTransfer';
import { call, expect, newServer, test } from './support';

const { cannotRead, cannotWrite } = TransferStatus;

test('each kind of wish is shown exactly, and a denial gives the server nothing', async ({ desk, program, folder }) => {
  const from = newServer();
  const peer = await program({ from });
  const secret = path.join(folder, 'secret.txt');
  writeFileSync(secret, 'mine');
  await call(peer, 'standard.cbSet', 'copied');
  const launch = async (url: string) => (await peer.frontCall('standard', 'launchURL', [url], 0)).status;
  const wishes: [() => Promise<unknown>, string | undefined, unknown][] = [
    [() => call(peer, 'standard.execute', `ls\nrm ${secret}`, 1), `ls⟨U+000A⟩rm ${secret}`, '0'],
    [() => call(peer, 'standard.shellExec', secret), secret, '0'],
    [() => launch(`file://${secret}`), secret, -4],
    [() => launch('tel:+123'), 'tel:+123', -4],
    [() => launch(`mailto:a@x.test?Attach=${secret}`), `mailto:a@x.test?Attach=${secret}`, -4],
    [() => call(peer, 'standard.getEnv', 'VITRINE_TEST_COLOUR'), 'VITRINE_TEST_COLOUR', null],
    [() => call(peer, 'standard.cbGet'), undefined, null],
    [() => call(peer, 'standard.cbPaste'), undefined, '0'],
    [() => getFile(peer, secret), secret, cannotRead],
    [() => putFile(peer, secret, 'theirs'), secret, cannotWrite],
  ];
  for (const [wish, subject, refused] of wishes) {
    const outcome = wish();
    expect(await desk.answer('Deny')).toEqual([expect.stringContaining(from), 'test', ...(subject ? [subject] : [])]);
    expect(await outcome).toBe(refused);
  }
  expect(readFileSync(secret, 'utf8')).toBe('mine');
  expect(desk.opened).toEqual([]);
});

test('once is once; always is for that thing and that server', async ({ desk, program }) => {
  const from = newServer();
  const [peer, sibling, stranger] = [await program({ from }), await program({ from }), await program()];
  const read = (who = peer, name = 'VITRINE_TEST_COLOUR') => call(who, 'standard.getEnv', name);
  expect((await Promise.all([read(), desk.answer('Allow once')]))[0]).toBe('teal');
  // The second program's question is settled by the answer to the first.
  const both = await Promise.all([read(), read(sibling), desk.answer('Always for this server')]);
  expect(both.slice(0, 2)).toEqual(['teal', 'teal']);
  expect(await read()).toBe('teal');
  expect((await Promise.all([read(peer, 'PATH'), desk.answer('Deny')]))[0]).toBeNull();
  expect((await Promise.all([read(stranger), desk.answer('Deny')]))[0]).toBeNull();
});

test('a question goes when its program does', async ({ desk, program }) => {
  const peer = await program();
  peer.connection.sendTransfer({ op: 'get', id: 1, name: path.join(desk.folder, 'policy.json'), extensions: '' });
  const prompt = await desk.vitrine.page('prompt');
  await peer.exit();
  await until('the question to go', () => prompt.isClosed());
});

test('paths are judged after resolving dots and links', async ({ desk, program, folder }) => {
  const [peer, stranger] = [await program(), await program()];
  const own = (await call(peer, 'standard.feInfo', 'dataDirectory'))!;
  const outside = path.join(folder, 'outside.txt');
  writeFileSync(outside, 'mine');
  symlinkSync(folder, path.join(own, 'link'));
  symlinkSync(path.join(folder, 'planted'), path.join(own, 'dangling'));
  for (const name of [`${own}/${path.relative(own, outside)}`, 'link/outside.txt']) {
    const [status, facts] = await Promise.all([getFile(peer, name), desk.answer('Deny')]);
    expect([status, facts[2]]).toEqual([cannotRead, outside]);
  }
  expect(await putFile(peer, 'dangling', 'x')).toBe(cannotWrite);
  expect(existsSync(path.join(folder, 'planted'))).toBe(false);

  // Not even a grant of everything reaches the profile, where the grants and other servers' files are.
  desk.allow('*');
  expect(await putFile(peer, 'sub/own.txt', 'own')).toBe(0);
  expect(await getFile(stranger, path.join(own, 'sub/own.txt'))).toBe(cannotRead);
  expect(await putFile(peer, `${own}-sibling`, 'x')).toBe(cannotWrite);
  expect(await putFile(peer, path.join(desk.vitrine.profile, 'permissions.json'), '{}')).toBe(cannotWrite);
});

test('a folder swapped for a link while the user decides is refused', async ({ desk, program, folder }) => {
  const peer = await program();
  for (const name of ['public', 'private']) {
    mkdirSync(path.join(folder, name));
    writeFileSync(path.join(folder, name, 'a'), name);
  }
  const reading = getFile(peer, path.join(folder, 'public/a'));
  await desk.vitrine.page('prompt');
  renameSync(path.join(folder, 'public'), path.join(folder, 'moved'));
  symlinkSync(path.join(folder, 'private'), path.join(folder, 'public'));
  await desk.answer('Allow once');
  expect(await reading).toBe(cannotRead);
});

test("a grant can cover a folder, and the administrator's rules come first", async ({ desk, program, folder }) => {
  const from = newServer();
  const peer = await program({ from });
  const write = (name: string) => putFile(peer, path.join(folder, name), 'text');
  expect((await Promise.all([write('a.txt'), desk.answer('Always for this server', { widen: true })]))[0]).toBe(0);
  expect(await write('b.sh')).toBe(0);

  desk.setPolicy([
    { server: '*', kind: 'write', decision: 'deny', match: 'extension', value: '.sh' },
    { server: `tcp:${from}`, kind: 'read', decision: 'allow', match: 'folder', value: folder },
  ]);
  expect(await write('c.SH')).toBe(cannotWrite);
  expect(await getFile(peer, path.join(folder, 'a.txt'))).toBe('text');

  desk.setPolicy('{"version":1,"rules":[{"server":"*","kind":"wirte"}]}');
  expect(await write('d.txt')).toBe(cannotWrite);
  await expect.poll(() => desk.vitrine.output).toMatch(/denied until this policy is corrected: rules\.0\.kind/);
});
