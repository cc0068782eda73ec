// What the system sends to an installed app, and cannot be made to send here: the events are raised by hand.
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from '../../support/fixtures';

test('a picture that the Finder hands over opens in the gallery', async ({ launch, folder }) => {
  const file = path.join(folder, '-n.png');
  await sharp({ create: { width: 30, height: 20, channels: 3, background: 'teal' } }).toFile(file);
  const vitrine = await launch();
  const taken = await vitrine.app.evaluate(({ app }, file) => {
    let prevented = false;
    app.emit('open-file', { preventDefault: () => (prevented = true) }, file);
    return prevented;
  }, file);
  expect(taken).toBe(true);
  await expect(await vitrine.page('gallery')).toHaveTitle(/-n\.png/);
});

test('a client certificate is sent only when the user chooses it', async ({ vitrine }) => {
  const request = () =>
    vitrine.app.evaluate(
      ({ app, webContents }) =>
        new Promise((resolve) => {
          const certificates = ['Ada', 'Grace'].map((subjectName) => ({ subjectName, issuerName: 'Works' }));
          app.emit(
            'select-client-certificate',
            { preventDefault() {} },
            webContents.getAllWebContents()[0],
            'erp:443',
            certificates,
            (...sent) => resolve(sent.map(({ subjectName }) => subjectName)),
          );
        }),
    );
  async function press(name: string, shown: string) {
    const prompt = await vitrine.page('prompt');
    await expect(prompt.getByText(shown)).toBeVisible();
    const click = prompt.getByRole('button', { name, exact: true }).click();
    await Promise.all([prompt.waitForEvent('close'), click.catch(() => undefined)]);
  }

  const refused = request();
  await press('Send None', 'Ada');
  expect(await refused).toEqual([]);

  const granted = request();
  await press('Show Another', 'Ada');
  await press('Send', 'Grace');
  expect(await granted).toEqual(['Grace']);
});
