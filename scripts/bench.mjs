// npm run bench -- [--json] [name…]
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readIfPresent, run, script } from './lib/project.mjs';
import { TO_BENCHMARK } from './lib/systemPackages.mjs';
import { PLAYWRIGHT, testEnvironment } from './lib/testEnvironment.mjs';

/** @typedef {{ name: string, value: number, unit: string, atMost?: number, atLeast?: number, detail?: string }} Figure */

/** @param {Figure} figure */
function describe({ name, value, unit, atMost, atLeast, detail }) {
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const goal = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : '';
  const verdict = goal ? (met ? 'met   ' : 'MISSED') : '      ';
  const notes = [goal, detail].filter(Boolean).join('; ');
  return `${verdict} ${name}: ${Number(value.toPrecision(3))} ${unit}${notes ? ` (${notes})` : ''}`;
}

await script(async () => {
  const names = process.argv.slice(2).filter((argument) => argument !== '--json');
  const folder = mkdtempSync(path.join(os.tmpdir(), 'vitrine-bench-'));
  const results = path.join(folder, 'figures.jsonl');
  const env = { ...(await testEnvironment(TO_BENCHMARK)), VITRINE_BENCH_RESULTS: results };
  const status = run(process.execPath, [PLAYWRIGHT, 'test', ...names], { env, stdio: ['ignore', 2, 2] });
  const lines = (readIfPresent(results) ?? '').split('\n').filter(Boolean);
  rmSync(folder, { recursive: true });
  /** @type {Figure[]} */
  const figures = lines.map((line) => JSON.parse(line));
  console.log(process.argv.includes('--json') ? JSON.stringify(figures, null, 2) : figures.map(describe).join('\n'));
  return status;
});
