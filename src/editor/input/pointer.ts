import type { Range } from '../../base/ranges';
import type { Disposer } from '../../base/registry';
import { option } from '../../buffer/options';
import type { RichText } from '../../buffer/styled-text';
import { voidTextAreaPointer } from '../../display/display-options';
import { isRichText } from '../../display/display-spec';
import type { Glyphs } from '../../display/glyphs';
import {
  type Grid,
  POINTER_SHAPES,
  type PointerShape,
  restyle,
  type ScreenPosition,
} from '../../display/grid';
import type { FaceRef } from '../../faces/face';
import { type InputEvent, isMouseKey } from '../../keys/key';
import type { Editor } from '../editor';
import { glyphLines, type Hit, hitAt } from '../render/hit';
import { surfaceOf } from '../render/surface';
import type { Window } from '../windows/window';

/** A command that takes longer than this turns the pointer into an hourglass. */
const BUSY_MS = 300;

/** The second press of a double click comes within this time of the first. */
const DOUBLE_CLICK_MS = 500;

export const mouse1ClickFollowsLink = option<boolean | number | 'double' | null>({
  name: 'mouse-1-click-follows-link',
  doc: 'Whether the left mouse button follows links and pushes buttons. A number means if it is held for at most that many milliseconds, or if negative, for longer; "double" means on a double click.',
  type: ['boolean', 'integer', 'string', 'null'],
  advise: (value: unknown) =>
    typeof value === 'string' && value !== 'double' && 'true, false, a number or "double"',
  default: 450,
});

/** A value of the `help-echo` property. */
export type HelpEcho = RichText | ((window: Window, pos: number) => RichText | null);

/** The text of a `help-echo` property; null if it has none. */
export function helpText(value: unknown, window: Window, pos: number): RichText | null {
  const text: unknown = typeof value === 'function' ? value(window, pos) : value;
  return isRichText(text) ? text : null;
}

/** The text that shares the `mouse-face` at a hit. */
function highlightedRange({ window, position }: Hit): Range | undefined {
  const { overlays, properties } = window.buffer;
  const overlay = overlays.supplying(position, 'mouse-face', window);
  return overlay
    ? { from: overlay.start!, to: overlay.end! }
    : properties.runs(position, position + 1, 'mouse-face')[0];
}

/** The mouse: where it is, and the highlight, help and shape that it brings out there. */
export class Pointer {
  /** Whether the mouse has been dragged since it was last pressed. */
  dragged = false;
  private press: (ScreenPosition & { readonly time: number; readonly double: boolean }) | null = null;
  /** Null until the mouse is seen, and again once a key is typed. */
  private cell: ScreenPosition | null = null;
  private shape: PointerShape | undefined;
  private help: RichText | null = null;
  /** What the last press was on. */
  private pressed: Hit | null = null;
  private dragging = false;
  private busy = false;
  private stopTiming: Disposer | null = null;

  constructor(private readonly editor: Editor) {
    editor.hooks.add('input', (_, event) => this.follow(event));
  }

  /** What a mouse event is aimed at. A drag, and a release after a press on anything but text, go by the press. */
  targetOf({ key, row = 0, column = 0 }: InputEvent): Hit | null {
    const { pressed } = this;
    const follows =
      key.includes('drag-') ||
      (/<mouse-\d/.test(key) &&
        (pressed?.area !== 'text' || pressed.hotSpot || surfaceOf(pressed.window.buffer)));
    return follows && pressed?.window.live ? pressed : this.editor.display.hit({ row, column });
  }

  /** Whether the click of the left button that has just ended on `hit` follows a link there. */
  followsLink(hit: Hit): boolean {
    const link = hit.property('follow-link');
    if (!link || this.dragged || (link === 'mouse-face' && !hit.property('mouse-face'))) return false;
    if (typeof link === 'function' && !this.editor.display.guarded(link, () => link(hit.position)))
      return false;
    const when = hit.window.buffer.get(mouse1ClickFollowsLink);
    if (when === 'double') return this.press?.double ?? false;
    if (typeof when !== 'number') return Boolean(when);
    const held = this.press ? this.editor.scheduler.clock.now() - this.press.time : 0;
    return when < 0 ? held > -when : held <= when;
  }

