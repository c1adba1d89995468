import {
  type Buffer,
  clamp,
  type Command,
  command,
  type CommandContext,
  type Disposer,
  type Editor,
  isMouseKey,
  onHook,
  option,
  type Range,
  type ScreenPosition,
  selectTemporarily,
  type Window,
} from '../../api';
import { type Prompt, type Side, sizeOf, onceLoaded } from '../../api/internal';
import { chooseCandidate, scrollCandidates } from '../prompts';
import { unitAt } from './click-units';
import { scrollByMouse } from './scrolling';

/** How often the text moves while a drag is held outside its window. */
const AUTOSCROLL_MS = 50;

const doubleClickTime = option({
  name: 'double-click-time',
  doc: 'The most milliseconds between the clicks of a double or triple click.',
  type: 'integer',
  minimum: 0,
  default: 400,
});

const mouseWheelScrollAmount = option({
  name: 'mouse-wheel-scroll-amount',
  doc: 'How many rows one notch of the wheel scrolls.',
  type: 'integer',
  minimum: 1,
  default: 3,
});

const mouseClosesPrompt = option({
  name: 'mouse-closes-prompt',
  doc: 'Whether a click outside a prompt cancels it. If not, the prompt waits while you work elsewhere.',
  type: 'boolean',
  default: false,
});

/** A selection that grows from `anchor` by the unit of its number of clicks. */
interface Selecting {
  readonly window: Window;
  readonly buffer: Buffer;
  readonly anchor: Range;
  readonly clicks: number;
}

/** What the mouse is in the middle of. */
class Mouse {
  drag: Selecting | { readonly window: Window; readonly side: Side } | null = null;
  press: (ScreenPosition & { readonly time: number; readonly clicks: number }) | null = null;
  /** Whether the last press was in the window that was selected already. */
  inSelected = false;
  stopScrolling: Disposer | null = null;

  constructor(private readonly editor: Editor) {}

  /** Notes a press, and returns which of a series it is: 1, 2, 3 and then 1 again. */
  count(cell: ScreenPosition): number {
    const { press, editor } = this;
    const time = editor.scheduler.clock.now();
    const repeats =
      press?.row === cell.row &&
      press.column === cell.column &&
      time - press.time < editor.options.get(doubleClickTime);
    this.press = { ...cell, time, clicks: repeats ? (press.clicks % 3) + 1 : 1 };
    return this.press.clicks;
  }
}

function select(editor: Editor, { buffer, anchor, clicks }: Selecting, pos: number): void {
  const unit = unitAt(editor, buffer, pos, clicks);
  const [mark, point] =
    unit.from < anchor.from ? [anchor.to, unit.from] : [anchor.from, Math.max(unit.to, anchor.to)];
  if (buffer.markActive) buffer.mark = mark;
  else if (mark !== point) selectTemporarily(buffer, mark);
  buffer.point = point;
}

/** Selects up to a cell. Outside the window that scrolls it, and goes on doing so while the button is held. */
function dragTo(editor: Editor, drag: Selecting, cell: ScreenPosition): void {
  const { window, buffer } = drag;
  const { viewport, bounds } = window;
  if (window !== editor.window || window.buffer !== buffer) return;
  const mouse = editor.part(Mouse);
  const top = bounds.top + viewport.headerRows;
  const row = clamp(cell.row, top, top + viewport.height - 1);
  // The pointer can't go above the screen, so its first row stands for that.
  const beyond = cell.row === 0 && mouse.press?.row !== 0 ? -1 : cell.row - row;
  const scrolled =
    beyond !== 0 && (beyond < 0 || !viewport.cellOf(buffer.end)) && viewport.scroll(beyond) !== 0;
  select(editor, drag, viewport.positionAt({ row: row - bounds.top, column: cell.column - bounds.left }));
  if (scrolled)
    mouse.stopScrolling = editor.scheduler.after(AUTOSCROLL_MS, 'scrolling under a drag', () =>
      dragTo(editor, drag, cell),
    );
}

/** The open prompt, if a cell is on its list of candidates. */
function listAt({ minibuffer: { active } }: Editor, { row }: ScreenPosition): Prompt | null {
  return active && row >= active.list.top && row < active.list.top + active.list.height ? active : null;
}

/** Deals with a press that is meant for the open prompt, or that closes it. Says whether it was one. */
function pressWithPrompt({ editor, event }: CommandContext, prompt: Prompt, cell: ScreenPosition): boolean {
  const { row, column } = cell;
  const button = prompt.buttons.find((each) => each.row === row && column >= each.from && column < each.to);
  const outside = row < prompt.top;
  if (button) editor.loop.submit(button.command);
  else if (outside && prompt.previewing) chooseCandidate(prompt, Math.max(0, prompt.selected));
  else if (outside && editor.options.get(mouseClosesPrompt)) {
    prompt.finish(null);
    if (event) editor.loop.unread(event);
  } else return false;
  return true;
}

