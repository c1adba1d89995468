import type { Node, Tree } from 'web-tree-sitter';
import { describeError } from '../base/errors';
import type { Range } from '../base/ranges';
import type { Disposer } from '../base/registry';
import { Slicer } from '../base/scheduler';
import type { Buffer } from '../buffer/buffer';
import { Text } from '../text/text';
import { SyntaxChange } from './edits';
import { Embedder, extentOf } from './embedding';
import type { Language } from './language';
import type { Languages } from './languages';
import { type Deadline, ParseJob, SYNTAX_SLICE_MS } from './parse-job';
import { BufferParser } from './parser';
import { checkRanges, meets } from './ranges';
import { grammarObstacle, settingsObstacle, tooDense } from './readiness';

/** Changes wait until a tree is next used, so that a key's frame never pays for them, but no more than these. */
const MAX_WAITING_CHANGES = 64;

/** @internal How a mode wants its buffers parsed. */
export interface SyntaxSettings {
  readonly language: Language;
  readonly languageAt?: (pos: number, syntax: BufferSyntax) => string | null | undefined;
  /** Hears why the buffer is not being parsed, once for each reason. */
  readonly onObstacle: (reason: string) => void;
  /** Set if the first parser is not the mode's, and so all may be removed. */
  readonly onLastRemoved?: () => void;
}

/** How `parseText` parses. */
export interface ParseTextOptions {
  /** None means the whole text. */
  readonly ranges?: readonly Range[];
  /** An earlier tree to reuse, already edited to fit the text. It stays the caller's. */
  readonly old?: Tree | null;
  readonly signal?: AbortSignal;
}

class Slot {
  syntax: BufferSyntax | null = null;
}

/** A buffer's syntax, if its mode has a language or `addParser` has given it one. */
export function syntaxOf(buffer: Buffer): BufferSyntax | null {
  return buffer.peek(Slot)?.syntax ?? null;
}

/** A buffer's parsers. Nothing is loaded or parsed until a tree is asked for. */
export class BufferSyntax {
  /** @internal Goes up when the trees may have changed though the text has not. */
  revision = 0;
  /** @internal The load that `advance` last stopped for. */
  awaited: Promise<void> | null = null;
  private roots: BufferParser[];
  private waiting: SyntaxChange[] = [];
  private changeListeners: readonly ((change: SyntaxChange) => void)[] = [];
  private updates = 0;
  private languagesRevision: number;
  /** A lasting reason not to parse; undefined until the grammar has been looked for. */
  private failure: string | null | undefined;
  private reported: string | null = null;
  private disposed = false;
  private readonly timers: Disposer[] = [];
  private readonly embedder: Embedder;
  private readonly stopListening: Disposer;

  /** @internal */
  constructor(
    readonly buffer: Buffer,
    /** @internal */ readonly languages: Languages,
    private readonly settings: SyntaxSettings,
  ) {
    this.roots = [new BufferParser(this, settings.language)];
    this.embedder = new Embedder(this, languages);
    this.languagesRevision = languages.revision;
    buffer.part(Slot).syntax = this;
    this.stopListening = buffer.onChange((event) => {
      const change = new SyntaxChange(event);
      if (this.waiting.push(change) > MAX_WAITING_CHANGES) this.flush();
      for (const listener of this.changeListeners) listener(change);
    });
  }

  /** The parser of the mode's language. If the mode has none, the first that was added. */
  get primary(): BufferParser {
    return this.roots[0];
  }

  /** @internal Whether the first parser is the mode's, so that it speaks for the whole buffer. */
  get ofMode(): boolean {
    return !this.settings.onLastRemoved;
  }

  /** The mode's parser, and then those added with `addParser`. Embedded ones are their `children`. */
  get parsers(): readonly BufferParser[] {
    return this.roots;
  }

  /** Why the buffer has no trees, or null if it can have them. */
  get obstacle(): string | null {
    const dense = 'it is minified and longer than `treesit-max-minified-size`';
    return this.refusal ?? (tooDense(this.buffer) ? dense : null);
  }

  /** @internal Why not even a part of the buffer is parsed, or null. The user is told of each new reason. */
  get refusal(): string | null {
    if (this.disposed) return 'its mode has changed';
    if (this.failure === undefined) this.failure = grammarObstacle(this.primary.language);
    const reason = settingsObstacle(this.buffer) ?? this.failure;
    if (reason === this.reported) return reason;
    this.reported = reason;
    this.revision++;
    if (reason) {
      for (const root of this.roots) root.clear();
      this.settings.onObstacle(reason);
    }
    return reason;
  }

  /** Whether the text has changed since a tree was last used, or the mode's tree is still being made. */
  get stale(): boolean {
    return this.waiting.length > 0 || !this.primary.current;
  }

  /** Adds a parser for another language, which is highlighted too. No ranges means the whole buffer. */
  addParser(language: string, ranges: readonly Range[] = []): BufferParser {
    const parser = new BufferParser(this, this.languages.named(language) ?? this.languages.require(language));
    this.flush();
    parser.setIncludedRanges(ranges);
    this.roots = [...this.roots, parser];
    this.rangesChanged();
    return parser;
  }

  /** Removes a parser that `addParser` made. */
  removeParser(parser: BufferParser): void {
    if (parser === this.primary && (this.ofMode || this.roots.length === 1))
      return this.settings.onLastRemoved?.();
    this.roots = this.roots.filter((each) => each !== parser);
    parser.clear();
    this.rangesChanged();
  }

