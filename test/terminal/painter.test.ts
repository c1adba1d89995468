import { deepStrictEqual } from 'node:assert';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import { Terminal } from '@xterm/headless';
import fc from 'fast-check';
import t from 'tap';
import { cellsOf, type Grid } from '../../src/display/grid';
import { PLAIN_STYLE } from '../../src/faces/style';
import { detectCapabilities } from '../../src/terminal/capabilities';
import { Painter } from '../../src/terminal/painter';
import { sgr } from '../../src/terminal/sgr';
import { start } from '../support/sessions';

const TRUE_COLOR = { TERM: 'xterm-256color', COLORTERM: 'truecolor', LANG: 'C.UTF-8' };

/** A painter and the emulator that reads it. */
function screenOf(columns: number, rows: number, env: Record<string, string> = TRUE_COLOR) {
  const emulator = new Terminal({ cols: columns, rows, allowProposedApi: true });
  emulator.loadAddon(new Unicode11Addon());
  emulator.unicode.activeVersion = '11';
  const painter = new Painter(detectCapabilities(env));
  let pending = '\x1b[?1049h\x1b[?7l';
  const cell = (row: number, column: number) => emulator.buffer.active.getLine(row).getCell(column);
  return {
    painter,
    cell,
    paint(grid: Grid, base = PLAIN_STYLE) {
      const bytes = painter.paint(grid, base);
      pending += bytes;
      return bytes;
    },
    /** Every cell with all that can be seen of it, and the cursor. */
    async read() {
      await new Promise<void>((resolve) => emulator.write(pending, resolve));
      pending = '';
      const lines = Array.from({ length: rows }, (_, row) =>
        Array.from({ length: columns }, (_, column) => {
          const each = cell(row, column);
          const text = each.getChars() || ' ';
          const ink =
            text === ' ' && !each.isInverse() && !each.isUnderline()
              ? []
              : [each.getFgColor(), each.isBold(), Boolean(each.isUnderline())];
          return `${text}|${each.getBgColor()},${each.isInverse()},${ink.join()}`;
        }),
      );
      return { lines, cursor: [emulator.buffer.active.cursorY, emulator.buffer.active.cursorX] };
    },
    text: (row: number) => emulator.buffer.active.getLine(row).translateToString(true).trimEnd(),
  };
}

const STYLES = [
  PLAIN_STYLE,
  { ...PLAIN_STYLE, foreground: '#ff8000' },
  { ...PLAIN_STYLE, foreground: '#ff8000', background: '#000040' },
  { ...PLAIN_STYLE, background: 2, bold: true },
  { ...PLAIN_STYLE, inverse: true, underline: 'line' as const },
];
const PIECES = ['a', 'word', ' ', '       ', 'λόγ', '│', '漢', '😀', 'e\u0301'];

/** A frame from rows of `[piece, style]`. */
function gridOf(lines: number[][][], columns: number, cursor = { row: 0, column: 0 }): Grid {
  const rows = lines.map((line) => {
    const runs = [];
    let used = 0;
    for (const [piece, style] of line) {
      const cluster = piece >= 6;
      const width = cluster ? (piece === 8 ? 1 : 2) : PIECES[piece].length;
      if (used + width > columns) break;
      runs.push({ text: PIECES[piece], width, style: STYLES[style], cluster });
      used += width;
    }
    return used < columns
      ? [
          ...runs,
          { text: ' '.repeat(columns - used), width: columns - used, style: PLAIN_STYLE, cluster: false },
        ]
      : runs;
  });
  return { columns, rows, cursor, title: 'test' };
}

