// The mark, its rings, and when the region is active.
import { UserError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import type { Marker } from '../../buffer/marker';
import { option } from '../../buffer/options';
import type { CommandContext } from '../command';
import { onHook } from '../hooks';

/** How many earlier marks a buffer keeps. */
export const MAX_MARKS = 16;

export const markEvenIfInactive = option({
  name: 'mark-even-if-inactive',
  doc: 'Whether commands on the region use it while it is not shown. If not, they ask for a selection.',
  type: 'boolean',
  default: true,
});

/** A buffer's earlier marks, newest first. */
export class MarkRing {
  readonly markers: Marker[] = [];
  /** Goes up each time the mark is pushed. */
  pushes = 0;
}

/** How a buffer's active region is to end. */
export class Selection {
  /** Whether plain motion ends it, as when it came from shifted motion or the mouse. */
  byShift = false;
  /** Whether the running command is the plain motion that has ended it. */
  justEnded = false;
  /** A command that leaves the buffer at another version ends the region. */
  version = 0;
}

/** Sets the mark, keeping the old one for the user to come back to. */
export function pushMark(buffer: Buffer, pos = buffer.point, { activate = false } = {}): void {
  const ring = buffer.part(MarkRing);
  if (buffer.mark !== null) ring.markers.unshift(buffer.makeMarker(buffer.mark));
  for (const marker of ring.markers.splice(MAX_MARKS)) marker.delete();
  ring.pushes++;
  buffer.mark = pos;
  if (activate) activateMark(buffer);
}

/** Makes the previous mark the mark, and sends the present one to the far end of the ring. */
export function popMark(buffer: Buffer): void {
  const { markers } = buffer.part(MarkRing);
  const marker = markers.shift();
  buffer.markActive = false;
  if (!marker || buffer.mark === null) return;
  [buffer.mark, marker.position] = [marker.position, buffer.mark];
  markers.push(marker);
}

/** Shows the region, even if this command has changed the text. With `byShift`, plain motion ends it. */
export function activateMark(buffer: Buffer, { byShift = false } = {}): void {
  buffer.markActive = true;
  Object.assign(buffer.part(Selection), { byShift, version: buffer.version });
}

/** Starts a selection at `anchor` that plain motion ends and shifted motion extends. */
export function selectTemporarily(buffer: Buffer, anchor: number): void {
  pushMark(buffer, anchor);
  activateMark(buffer, { byShift: true });
}

/** Keeps an active region active, though this command has changed the text. */
export function keepRegion(buffer: Buffer): void {
  buffer.part(Selection).version = buffer.version;
}

/** Moves point far, leaving the mark behind unless that would spoil a region. */
export function jumpTo(buffer: Buffer, pos: number): void {
  if (!buffer.markActive) pushMark(buffer);
  buffer.point = pos;
}

/** The text between point and mark. With `unseen`, it need not be shown even where `mark-even-if-inactive` is off. */
export function requireRegion(buffer: Buffer, { unseen = false } = {}): Range {
  if (!unseen && !buffer.markActive && !buffer.get(markEvenIfInactive))
    throw new UserError('Select some text first');
  if (!buffer.region) throw new UserError('The mark is not set, so there is no region');
  return buffer.region;
}

/** The region if it is active and not empty, which is when commands act on it in place of their usual text. */
export function activeRegion(buffer: Buffer): Range | null {
  const region = buffer.markActive ? buffer.region : null;
  return region && region.from < region.to ? region : null;
}

/** Starts or ends a selection before a motion command, by whether shift is held. */
export function followShift({
  buffer,
  command,
  shifted,
}: Pick<CommandContext, 'buffer' | 'command' | 'shifted'>): void {
  const selection = buffer.part(Selection);
  selection.byShift &&= buffer.markActive;
  selection.justEnded = !!command.motion && selection.byShift && !shifted;
  if (!command.motion || shifted === selection.byShift) return;
  if (shifted) pushMark(buffer);
  buffer.markActive = selection.byShift = shifted;
}

export const markHooks = [
  onHook('pre-command', (_, context) => {
    keepRegion(context.buffer);
    followShift(context);
  }),
  onHook('post-command', (_, { buffer }) => {
    if (
      buffer.markActive &&
      buffer.live &&
      !buffer.loading &&
      buffer.version !== buffer.part(Selection).version
    )
      buffer.markActive = false;
  }),
];
