import t from 'tap';
import { stringWidth } from '../../src/base/widths';
import { detectCapabilities } from '../../src/terminal/capabilities';
import { CLI, inTerminal } from '../support/terminal';

const LINES = [
  'किताब और पानी स्त्री',
  'বাংলা ভাষা কোথায়',
  'தமிழ் மொழி கொடு',
  'తెలుగు ಕನ್ನಡ മലയാളം',
  'ગુજરાતી ਪੰਜਾਬੀ සිංහල',
  'น้ำ ทำงาน ນ້ຳ',
  'ភាសាខ្មែរ မြန်မာ བོད་སྐད',
  'ｶﾞｷﾞﾊﾟ 日本語 한국어 \u1112\u1161\u11ab',
  'مَرْحَبًا שָׁלוֹם',
  'e\u0323\u0302 Ελληνικά русский',
  '👩‍💻 👍🏽 👨‍👩‍👧 ❤️ 🇯🇵',
];
const squeezed = (text: string) => text.replace(/\s/g, '');

t.test('every character of each script shows, in the text, the mode line and a prompt', async (t) => {
  const cwd = t.testdir({ 'किताब.txt': LINES.map((line) => `${line}|\n`).join('') });
  const terminal = inTerminal(t, ['किताब.txt'], { cwd, env: { LANG: '' } });
  const shows = (text: string) =>
    terminal.until(() => squeezed(terminal.screen().join('')).includes(squeezed(text)));
  for (const line of LINES) await shows(`${line}|`);
  await shows('किताब.txt');
  terminal.send('x');
  await shows(`x${LINES[0]}|`);
  terminal.send('\x1bxทำงาน கொடு');
  await shows('M-x ทำงาน கொடு');
  t.pass();
});

t.test('a cluster takes the cells of its spacing parts', async (t) => {
  const clusters = ['कि', 'ทำ', 'ｶﾞ', 'e\u0301', '\u1112\u1161\u11ab', '👨‍👩‍👧'];
  t.strictSame(
    clusters.map((each) => stringWidth(each)),
    [2, 2, 2, 1, 2, 2],
  );
});

t.test('only an explicit locale turns UTF-8 off', async (t) => {
  const locales = [{}, { LANG: 'C' }, { LANG: 'C.UTF-8', LC_ALL: 'de_DE.ISO-8859-1' }];
  t.strictSame(
    locales.map((env) => detectCapabilities(env).unicode),
    [true, false, false],
  );
});

t.test('GNU screen gets no 24-bit colours, and tmux does', async (t) => {
  const env = { TERM: 'screen-256color', COLORTERM: 'truecolor' };
  t.equal(detectCapabilities({ ...env, STY: '1.a' }).colors, 256);
  t.equal(detectCapabilities({ ...env, TMUX: 'a' }).colors, 'true');
});

t.test('^H deletes where it is the erase character, in a prompt too', async (t) => {
  const cwd = t.testdir({ 'a.txt': '\n' });
  const script = ['-c', 'stty erase ^H; exec "$@"', 'sh', process.execPath, CLI, 'a.txt'];
  const terminal = inTerminal(t, script, { cwd, program: 'sh' });
  await terminal.until('a.txt');
  terminal.send('one x\btwo\x1bxfinx\bd-f');
  await terminal.until('one two');
  await terminal.until('M-x find-f');
  t.pass();
});

t.test('GNU screen, with no alternate screen, is left clean', async (t) => {
  const cwd = t.testdir({ 'a.txt': 'first\nsecond\n' });
  const terminal = inTerminal(t, ['a.txt'], { cwd, env: { TERM: 'screen', STY: '1.a' } });
  for (const final of ['h', 'l'])
    terminal.emulator.parser.registerCsiHandler({ prefix: '?', final }, ([mode]) => mode === 1049);
  await terminal.until('second');
  terminal.send('\x18\x03');
  await terminal.exited;
  t.equal(terminal.screen().join(''), '');
});
