// Colouring by regular expressions. A pattern is matched against one line at a time, so what a line looks like never
// depends on what else is on screen, and nothing has to be stored or kept up to date.
import { UserError } from '../../base/errors';
import { describeValue } from '../../base/suggest';
import type { FaceRef } from '../../faces/face';
import { checkOverride, type Override } from '../language';
import type { Canvas } from './canvas';

/** A face, or a function of the match that gives one or none. */
export type KeywordFace = FaceRef | ((match: RegExpExecArray) => FaceRef | null | undefined);

/** Faces for what a regular expression matches within a line. */
export interface Keyword {
  /** A string is the source of one. */
  readonly pattern: RegExp | string;
  /** For the whole match. */
  readonly face?: KeywordFace;
  /** For groups, by number or name. One that took no part in the match is passed over. */
  readonly groups?: Readonly<Record<string, KeywordFace>>;
  /** What to do where the mode or an earlier keyword has put a face; `no` by default. */
  readonly override?: Override;
  /** Keywords that are looked for only after a match of this one, up to the end of its line or to `until`. */
  readonly anchored?: readonly Keyword[];
  /** The first match of this after the anchor ends the search for the `anchored` keywords. */
  readonly until?: RegExp | string;
}

function compile(pattern: unknown, part: string): RegExp {
  if (pattern instanceof RegExp)
    return new RegExp(pattern.source, `${pattern.flags.replace(/[dgy]/g, '')}dg`);
  if (typeof pattern !== 'string')
    throw new UserError(
      `A keyword's \`${part}\` must be a regular expression, not ${describeValue(pattern)}`,
    );
  try {
    return new RegExp(pattern, 'dg');
  } catch (error) {
    throw new UserError(`A keyword's \`${part}\`: ${(error as Error).message}`);
  }
}

/** A keyword that is ready to be applied. Making one throws a `UserError` if the keyword is malformed. */
export class KeywordMatcher {
  private readonly pattern: RegExp;
  private readonly until: RegExp | undefined;
  private readonly faces: (readonly [group: string, face: KeywordFace])[];
  private readonly override: Override;
  private readonly anchored: KeywordMatcher[];

  constructor({ pattern, face, groups = {}, override = 'no', anchored = [], until }: Keyword) {
    this.pattern = compile(pattern, 'pattern');
    this.until = until === undefined ? undefined : compile(until, 'until');
    this.faces = [...(face ? [['0', face] as const] : []), ...Object.entries(groups)];
    this.override = checkOverride(override);
    this.anchored = [anchored].flat().map((each) => new KeywordMatcher(each));
    if (this.faces.length + this.anchored.length === 0)
      throw new UserError(`The keyword ${String(pattern)} needs a \`face\`, \`groups\` or \`anchored\``);
    // With an empty alternative it matches anything, and so shows its groups.
    const sample = new RegExp(`${this.pattern.source}|`, this.pattern.flags).exec('')!;
    const missing = Object.keys(groups).find(
      (group) => !(Number(group) < sample.length || group in (sample.groups ?? {})),
    );
    if (missing !== undefined)
      throw new UserError(`The keyword ${String(pattern)} has no group \`${missing}\``);
  }

  /** Paints the matches in a line from `from` on. `origin` is the position of the line's start. */
  paint(canvas: Canvas, line: string, origin: number, from = 0): void {
    const { pattern } = this;
    for (let at = from; at <= line.length;) {
      pattern.lastIndex = at;
      const match = pattern.exec(line);
      if (!match) return;
      const end = match.index + match[0].length;
      for (const [group, look] of this.faces) {
        const range = /^\d/.test(group) ? match.indices![Number(group)] : match.indices!.groups![group];
        const face = range && (typeof look === 'function' ? look(match) : look);
        if (face) canvas.paint(origin + range[0], origin + range[1], face, this.override);
      }
      at = Math.max(
        this.paintAnchored(canvas, line, origin, end),
        match.index + (line.codePointAt(match.index)! > 0xffff ? 2 : 1),
      );
    }
  }

  /** Returns where the search for the next anchor starts. */
  private paintAnchored(canvas: Canvas, line: string, origin: number, from: number): number {
    const { until, anchored } = this;
    if (anchored.length === 0) return from;
    if (until) until.lastIndex = from;
    const limit = until?.exec(line)?.index ?? line.length;
    for (const each of anchored) each.paint(canvas, line.slice(0, limit), origin, from);
    return limit;
  }
}
