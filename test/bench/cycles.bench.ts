// 1,000 programs connect, show a window, take a key and end. What the app holds afterwards is set against what it
// held after 100 such cycles, both times with its garbage collected.
import { test } from '../support/fixtures';
import { EXPOSE_GC, heldBy, openAndClose } from '../support/resources';
import { report } from './report';

test('memory and handles over 1,000 programs', async ({ launch }) => {
  test.skip(process.platform !== 'linux', 'Memory and handles are read from /proc');
  const vitrine = await launch({ args: [EXPOSE_GC] });
  await openAndClose(vitrine, 100, () => true);
  const before = await heldBy(vitrine);
  await openAndClose(vitrine, 1000, () => true);
  const after = await heldBy(vitrine);
  for (const [key, name, scale, unit] of [
    ['pssBytes', 'Memory (PSS)', 2 ** 20, ' MB'],
    ['heapBytes', 'Script heaps', 2 ** 20, ' MB'],
    ['handles', 'Open handles', 1, ''],
  ] as const) {
    const detail = `${(after[key] / scale).toFixed(0)}${unit} against ${(before[key] / scale).toFixed(0)}${unit}`;
    report({ name: `${name} after 1,000 programs`, value: after[key] / before[key], unit: 'x', atMost: 1.2, detail });
  }
});
