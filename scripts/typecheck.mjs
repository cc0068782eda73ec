// npm run typecheck -- [layer…]
import { inProject, run, script } from './lib/project.mjs';

const LAYERS = ['common', 'main', 'preload', 'renderer', 'runtime', 'scripts'];

await script(() => {
  const layers = process.argv.length > 2 ? process.argv.slice(2) : LAYERS;
  const statuses = layers.map((layer) => {
    const compiler = layer === 'renderer' ? 'vue-tsc/bin/vue-tsc.js' : 'typescript/bin/tsc';
    const cache = ['--incremental', '--tsBuildInfoFile', inProject('out', 'types', `${layer}.tsbuildinfo`)];
    return run(process.execPath, [inProject('node_modules', compiler), '-p', layer, ...cache]);
  });
  return Math.max(...statuses);
});
