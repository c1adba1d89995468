// Random edits, properties, options and sizes, with what must hold after each.
import { deepStrictEqual, equal, ok } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { Session } from '../../src/app/session';
import { propertize, styled } from '../../src/buffer/styled-text';
import { fringeString } from '../../src/display/fringe-marks';
import { cellsOf } from '../../src/display/grid';
import { rowHolds } from '../../src/display/row';

const image = {
  type: 'png',
  naturalWidth: 24,
  naturalHeight: 48,
  picture: { width: 1, height: 1, pixels: Uint8Array.of(255, 0, 0, 255) },
};
const TEXTS = [
  'a',
  'some words here ',
  '\n',
  '\n    deep\n\n',
  '\t',
  '漢字',
  'e\u0301',
  '😀',
  '\x01',
  'x'.repeat(45),
  'long '.repeat(500),
  'y'.repeat(17_000),
];
const PROPERTIES = [
  ['face', 'region'],
  ['face', 'error'],
  ['invisible', true],
  ['invisible', 'dots'],
  ['display', 'shown'],
  ['display', ''],
  ['display', 'two\nrows'],
  ['display', { space: { alignTo: 'center' } }],
  ['display', { image }],
  ['display', { leftMargin: 'm' }],
  ['display', { when: ({ buffer }) => buffer.length % 2 === 0, spec: 'even' }],
  ['before-string', styled('above\n', 'bold')],
  ['before-string', fringeString({ bitmap: 'right-triangle' })],
  ['after-string', propertize(' a note that is long enough to wrap\nand more', { cursor: true })],
  ['after-string', '漢\n\n'],
  ['line-height', 2],
  ['line-spacing', 1],
] as const;
const OPTIONS = [
  ['truncate-lines', true],
  ['word-wrap', true],
  ['wrap-indent', true],
  ['display-line-numbers', true],
  ['selective-display', 2],
  ['left-margin-width', 3],
  ['left-fringe-width', 0],
  ['right-fringe-width', 0],
  ['vertical-scroll-bar', 'left'],
  ['header-line-format', 'header'],
  ['overflow-newline-into-fringe', false],
  ['indicate-buffer-boundaries', 'right'],
  ['buffer-display-table', { ' ': '·', '\n': '$\n', '\t': '>\t' }],
] as const;
const KEYS = [
  'C-n',
  'C-p',
  'C-f',
  'C-b',
  'C-e',
  'C-a',
  'C-v',
  'M-v',
  'M->',
  'M-<',
  'C-SPC',
  'C-u 1 C-v',
  'k',
  'DEL',
];

async function perform(session: Session, { kind, which, at, length }) {
  const { buffer } = session;
  const snap = (pos: number) => (/[\udc00-\udfff]/.test(buffer.slice(pos, pos + 1)) ? pos - 1 : pos);
  const from = snap(at % 2 ? Math.max(0, buffer.point - (at % 23)) : (at * 7919) % (buffer.length + 1));
  const to = snap(Math.min(buffer.length, from + (length > 36 ? length * 500 : length)));
  const [name, value] = PROPERTIES[which % PROPERTIES.length];
  const [option, setting] = OPTIONS[which % OPTIONS.length];
  if (kind <= 1) buffer.insert(from, TEXTS[which % TEXTS.length]);
  else if (kind === 2) buffer.delete(from, to);
  else if (kind <= 4) buffer.makeOverlay(from, to, { rearAdvance: at % 3 === 0 }).put(name, value);
  else if (kind === 5) buffer.properties.put(from, to, { [name]: value });
  else if (kind === 6) buffer.overlays.in(from, to)[0]?.delete();
  else if (kind === 7) buffer.set(option, buffer.hasLocal(option) ? undefined : setting);
  else if (kind === 8) await session.resize(1 + (at % 40), 1 + (length % 12));
  else if (kind === 9) await session.click(at % 5, length % 12);
  else await session.keys(KEYS[which % KEYS.length]);
  await session.settle();
}

function check({ editor }: Session) {
  const { display, window } = editor;
  const { viewport, buffer } = window;
  display.update();
  const kept = display.grid;
  for (const row of kept.rows) equal(cellsOf(row).texts.length, kept.columns, 'every row fills the screen');
  const rows = viewport.rows();
  equal(rows.filter((row) => rowHolds(row, buffer.point)).length, 1, 'one row on screen holds point');
  for (const [index, row] of rows.entries()) {
    if (index > 0) {
      equal(row.first, rows[index - 1].limit, 'rows leave no position out');
      equal(viewport.layout.previous(row), rows[index - 1], 'going up meets the rows that going down does');
    }
    if (row.first < row.limit) equal(viewport.layout.rowAt(row.first), row, 'a position is found on its row');
  }
  for (const direction of [1, -1]) {
    const { pos, moved } = viewport.moveRows(buffer.point, direction, 3);
    ok(moved === 0 || (pos - buffer.point) * direction > 0, 'vertical motion makes progress');
  }
  viewport.set('tab-width', undefined);
  deepStrictEqual(display.grid.rows.map(cellsOf), kept.rows.map(cellsOf), 'kept rows look as fresh ones do');
  deepStrictEqual(display.grid.cursor, kept.cursor);
}

t.test('kept rows, motion and scrolling stay right with every feature in play', async (t) => {
  const step = fc.record({ kind: fc.nat(12), which: fc.nat(1000), at: fc.nat(1000), length: fc.nat(40) });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 50, size: 'max' }), async (steps) => {
    const session = await Session.start({
      text: 'one two three\n  four\n\nfive six seven eight nine ten eleven\n'.repeat(3),
      columns: 24,
      rows: 10,
    });
    session.buffer.set('buffer-invisibility-spec', [true, { name: 'dots', ellipsis: true }]);
    try {
      for (const each of steps) {
        await perform(session, each);
        check(session);
      }
    } finally {
      await session.close();
    }
  });
  await t.resolves(
    fc.assert(property, {
      seed: Number(process.env.SEED ?? 4),
      numRuns: Number(process.env.RUNS ?? 40),
      unbiased: true,
    }),
  );
});
