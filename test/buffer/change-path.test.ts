import fc from 'fast-check';
import t from 'tap';
import { mapThroughEdit } from '../../src/buffer/change';
import { Interval, IntervalTree } from '../../src/buffer/interval-tree';
import { start } from '../support/sessions';

const place = fc.nat(60);

t.test('the interval tree agrees with a list', async (t) => {
  const step = fc.tuple(
    fc.constantFrom('add', 'add', 'edit', 'edit', 'remove'),
    place,
    fc.nat(6),
    fc.nat(4),
    fc.boolean(),
    fc.boolean(),
  );
  const property = fc.property(fc.array(step, { maxLength: 120, size: 'max' }), (steps) => {
    const tree = new IntervalTree();
    const model = [];
    return steps.every(([kind, from, length, inserted, front, rear]) => {
      const to = from + length;
      if (kind === 'add') {
        model.push({ from, to, interval: new Interval(null, front, rear) });
        tree.add(model.at(-1).interval, from, to);
      } else if (kind === 'remove' && model.length > 0)
        tree.remove(model.splice(from % model.length, 1)[0].interval);
      else if (kind === 'edit') {
        const edit = { from, to: front ? from : to, insert: 'x'.repeat(inserted) };
        tree.map(edit);
        for (const each of model) {
          each.to = mapThroughEdit(each.to, edit, each.interval.rearAdvance);
          each.from = Math.min(each.to, mapThroughEdit(each.from, edit, each.interval.frontAdvance));
        }
      }
      const edges = model.flatMap((each) => [each.from, each.to]);
      return (
        model.every((each) => each.interval.from === each.from && each.interval.to === each.to) &&
        tree.touching(from, to).length ===
          model.filter((each) => each.from <= to && each.to >= from).length &&
        tree.nextEdge(from) === Math.min(...edges.filter((edge) => edge > from)) &&
        tree.previousEdge(from) === Math.max(...edges.filter((edge) => edge < from))
      );
    });
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 3, numRuns: 200 }));
});

t.test('a marker stays before or goes after text inserted at it', async (t) => {
  const { buffer } = await start(t, { text: 'abcd' });
  const markers = [buffer.makeMarker(2), buffer.makeMarker(2, { advance: true })];
  buffer.insert(2, 'XY');
  t.strictSame(
    markers.map((marker) => marker.position),
    [2, 4],
  );
  buffer.delete(1, 5);
  t.strictSame(
    markers.map((marker) => marker.position),
    [1, 1],
  );
});

t.test('a change is made whole or not at all', async (t) => {
  const session = await start(t, { text: 'a😀cd' });
  const { buffer } = session;
  const good = { from: 0, to: 1, insert: 'X' };
  t.throws(() => buffer.apply([good, { from: 2, to: 3, insert: '' }]), /surrogate pair/);
  t.throws(() => buffer.apply([good, { from: 4, to: 9, insert: '' }]), /within/);
  buffer.narrow(0, 3);
  t.throws(() => buffer.apply([good, { from: 4, to: 5, insert: '' }]), /narrowed/);
  buffer.readOnly = true;
  t.throws(() => buffer.apply([good]), /read-only/);
  t.strictSame([session.text, buffer.modified], ['a😀cd', false]);
});

t.test('reverting random changes brings back the text and the markers', async (t) => {
  const { editor } = await start(t);
  const change = fc.uniqueArray(place, { maxLength: 8 }).map((places) => places.sort((a, b) => a - b));
  const property = fc.property(
    fc.array(change, { maxLength: 6 }),
    fc.string({ maxLength: 3 }),
    (changes, insert) => {
      const original = 'abcdefghi\n'.repeat(40);
      const buffer = editor.buffers.create('model', { text: original, hidden: true });
      const marker = buffer.makeMarker(30);
      for (const places of changes) {
        buffer.history.boundary();
        buffer.apply(
          places.flatMap((from, index) =>
            index % 2 ? [] : [{ from, to: places[index + 1] ?? from, insert }],
          ),
        );
      }
      for (let index = buffer.history.groups.length - 1; index >= 0; index--) buffer.history.revert(index);
      return buffer.text.toString() === original && marker.position === 30 && !buffer.modified;
    },
  );
  t.doesNotThrow(() => fc.assert(property, { seed: 4, numRuns: 200 }));
});
