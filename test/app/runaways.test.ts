import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { inTerminal } from '../support/terminal';

// Most of the time here is spent waiting for the watchdog's patience to run out.
t.jobs = 4;
t.setTimeout(600_000);

function withInit(t, source: string) {
  const cwd = t.testdir({ 'a.txt': 'hello\n' });
  mkdirSync(join(cwd, '.home/.config/quire'), { recursive: true });
  writeFileSync(join(cwd, '.home/.config/quire/init.ts'), source);
  return { cwd, terminal: inTerminal(t, ['a.txt'], { cwd, columns: 120 }) };
}

/** An editor in which `M-x spin` has begun to run `body`, after `kept` was typed. */
async function spinning(t, body: string) {
  const started = withInit(
    t,
    `export default (editor) => editor.commands.define({ name: 'spin', doc: 'Spin.',
      async run({ buffer }) { ${body} } });`,
  );
  await started.terminal.until('hello');
  started.terminal.send('kept\x1bxspin\r');
  return started;
}

const LOOP = 'for (;;);';
const LOOPS = {
  'a command': [LOOP, 'the command spin at init.ts:2'],
  'a command after an await': [`await new Promise((go) => setTimeout(go, 5)); ${LOOP}`, 'the command spin'],
  'endless awaits': ['for (;;) await null;', 'the command spin'],
  'a regexp': [`/^(a+)+$/.test('a'.repeat(80) + 'b');`, 'the command spin'],
  'a loop that edits': [`for (;;) { buffer.replace(9, 10, '\\n'); }`, 'the command spin'],
  'a timer': [`setInterval(() => { ${LOOP} }, 50);`, 'background work at init.ts:2'],
  'the first immediate of a turn': [
    `await new Promise((go) => setTimeout(go, 300)); setImmediate(() => { ${LOOP} }); setImmediate(() => {});`,
    'background work at init.ts:2',
  ],
  'an immediate between others': [
    `setImmediate(() => {}); setImmediate(() => { ${LOOP} }); setImmediate(() => {});`,
    'background work at init.ts:2',
  ],
  'a command that first waits for long': [
    `await new Promise((go) => setTimeout(go, 2000)); ${LOOP}`,
    'the command spin at init.ts:2',
  ],
  'a command that follows a slow one': [
    `editor.commands.define({ name: 'inner', doc: 'Spin.', run() { ${LOOP} } });
     for (const end = Date.now() + 1500; Date.now() < end; );
     await editor.loop.call('inner');`,
    'the command inner',
  ],
  'a hook': [`editor.hooks.add('post-command', () => { ${LOOP} });`, 'a function on the post-command hook'],
  'a loop that spends its time in a sound hook': [
    `editor.hooks.add('after-save', () => { for (let i = 0; i < 1e4; i++); }); for (;;) editor.hooks.run('after-save', buffer);`,
    'the command spin at init.ts:2',
  ],
  'a listener': [`buffer.onChange(() => { ${LOOP} }); buffer.insert(9, '.');`, 'the command spin'],
  'a part of the mode line': [
    `editor.display.segments.define({ name: 'slow', order: 1, render() { ${LOOP} } });`,
    'the drawing of slow',
  ],
  'work that a command did not await': [
    `void Promise.resolve().then(() => { ${LOOP} });`,
    'the command spin',
  ],
  'a command inside a macro': [
    `editor.commands.define({ name: 'inner', doc: 'Spin.', run() { ${LOOP} } });
     await editor.loop.play(['M-x', ...'inner', 'RET', 'z'].map((key) => ({ key })));`,
    'the command inner',
  ],
};

for (const [name, [body, culprit]] of Object.entries(LOOPS)) {
  t.test(`C-g stops ${name}, and editing goes on`, async (t) => {
    const { cwd, terminal } = await spinning(t, body);
    await terminal.until(`Busy in ${culprit}`);
    terminal.send('\x1b[103;5u');
    await terminal.until(`Stopped ${culprit}`);
    terminal.send('!\x18\x13\x18\x03');
    t.equal(await terminal.exited, 0);
    t.match(readFileSync(join(cwd, 'a.txt'), 'utf8'), /^kept!hello/);
    t.notMatch(terminal.output, /debugger/);
  });
}

t.test('C-g stops the completions of a prompt, and the next closes it', async (t) => {
  const { terminal } = await spinning(
    t,
    `await editor.minibuffer.read({ prompt: '? ', completion() { ${LOOP} } });`,
  );
  await terminal.until('at init.ts:2. C-g');
  terminal.send('\x07');
  await terminal.until('Stopped');
  terminal.send('\x07!');
  await terminal.until('kept!hello');
  t.pass();
});

t.test('C-g stops a timer that starts to loop long after the last key', async (t) => {
  const { terminal } = await spinning(
    t,
    `setTimeout(() => { process.stdout.write('begun'); ${LOOP} }, 2500);`,
  );
  await terminal.until('begun');
  terminal.send('\x07');
  await terminal.until('Stopped background work');
  t.pass();
});

