import t from 'tap';
import { type Edit, mapPosition } from '../../src/buffer/change';
import { PositionMap } from '../../src/buffer/position-map';

t.test('positions go where the changes, one by one, would take them', async (t) => {
  let seed = 7;
  const below = (limit: number): number => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  for (let round = 0; round < 100; round++) {
    const map = new PositionMap();
    const origins = Array.from({ length: 120 }, (_, pos) => pos);
    let expected = origins;
    for (let step = 0; step < 30; step++) {
      const change: Edit[] = [];
      for (let count = 1 + below(4), at = below(100); count > 0; count--) {
        const from = at + below(3);
        at = from + below(4);
        change.push({ from, to: at, insert: 'x'.repeat(below(4)), inPlace: below(4) === 0 });
      }
      map.add(change);
      expected = expected.map((pos) => mapPosition(pos, change, true));
    }
    t.equal(origins.map((pos) => map.map(pos)).join(), expected.join());
  }
});

t.test('many changes take few searches', async (t) => {
  const map = new PositionMap();
  for (let line = 50_000; line > 0; line--) map.add([{ from: line * 10, to: line * 10 + 1, insert: 'ab' }]);
  t.ok(map.depth <= 17);
  t.equal(map.map(500_005), 550_005);
});
