import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { runInput } from '../../support/inputDialog';
import { action, dialog, edit, formWindow, h } from '../../support/nodes';
import { until } from '../../support/waiting';
import { call, expect, test } from './support';

test.skip(process.platform !== 'linux', 'Needs a D-Bus notification server');

const record = (fields: object) => ({ dataType: 'RECORD', value: JSON.stringify(fields) });

test('notifications reach a real notification server, and what the user does comes back', async ({
  launch,
  connect,
  display,
}) => {
  const bus = spawn('dbus-daemon', ['--session', '--nofork', '--print-address'], {
    env: { ...process.env, ...display.env },
  });
  const address = { DBUS_SESSION_BUS_ADDRESS: String((await once(bus.stdout, 'data'))[0]).trim() };
  const env = { ...process.env, ...display.env, ...address };
  const server = spawn('dunst', ['-config', '/dev/null'], { env });
  const control = async (...args: string[]) => (await promisify(execFile)('dunstctl', args, { env })).stdout.trim();
  const showing = (count: number) =>
    until(
      `${count} notifications`,
      async () => (await control('count', 'displayed').catch(() => '')) === String(count),
    );
  const vitrine = await launch({ env: address });
  try {
    await showing(0);
    const peer = runInput(await connect(vitrine));
    peer.start(formWindow('Orders', h('Grid', {}, edit('name', 0)), dialog(action('notificationselected'))));
    const create = (fields: object) => call(peer, 'standard.createNotification', record(fields));
    const interactions = async () => JSON.parse((await call(peer, 'standard.getLastNotificationInteractions'))!);

    expect(await create({ id: null, title: 'Order 7', content: '<b>late</b>' })).toBe('1');
    await showing(1);
    expect((await peer.frontCall('standard', 'createNotification', [record({ id: 1 })])).message).toContain('in use');
    expect((await peer.frontCall('standard', 'createNotification', ['text'])).status).toBe(-3);
    peer.flush();
    await control('action');
    await expect.poll(() => peer.fired).toEqual(['notificationselected']);
    expect(await interactions()).toEqual([{ id: 1, type: 'selected' }]);
    await control('close-all');
    expect(await control('history')).toContain('&lt;b>late');

    expect(await create({ id: 20, title: 'Cleared' })).toBe('20');
    expect(await create({ title: 'Dismissed' })).toBe('21');
    await showing(2);
    expect(await call(peer, 'standard.clearNotifications', record({ id_list: [20] }))).toBe('ok');
    await showing(1);
    await control('close');
    await expect.poll(interactions).toEqual([{ id: 21, type: 'deleted' }]);
    await peer.exit();
  } finally {
    await vitrine.quit();
    server.kill();
    bus.kill();
  }
});
