// Text that is in the buffer but not on screen: the `invisible` property and selective display.
import type { Range } from '../base/ranges';
import type { Buffer } from '../buffer/buffer';
import type { Overlay } from '../buffer/overlay';
import { bufferInvisibilitySpec, type InvisibilityEntry, type InvisibilitySpec } from './display-options';
import { selectivelyHidden } from './selective';

/** A stretch of hidden text. */
export interface HiddenRange extends Range {
  /** Whether an ellipsis stands for it. */
  readonly ellipsis: boolean;
}

function nameOf(entry: InvisibilityEntry): string | true {
  return typeof entry === 'object' ? entry.name : entry;
}

/** What a value of the `invisible` property does under a spec. */
export function invisibility(value: unknown, spec: InvisibilitySpec): 'shown' | 'hidden' | 'ellipsis' {
  if (!value) return 'shown';
  if (spec === true) return 'hidden';
  const entry = spec.find((each) =>
    Array.isArray(value) ? value.includes(nameOf(each)) : value === nameOf(each),
  );
  return !entry ? 'shown' : typeof entry === 'object' && entry.ellipsis ? 'ellipsis' : 'hidden';
}

function entriesWithout(buffer: Buffer, name: string): InvisibilityEntry[] {
  const spec = buffer.get(bufferInvisibilitySpec);
  return spec === true ? [true] : spec.filter((entry) => nameOf(entry) !== name);
}

/** Makes text whose `invisible` property is `name` hidden in a buffer, with or without an ellipsis. */
export function addToInvisibilitySpec(buffer: Buffer, name: string, { ellipsis = false } = {}): void {
  buffer.set(bufferInvisibilitySpec, [{ name, ellipsis }, ...entriesWithout(buffer, name)]);
}

/** Shows the text whose `invisible` property is `name`. */
export function removeFromInvisibilitySpec(buffer: Buffer, name: string): void {
  buffer.set(bufferInvisibilitySpec, entriesWithout(buffer, name));
}

/** Whether the character after `pos` is hidden, by its `invisible` property or by selective display. */
export function isInvisible(buffer: Buffer, pos: number): boolean {
  return (
    invisibility(buffer.propertyAt(pos, 'invisible'), buffer.get(bufferInvisibilitySpec)) !== 'shown' ||
    selectivelyHidden(buffer, pos) !== null
  );
}

/** The text that the `invisible` property hides from `pos` on, if it hides the character there. */
export function invisibleFrom(
  buffer: Buffer,
  pos: number,
  spec: InvisibilitySpec,
  window?: object | null,
): HiddenRange | null {
  let ellipsis = false;
  let to = pos;
  for (; to < buffer.end; to = buffer.nextPropertyEdge(to, 'invisible')) {
    const effect = invisibility(buffer.propertyAt(to, 'invisible', window), spec);
    if (effect === 'shown') break;
    ellipsis ||= effect === 'ellipsis';
  }
  return to > pos ? { from: pos, to, ellipsis } : null;
}

/** The whole stretch of hidden text that holds the character after `pos`; null if that character is shown. */
export function invisibleRangeAt(buffer: Buffer, pos: number, window?: object | null): HiddenRange | null {
  const spec = buffer.get(bufferInvisibilitySpec);
  const hides = (at: number): boolean =>
    invisibility(buffer.propertyAt(at, 'invisible', window), spec) !== 'shown';
  if (!hides(pos)) {
    const lines = selectivelyHidden(buffer, pos);
    return lines && { ...lines, ellipsis: true };
  }
  let from = pos;
  while (from > buffer.start && hides(from - 1)) from = buffer.previousPropertyEdge(from, 'invisible');
  return invisibleFrom(buffer, from, spec, window);
}

/** Hidden text that is being shown for a while. Either method ends that; later calls do nothing. */
export interface OpenedText {
  /** Hides the text again. */
  close(): void;
  /**
   * Leaves it open where that is possible: an overlay's `isearch-open-invisible` function is called with the
   * overlay. Text that has no such function is hidden again.
   */
  keep(): void;
}

type Toggle = (overlay: Overlay, hide: boolean) => void;

function toggleOf(overlay: Overlay): Toggle | undefined {
  const toggle = overlay.get('isearch-open-invisible-temporary');
  return typeof toggle === 'function' ? (toggle as Toggle) : undefined;
}

/**
 * Shows whatever hides any of a range, as search does while its match is there. An overlay that has an
 * `isearch-open-invisible-temporary` function is left to that, which gets the overlay and whether to hide it again.
 */
export function openInvisible(buffer: Buffer, from: number, to: number): OpenedText {
  const end = Math.max(to, from + 1);
  const spec = buffer.get(bufferInvisibilitySpec);
  const hides = (value: unknown): boolean => invisibility(value, spec) !== 'shown';
  const lifted = buffer.overlays
    .having('invisible', from + 1, end - 1)
    .filter((overlay) => hides(overlay.get('invisible')))
    .map((overlay) => ({
      overlay,
      invisible: overlay.get('invisible'),
      display: overlay.get('display'),
      toggle: toggleOf(overlay),
    }));
  const covered: Range[] = buffer.properties.runs(from, end, 'invisible').filter(({ value }) => hides(value));
  for (const pos of [from, end - 1]) {
    const lines = selectivelyHidden(buffer, pos);
    if (lines) covered.push(lines);
  }
  for (const { overlay, toggle } of lifted) {
    if (toggle) toggle(overlay, false);
    else overlay.put('invisible', undefined).put('display', undefined);
  }
  const covers = covered.map((range) =>
    buffer.makeOverlay(range.from, range.to).put('invisible', false).put('priority', Number.MIN_SAFE_INTEGER),
  );
  const finish = (keep: boolean): void => {
    for (const cover of covers.splice(0)) cover.delete();
    for (const { overlay, invisible, display, toggle } of lifted.splice(0)) {
      const open = overlay.get('isearch-open-invisible');
      const staysOpen = keep && overlay.buffer && typeof open === 'function';
      if (!toggle) overlay.put('invisible', invisible).put('display', display);
      else if (!staysOpen) toggle(overlay, true);
      if (staysOpen) (open as (overlay: Overlay) => void)(overlay);
    }
  };
  return { close: () => finish(false), keep: () => finish(true) };
}
