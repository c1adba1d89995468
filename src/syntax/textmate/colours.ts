import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import type { FaceRef, FaceSpan } from '../../faces/face';
import type { SyntaxChange } from '../edits';
import type { FeatureChoice } from '../highlight/features';
import { likelyStart } from '../highlight/preview';
import { textMateTimeLimit } from '../options';
import { KINDS, OUTER_KIND } from './scopes';
import { type Origin, type Segment, Segments } from './segments';
import { thread } from './thread';

/** Text further than this from where its language starts is coloured from a guess at a good place nearby. */
const EXACT_UNITS = 256 << 10;

/** Some text to colour. */
export interface Wish {
  readonly grammar: string;
  readonly range: Range;
  /** All the text that is in the grammar's language, if not the whole buffer. */
  readonly extent?: Range;
  /** Starting from a guess will do. */
  readonly hurried?: boolean;
}

interface Progress {
  readonly segments: Segments;
  running?: Promise<void>;
  /** Whether the grammar has answered yet, or has failed. */
  outcome?: 'answered' | 'failed';
}

/** One value for each pair of faces, so that spans can be compared by identity. */
const pairs = new Map<number, FaceRef>();

function faceOf(kind: number, features: FeatureChoice): FaceRef {
  const [inner, outer] = [kind % OUTER_KIND, Math.floor(kind / OUTER_KIND)].map((index) =>
    index > 0 && features.has(KINDS[index][1], {}) ? KINDS[index][0] : '',
  );
  if (!inner || !outer) return inner || outer;
  if (!pairs.has(kind)) pairs.set(kind, [inner, outer]);
  return pairs.get(kind)!;
}

/** The faces that TextMate grammars give to a buffer's text. A grammar that fails gives none from then on. */
export class Colours {
  private readonly grammars = new Map<string, Progress>();
  private readonly ending = new AbortController();

  constructor(
    private readonly buffer: Buffer,
    private readonly onFailure: (reason: string) => void,
  ) {}

  /** Whether anything has been asked for. Until then, edits are of no interest. */
  get inUse(): boolean {
    return this.grammars.size > 0;
  }

  hasAnswered(grammar: string): boolean {
    return this.grammars.get(grammar)?.outcome === 'answered';
  }

  /** The faces of a wish if they are known. Otherwise, a promise that ends when one more step has been taken. */
  request(wish: Wish, features: FeatureChoice): FaceSpan[] | Promise<void> {
    const { text } = this.buffer;
    const { grammar, range, extent = { from: 0, to: text.length } } = wish;
    const progress = this.grammars.get(grammar) ?? { segments: new Segments() };
    this.grammars.set(grammar, progress);
    if (progress.outcome === 'failed' || this.ending.signal.aborted) return [];
    const { segments } = progress;
    const needed = segments.nextNeeded(text, this.originOf(wish, extent, segments), range.to, extent.to);
    if (needed) return (progress.running ??= this.tokenize(grammar, progress, needed));
    const spans: FaceSpan[] = [];
    const faces: FaceRef[] = [];
    segments.forEachToken(range, (from, to, kind) => {
      const face = (faces[kind] ??= faceOf(kind, features));
      if (face) spans.push({ from, to, face });
    });
    return spans;
  }

  follow(change: SyntaxChange): void {
    for (const { segments } of this.grammars.values()) segments.follow(change);
  }

  dispose(): void {
    this.ending.abort();
  }

  private originOf({ range, hurried }: Wish, extent: Range, segments: Segments): Origin {
    const start = { from: extent.from, entering: 0 };
    if (!hurried && range.from - extent.from < EXACT_UNITS) return start;
    const near = segments.runNear(range.from) ?? { from: likelyStart(this.buffer, range.from), entering: 0 };
    return near.from > start.from ? near : start;
  }

  private async tokenize(grammar: string, progress: Progress, segment: Segment): Promise<void> {
    const { buffer } = this;
    const request = { grammar, text: buffer.text.slice(segment.from, segment.to), state: segment.entering };
    progress.segments.add(segment);
    const answer = await thread.ask(request, buffer.get(textMateTimeLimit), this.ending.signal);
    progress.running = undefined;
    if ('tokens' in answer) {
      segment.result = answer;
      progress.outcome = 'answered';
      return;
    }
    progress.segments.clear();
    if ('lost' in answer) return;
    progress.outcome = 'failed';
    this.onFailure(`the grammar ${grammar} failed: ${answer.error}`);
  }
}
