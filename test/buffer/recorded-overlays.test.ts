// The cases are runs of edits, with where each marker and overlay ends up, recorded from GNU Emacs 28.2.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import t from 'tap';
import { shippedPath } from '../../src/base/package-root';
import { start } from '../support/sessions';

t.test('markers and overlays end up where they do in Emacs', async (t) => {
  const { editor } = await start(t);
  const lines = readFileSync(shippedPath('test', 'fixtures', 'overlays.jsonl'), 'utf8')
    .trim()
    .split('\n');
  const wrong = lines.filter((line) => {
    const { text, ops, want } = JSON.parse(line);
    const buffer = editor.buffers.create('case', { text });
    const markers = [];
    const overlays = [];
    const perform = {
      marker: (at, advance) => markers.push(buffer.makeMarker(at, { advance })),
      overlay: (from, to, frontAdvance, rearAdvance) =>
        overlays.push(buffer.makeOverlay(from, to, { frontAdvance, rearAdvance }).put('invisible', false)),
      evaporate: (index) => overlays[index].put('evaporate', true),
      move: (index, from, to) => overlays[index].move(from, to, buffer),
      remove: (index) => overlays[index].delete(),
      insert: (at, inserted) => buffer.insert(at, inserted),
      delete: (from, to) => buffer.delete(from, to),
    };
    for (const [op, ...args] of ops) perform[op](...args);
    const got = {
      markers: markers.map(({ position }) => position),
      overlays: overlays.map((each) => each.buffer && [each.start, each.end]),
    };
    const indexed = overlays.every(
      (each) => !each.buffer || buffer.overlays.having('invisible', each.end, each.start).includes(each),
    );
    editor.buffers.kill(buffer);
    return !indexed || !isDeepStrictEqual(got, want);
  });
  t.equal(lines.length, 300);
  t.strictSame(wrong, []);
});
