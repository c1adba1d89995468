// How counts, operators, motions and text objects make one command.
import {
  awaited,
  type Buffer,
  columnAt,
  command,
  type CommandContext,
  Keymap,
  ModalEditing,
  performWork,
  type Range,
  reveal,
  type VimMotion,
  type VimObjectRange,
  type VimOperator,
  type VimTextObject,
  type Work,
} from '../../api';
import { Act, type Body, refusal, requireVim } from './act';
import { Typing } from './insertion';
import { Region } from './region';
import { type Pending, type Shape, Vim } from './state';
import {
  after,
  afterInLine,
  atColumn,
  atLineStart,
  before,
  columnAfter,
  indentEnd,
  lastPosition,
  lineOf,
  onCharacter,
  startOfLine,
} from './text';

/** What the built-in operators say of themselves, where other commands treat them specially. */
export interface Operator extends VimOperator {
  readonly effect?: 'delete' | 'change' | 'yank' | 'shift';
}

export type Target = VimMotion | VimTextObject;

export function effectOf(operator: Operator | null | undefined): Operator['effect'] {
  return operator?.effect;
}

export function motion(
  name: string,
  doc: string,
  traits: Pick<VimMotion, 'kind' | 'jump'>,
  move: (act: Act) => Work<number | null>,
): VimMotion {
  return { name, doc, ...traits, move: (act) => (act as Act).run(move(act as Act)) };
}

export function textObject(
  name: string,
  doc: string,
  select: (act: Act, selected: Range | null) => Work<VimObjectRange | null>,
): VimTextObject {
  return { name, doc, select: (act, selected) => (act as Act).run(select(act as Act, selected)) };
}

export function operator(
  name: string,
  doc: string,
  traits: Pick<Operator, 'effect' | 'repeatable'>,
  apply: (act: Act, region: Region) => Work,
): Operator {
  return {
    name,
    doc,
    ...traits,
    apply: (act, region) => (act as Act).run(apply(act as Act, region as Region)),
  };
}

/**
 * Makes a command of each definition among the items, as `vimMotion` and its like do. Plain commands go into the
 * build's catalogue, so they cost the users of other keymaps nothing.
 */
export function declared(item: object): object[] {
  if (Array.isArray(item)) return item.flatMap(declared);
  if ('install' in item) return [item];
  const definition = item as Target | VimOperator;
  const { name, doc } = definition;
  const run = (call: CommandContext): Promise<void> => {
    requireVim(call);
    return call.editor.part(ModalEditing).perform!(definition, call);
  };
  // A jump may need text that has yet to be read.
  const whileLoading = 'move' in definition && !definition.jump;
  return [command({ name, doc, hidden: true, modal: true, whileLoading, run })];
}

function* settled<T>(value: T | Promise<T>): Work<T> {
  return value instanceof Promise ? yield* awaited(value) : value;
}

function* destination(act: Act, definition: VimMotion): Work<number> {
  const { buffer } = act;
  act.kind = definition.kind ?? 'exclusive';
  const pos = yield* settled(definition.move(act));
  if (pos === null) throw refusal();
  return Math.max(buffer.start, Math.min(pos, lastPosition(buffer)));
}

function* move(act: Act, definition: VimMotion): Work {
  const { buffer, vim, editor } = act;
  const origin = buffer.point;
  const pos = yield* destination(act, definition);
  // A mark in another file has been reached already.
  if (editor.buffer !== buffer) return;
  buffer.point = vim.selection || vim.typing ? pos : onCharacter(buffer, pos);
  if (definition.jump && buffer.point !== origin) vim.noteJump(buffer, origin);
  if (definition.jump && act.kind !== 'lines') reveal(buffer, buffer.point);
  vim.aim(buffer, act.goal);
  if (vim.typing) editor.part(Typing).restart();
  if (act.fellShort) throw refusal();
}

/** The region between two positions, of which the later is left out unless `inclusive`. */
function between(act: Act, from: number, to: number, kind: Act['kind'], forced?: Shape): Region {
  const { buffer } = act;
  if (forced === 'block') return Region.block(buffer, from, to, act.goal === Infinity);
  if (forced === 'lines' || (kind === 'lines' && !forced)) return new Region(buffer, 'lines', from, to);
  if (forced ? kind === 'exclusive' : kind === 'inclusive')
    return new Region(buffer, 'characters', from, afterInLine(buffer, to));
  if (from === to || !atLineStart(buffer, to) || act.keepsLineFeed)
    return new Region(buffer, 'characters', from, to);
  // A motion to the start of a line leaves the line feed alone, or if it began in the indentation takes whole lines.
  const region = new Region(buffer, from <= indentEnd(buffer, from) ? 'lines' : 'characters', from, to - 1);
  region.pulledBack = true;
  return region;
}

/** The text that a motion or a text object gives an operator. */
export function* regionOf(act: Act, target: Target, forced?: Shape): Work<Region> {
  const { buffer, vim } = act;
  const origin = buffer.point;
  let region: Region;
  if ('move' in target) {
    const pos = yield* destination(act, target);
    if (act.editor.buffer !== buffer) throw refusal();
    if (target.jump) vim.noteJump(buffer, origin);
    region = between(act, Math.min(origin, pos), Math.max(origin, pos), act.kind, forced);
  } else {
    act.kind = undefined;
    const range = yield* settled(target.select(act, null));
    if (!range) throw refusal();
    const { from, to, lines } = range;
    act.keepsLineFeed ||= act.kind !== 'exclusive';
    region = between(act, from, lines ? Math.max(from, to - 1) : to, lines ? 'lines' : 'exclusive', forced);
  }
  region.forced = forced !== undefined;
  if (region.kind === 'lines' || region.lineCount > 1 || effectOf(act.operator) === 'shift')
    region.goal = act.goal ?? vim.goal(buffer);
  return region;
}

