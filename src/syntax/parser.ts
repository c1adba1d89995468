import type { Edit as TreeEdit, Tree } from 'web-tree-sitter';
import type { Range } from '../base/ranges';
import type { Buffer } from '../buffer/buffer';
import type { SyntaxChange } from './edits';
import type { Language, RangeRule } from './language';
import type { LoadedLanguage } from './languages';
import { type Deadline, ParseJob } from './parse-job';
import { checkRanges, sameRanges } from './ranges';

/** Editing a tree visits every node in the replaced text, so past this size it is quicker to start afresh. */
const MAX_REPLACED_UNITS = 256 << 10;

/** When a change means more edits than this among the trees of many embedded texts, they start afresh too. */
const MAX_EDITS_OF_PEERS = 1000;
/** A reparse that takes more effort than this runs for most of a second, and freeing what it replaces can't be sliced. */
const COSTLY_EFFORT = 5000;

/** @internal What a parser needs of the buffer's syntax. */
export interface ParserOwner {
  readonly buffer: Buffer;
  /** Hands the changes that are waiting to every parser. */
  flush(): void;
  /** Hears that a parser's included ranges were set. */
  rangesChanged(): void;
  update(from: number, to: number, signal?: AbortSignal): Promise<boolean>;
}

/** Keeps one language's tree for a buffer, or for some ranges of it. */
export class BufferParser {
  /** The parsers of the languages embedded in this one, as far as they have been looked for. */
  children: BufferParser[] = [];
  /** @internal The regions in which `children` are right for the present tree. */
  searched: Range[] = [];
  /** @internal Null until the language has loaded. */
  loaded: LoadedLanguage | null = null;
  private parsed: Tree | null = null;
  private included: readonly Range[] = [];
  private dirty = true;
  /** How many reparses in a row were costly. */
  private costly = 0;
  private job: ParseJob | null = null;
  /** The edits made since the running job took its snapshot. */
  private missed: TreeEdit[] = [];

  /** @internal */
  constructor(
    private readonly owner: ParserOwner,
    readonly language: Language,
    /** The parser of the language that this one is embedded in. */
    readonly host: BufferParser | null = null,
    /** The rule that embedded it. */
    readonly rule: RangeRule | null = null,
  ) {}

  /** Its positions are those of the present text; its shape may be stale. It is valid until the next `await`. */
  get tree(): Tree | null {
    this.owner.flush();
    return this.parsed;
  }

  /** The ranges that are parsed, as one text. None means the whole buffer. They move with edits. */
  get ranges(): readonly Range[] {
    this.owner.flush();
    return this.included;
  }

  /** Whether the tree is that of the present text. */
  get current(): boolean {
    this.owner.flush();
    return !this.dirty && !this.job;
  }

  /** @internal Whether each edit costs a long reparse, as in a list of a million items, which no reparse can reuse. */
  get sluggish(): boolean {
    return this.costly > 2;
  }

  /** Brings its tree, and the buffer's others, up to date with the text. Resolves to false if it has none. */
  async update(signal?: AbortSignal): Promise<boolean> {
    const { from, to } = this.host ? this.ranges[0] : { from: 0, to: 0 };
    return (await this.owner.update(from, to, signal)) && this.tree !== null;
  }

  /** Throws a `UserError` unless the ranges are in order and do not overlap. */
  setIncludedRanges(ranges: readonly Range[]): void {
    checkRanges(ranges, this.owner.buffer.length);
    if (sameRanges(ranges, this.ranges)) return;
    this.included = ranges.map(({ from, to }) => ({ from, to }));
    this.dirty = true;
    if (!this.host) this.owner.rangesChanged();
  }

  /** @internal Moves the tree and the ranges with a change, here and in the children. `peers` counts the parsers at this depth. */
  follow(change: SyntaxChange, peers = 1): void {
    if (this.host && change.event.edits[0].from > this.included[this.included.length - 1].to) return;
    this.dirty = true;
    this.included = change.mapRanges(this.included);
    for (const child of this.children) child.follow(change, peers * this.children.length);
    if (!this.parsed && !this.job) return;
    const edits = change.treeEdits;
    const replaced = edits.reduce((sum, edit) => sum + edit.oldEndIndex - edit.startIndex, 0);
    if (replaced > MAX_REPLACED_UNITS || edits.length * peers > MAX_EDITS_OF_PEERS) {
      this.forgetTree();
      return;
    }
    for (const edit of edits) this.parsed?.edit(edit);
    if (this.job) this.missed.push(...edits);
  }

  /**
   * @internal Parses until the deadline, and says whether the tree is current. A parse that has begun is finished
   * against its snapshot, so that typing can't starve it.
   */
  advance({ grammar, rules }: LoadedLanguage, deadline: Deadline): boolean {
    const { buffer } = this.owner;
    while (!this.current) {
      if (!this.job) {
        this.job = new ParseJob(grammar, buffer.text, this.included, this.parsed, rules.respell);
        this.dirty = false;
      }
      const tree = this.job.step(deadline, () => buffer.text);
      if (!tree) return false;
      for (const edit of this.missed) tree.edit(edit);
      if (this.parsed) this.costly = this.job.effort > COSTLY_EFFORT ? this.costly + 1 : 0;
      const { dirty } = this;
      this.forgetTree();
      this.parsed = tree;
      this.dirty = dirty;
      if (dirty && deadline.due) return false;
    }
    return true;
  }

  /** @internal Frees the tree and the children. The next `advance` starts afresh. */
  clear(): void {
    this.forgetTree();
    for (const child of this.children.splice(0)) child.clear();
  }

  private forgetTree(): void {
    try {
      this.job?.dispose();
      this.parsed?.delete();
    } catch {
      // A faulty grammar has damaged its memory. That is left behind, so that the buffer can still be closed.
    }
    this.job = this.parsed = null;
    this.missed = [];
    this.searched = [];
    this.dirty = true;
  }
}
