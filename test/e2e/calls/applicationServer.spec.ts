import { readdirSync, readFileSync } from 'node:fs';
import { formWindow, h } from '../../support/nodes';
import { GasServer } from '../shortcuts/gasServer';
import { component, PROBE, runIn } from './componentSupport';
import { call, expect, pressAndClose, test } from './support';

test('through an application server, files and components travel by HTTP', async ({ launch }) => {
  const gas = await GasServer.start();
  const uploads: string[] = [];
  gas.hook = ({ url = '', method, headers }, response, body) => {
    if (!/\/(files|components)\//.test(url)) return false;
    if (!headers.cookie?.includes('session=s1')) response.writeHead(403).end();
    else if (method === 'POST') response.end(void uploads.push(body));
    else if (url.endsWith('/probe/probe.html')) response.setHeader('Content-Type', 'text/html').end(PROBE);
    else if (url.endsWith('/cut'))
      response.writeHead(200, { 'Content-Length': 99 }).write('x', () => response.destroy());
    else if (url.endsWith('/moved')) response.writeHead(302, { Location: '/gas/files/report' }).end();
    else response.end('a;b');
    return true;
  };
  try {
    const vitrine = await launch({ args: ['-u', gas.url] });
    const form = formWindow('Web', h('Grid', {}, component('wc', { componentType: 'probe' })));
    // The server is asked for more only while the program is working.
    const peer = (await gas.peer()).start(form, { runtimeStatus: 'processing' });
    expect(await runIn(peer, `fetch('/gas/files/report').then((response) => response.text())`)).toBe('a;b');

    const own = (await call(peer, 'standard.feInfo', 'dataDirectory'))!;
    const put = async (url: string) => (await peer.frontCall('standard', 'fgl_putfile', [url, 'report.csv'], 0)).status;
    expect(await put(`${gas.origin}/gas/files/report`)).toBe(0);
    expect([await put('/gas/files/cut'), await put('/gas/files/moved')]).toEqual([-4, -4]);
    const elsewhere = put(`${gas.origin.replace('127.0.0.1', 'localhost')}/gas/files/report`);
    await pressAndClose(await vitrine.page('prompt'), 'Deny');
    expect(await elsewhere).toBe(-4);
    expect([readdirSync(own), readFileSync(`${own}/report.csv`, 'utf8')]).toEqual([['report.csv'], 'a;b']);

    await call(peer, 'standard.fgl_getfile', 'report.csv', '/gas/files/upload');
    expect(uploads).toEqual([
      expect.stringMatching(/^(--\w+)\r\n.*filename="report.csv"\r\n.*\r\n\r\na;b\r\n\1--\r\n$/),
    ]);
    await peer.exit();
    await vitrine.quit();
    expect([...gas.violations, ...peer.violations]).toEqual([]);
  } finally {
    gas.stop();
  }
});
