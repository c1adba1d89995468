import {
  type Buffer,
  concat,
  type Editor,
  keyHint,
  keysFor,
  type Marker,
  type Pattern,
  patternFor,
  plainText,
  Quit,
  type Range,
  type RichText,
  type SearchMatch as Match,
  showTemporaryBuffer,
  spansOf,
  styled,
  UserError,
  type Window,
} from '../../api';
import { Highlights } from './highlights';
import { MatchWalk } from './match-walk';
import { applyReplacements, replaceAll } from './replace-all';
import { QUERY_REPLACE_MAP, QueryState } from './replace-commands';
import { type Expander, expanderFor, type Replacement } from './replacement';

/** The answers that the question names, with a word for each. */
const HELP_BUFFER = '*Replace Help*';
const HINTS = { act: 'replace', skip: 'skip', automatic: 'all', exit: 'stop', help: 'more' };

/** A match that has been asked about. */
interface Visit {
  readonly match: Match;
  readonly start: Marker;
  /** Of the text that is there now. */
  length: number;
  /** What was there, if it has been replaced. */
  original: RichText | null;
}

/** How replacing in a buffer ended: with its matches, by the user's wish, or with a wish to do all buffers. */
export type Ending = 'finished' | 'stopped' | 'everywhere';

/** One run of replacing in one buffer. Its methods are the answers to its question. */
export class QueryReplace {
  count = 0;
  private readonly pattern: Pattern;
  private readonly walk: MatchWalk;
  private expand: Expander;
  private readonly visits: Visit[] = [];
  private ending: Ending | null = null;
  private helpWindow: Window | null = null;
  /** The buffer's version after this run's last change to it. */
  private version: number;

  constructor(
    private readonly editor: Editor,
    private readonly buffer: Buffer,
    private replacement: Replacement,
    range: Range,
    signal: AbortSignal,
    onProgress?: (share: number) => void,
  ) {
    const { query, backward } = replacement;
    this.pattern = patternFor(buffer, query);
    this.expand = expanderFor(buffer, replacement);
    this.version = buffer.version;
    this.walk = new MatchWalk(editor, buffer, this.pattern, backward, range, {
      signal,
      onProgress: (pos) =>
        onProgress?.((backward ? range.to - pos : pos - range.from) / (range.to - range.from)),
    });
  }

  /** Replaces every match, or those that the user wants, for which the buffer must be the current one. */
  async run(asking: boolean): Promise<Ending> {
    const highlights = asking ? new Highlights(this.editor, this.editor.window) : null;
    try {
      if (highlights) await this.skip();
      else await this.automatic();
      while (!this.ending) await this.ask(highlights!);
      return this.ending;
    } finally {
      highlights?.dispose(this.ending !== 'finished');
      this.walk.dispose();
      for (const { start } of this.visits) start.delete();
      if (this.helpWindow?.live && this.helpWindow.buffer.name === HELP_BUFFER)
        this.editor.windows.quit(this.helpWindow);
    }
  }

  /** Replaces the current match, unless that is done, and stays at it. */
  replace(text = this.expand(this.visit.match, this.count)): void {
    const { visit, buffer } = this;
    if (visit.original !== null) return;
    const { from, to } = this.place;
    const original = buffer.richSlice(from, to);
    this.put(text);
    visit.original = original;
    this.count++;
  }

  /** Goes on to the next match. */
  async skip(): Promise<void> {
    const { walk, buffer } = this;
    const match = await walk.next();
    if (!match) return this.end('finished');
    if (buffer.version !== this.version) throw new UserError(`${buffer.name} changed while replacing in it`);
    const start = buffer.makeMarker(match.from + walk.shift);
    this.visits.push({ match, start, length: match.to - match.from, original: null });
    this.goThere();
    buffer.history.boundary();
  }

  /** Replaces this match and the rest. */
  async automatic(ending: Ending = 'finished'): Promise<void> {
    if (this.visits.length > 0) this.replace();
    this.end(ending);
    await replaceAll(this.buffer, this.walk, this.expand, this);
  }

  end(ending: Ending): void {
    this.ending = ending;
  }

  /** Goes back to the match before this one. */
  backUp(): void {
    if (this.visits.length < 2) throw new UserError('No previous match');
    this.visits.pop()!.start.delete();
    this.resume();
  }

  /** Takes back the last replacement, or all of them, and asks about that match again. */
  undo(all: boolean): void {
    const replaced = (visit: Visit): boolean => visit.original !== null;
    const index = all ? this.visits.findIndex(replaced) : this.visits.findLastIndex(replaced);
    if (index < 0) throw new UserError('Nothing to undo');
    for (;;) {
      const { visit } = this;
      if (visit.original !== null) {
        this.put(visit.original);
        visit.original = null;
        this.count--;
      }
      if (this.visits.length === index + 1) return this.resume();
      this.visits.pop()!.start.delete();
    }
  }

