import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { runProcess, startProcess } from '../../../src/editor/processes/processes';
import { folderWith, start } from '../../support/sessions';
import { inTerminal } from '../../support/terminal';

/** Deaf to polite signals, with a child of its own. Both hold the pipe `held` open for as long as they live. */
const STUBBORN = 'trap "" TERM HUP; exec 3>held; sleep 1000 & echo up >&3; wait';

/** A named pipe, which reaches its end when the last process that holds it has died. */
async function pipeIn(t, cwd) {
  await runProcess((await start(t)).editor, ['mkfifo', 'held'], { cwd });
  const stream = createReadStream(join(cwd, 'held'));
  return { up: once(stream, 'data'), ended: once(stream, 'end') };
}

t.test('arguments reach the program untouched', async (t) => {
  const { editor } = await start(t);
  const { stdout, status } = await runProcess(editor, ['printf', '%s', '$(x); *']);
  t.strictSame([String(stdout), status], ['$(x); *', 0]);
  t.equal(String((await runProcess(editor, ['cat'], { input: 'in' })).stdout), 'in');
});

t.test('failures name their cause', async (t) => {
  const { editor } = await start(t);
  await t.rejects(
    startProcess(editor, ['no-such-program']),
    /Can't run no-such-program: there is no such program/,
  );
  await t.rejects(
    startProcess(editor, ['true'], { cwd: join(folderWith(t), 'gone') }),
    /gone does not exist/,
  );
  await t.rejects(runProcess(editor, ['yes'], { maxBytes: 1000 }), /wrote more than 1000 bytes/);
});

t.test('closing the editor kills the whole group', async (t) => {
  const cwd = folderWith(t);
  const session = await start(t, { cwd });
  const pipe = await pipeIn(t, cwd);
  await startProcess(session.editor, ['sh', '-c', STUBBORN]);
  await pipe.up;
  await session.close();
  await t.resolves(pipe.ended);
});

t.test('so does killing the editor', async (t) => {
  const cwd = folderWith(t, { 'a.txt': 'ready' });
  const pipe = await pipeIn(t, cwd);
  const terminal = inTerminal(t, ['--keymap', 'emacs', 'a.txt'], { cwd });
  await terminal.until('ready');
  terminal.send(`\x1b&${STUBBORN}\r`);
  await pipe.up;
  await terminal.until('running');
  process.kill(terminal.pid, 'SIGKILL');
  await t.resolves(pipe.ended);
});
