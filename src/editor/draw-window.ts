import type { FringeMark } from '../display/fringe-marks';
import type { GridRow, ScreenPosition } from '../display/grid';
import { paintViewport } from '../display/paint';
import type { FaceSpan } from '../faces/face';
import type { Editor } from './editor';
import type { Installable } from './extension';
import { drawModeLine } from './mode-line';
import type { Window } from './window';

/** Supplies faces and fringe marks for the text on screen each time it is drawn, so that none need be stored. */
export interface Decorator {
  readonly name: string;
  /** A higher one is drawn over a lower. The region has 0. */
  readonly priority?: number;
  /** It is asked about each stretch of text on screen: more than one where much is hidden or cut off. */
  readonly spans?: (window: Window, from: number, to: number, editor: Editor) => readonly FaceSpan[];
  /** It is asked as `spans` is. Marks that are not on screen are left out. */
  readonly fringes?: (window: Window, from: number, to: number, editor: Editor) => readonly FringeMark[];
}

/** Declares a decorator. */
export function decorator(declaration: Decorator): Installable {
  return { install: (editor) => editor.display.decorators.define(declaration) };
}

/** A window's rows, and the cell of its point counted from its corner. */
export interface DrawnWindow {
  readonly rows: GridRow[];
  readonly cursor: ScreenPosition | null;
}

/** A window's text area, scrolled to show its point. */
export function drawText(editor: Editor, window: Window): DrawnWindow {
  const { viewport, point } = window;
  const rows = viewport.reveal(point);
  const from = rows[0].from;
  const to = Math.min(window.buffer.end, rows[rows.length - 1].to + 1);
  const decorators = editor.display.decorators.all().sort((a, b) => (a.priority ?? 0) - (b.priority ?? 0));
  const decorations = decorators.flatMap(
    (each) => editor.display.guarded(each, () => each.spans?.(window, from, to, editor)) ?? [],
  );
  return {
    rows: paintViewport(viewport, rows, point, editor.faces, decorations),
    cursor: viewport.cellOf(point, rows),
  };
}

/** A whole window: its text area and its mode line. */
export function drawWindow(editor: Editor, window: Window): DrawnWindow {
  const { rows, cursor } = drawText(editor, window);
  return { rows: [...rows, drawModeLine(editor, window)].slice(0, window.bounds.height), cursor };
}