function* applyTo(act: Act, definition: VimOperator, region: Region): Work {
  const { buffer, vim } = act;
  buffer.point = region.start;
  vim.aim(buffer, null);
  const { groups } = buffer.history;
  const previous = groups.at(-1);
  buffer.history.boundary();
  yield* settled(definition.apply(act, region));
  if (vim.depth === 0 && groups.at(-1) !== previous) vim.operations.add(groups.at(-1)!);
}

/** The body of a command that applies an operator to a motion or a text object. */
export function operation(definition: VimOperator, target: Target, forced?: Shape): Body {
  return function* (act) {
    act.operator = definition;
    const region = yield* regionOf(act, target, forced);
    // The count was the motion's.
    act.typedCount = 0;
    yield* applyTo(act, definition, region);
  };
}

/** Makes a function that gives a region of the same size as this one at point. */
export function sameSize(region: Region, toLineEnd: boolean): (buffer: Buffer) => Region {
  const { kind, lineCount, left, right, buffer: original } = region;
  const lastColumn = kind === 'characters' && !toLineEnd ? columnAfter(original, region.last) - 1 : 0;
  const span = kind === 'characters' && !toLineEnd ? lastColumn - columnAt(original, region.from) : 0;
  return (buffer) => {
    const { point } = buffer;
    const line = startOfLine(buffer, lineOf(buffer, point) + lineCount - 1);
    let copy = new Region(buffer, kind, point, Math.max(point, line));
    if (kind === 'block') {
      copy.left = columnAt(buffer, point);
      copy.right = copy.left + right - left;
    } else if (kind === 'characters') {
      const column = toLineEnd ? Infinity : lineCount > 1 ? lastColumn : columnAt(buffer, point) + span;
      const end = atColumn(buffer, line, column);
      const past = Math.min(lastPosition(buffer), after(buffer, Math.max(point, end)));
      copy = new Region(buffer, kind, Math.min(point, end), past);
    }
    copy.visual = true;
    return copy;
  };
}

/** Ends visual mode, and gives what was selected. */
export function takeSelection({ vim, buffer }: Act): Region {
  if (!vim.selection) throw refusal();
  const region = Region.selected(vim.selection, vim.wantsLineEnd(buffer));
  region.goal = vim.goal(buffer);
  vim.deselect();
  return region;
}

/** Applies an operator to the selection, which `reshape` may widen. The dot takes as much text again. */
export function* operateOnSelection(
  act: Act,
  definition: VimOperator,
  reshape: (region: Region) => Region = (region) => region,
): Work {
  const toLineEnd = act.vim.wantsLineEnd(act.buffer);
  const selected = reshape(takeSelection(act));
  const again = sameSize(selected, toLineEnd);
  const { typedCount } = act;
  const body: Body = (each) => {
    const region = each.repeating ? again(each.buffer) : selected;
    if (each.repeating)
      region.goal =
        region.kind === 'characters' ? columnAt(each.buffer, region.last) : each.vim.goal(each.buffer);
    Object.assign(each, { operator: definition, typedCount });
    return applyTo(each, definition, region);
  };
  yield* definition.repeatable === false ? body(act) : act.repeatably(body);
}

/** Applies an operator to a motion or a text object, as one command. */
export function operate(act: Act, definition: VimOperator, target: Target, forced?: Shape): Work {
  const body = operation(definition, target, forced);
  return definition.repeatable === false ? body(act) : act.repeatably(body);
}

function* selectObject(act: Act, object: VimTextObject): Work {
  const { buffer, vim } = act;
  const { selection } = vim;
  const ends = selection ? [selection.anchor.position, buffer.point] : null;
  const selected = ends && { from: Math.min(...ends), to: after(buffer, Math.max(...ends)) };
  const range = yield* settled(object.select(act, selected));
  if (!range) throw refusal();
  const last = Math.min(lastPosition(buffer), Math.max(range.from, before(buffer, range.to)));
  const shape = act.shape ?? (range.lines ? 'lines' : 'characters');
  const keepsAnchor = range.lines && ends && buffer.lineStart(ends[0]) === range.from;
  vim.select(buffer, act.backward ? last : keepsAnchor ? ends[0] : range.from, shape);
  buffer.point = act.backward ? range.from : last;
}

/** Lets the operator's last key stand for whole lines, for the next key only. */
export function offerLines({ editor }: Pick<CommandContext, 'editor'>, { key }: Pending): void {
  if (key) editor.loop.transientKeymap = new Keymap({ [key]: 'vim-lines' });
}

/** Makes an operator wait for its motion. */
export function awaitMotion(act: Act, definition: VimOperator): void {
  act.vim.register = act.register;
  act.vim.pending = { operator: definition, key: act.call.keys.at(-1), count: act.typedCount };
  offerLines(act, act.vim.pending);
}

/** Carries out a motion, an operator or a text object, as the present mode has it. */
export async function perform(
  definition: Target | VimOperator,
  call: CommandContext,
  lines: VimMotion,
): Promise<void> {
  const { pending, selection } = call.editor.part(Vim);
  const act = Act.take(call);
  let work: Work;
  if (!('apply' in definition)) {
    if (pending) work = operate(act, pending.operator, definition, pending.forced);
    else work = 'move' in definition ? move(act, definition) : selectObject(act, definition);
  } else if (selection) work = operateOnSelection(act, definition);
  else if (!pending) return awaitMotion(act, definition);
  else if (pending.operator === definition) work = operate(act, definition, lines, pending.forced);
  else throw refusal();
  await performWork(call, work);
}