  /** Adds the highlight and the shape to a frame. */
  draw(grid: Grid): void {
    if (this.cell) {
      const hit = hitAt(this.editor, this.cell);
      this.shape = this.shapeOver(hit, this.cell);
      if (hit && !this.dragging) this.highlight(grid, hit);
    }
    if (this.stopTiming && this.editor.loop.queue.waiting) {
      this.stopTiming();
      this.stopTiming = null;
      this.busy = false;
    }
    grid.pointer = this.busy ? 'hourglass' : this.shape;
  }

  private follow(event: InputEvent): void {
    const { key, row, column = 0 } = event;
    const { display, echo, scheduler } = this.editor;
    if (this.shape) {
      this.stopTiming ??= scheduler.after(BUSY_MS, 'showing the hourglass', () => {
        this.busy = true;
        display.update();
      });
    }
    if (row === undefined && !this.cell) return;
    this.cell = row !== undefined && isMouseKey(key) ? { row, column } : null;
    this.dragging = key.includes('drag-');
    const hit = this.cell && display.hit(this.cell);
    this.dragged ||= this.dragging;
    if (key.includes('down-mouse') && this.cell) {
      const [last, time] = [this.press, scheduler.clock.now()];
      const again =
        last !== null && last.row === row && last.column === column && time - last.time < DOUBLE_CLICK_MS;
      this.press = { ...this.cell, time, double: again && !last.double };
      this.pressed = hit;
      this.dragged = false;
    }
    const value = key === '<mouse-movement>' ? hit?.property('help-echo') : undefined;
    const help =
      hit && value
        ? (display.guarded(typeof value === 'function' ? value : this, () =>
            helpText(value, hit.window, hit.position),
          ) ?? null)
        : null;
    if (help !== null) echo.show(help);
    else if (this.help !== null) echo.retract(this.help);
    this.help = help;
  }

  private shapeOver(under: Hit | null, { row, column }: ScreenPosition): PointerShape {
    const { windows } = this.editor;
    if (this.dragging && this.pressed?.area === 'text') return 'text';
    const hit = this.dragging ? this.pressed : under;
    if (!hit)
      return windows.at({ row, column: column + 1 }) && windows.at({ row, column: column - 1 })
        ? 'hdrag'
        : 'arrow';
    const own = hit.property('pointer') as PointerShape | undefined;
    if (own && POINTER_SHAPES.includes(own)) return own;
    if (hit.property('mouse-face')) return 'hand';
    const { bounds, viewport } = hit.window;
    if (hit.area === 'vertical-scroll-bar') return 'vdrag';
    if (
      hit.area === 'mode-line' &&
      windows.all().some((each) => each.bounds.top === bounds.top + bounds.height)
    )
      return 'vdrag';
    if (hit.void) return viewport.get(voidTextAreaPointer);
    return hit.area === 'text' && !hit.glyphs?.image ? 'text' : 'arrow';
  }

  private highlight(grid: Grid, hit: Hit): void {
    const face = hit.property('mouse-face') as FaceRef | undefined;
    const origin = hit.glyphs?.origin;
    if (!face) return;
    const inString = origin && (!origin.replaces || origin.properties['mouse-face'] !== undefined);
    const range = inString ? undefined : highlightedRange(hit);
    /** The cells of `glyphs`, from their start, that are lit. */
    const lit = (glyphs: Glyphs, drift: number): Range | null => {
      const [from, to] = [glyphs.from + drift, glyphs.to + drift];
      if (range && glyphs.kind === 'narrow')
        return { from: Math.max(0, range.from - from), to: Math.min(to, range.to) - from };
      const whole = range
        ? from >= range.from && from < range.to && from < to
        : glyphs.origin?.source === origin?.source &&
          glyphs.origin?.properties['mouse-face'] === origin?.properties['mouse-face'] &&
          glyphs.origin?.properties['help-echo'] === origin?.properties['help-echo'];
      return whole ? { from: 0, to: glyphs.width } : null;
    };
    for (const line of glyphLines(this.editor, hit.window, hit.area)) {
      let column = line.left;
      if (hit.area !== 'text' && line.row !== this.cell?.row) continue;
      for (const glyphs of line.glyphs) {
        const part = lit(glyphs, line.drift);
        const [from, to] = part
          ? [Math.max(line.from, column + part.from), Math.min(line.to, column + part.to)]
          : [0, 0];
        if (from < to) restyle(grid, line.row, from, to, (style) => this.editor.faces.merge(style, face));
        column += glyphs.width;
      }
    }
  }
}
