import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { shippedPath } from '../../src/base/package-root';
import { Configuration } from '../../src/config/configuration';
import { namesOf } from '../../src/config/file-chain';
import { toRgb } from '../../src/faces/color';
import { configured, problemsOf } from '../support/configured';
import { start } from '../support/sessions';

const CODE = { name: 'a.ts', text: 'let a: string;\n' };
/** The faces that lie behind text of any colour. */
const BACKDROPS = [
  'default',
  'region',
  'highlight',
  'lazy-highlight',
  'hl-line',
  'mode-line',
  'mode-line-inactive',
];

function contrast(a, b) {
  const luminance = (color) =>
    toRgb(color)
      .map((value) => (value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4))
      .reduce((sum, value, channel) => sum + value * [0.2126, 0.7152, 0.0722][channel], 0.05);
  return Math.max(luminance(a) / luminance(b), luminance(b) / luminance(a));
}

/** The editor's faces on a terminal that the theme does not blend with, so that every colour is its own. */
async function facesOf(t, theme) {
  const { editor } = await start(t, { theme });
  const configuration = editor.part(Configuration);
  configuration.appearance = theme === 'dark' ? 'light' : 'dark';
  await configuration.read();
  return editor.faces;
}

t.strictSame(namesOf('theme', null), ['dark', 'ember', 'high-contrast', 'light', 'parchment', 'terminal']);

for (const theme of namesOf('theme', null)) {
  t.test(`${theme} is sound and covers every face`, async (t) => {
    t.strictSame(problemsOf(await start(t, { theme: shippedPath('themes', `${theme}.json`) })), []);
    const faces = await facesOf(t, theme);
    const foreign = faces.all().filter(({ name }) => {
      const { foreground, background, underlineColor } = faces.style(name);
      const kind = theme === 'terminal' ? 'number' : 'string';
      return [foreground, background, underlineColor].some(
        (color) => color !== null && typeof color !== kind,
      );
    });
    t.strictSame(
      foreign.map(({ name }) => name),
      [],
      'no face keeps a colour from outside the theme',
    );
  });

  t.test(`${theme} has enough contrast`, async (t) => {
    const faces = await facesOf(t, theme);
    const least = theme === 'high-contrast' ? 7 : 4.5;
    // The terminal's 16 colours are taken to be xterm's, on black.
    const backdrops = theme === 'terminal' ? ['default'] : BACKDROPS;
    const weak = faces.all().flatMap(({ name }) =>
      backdrops.flatMap((backdrop) => {
        const style = faces.merge(faces.style(backdrop), name);
        const ratio = contrast(style.foreground ?? 7, style.background ?? 0);
        return ratio < least ? [`${name} on ${backdrop}: ${ratio.toFixed(2)}`] : [];
      }),
    );
    t.strictSame(weak, []);
  });
}

t.test(
  'a default theme keeps the background of a terminal that it suits, and paints any other',
  async (t) => {
    t.equal((await start(t)).cell(3, 3).background, null);
    t.equal((await start(t, { theme: 'light' })).cell(3, 3).background, '#ffffff');
    const { session } = await configured(t, { 'theme.json': { palette: { background: '#001122' } } });
    t.equal(session.cell(3, 3).background, '#001122');
  },
);

t.test('a theme extends another, with a palette and inheritance', async (t) => {
  const theme = {
    extends: 'dark',
    palette: { sea: '#1f6f8b', variable: 'sea', type: '#abc' },
    faces: {
      'font-lock-keyword-face': { foreground: 'sea', bold: true },
      'font-lock-string-face': { inherit: 'font-lock-type-face' },
      'font-lock-doc-face': { italic: true },
    },
  };
  const { session } = await configured(t, { 'mine.json': theme }, { ...CODE, theme: './mine.json' });
  const { faces } = session.editor;
  await session.facesAt(0);
  t.has(session.cell(0, session.screen()[0].indexOf('let')), { foreground: '#1f6f8b', bold: true });
  t.equal(
    faces.style('font-lock-variable-name-face').foreground,
    '#1f6f8b',
    "the palette recolours the parent's faces",
  );
  t.equal(faces.style('font-lock-string-face').foreground, '#aabbcc', "`inherit` drops the parent's entry");
  t.has(faces.style('font-lock-doc-face'), { ...faces.style('font-lock-comment-face'), italic: true });
});

t.test('mistakes are placed, cycles are named, and the rest applies', async (t) => {
  const text = `{
  "palette": { "sea": "#1f6f8b", "keyword": "#12", "x": "y", "y": "x" },
  "faces": {
    "font-lock-keywrod-face": {},
    "link": { "foregound": "sea", "background": "see", "bold": "yes", "italic": true },
    "bold": { "inherit": "italic" },
    "italic": { "inherit": ["bold"] },
    "error": { "inherit": "warnin" }
  }
}`;
  const { session } = await configured(t, { 'theme.json': text });
  t.strictSame(problemsOf(session), [
    'theme.json:2:45: unknown colour `#12`; write `#rrggbb` or a name from the palette',
    'theme.json:2:57: a cycle in the palette: y -> x -> y',
    'theme.json:2:67: a cycle in the palette: x -> y -> x',
    'theme.json:4:5: unknown face `font-lock-keywrod-face`; did you mean `font-lock-keyword-face`?',
    'theme.json:5:15: unknown attribute `foregound`; did you mean `foreground`?',
    'theme.json:5:49: unknown colour `see`; did you mean `sea`?',
    'theme.json:5:64: `bold` must be a boolean',
    'theme.json:6:26: a cycle in `inherit`: bold -> italic -> bold',
    'theme.json:8:27: unknown face `warnin`; did you mean `warning`?',
  ]);
  t.has(session.editor.faces.style('link'), { italic: true, underline: 'line' });
  t.match(session.editor.faces.style('font-lock-keyword-face').foreground, /^#\w{6}$/);
});

t.test("the user's theme may take the name of the shipped one that it extends", async (t) => {
  const { session } = await configured(t, {
    'themes/dark.json': { extends: 'dark', palette: { accent: '#123456' } },
  });
  t.strictSame([problemsOf(session), session.editor.faces.style('link').foreground], [[], '#123456']);
});

t.test('load-theme previews, cancels and keeps', async (t) => {
  const { session, folder } = await configured(t, {
    'settings.json': '{\n  // Mine.\n  "tab-width": 3,\n}\n',
  });
  const background = () => session.cell(0, 20).background;
  await session.command('load-theme');
  await session.keys('<down>');
  t.equal(background(), '#1f1915');
  await session.keys('C-g');
  t.equal(background(), null);
  await session.command('load-theme');
  await session.keys('light RET n');
  t.equal(background(), '#ffffff');
  await session.command('load-theme');
  await session.keys('parch RET y');
  t.match(
    readFileSync(join(folder, 'settings.json'), 'utf8'),
    /"theme": "parchment",[^]*Mine[^]*"tab-width": 3/,
  );
  t.equal((await start(t, { folders: { config: folder } })).cell(0, 20).background, background());
});

t.test('list-faces shows each face in its look', async (t) => {
  const session = await start(t, { rows: 400, columns: 120 });
  await session.command('list-faces');
  t.equal(session.text.trim().split('\n').length, session.editor.faces.all().length);
  t.match(session.snapshot(), /font-lock-string-face +\{string: Abc xyz 012 \}/);
});
