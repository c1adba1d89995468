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
  // A plain loop and an array of the exact size: this runs for every key typed, and its result is kept.
  const inverse = change.slice();
  for (let index = 0; index < change.length; index++) {
    const { from, to, insert, inPlace } = change[index];
    const start = from + shift;
    shift += insert.length - (to - from);
    const removed =
      from === to ? '' : to - from > MAX_COPIED_UNITS ? text.subtext(from, to) : text.slice(from, to);
    const edit: Edit = { from: start, to: start + insert.length, insert: removed };
    inverse[index] = edit;
    if (from === to) continue;
    if (inPlace) inverse[index] = { ...edit, inPlace };
    else {
      for (const { value, start: position } of markers.touching(from, to))
        (displaced ??= []).push({ marker: value, position });
      if (!properties.empty) inverse[index] = { ...edit, spans: properties.spans(from, to) };
    }
  }
  return { inverse, markers: displaced };
}