  /**
   * Brings the trees, and the embedded ranges that meet a region, up to date with the text. They stay so until
   * the next `await`. Resolves to false if the buffer can't be parsed; `obstacle` then says why.
   */
  async update(from: number, to: number, signal?: AbortSignal): Promise<boolean> {
    const slicer = new Slicer(signal, SYNTAX_SLICE_MS);
    this.updates++;
    try {
      while (!this.obstacle && !this.advance({ from, to }, slicer)) {
        await this.awaited;
        await slicer.pause();
      }
    } finally {
      this.updates--;
    }
    return !this.obstacle;
  }

  /** The innermost parser whose ranges hold the character after `pos`; else the mode's. */
  parserAt(pos: number): BufferParser {
    const holds = ({ ranges }: BufferParser): boolean =>
      ranges.some(({ from, to }) => from <= pos && pos < to);
    let parser = this.roots.length > 1 ? (this.roots.findLast(holds) ?? this.primary) : this.primary;
    for (let child; (child = parser.children.findLast(holds));) parser = child;
    return parser;
  }

  /** The language at a position: from the mode's function, else from the ranges, else the first parser's. */
  languageAt(pos: number): Language {
    let parser = this.parserAt(pos);
    while (parser.host && !parser.language.label) parser = parser.host;
    return this.chosenLanguageAt(pos) ?? parser.language;
  }

  /** @internal The answer of the mode's function alone. */
  chosenLanguageAt(pos: number): Language | undefined {
    const name = this.settings.languageAt?.(pos, this);
    const language = name ? this.languages.named(name) : undefined;
    if (name && !language)
      this.languages.host.registrations.warn(
        `The \`languageAt\` of ${this.buffer.mode.name} names an unknown language \`${name}\``,
      );
    return language;
  }

  /** The smallest node that holds the character after `pos`, in the innermost language. */
  nodeAt(pos: number): Node | null {
    const end = Math.min(pos + 1, this.buffer.length);
    return this.parserAt(pos).tree?.rootNode.descendantForIndex(pos, end) ?? null;
  }

  /** Parses text that is in no buffer. The caller must `delete` the tree. */
  async parseText(language: Language, source: string | Text, options: ParseTextOptions = {}): Promise<Tree> {
    const text = typeof source === 'string' ? Text.of(source) : source;
    const { ranges = [], old, signal } = options;
    checkRanges(ranges, text.length);
    const { grammar, rules } = await this.languages.load(language);
    const job = new ParseJob(grammar, text, ranges, old, rules.respell);
    try {
      for (const slicer = new Slicer(signal); ; await slicer.pause()) {
        const tree = job.step(slicer, () => text);
        if (tree) return tree;
      }
    } finally {
      job.dispose();
    }
  }

  /** @internal Does `update`'s work until the deadline or until something must load. True once it is all done. */
  advance(region: Range, deadline: Deadline, roots: readonly BufferParser[] = this.roots): boolean {
    // Even a preview waits for a file, whose loading it would slow down. A pipe may never end.
    this.awaited = roots === this.roots || this.buffer.file ? this.buffer.loading : null;
    if (this.awaited) return false;
    if (this.languagesRevision !== this.languages.revision) {
      this.languagesRevision = this.languages.revision;
      for (const root of this.roots) root.clear();
    }
    try {
      return roots.every((root) => this.advanceParser(root, region, deadline));
    } catch (error) {
      // WebAssembly traps when its heap is full or a grammar's scanner goes wrong.
      this.failure = `the parser failed (${describeError(error)})`;
      return false;
    }
  }

  /** @internal */
  onChange(listener: (change: SyntaxChange) => void): void {
    this.changeListeners = [...this.changeListeners, listener];
  }

  /** @internal Runs work after a delay, unless the buffer has left its mode by then. */
  after(delayMs: number, label: string, work: () => Promise<void>): void {
    this.timers.push(this.languages.host.scheduler.after(delayMs, label, work));
  }

  /** @internal */
  flush(): void {
    if (this.waiting.length === 0) return;
    for (const change of this.waiting.splice(0)) for (const root of this.roots) root.follow(change);
  }

  /** @internal */
  rangesChanged(): void {
    this.revision++;
    this.buffer.touch();
  }

  /** @internal */
  dispose(): void {
    this.disposed = true;
    this.stopListening();
    for (const cancel of this.timers.splice(0)) cancel();
    this.waiting = [];
    for (const root of this.roots) root.clear();
    const slot = this.buffer.peek(Slot);
    if (slot?.syntax === this) slot.syntax = null;
  }

  private advanceParser(parser: BufferParser, region: Range, deadline: Deadline): boolean {
    const loaded = this.languages.request(parser.language);
    if (loaded instanceof Promise) {
      this.awaited = loaded;
      return false;
    }
    if (!loaded) {
      if (parser !== this.primary) return true;
      this.failure = `${parser.language.name} did not load`;
      return false;
    }
    parser.loaded = loaded;
    if (!parser.current && (!parser.advance(loaded, deadline) || deadline.due)) return false;
    // An update of a larger region may be between slices, and needs the children that it has made.
    if (this.updates === 0) this.embedder.prune(parser, region);
    return (
      this.embedder.update(parser, loaded, region, deadline) &&
      parser.children.every(
        (child) => !meets(extentOf(child.ranges), region) || this.advanceParser(child, region, deadline),
      )
    );
  }
}
