// What the keys of an incremental search do, where that takes more than one call.
import {
  activeRegion,
  type Buffer,
  Clipboard,
  type CommandContext,
  escapeRegExp,
  inWords,
  KillRing,
  literalOf,
  patternFor,
  plainText,
  type Query,
  selectTemporarily,
  splitGraphemes,
  symbolAt,
  UserError,
  wordTest,
} from '../../api';
import { caseFoldSearch, overWords } from '../../api/internal';
import { Isearch } from './isearch';
import { SearchState } from './isearch-state';
import { listMatchingLines } from './occur';
import { readReplacement, replaceInBuffer } from './replace-prompts';

/** The most text that is added to a search at once. */
const MAX_ADDED_UNITS = 10_000;

export function begin(context: CommandContext, kind: Query['kind'], backward: boolean): void | Promise<void> {
  const { active } = context.editor.part(SearchState);
  if (active) return repeat(active, context, backward);
  new Isearch(context.editor, { kind, backward }).resume();
}

export async function beginAtSymbol({ editor, buffer, signal }: CommandContext): Promise<void> {
  editor.part(SearchState).active?.end();
  const { from, to } = symbolAt(buffer, buffer.point);
  if (from === to) throw new UserError('No symbol at point');
  const search = new Isearch(editor, { kind: 'symbol', backward: false }).resume();
  await search.revise({ text: buffer.slice(from, to), match: { from, to } }, signal);
}

export async function find(context: CommandContext): Promise<void> {
  const { editor, buffer, signal } = context;
  if (editor.part(SearchState).active) return findAgain(context, false);
  const region = activeRegion(buffer);
  const seeds =
    region && region.to - region.from <= MAX_ADDED_UNITS && buffer.lineEnd(region.from) >= region.to;
  buffer.markActive = false;
  const search = new Isearch(editor, { kind: 'literal', backward: false, simple: true }).resume();
  if (seeds) await search.revise({ text: buffer.slice(region.from, region.to), match: region }, signal);
}

export async function findAgain(
  { editor, buffer, signal }: CommandContext,
  backward: boolean,
): Promise<void> {
  const { active, last } = editor.part(SearchState);
  if (active) return active.move(backward, signal);
  const region = activeRegion(buffer);
  if (region) buffer.point = backward ? region.from : region.to;
  buffer.markActive = false;
  await new Isearch(editor, { kind: last?.kind ?? 'literal', backward, simple: true })
    .resume()
    .move(backward, signal);
}

export async function repeat(
  search: Isearch,
  { prefix, count, signal }: CommandContext,
  backward: boolean,
): Promise<void> {
  const direction = count < 0 ? !backward : backward;
  // With a count, turning round is not one of the moves.
  if (prefix !== null && direction !== search.step.backward) await search.repeat(direction, signal);
  for (let left = Math.abs(count); left > 0; left--) {
    await search.repeat(direction, signal);
    if (search.step.failing) break;
  }
}

function checked(text: string): string {
  if (text.length > MAX_ADDED_UNITS) throw new UserError('That is too much text to search for');
  return text;
}

/** Adds text that was not typed: it matches only itself, and its capitals do not make the search match case. */
function yank(search: Isearch, text: string, signal: AbortSignal): Promise<void> {
  const folds = search.step.ignoreCase ?? search.buffer.get(caseFoldSearch);
  const lower = checked(text).toLowerCase();
  const added = folds && lower.length === text.length ? lower : text;
  return search.extend(search.step.kind === 'regexp' ? escapeRegExp(added) : added, signal, true);
}

export function type(search: Isearch, { event, count, signal }: CommandContext): Promise<void> {
  if (event?.text !== undefined)
    return search.extend(checked(event.text.replace(/\r\n?/g, '\n')), signal, true);
  const times = Math.min(Math.max(1, count), MAX_ADDED_UNITS);
  return search.extend((literalOf(event?.key ?? '') ?? '').repeat(times), signal);
}

export async function quote(search: Isearch, { editor, signal }: CommandContext): Promise<void> {
  search.show('the next key is a character');
  const { key } = await editor.loop.readEvent();
  const character = literalOf(key);
  if (character === null) throw new UserError(`${key} is not a character`);
  await search.extend(character, signal);
}

export function shorten(search: Isearch, { count, signal }: CommandContext): Promise<void> {
  const kept = splitGraphemes(search.step.text).slice(0, -Math.max(1, count));
  return search.revise({ text: kept.join(''), unfinished: true }, signal);
}

