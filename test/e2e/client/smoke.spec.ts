import { expect, test } from '../../support/fixtures';

test('answers an unknown front call', async ({ vitrine, connect }) => {
  const peer = (await connect(vitrine, { runtime: '5.00' })).start([], { runtimeStatus: 'processing' });
  expect((await peer.frontCall('nosuch', 'x')).status).toBe(-2);
  await vitrine.page('monitor');
});
