import { randomUUID } from 'node:crypto';
import { createServer } from 'node:net';
import { isAbsolute } from 'node:path';
import { app } from 'electron';
import { Gateway } from './direct/gateway';
import { DEFAULT_IDENTITY } from './direct/handshake';
import { installFrontCalls } from './frontcalls';
import { installGallery } from './gallery';
import { createServices } from './services';
import { harden } from './shell/hardening';
import { openPage } from './shell/pages';
import { servePrompts } from './shell/prompt';
import { declareSchemes, serveScheme } from './shell/scheme';

const userData = app.commandLine.getSwitchValue('user-data-dir');
if (userData) app.setPath('userData', userData);
declareSchemes();

void app.whenReady().then(() => {
  harden();
  serveScheme();
  servePrompts();
  const services = createServices();
  services.forms.arrangements.ignored = process.argv.includes('-i');
  app.on('before-quit', () => services.forms.arrangements.save());
  installFrontCalls(services);
  const gallery = installGallery(services);
  for (const path of process.argv.filter((argument) => isAbsolute(argument)).slice(2)) gallery.open(path);

  const port = process.argv.includes('-p') ? Number(process.argv[process.argv.indexOf('-p') + 1]) : 6400;
  const frontEndID2 = `{${randomUUID()}}`;
  const gateway = new Gateway(services.programs, services.problems, () => ({
    identity: DEFAULT_IDENTITY,
    port,
    pingSeconds: 120,
  }));
  createServer({ noDelay: true }, (socket) => {
    const origin = { id: `tcp:${socket.remoteAddress}`, label: socket.remoteAddress ?? '' };
    void gateway.accept(socket, {
      label: origin.label,
      localAddress: '127.0.0.1',
      admit: async () => ({ origin, frontEndID2 }),
    });
  }).listen(port, '127.0.0.1');

  const monitor = openPage('monitor', { width: 720, height: 480, show: true });
  monitor.on('closed', () => app.quit());
  services.forms.warmUp();
});
