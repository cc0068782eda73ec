import { launchApp } from './lib/launch.mjs';
import { prepareApp } from './lib/prepare.mjs';
import { CALLER_FOLDER, script } from './lib/project.mjs';
import { TO_RUN } from './lib/systemPackages.mjs';

await script(async () => launchApp((await prepareApp(TO_RUN)).executable, CALLER_FOLDER));