  /** Asks for another replacement, for this match and the rest. */
  async editReplacement(): Promise<void> {
    const prompt = 'Edit replacement: ';
    const to = await this.editor.minibuffer.read({
      prompt,
      initial: this.replacement.to,
      history: 'query-replace',
    });
    this.expand = expanderFor(this.buffer, { ...this.replacement, to });
    this.replacement = { ...this.replacement, to };
    if (this.visit.original !== null) this.undo(false);
    this.replace();
    await this.skip();
  }

  /** Lets the user edit until `exit-recursive-edit`. */
  async edit(): Promise<void> {
    const { editor, buffer } = this;
    const level = { outcome: null as 'exit' | 'abort' | null };
    const state = editor.part(QueryState);
    state.active = null;
    state.levels.push(level);
    editor.message(`Editing; ${keyHint(editor, 'exit-recursive-edit')} goes back to replacing`);
    await editor.loop.runUntil(() => level.outcome !== null || !buffer.live);
    state.levels.pop();
    if (level.outcome !== 'exit') return this.end('stopped');
    if (editor.buffer !== buffer) editor.windows.switchTo(buffer);
  }

  /** Lists the answers. */
  help(): void {
    const { editor } = this;
    const keymap = editor.keymaps.get(QUERY_REPLACE_MAP);
    const lines = [...new Set(keymap.entries().map(([, name]) => name))].map((name) =>
      concat(
        styled(keysFor(editor, name, [keymap]).join(', ').padEnd(20), 'help-key-binding'),
        `${editor.commands.require(name).doc}\n`,
      ),
    );
    this.helpWindow = showTemporaryBuffer(editor, HELP_BUFFER, concat(...lines));
  }

  private get visit(): Visit {
    return this.visits[this.visits.length - 1];
  }

  /** Where the current match, or what replaced it, is now. */
  private get place(): Range {
    const { start, length } = this.visit;
    return { from: start.position, to: Math.min(this.buffer.end, start.position + length) };
  }

  private put(text: RichText): void {
    const { buffer } = this;
    const { from, to } = this.place;
    applyReplacements(buffer, [{ from, to, insert: plainText(text), spans: spansOf(text) }]);
    this.visit.length = plainText(text).length;
    this.version = buffer.version;
    this.goThere();
  }

  private goThere(): void {
    this.buffer.point = this.replacement.backward ? this.place.from : this.place.to;
  }

  /** Makes the walk go on from the current match. */
  private resume(): void {
    this.goThere();
    this.walk.restart(this.buffer.point, true);
    this.version = this.buffer.version;
  }

  /** After a change that was not this run's: a match that is no longer there is passed over. */
  private async catchUp(): Promise<void> {
    const { visit, buffer } = this;
    const { from, to } = this.place;
    if (visit.original !== null || buffer.slice(from, to) === visit.match.groups![0]) return this.resume();
    this.visits.pop()!.start.delete();
    this.walk.restart(this.replacement.backward ? to : from, false);
    this.version = buffer.version;
    await this.skip();
  }

  private question(): RichText {
    const { editor, replacement } = this;
    const keymaps = [editor.keymaps.get(QUERY_REPLACE_MAP)];
    const hints = Object.entries(HINTS).flatMap(([name, word]) =>
      keysFor(editor, `query-replace-${name}`, keymaps)
        .slice(0, 1)
        .map((key) => `${key} ${word}`),
    );
    const asked = `Query replacing ${replacement.query.text} with ${this.expand(this.visit.match, this.count)}: `;
    return concat(
      styled(asked.replaceAll('\n', '^J'), 'minibuffer-prompt'),
      styled(`(${hints.join(', ')})`, 'shadow'),
    );
  }

  /** Reads one answer and acts on it. A key that is no answer ends the run, and then does what it always does. */
  private async ask(highlights: Highlights): Promise<void> {
    const { editor, buffer } = this;
    const state = editor.part(QueryState);
    highlights.show(this.pattern, { ...this.place, face: 'query-replace' });
    editor.echo.question = this.question();
    const { command, events } = await editor.loop.readKeySequence([editor.keymaps.get(QUERY_REPLACE_MAP)]);
    const { key } = events[0];
    editor.echo.question = null;
    if (key === '<mouse-movement>') return;
    editor.echo.clear();
    if (!command && editor.loop.isQuitKey(key)) throw new Quit();
    if (!command || !buffer.live) {
      editor.loop.unread(...events);
      return this.end('stopped');
    }
    // The answer was given for text that has changed since, so the question is put again.
    if (buffer.version !== this.version) return this.catchUp();
    state.active = this;
    try {
      await editor.run(command);
    } catch (error) {
      if (error instanceof Quit || !(error instanceof UserError) || this.ending) throw error;
      editor.echo.show(error.message);
    } finally {
      state.active = null;
    }
    if (!this.ending && buffer.version !== this.version) await this.catchUp();
  }
}