t.test('frames painted as differences equal a full repaint', async (t) => {
  const [columns, height] = [24, 9];
  const piece = fc.tuple(fc.nat(PIECES.length - 1), fc.nat(STYLES.length - 1));
  const line = fc.array(piece, { maxLength: 12, size: 'max' });
  const step = fc.record({ kind: fc.nat(4), row: fc.nat(height - 1), at: fc.nat(11), piece, line });
  const frames = fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), { maxLength: 12, size: 'max' });
  const property = fc.asyncProperty(
    fc.array(line, { minLength: height, maxLength: height }),
    frames,
    async (first, changes) => {
      const lines = first.map((each) => [...each]);
      const [diffed, whole] = [screenOf(columns, height), screenOf(columns, height)];
      let grid = gridOf(lines, columns);
      diffed.paint(grid);
      for (const steps of changes) {
        for (const { kind, row, at, piece, line } of steps) {
          if (kind <= 1) lines[row].splice(at >> 1, 0, piece);
          else if (kind === 2) lines[row].splice(at >> 1, 1);
          else if (kind === 3) lines.splice(row >> 1, height, ...lines.slice((row >> 1) + 1), [...line]);
          else lines.splice(row >> 1, height, [...line], ...lines.slice(row >> 1, -1));
        }
        grid = gridOf(lines, columns, { row: steps[0].row, column: steps[0].at });
        diffed.paint(grid);
      }
      whole.paint(grid);
      const [got, wanted] = await Promise.all([diffed.read(), whole.read()]);
      const texts = grid.rows.map((row) => cellsOf(row).texts.map((text) => text || ' '));
      deepStrictEqual(got, wanted);
      deepStrictEqual(
        got.lines.map((cells) => cells.map((cell) => cell.split('|')[0])),
        texts,
      );
    },
  );
  await t.resolves(fc.assert(property, { seed: 4, numRuns: 150 }));
});

t.test('an editing session leaves the screen as a full repaint would', async (t) => {
  const text = Array.from(
    { length: 60 },
    (_, line) => `const v${line} = "漢字 ${'x'.repeat(line)}"; // 👨‍👩‍👧 ☂️`,
  ).join('\n');
  const session = await start(t, { name: 'a.js', text, columns: 60, rows: 16 });
  const { display, faces } = session.editor;
  const diffed = screenOf(60, 16);
  for (const key of 'a RET C-f C-f x DEL C-v C-SPC C-n C-n C-w C-x_3 q M-v C-y C-x_1 M-> C-/ C-p C-k'.split(
    ' ',
  )) {
    await session.keys(key.replace('_', ' '));
    const whole = screenOf(60, 16);
    diffed.paint(display.grid, faces.base);
    whole.paint(display.grid, faces.base);
    t.strictSame(await diffed.read(), await whole.read(), key);
  }
});

t.test('a typed key is a few bytes, and a line of scrolling uses the scroll region', async (t) => {
  const text = Array.from(
    { length: 200 },
    (_, line) => `export const value${line} = call(${line}, "text", other) + 1; // a note`,
  ).join('\n');
  const session = await start(t, {
    name: 'a.js',
    text,
    point: text.indexOf('value20') + 3,
    columns: 160,
    rows: 50,
  });
  const { paint } = screenOf(160, 50);
  const frame = () => paint(session.editor.display.grid, session.editor.faces.base);
  frame();
  t.equal(frame(), '', 'nothing is sent when nothing has changed');
  for (const key of ['z', 'a', 'b', 'DEL', 'c']) {
    await session.keys(key);
    const { length } = Buffer.from(frame());
    t.ok(length < 100, `${key} sends ${length} bytes`);
  }
  await session.keys('C-u 1 C-v');
  const scrolled = frame();
  t.match(scrolled, '\x1b[1;48r');
  t.ok(scrolled.length < 700, `${scrolled.length} bytes`);
});

t.test('characters of doubtful width and accents', async (t) => {
  const session = await start(t, { text: 'a☂️b ne\u0301e' });
  const screen = screenOf(80, 24);
  const bytes = screen.paint(session.editor.display.grid);
  await screen.read();
  t.match(bytes, '☂️\x1b[1;5H', 'the cursor is placed anew after it');
  t.equal(screen.cell(0, 4).getChars(), 'b');
  await session.keys('C-f C-f');
  t.equal(session.cursor.column, 4);
  await session.keys('C-f C-f');
  for (const column of [7, 8, 9]) {
    await session.keys('C-SPC C-f');
    screen.painter.forget();
    t.match(
      screen.paint(session.editor.display.grid),
      'e\u0301',
      'no escape comes between a letter and its accent',
    );
    t.equal(session.cursor.column, column);
  }
});

