import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { main } from './cli';

// BDL programs recurse deeper than the default allows. The main thread has 8 MiB except on Windows.
if (process.platform !== 'win32') setFlagsFromString('--stack-size=4000');
// The new limit holds from the next script on.
runInThisContext('');
process.exit(main(process.argv.slice(2)));
