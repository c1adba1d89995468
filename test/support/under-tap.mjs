// What tap imports before each test file.
import { register } from 'node:module';
import processOnSpawn from 'process-on-spawn';
import './load-typescript.cjs';

// tap starts a file through the loader of ES modules, which must hand TypeScript over to `require`.
const hook = `export const load = (url, context, next) =>
  url.endsWith('.ts') ? { format: 'commonjs', shortCircuit: true } : next(url, context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

// tap would add its own loaders to every program that a test starts, and those must run as they do for a user.
processOnSpawn.removeAllListeners();
delete process.env.NODE_OPTIONS;