t.test('colours fall back to what the terminal has', async (t) => {
  const style = { ...PLAIN_STYLE, foreground: '#ff0000', background: '#0000af' };
  const code = (env, shown = style) => sgr(shown, PLAIN_STYLE, detectCapabilities(env));
  t.equal(code(TRUE_COLOR), '\x1b[;38;2;255;0;0;48;2;0;0;175m');
  t.equal(code({ TERM: 'xterm-256color' }), '\x1b[;38;5;196;48;5;19m');
  t.equal(code({ TERM: 'xterm' }), '\x1b[;7m', 'a background that it lacks is inverse video');
  t.equal(code({ TERM: 'xterm' }, { ...style, background: null }), '\x1b[;31m');
  t.equal(
    code({ TERM: 'xterm' }, { ...style, pixels: true } as never),
    '\x1b[;91;44m',
    'an image gets the closest',
  );
  t.equal(code({ ...TRUE_COLOR, NO_COLOR: '1' }), '\x1b[;7m');
  const curly = {
    ...PLAIN_STYLE,
    underline: 'curly',
    underlineColor: '#ff0000',
    faint: true,
    italic: true,
    strikeThrough: true,
  } as never;
  t.equal(code({ TERM: 'xterm-kitty' }, curly), '\x1b[;2;3;4:3;58:2::255:0:0;9m');
  t.equal(code({ TERM: 'xterm' }, curly), '\x1b[;2;3;4;9m');
});

t.test('NO_COLOR sends no colour, and a terminal without UTF-8 gets ASCII', async (t) => {
  const session = await start(t, { name: 'é.txt', text: 'naïve 漢 0123456789', columns: 14, rows: 4 });
  const { display, faces } = session.editor;
  t.notMatch(screenOf(14, 4, { ...TRUE_COLOR, NO_COLOR: '1' }).paint(display.grid, faces.base), /[[;][34]8;/);
  const ascii = screenOf(14, 4, { TERM: 'xterm', LANG: 'C' });
  t.match(ascii.paint(display.grid, faces.base), /^[\0-\x7f]*$/);
  await ascii.read();
  t.strictSame([ascii.text(0), ascii.text(1)], [' na?ve ?? 012\\', '\\3456789']);
});

t.test('titles and pointer shapes', async (t) => {
  const grid = gridOf([[]], 4);
  const { paint, painter } = screenOf(4, 1);
  t.match(paint({ ...grid, title: 'a\x07\x1b[2J\u202e😀' }), '\x1b]2;a??[2J?😀\x07');
  t.equal(painter.leave(), '', 'a pointer that was never set is left alone');
  t.match(paint({ ...grid, pointer: 'hand' }), '\x1b]22;pointer\x1b\\');
  t.equal(paint({ ...grid, pointer: 'hand' }), '');
  t.match(painter.leave(), '\x1b]22;\x1b\\');
  t.match(
    screenOf(4, 1, { TERM: 'xterm', XTERM_VERSION: 'XTerm(390)' }).paint({ ...grid, pointer: 'hourglass' }),
    '\x1b]22;watch',
  );
});

t.test('pictures are sent once, placed as rectangles and freed', async (t) => {
  const picture = { width: 40, height: 40, pixels: new Uint8Array(6400) };
  const row = (index) => [
    {
      text: '    ',
      width: 4,
      style: PLAIN_STYLE,
      cluster: false,
      tile: { picture, columns: 4, rows: 2, column: 0, row: index },
    },
  ];
  const blank = gridOf([[], []], 4);
  const { paint, painter } = screenOf(4, 2);
  const first = paint({ ...blank, graphics: true, rows: [row(0), row(1)] });
  t.strictSame(first.match(/_G[^;\x1b]*/g), [
    '_Ga=t,i=2,f=32,s=40,v=40,m=1,q=2',
    '_Gm=1,q=2',
    '_Gm=0,q=2',
    '_Ga=d,d=a,q=2',
    '_Ga=p,i=2,x=0,y=0,w=40,h=40,c=4,r=2,C=1,q=2',
  ]);
  t.equal(paint({ ...blank, graphics: true, rows: [row(0), row(1)] }), '');
  t.strictSame(paint({ ...blank, graphics: true, rows: [row(1), blank.rows[0]] }).match(/_G[^;\x1b]*/g), [
    '_Ga=d,d=a,q=2',
    '_Ga=p,i=2,x=0,y=20,w=40,h=20,c=4,r=1,C=1,q=2',
  ]);
  t.equal(painter.leave(), '\x1b_Ga=d,d=I,i=2,q=2\x1b\\');
});
