import type { Scheduler } from '../base/scheduler';
import type { Buffer } from '../buffer/buffer';
import type { Highlighter } from '../buffer/providers';
import type { FaceSpan } from '../faces/face';
import { type Grammar, loadGrammar } from './grammars';
import { BufferParser, pointAt } from './parser';

/** A tree takes about 25 times its source, and the WebAssembly heap ends near 2 GB. */
const MAX_PARSED_UNITS = 32 << 20;

/** Faces from a query whose captures are named after them. Inner nodes win, and then later patterns. */
export class FontLock implements Highlighter {
  private grammar: Grammar | null = null;
  private parser: BufferParser | null = null;
  private updating: Promise<void> | null = null;
  private disposed = false;

  constructor(
    private readonly buffer: Buffer,
    private readonly scheduler: Scheduler,
    private readonly grammarName: string,
    private readonly source: string,
  ) {}

  spans(from: number, to: number): FaceSpan[] {
    if (!this.updating && this.stale) this.scheduler.spawn('parsing', () => this.ready());
    const tree = this.parser?.tree;
    if (!tree || !this.grammar || from >= to) return [];
    const range = {
      startPosition: pointAt(this.buffer.text, from),
      endPosition: pointAt(this.buffer.text, to),
    };
    const captures = this.grammar.query(this.source).captures(tree.rootNode, range);
    const found = captures.map(({ node, name, patternIndex }) => ({
      from: node.startIndex,
      to: node.endIndex,
      name,
      patternIndex,
    }));
    found.sort((a, b) => b.to - b.from - (a.to - a.from) || a.patternIndex - b.patternIndex);
    const faces = Array.from<string | undefined>({ length: to - from });
    for (const each of found)
      faces.fill(each.name, Math.max(0, each.from - from), Math.max(0, each.to - from));
    const spans: FaceSpan[] = [];
    for (let start = 0, end = 1; start < faces.length; start = end++) {
      while (end < faces.length && faces[end] === faces[start]) end++;
      const face = faces[start];
      if (face) spans.push({ from: from + start, to: from + end, face });
    }
    return spans;
  }

  ready(): Promise<void> {
    return (this.updating ??= this.update().then(() => void (this.updating = null)));
  }

  dispose(): void {
    this.disposed = true;
    this.parser?.dispose();
  }

  private get stale(): boolean {
    return (
      !this.disposed &&
      !this.buffer.loading &&
      this.buffer.length <= MAX_PARSED_UNITS &&
      !this.parser?.upToDate
    );
  }

  private async update(): Promise<void> {
    await this.buffer.loading;
    this.grammar ??= await loadGrammar(this.grammarName);
    while (this.stale) {
      await (this.parser ??= new BufferParser(this.buffer, this.grammar)).advance();
      this.buffer.touch();
    }
  }
}