t.test('leaving just after a stall prints nothing about a debugger', async (t) => {
  const { terminal } = await spinning(
    t,
    `const { spawnSync } = await import('node:child_process');
     process.prependListener('exit', () => spawnSync('sleep', ['1']));`,
  );
  terminal.send('\x18\x13\x18\x03');
  t.equal(await terminal.exited, 0);
  t.notMatch(terminal.output, /debugger/);
});

t.test('C-g stops a command whose init file has been deleted', async (t) => {
  const { terminal } = await spinning(
    t,
    `(await import('node:fs')).rmSync(process.env.HOME, { recursive: true }); ${LOOP}`,
  );
  await terminal.until('Busy in the command spin at init.ts');
  terminal.send('\x07');
  await t.resolves(terminal.until('Stopped the command spin'));
});

for (const [signal, status] of Object.entries({ SIGTERM: 143, SIGHUP: 129 })) {
  t.test(`${signal} ends a looping editor, with what was typed in the journal`, async (t) => {
    const { cwd, terminal } = await spinning(t, LOOP);
    await terminal.until('Busy in the command spin');
    process.kill(terminal.pid, signal);
    t.equal(await terminal.exited, status);
    const folder = join(cwd, '.home/.local/state/quire/recovery');
    t.match(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'), /kept|"k"/);
    t.equal(terminal.emulator.buffer.active.type, 'normal');
  });
}

t.test('a signal ends an editor that is stuck in a system call, and the terminal is restored', async (t) => {
  const { terminal } = await spinning(
    t,
    `const { spawnSync } = await import('node:child_process');
     await new Promise((go) => process.stdout.write('begun', go));
     spawnSync('sleep', ['100']);`,
  );
  await terminal.until('begun');
  process.kill(terminal.pid, 'SIGTERM');
  await terminal.exited;
  t.equal(terminal.emulator.buffer.active.type, 'normal');
});

t.test('an init file that loops is stopped and named, and the keys typed meanwhile count', async (t) => {
  const { terminal } = withInit(t, `export default async () => {\n await null; ${LOOP} };`);
  await terminal.until('Busy in the init file at init.ts:2');
  terminal.send('typed');
  await terminal.until('typedhello');
  terminal.send('\x08e');
  await terminal.until('init.ts:2');
  t.match(terminal.screen().join('\n'), /stopped after running for 5 seconds/);
});

/** An editor whose init file has run before, when the variable that makes it loop was not set. */
async function startedAgain(t, body: string) {
  const { cwd, terminal } = withInit(
    t,
    `export default async (editor) => { if (process.env.SPIN) { ${body} } };`,
  );
  await terminal.until('hello');
  terminal.send('\x18\x03');
  await terminal.exited;
  return inTerminal(t, ['a.txt'], { cwd, columns: 120, env: { SPIN: '1' } });
}

for (const [name, body] of Object.entries({
  'after an await': `await null; ${LOOP}`,
  'in the next tick': `await new Promise(() => process.nextTick(() => { ${LOOP} }));`,
  'after a timer': `await new Promise((go) => setTimeout(go, 5)); ${LOOP}`,
})) {
  t.test(`an unchanged init file that loops ${name} is stopped and named`, async (t) => {
    const terminal = await startedAgain(t, body);
    await terminal.until('stopped after running for 5 seconds');
    t.match(terminal.screen().at(-1), /^init\.ts/);
    terminal.send('typed');
    await terminal.until('typedhello');
  });
}

t.test("C-g stops an unchanged init file's hook before the first frame", async (t) => {
  const terminal = await startedAgain(t, `editor.hooks.add('find-file', () => { ${LOOP} });`);
  await terminal.until('Busy in a function on the find-file hook');
  terminal.send('\x07');
  await terminal.until('switched it off');
  terminal.send('\x18\x06a.txt\rtyped');
  await terminal.until('typedhello');
  t.pass();
});

t.test("C-g stops an unchanged init file's command", async (t) => {
  const terminal = await startedAgain(
    t,
    `editor.commands.define({ name: 'spin', doc: 'Spin.', run() { ${LOOP} } });`,
  );
  await terminal.until('hello');
  terminal.send('\x1bxspin\r');
  await terminal.until('Busy in the command spin');
  terminal.send('\x07');
  await terminal.until('Stopped the command spin');
  t.pass();
});

t.test('C-g stops a command after the working folder went just as the watchdog started', async (t) => {
  const terminal = await startedAgain(
    t,
    `const { rmSync } = await import('node:fs');
     const folder = process.cwd();
     process.once('worker', () => rmSync(folder, { recursive: true }));
     editor.commands.define({ name: 'spin', doc: 'Spin.',
       async run() { await new Promise((go) => setTimeout(go, 1000)); ${LOOP} } });`,
  );
  await terminal.until('a.txt');
  terminal.send('\x1bxspin\r');
  await terminal.until('Busy in the command spin');
  terminal.send('\x07');
  await t.resolves(terminal.until('Stopped the command spin'));
});
