import type { Buffer } from '../../buffer/buffer';
import { modeLineage } from '../../buffer/mode';
import { type InputEvent, isMouseKey } from '../../keys/key';
import { Keymap, lookupIn } from '../../keys/keymap';
import { GLOBAL_KEYMAP } from '../../keys/keymaps';
import type { Editor } from '../editor';
import { spellKeys } from '../prompts/wording';
import { surfaceOf } from '../render/surface';
import { Popups } from '../widgets/popup';
import { keyHints } from './key-hints';

function keymapFrom(editor: Editor, value: unknown): Keymap[] {
  return value instanceof Keymap ? [value] : typeof value === 'string' ? [editor.keymaps.get(value)] : [];
}

/**
 * The keymaps in force at a position, strongest first: the `keymap` property, minor modes, the `local-map`
 * property or else the major mode and its parents, and the global map. A property holds a keymap or its name.
 */
export function keymapsAt(editor: Editor, buffer: Buffer, pos: number): Keymap[] {
  const window = editor.window.buffer === buffer ? editor.window : undefined;
  return keymapsWith(editor, buffer, (name) => buffer.propertyAt(pos, name, window));
}

function keymapsWith(
  editor: Editor,
  buffer: Buffer,
  property: (name: string) => unknown,
  area?: string,
): Keymap[] {
  const named = (name: string): Keymap => editor.keymaps.get(name);
  const local = keymapFrom(editor, property('local-map'));
  return [
    ...keymapFrom(editor, property('keymap')),
    ...keymapFrom(editor, area),
    ...editor.modes.active(buffer).reverse().map(named),
    ...editor.keymaps.layered(buffer, local.length > 0 ? local : modeLineage(buffer.mode).map(named)),
    named(GLOBAL_KEYMAP),
  ];
}

/**
 * The keymaps in force at point, or for a mouse event, where it happened. Outside the text, the map named after
 * the area comes below the `keymap` property. A drag belongs to the place where it began.
 */
export function activeKeymaps(editor: Editor, event?: InputEvent): Keymap[] {
  const overPopup = event && editor.peek(Popups)?.keymapFor(event);
  if (overPopup) return [overPopup];
  const hit = event && isMouseKey(event.key) && editor.display.pointer.targetOf(event);
  if (!hit) return keymapsAt(editor, editor.buffer, editor.buffer.point);
  const own =
    hit.area === 'text' && event.key !== '<mouse-movement>' && surfaceOf(hit.window.buffer)?.mouseCommand;
  if (own) return [new Keymap({ [event.key]: own })];
  const area = hit.hotSpot ? 'image-hot-spot-map' : hit.area === 'text' ? undefined : hit.area;
  const keymaps = keymapsWith(editor, hit.window.buffer, hit.property, area);
  if (event.key !== '<mouse-1>' || hit.property('button') || !editor.display.pointer.followsLink(hit))
    return keymaps;
  // On a link, the left button does what the middle one is bound to.
  const found = lookupIn(keymaps, ['<mouse-2>']);
  return typeof found === 'object' ? [new Keymap({ '<mouse-1>': found.command }), ...keymaps] : keymaps;
}

/** The key sequences that run a command now, in the order of the keymaps and their files. */
export function keysFor(
  editor: Editor,
  command: string,
  keymaps: readonly Keymap[] = activeKeymaps(editor),
): string[] {
  const bound = keymaps.flatMap((keymap) => keymap.entries().filter((entry) => entry[1] === command));
  const reachable = ([sequence]: [string, string]): boolean => {
    const found = lookupIn(keymaps, sequence.split(' '));
    return typeof found === 'object' && found.command === command;
  };
  return [...new Set(bound.filter(reachable).map(([sequence]) => sequence))];
}

/** How to tell the user to run a command: its first keys, or its name after the keys of `M-x`. */
export function keyHint(editor: Editor, command: string, keymaps?: readonly Keymap[]): string {
  const hints = editor.options.get(keyHints);
  if (Object.hasOwn(hints, command)) return hints[command];
  const own = keysFor(editor, command, keymaps).at(0);
  const keys = spellKeys(editor, own ?? keysFor(editor, 'execute-extended-command').at(0) ?? 'M-x');
  return own ? keys : `${keys} ${command}`;
}