function press(context: CommandContext, cell: ScreenPosition): void {
  const { editor } = context;
  const mouse = editor.part(Mouse);
  if (editor.minibuffer.active && pressWithPrompt(context, editor.minibuffer.active, cell)) return;
  const prompt = listAt(editor, cell);
  if (prompt) {
    const index = prompt.list.first + cell.row - prompt.list.top;
    if (index < prompt.matches.length) chooseCandidate(prompt, index);
    return;
  }
  const clicks = mouse.count(cell);
  const hit = editor.display.hit(cell);
  if (!hit) {
    const window = editor.windows.at({ ...cell, column: cell.column - 1 });
    if (window) mouse.drag = { window, side: 'right' };
    return;
  }
  const { window, area, position } = hit;
  const { buffer } = window;
  if (!window.selectable) return;
  mouse.inSelected = window === editor.window;
  editor.windows.select(window);
  if (area === 'mode-line') mouse.drag = { window, side: 'below' };
  else if (area !== 'header-line') {
    const unit = area === 'line-number' ? 3 : clicks;
    buffer.markActive = false;
    select(
      editor,
      (mouse.drag = { window, buffer, anchor: unitAt(editor, buffer, position, unit), clicks: unit }),
      position,
    );
  }
}

function extend({ editor }: CommandContext, cell: ScreenPosition): void {
  const hit = editor.display.hit(cell);
  if (!hit?.window.selectable || hit.area === 'mode-line') return;
  const { window, position } = hit;
  const { buffer } = window;
  editor.windows.select(window);
  const from = buffer.markActive ? (buffer.mark ?? buffer.point) : buffer.point;
  select(
    editor,
    (editor.part(Mouse).drag = { window, buffer, anchor: { from, to: from }, clicks: 1 }),
    position,
  );
}

function move({ editor }: CommandContext, cell: ScreenPosition): void {
  const { drag } = editor.part(Mouse);
  if (!drag?.window.live) return;
  if (!('side' in drag)) return dragTo(editor, drag, cell);
  const { window, side } = drag;
  const size = side === 'below' ? cell.row + 1 - window.bounds.top : cell.column - window.bounds.left;
  editor.windows.moveEdge(window, side, size - sizeOf(window, side));
}

function turn({ editor, event, window }: CommandContext, cell: ScreenPosition): void {
  const direction = event?.key.includes('up') ? -1 : 1;
  const prompt = listAt(editor, cell);
  if (prompt) return scrollCandidates(prompt, direction);
  const target = editor.windows.at(cell) ?? window;
  // Near the end there is room for less than a whole notch.
  for (
    let rows = editor.options.get(mouseWheelScrollAmount);
    rows > 0 && !scrollByMouse(target, direction * rows);
  )
    rows--;
}

/** Runs the command of a part of the mode line, unless the press selected the window or began a drag. */
function clickModeLine({ editor }: CommandContext, cell: ScreenPosition): void {
  const { press: last, inSelected } = editor.part(Mouse);
  const name = editor.display.hit(cell)?.property('command');
  if (inSelected && last?.row === cell.row && typeof name === 'string') editor.loop.submit(name);
}

/** Which of a series of clicks the last press was: 1, 2 or 3. */
export function clickCount(editor: Editor): number {
  return editor.part(Mouse).press?.clicks ?? 1;
}

function mouseCommand(
  name: string,
  doc: string,
  run: (context: CommandContext, cell: ScreenPosition) => void,
  traits: Partial<Command> = {},
): Command {
  return command({
    name,
    doc,
    ...traits,
    hidden: true,
    whileLoading: true,
    run(context) {
      const { row, column = 0 } = context.event ?? {};
      if (row !== undefined) run(context, { row, column });
    },
  });
}

export const mouse = [
  doubleClickTime,
  mouseClosesPrompt,
  mouseWheelScrollAmount,
  mouseCommand(
    'mouse-set-point',
    'Move point to where the mouse is pressed. Two clicks select a word, and three a line.',
    press,
    { dropsCursors: true },
  ),
  mouseCommand(
    'mouse-extend-region',
    'Select from point, or from the start of the selection, to where the mouse is pressed.',
    extend,
  ),
  mouseCommand(
    'mouse-drag-region',
    'Select up to where the mouse is dragged, or move the mode line or border that it holds.',
    move,
  ),
  mouseCommand(
    'mode-line-click',
    'Run the command of the part of the mode line that is clicked.',
    clickModeLine,
  ),
  mouseCommand('mwheel-scroll', 'Scroll the window under the mouse.', turn),
  onceLoaded(
    onHook('input', (editor, { key }) => {
      const state = editor.peek(Mouse);
      if (!state) return;
      state.stopScrolling?.();
      state.stopScrolling = null;
      if (!key.includes('<drag-') && !key.includes('<wheel-')) state.drag = null;
      if (!isMouseKey(key) || key.includes('<wheel-')) state.press = null;
    }),
  ),
];
