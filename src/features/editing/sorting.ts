// A stable sort that can pause.
import type { Work } from '../../api';

/** How many items are sorted or merged between two chances to pause. */
const STRETCH_ITEMS = 2048;

/** `text`, changed so that comparing UTF-16 units gives the order of code points. */
function inCodePointOrder(text: string): string {
  return text.replace(/[\ud800-\uffff]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
  });
}

/** The items in the order of their keys' code points. Those with equal keys keep their order. */
export function* sorted<T>(items: readonly T[], keyOf: (item: T) => string, descending: boolean): Work<T[]> {
  type Keyed = { readonly item: T; readonly key: string };
  const compare = (a: Keyed, b: Keyed): number =>
    a.key === b.key ? 0 : a.key < b.key !== descending ? -1 : 1;
  function* sort(from: number, to: number): Work<Keyed[]> {
    yield;
    if (to - from <= STRETCH_ITEMS)
      return items
        .slice(from, to)
        .map((item) => ({ item, key: inCodePointOrder(keyOf(item)) }))
        .sort(compare);
    const middle = (from + to) >>> 1;
    const [left, right] = [yield* sort(from, middle), yield* sort(middle, to)];
    const merged: Keyed[] = [];
    for (let [l, r] = [0, 0]; merged.length < to - from;) {
      merged.push(
        r === right.length || (l < left.length && compare(left[l], right[r]) <= 0) ? left[l++] : right[r++],
      );
      if (merged.length % STRETCH_ITEMS === 0) yield;
    }
    return merged;
  }
  return (yield* sort(0, items.length)).map(({ item }) => item);
}
