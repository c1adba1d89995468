import type { Text } from '../text/text';
import type { Change, Edit } from './change';
import type { IntervalTree } from './interval-tree';
import type { Marker } from './marker';
import type { TextProperties } from './text-properties';
import type { DisplacedMarker, UndoStep } from './undo';

/** Longer deletions are kept as a share of the old tree, not copied into a string. */
const MAX_COPIED_UNITS = 4096;

/** How to take back `change`, worked out before it is made. */
export function invert(
  change: Change,
  text: Text,
  properties: TextProperties,
  markers: IntervalTree<Marker>,
): UndoStep {
  let displaced: DisplacedMarker[] | null = null;
  let shift = 0;
  const inverse = change.map(({ from, to, insert, inPlace }): Edit => {
    const start = from + shift;
    shift += insert.length - (to - from);
    if (from === to) return { from: start, to: start + insert.length, insert: '' };
    const removed = to - from > MAX_COPIED_UNITS ? text.subtext(from, to) : text.slice(from, to);
    const edit = { from: start, to: start + insert.length, insert: removed };
    if (inPlace) return { ...edit, inPlace };
    if (markers.size > 0) {
      for (const { value, start: position } of markers.touching(from, to))
        (displaced ??= []).push({ marker: value, position });
    }
    return properties.empty ? edit : { ...edit, spans: properties.spans(from, to) };
  });
  return { inverse, markers: displaced };
}
