import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import t from 'tap';
import { repository } from './repositories';

const NAMES = [
  'a.txt',
  'with space',
  '-n',
  'tab\there',
  'quo"te\\',
  'new\nline',
  'é/日本',
  '[a]*',
  ':x',
  ' b/edge ',
];
/** Bytes of several encodings, and lines that look like parts of a patch. */
const TAILS = ['', ' caf\xe9', ' \xc3\xa9', ' \x93\xfa\x96\x7b', '\rx', ' \t', '\x1b[31m', '\x0c'];
const HEADS = ['', '-- ', '++ ', '\\ ', '@@ ', 'diff --git '];

const scenario = fc.record({
  name: fc.constantFrom(...NAMES),
  ends: fc.constantFrom(['\n'], ['\r\n'], ['\n', '\r\n']),
  finalNewlines: fc.tuple(fc.boolean(), fc.boolean()),
  lines: fc.array(
    fc.record({
      sign: fc.constantFrom(...'     -+'),
      head: fc.constantFrom(...HEADS),
      tail: fc.constantFrom(...TAILS),
    }),
    { minLength: 3, maxLength: 30, size: 'max' },
  ),
  action: fc.constantFrom('s', 'u', 'k'),
  autocrlf: fc.boolean(),
  picks: fc.tuple(fc.nat(), fc.nat()),
});

/** The lines of git's own diff with all of the file as context, each with its exact bytes. */
function wholeDiff(cwd: string, args: string[]) {
  const patch = execFileSync('git', ['--literal-pathspecs', 'diff', '-U999', ...args], {
    cwd,
    encoding: 'latin1',
    stdio: 'pipe',
  });
  const body = patch.slice(patch.indexOf('\n', patch.indexOf('\n@@ -') + 1) + 1);
  return Array.from(body.matchAll(/([-+ ])([^\n]*)\n(\\ No newline[^\n]*\n)?/g), ([, sign, text, bare]) => ({
    sign,
    bytes: bare ? text : `${text}\n`,
  }));
}

t.test(
  "staging, unstaging and discarding any lines gives the bytes that git's own diff calls for",
  async (t) => {
    const repo = repository(t, { keep: '' });
    const session = await repo.status();
    let runs = 0;
    const check = fc.asyncProperty(
      scenario,
      async ({ name: odd, ends, finalNewlines, lines, action, autocrlf, picks }) => {
        const name = `${odd}${runs++} `;
        const version = (without: string, ended: boolean) => {
          const text = lines
            .map(({ sign, head, tail }, at) =>
              sign === without ? '' : `${head}${at}${tail}${ends[at % ends.length]}`,
            )
            .join('');
          return ended ? text : text.replace(/\r?\n$/, '');
        };
        const [old, fresh] = [version('+', finalNewlines[0]), version('-', finalNewlines[1])];
        fc.pre(old !== fresh);
        const converts = autocrlf && !(old + fresh).includes('\r');
        const inFile = (text: string) => (converts ? text.replaceAll('\n', '\r\n') : text);
        repo.git('config', 'core.autocrlf', String(converts));
        repo.commit('Old', { [name]: inFile(old) });
        repo.write(name, inFile(fresh));
        if (action === 'u') repo.git('add', '-A');
        const diff = wholeDiff(repo.cwd, ['HEAD', '--', name]);
        await session.keys('g M-< n n TAB');

        const rows = session.text.split('\n').flatMap((line, at) => (/^[-+]/.test(line) ? at : []));
        const [first, last] = picks.map((pick) => pick % rows.length).toSorted((a, b) => a - b);
        session.buffer.point = session.buffer.text.startOfLine(rows[first]);
        await session.keys('C-SPC');
        session.buffer.point = session.buffer.text.startOfLine(rows[last] + 1);
        await session.keys(action);
        if (action === 'k') await session.keys('y');

        const chosen = diff.filter(({ sign }) => sign !== ' ').slice(first, last + 1);
        const applied = (line) => chosen.includes(line) === (action === 's');
        const kept = diff
          .filter((line) => line.sign === ' ' || applied(line) === (line.sign === '+'))
          .map(({ bytes }) => bytes);
        const end = /\r?\n/.exec(kept.join(''))?.[0] ?? '\n';
        const wanted = kept
          .map((bytes, at) => (at < kept.length - 1 && !bytes.endsWith('\n') ? bytes + end : bytes))
          .join('');
        const expected = action === 'k' ? [old, inFile(wanted)] : [wanted, inFile(fresh)];
        t.strictSame([repo.staged(name), repo.read(name), session.errors], [...expected, []]);
        repo.git('reset', '-q', '--hard');
        return t.passing();
      },
    );
    await fc.assert(check, { seed: 18, numRuns: Number(process.env.QUIRE_RUNS ?? 40), endOnFailure: true });
  },
);
