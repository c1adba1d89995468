import fc from 'fast-check';
import PieceTable from 'piece-table';
import t from 'tap';
import { Chunk, ChunkDecoder } from '../../src/text/chunk';
import { Text } from '../../src/text/text';
import { Branch, MAX_CHILDREN } from '../../src/text/tree';
import { decodeUtf8, encodeUtf8 } from '../../src/text/utf8';

const fragment = fc
  .tuple(
    fc.string({ unit: fc.constantFrom('a', 'b', '\n', 'é', '漢'), maxLength: 9 }),
    fc.constantFrom(1, 1, 1, 90, 2000),
  )
  .map(([text, times]) => text.repeat(times));
const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 3, 700, 30_000), fragment), {
  maxLength: 60,
  size: 'max',
});

/** Throws unless every branch's totals and shape are right. */
function checkTree(node) {
  if (!(node instanceof Branch)) {
    if (
      node.length === 0 ||
      node.text.length !== node.length ||
      node.text.split('\n').length - 1 !== node.newlines
    )
      throw new Error('bad piece');
    return;
  }
  const total = (key) => node.children.reduce((sum, child) => sum + child[key], 0);
  if (total('length') !== node.length || total('newlines') !== node.newlines) throw new Error('bad totals');
  if (
    node.children.length > MAX_CHILDREN ||
    node.children.some((child) => (child.height ?? 0) !== node.height - 1)
  )
    throw new Error('unbalanced');
  node.children.forEach(checkTree);
}

function fromChunks(parts) {
  const decoder = new ChunkDecoder(decodeUtf8);
  return Text.of('').appendChunks(
    parts.map((part) => new Chunk(encodeUtf8(part), decoder, part.length, part.split('\n').length - 1)),
  );
}

t.test('random edits agree with a string and with the piece-table package', async (t) => {
  const property = fc.property(fc.array(fragment, { maxLength: 40 }), edits, (parts, steps) => {
    let model = parts.join('');
    let text = fromChunks(parts);
    const [first, firstModel] = [text, model];
    // The package mishandles edits at the very end, so its text keeps one more character.
    const table = new PieceTable(`${model}$`);
    for (const [at, removed, insert] of steps) {
      const from = at % (model.length + 1);
      const to = Math.min(model.length, from + removed);
      text = text.replace(from, to, at % 5 === 0 ? Text.of(insert) : insert);
      model = model.slice(0, from) + insert + model.slice(to);
      if (to > from) table.delete(from, to - from);
      if (insert) table.insert(insert, from);
    }
    checkTree(text.root);
    return (
      text.toString() === model && table.getSequence() === `${model}$` && first.toString() === firstModel
    );
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 120 }));
});

t.test('lines and slices agree with a string', async (t) => {
  const property = fc.property(
    fc.array(fragment, { maxLength: 40 }),
    fc.array(fc.nat(), { maxLength: 20 }),
    (parts, places) => {
      const model = parts.join('');
      const text = fromChunks(parts);
      return places.every((place) => {
        const pos = place % (model.length + 1);
        const start = model.slice(0, pos).lastIndexOf('\n') + 1;
        const line = model.slice(0, pos).split('\n').length - 1;
        return (
          text.lineAt(pos) === line &&
          text.startOfLine(line) === start &&
          text.lineStart(pos) === start &&
          text.lineEnd(pos) === `${model}\n`.indexOf('\n', pos) &&
          text.subtext(start, pos).toString() === model.slice(start, pos) &&
          [...text.chunks(pos)].join('') === model.slice(pos)
        );
      });
    },
  );
  t.doesNotThrow(() => fc.assert(property, { seed: 2, numRuns: 100 }));
});

t.test('typing does not fragment the tree', async (t) => {
  let text = Text.of('x'.repeat(200_000));
  for (let index = 0; index < 5000; index++) text = text.replace(100_000 + index, 100_000 + index, 'y');
  t.ok(text.pieces().length < 30);
});
