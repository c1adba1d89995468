import t from 'tap';
import { ProgressReporter, withProgress } from '../../../src/editor/widgets/progress';
import {
  showMomentarily,
  showTemporaryBuffer,
  withTemporaryMessage,
} from '../../../src/editor/widgets/temporary-display';
import { displayWarning } from '../../../src/editor/widgets/warnings';
import { rowText } from '../../../src/display/grid';
import { start } from '../../support/sessions';

const textOf = (editor, name) => editor.buffers.find(name)?.text.toString();

t.test('messages take the rows that they need, and are logged', async (t) => {
  const session = await start(t, { text: '', columns: 20, rows: 6 });
  const { editor } = session;
  editor.message('one\ntwo');
  t.strictSame(session.screen().slice(4), ['one', 'two']);
  editor.message('1\n2\n3\n4');
  t.match(session.screen().at(-1), /^3 +…$/);
  editor.options.set('message-log-max', 2);
  for (const text of ['a', 'b', 'b', 'b']) editor.message(text);
  t.equal(textOf(editor, '*Messages*'), 'a\nb [3 times]\n');
});

t.test('a message never hides a prompt or a question', async (t) => {
  const session = await start(t, { text: '', columns: 30, rows: 10 });
  const { editor } = session;
  const answers = [editor.minibuffer.read({ prompt: 'Name: ' }), editor.minibuffer.confirm('Sure?')];
  await session.keys('ab');
  editor.message('short');
  t.match(session.screen().at(-1), /^Name: ab +\[short\]$/);
  editor.message('first\nsecond');
  t.strictSame(session.screen().slice(7), ['first', 'second', 'Name: ab']);
  t.strictSame(session.cursor, { row: 9, column: 8 });
  await session.keys('RET');
  editor.message('first\nsecond');
  t.strictSame(session.screen().slice(7), ['first', 'second', 'Sure? (y or n)']);
  t.strictSame(session.cursor, { row: 9, column: 15 });
  await session.keys('x');
  t.match(session.message, /^Please answer y or n/);
  await session.keys('Y');
  t.strictSame(await Promise.all(answers), ['ab', true]);
});

t.test('the bell sounds, flashes or keeps quiet', async (t) => {
  const session = await start(t, { text: '' });
  const { editor } = session;
  const rings = t.capture(editor.host, 'bell');
  await session.keys('C-f');
  t.equal(rings().length, 0);
  editor.options.set('ring-bell-function', 'beep');
  await session.keys('C-f');
  t.equal(rings().length, 1);
  editor.options.set('visible-bell', true);
  await session.keys('C-f');
  t.ok(session.cell(23, 40).inverse);
  await session.advance(200);
  t.notOk(session.cell(23, 40).inverse);
  editor.options.set('ring-bell-function', 'ignore');
  await session.keys('C-f');
  t.strictSame([rings().length, session.cell(23, 40).inverse], [0, false]);
});

t.test(
  'warnings are logged and shown, unless suppressed by level or by the start of their type',
  async (t) => {
    const session = await start(t, { name: 'a.txt', text: '' });
    const { editor } = session;
    editor.options.set('warning-suppress-types', ['net']);
    editor.options.set('warning-suppress-log-types', [['net', 'noise']]);
    displayWarning(editor, 'disk', 'too low a level', 'debug');
    displayWarning(editor, 'net/noise/hum', 'not logged');
    displayWarning(editor, ['net', 'dns'], 'logged');
    t.equal(editor.windows.all().length, 1);
    displayWarning(editor, 'network', 'shown', 'error');
    t.equal(textOf(editor, '*Warnings*'), 'Warning (net/dns): logged\nError (network): shown\n');
    t.match(session.screen().join('\n'), /logged\n Error \(network\): shown/);
    t.equal(session.buffer.name, 'a.txt');
  },
);

t.test('temporary displays', async (t) => {
  const session = await start(t, { name: '*Out*', text: '' });
  const { editor, buffer } = session;
  await session.type('mine');
  showTemporaryBuffer(editor, '*Out*', 'result', { select: true });
  t.equal(session.text, 'result');
  await session.keys('q');
  t.strictSame(
    [session.text, editor.windows.all().length],
    ['mine', 1],
    "the user's buffer of that name is spared",
  );

  const shown = showMomentarily(editor, buffer, 2, '<here>');
  await session.settle();
  t.equal(session.screen()[0], ' mi<here>ne');
  await session.keys('!');
  await shown;
  t.equal(session.screen()[0], ' mine!');

  editor.message('before');
  t.equal(await withTemporaryMessage(editor, 'during', () => session.message), 'during');
  t.equal(session.message, 'before');
});

t.test('progress', async (t) => {
  const session = await start(t, { text: '' });
  const { editor } = session;
  t.throws(() => new ProgressReporter(editor, 'Bad', { min: 5, max: 5 }), /must be greater/);
  const progress = new ProgressReporter(editor, 'Working', { min: 100, max: 1100 });
  t.equal(session.message, 'Working...', '0% is not printed');
  progress.update(300);
  t.equal(session.message, 'Working...', 'too soon');
  await session.advance(200);
  progress.update(600);
  t.equal(session.message, 'Working...50% ██████████░░░░░░░░░░');
  await session.advance(200);
  const clockReads = t.capture(editor.scheduler.clock, 'now', editor.scheduler.clock.now);
  progress.update(609);
  t.match(session.message, '50%', 'too little change');
  t.equal(clockReads().length, 0, 'which costs one comparison');
  progress.forceUpdate(620, 'Resting...');
  t.match(session.message, /^Resting\.\.\.52%/);
  progress.done();
  t.equal(session.message, 'Resting...done');
  new ProgressReporter(editor, 'Half', { max: 10, current: 5 });
  t.match(session.message, /^Half\.\.\.50%/);
});

t.test('progress reaches the terminal from a synchronous loop, and spins if there is no total', async (t) => {
  const { editor } = await start(t, { text: '' });
  const frames = [];
  editor.hooks.add('draw', (_, grid) => frames.push(rowText(grid.rows.at(-1)).trimEnd()));
  const progress = new ProgressReporter(editor, 'Seeking', { minTime: 0 });
  for (let turn = 0; turn < 2; turn++) progress.update();
  t.strictSame(frames, ['Seeking...', 'Seeking... ⠋', 'Seeking... ⠙']);
});

t.test('quick quiet work says nothing, and failed work takes its report away', async (t) => {
  const session = await start(t, { text: '' });
  await withProgress(session.editor, 'Quick', { max: 2, quiet: true }, (progress) => progress.update(1));
  t.equal(session.message, '');
  await t.rejects(withProgress(session.editor, 'Doomed', {}, () => Promise.reject(new Error('no'))));
  t.equal(session.message, '');
});

t.test('a long message breaks between words', async (t) => {
  const session = await start(t, { text: '', columns: 20, rows: 10 });
  session.editor.message(`a message that cannot fit\n${'x'.repeat(22)} end`);
  t.strictSame(session.screen().slice(-4), ['a message that', 'cannot fit', 'x'.repeat(20), 'xx end']);
});