function unitEnd(buffer: Buffer, pos: number, unit: 'word' | 'symbol' | 'character' | 'line'): number {
  const next = pos + buffer.charAfter(pos).length;
  if (unit === 'character') return next;
  if (unit === 'line') return buffer.lineEnd(next);
  if (unit === 'symbol') return symbolAt(buffer, next).to;
  const inWord = wordTest(buffer);
  return inWord(buffer.charAfter(pos)) || inWord(buffer.charAfter(next)) ? overWords(buffer, pos, 1) : next;
}

export function yankFromBuffer(
  search: Isearch,
  { buffer, count, signal }: CommandContext,
  unit: Parameters<typeof unitEnd>[2],
): Promise<void> {
  const { backward, match, point } = search.step;
  const from = backward && match ? match.to : point;
  let to = from;
  for (let left = count; left > 0 && to < buffer.end && to - from <= MAX_ADDED_UNITS; left--)
    to = unitEnd(buffer, to, unit);
  return yank(search, buffer.slice(from, Math.min(to, from + MAX_ADDED_UNITS + 1)), signal);
}

export async function yankKill(
  search: Isearch,
  { editor, signal }: CommandContext,
  index = 0,
): Promise<void> {
  if (index === 0) await editor.part(Clipboard).fetch();
  const { entries, index: current } = editor.part(KillRing);
  if (entries.length === 0)
    throw new UserError(inWords(editor, 'The kill ring is empty', 'There is nothing to paste'));
  await yank(search, plainText(entries[(current + index) % entries.length]), signal);
  search.yanked = { step: search.step, index };
}

export function yankPop(search: Isearch, context: CommandContext): Promise<void> {
  const { yanked } = search;
  if (yanked?.step !== search.step) return yankKill(search, context);
  search.pop();
  return yankKill(search, context, yanked.index + 1);
}

/** Reads the whole text in the minibuffer, and searches for that. */
export async function edit(
  search: Isearch,
  { editor, signal }: CommandContext,
  initial: string,
): Promise<void> {
  const { history } = search;
  const prompt = search.step.kind === 'regexp' ? 'Search for regexp: ' : 'Search for: ';
  search.suspend();
  const earlier = editor.minibuffer.history(history);
  const reading = editor.minibuffer.read({ prompt, initial, history, default: earlier.at(0) });
  // The history keys go on from the text that is shown.
  editor.minibuffer.active!.historyIndex = earlier.indexOf(initial) + 1;
  const text = await reading.catch(() => search.cancel());
  await search.resume().revise({ text: checked(text) }, signal);
}

export function editEarlier(search: Isearch, context: CommandContext, by: 1 | -1): Promise<void> {
  const earlier = context.editor.minibuffer.history(search.history);
  if (earlier.length === 0) throw new UserError('No previous search string');
  const index = earlier.indexOf(search.step.text);
  return edit(search, context, earlier.at((index < 0 ? Math.min(0, by) : index + by) % earlier.length)!);
}

export async function exit(search: Isearch, context: CommandContext): Promise<void> {
  if (search.step.text !== '') return search.end();
  await edit(search, context, '');
  const { text, failing, error } = search.step;
  search.end();
  if (error || failing) throw new UserError(error ?? `Search failed: "${text}"`);
}

export function exitSelecting(search: Isearch): void {
  const { buffer, step } = search;
  search.end();
  if (!step.match || step.failing) return;
  selectTemporarily(buffer, step.match.from);
  buffer.point = step.match.to;
}

export async function replace(search: Isearch, context: CommandContext, kind: Query['kind']): Promise<void> {
  const { buffer, step } = search;
  if (step.text === '') {
    search.end();
    return context.editor.run(kind === 'regexp' ? 'query-replace-regexp' : 'query-replace');
  }
  const query = { ...search.queryOf({ ...step, kind }), unfinished: false };
  const backward = context.count < 0;
  search.end();
  // The current match is the first to be asked about.
  if (step.match && !step.failing) buffer.point = backward ? step.match.to : step.match.from;
  const to = await readReplacement(context.editor, buffer, 'Query replace', query);
  await replaceInBuffer(context, { query, to, backward }, true);
}

export async function occur(search: Isearch, context: CommandContext): Promise<void> {
  const query = { ...search.queryOf(), unfinished: false };
  if (query.text === '') throw new UserError('Nothing to search for yet');
  const pattern = patternFor(search.buffer, query);
  search.end();
  await listMatchingLines(context, pattern, query.text);
}
