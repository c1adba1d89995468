import { spawnSync } from 'node:child_process';
import t from 'tap';
import { shippedPath } from '../src/base/package-root';

const { status, stderr } = spawnSync(process.execPath, [shippedPath('scripts', 'reference.mjs'), '--check']);
t.strictSame([status, stderr.toString()], [0, ''], 'the references and schemas match the declarations');
