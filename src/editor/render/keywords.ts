// What extensions lay over a mode's own syntax faces: keywords, and the colours of a parser that they have added.
import { UserError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import type { Disposer } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import { modeLineage } from '../../buffer/mode';
import type { Highlighter } from '../../buffer/providers';
import type { FaceSpan } from '../../faces/face';
import { Canvas } from '../../syntax/highlight/canvas';
import { type Keyword, KeywordMatcher } from '../../syntax/highlight/keywords';
import type { Editor } from '../editor';
import type { Installable } from '../extension';

/** Of a long line, keywords see only this much on each side of what is shown. */
const CONTEXT_UNITS = 1024;

interface Rule {
  readonly matcher: KeywordMatcher;
  readonly mode?: string;
}

class ModeKeywords {
  rules: readonly Rule[] = [];
}

/** @internal A buffer's highlighter, with all that is laid over it. */
export class HighlightLayers implements Highlighter {
  /** That of the parsers in a buffer whose mode has none. */
  added: Highlighter | undefined;
  own: readonly Rule[] = [];
  /** The mode's keywords and then the buffer's own. */
  active: readonly Rule[] = [];
  editor: Editor | undefined;

  constructor(private readonly buffer: Buffer) {}

  spans(from: number, to: number): FaceSpan[] {
    const { buffer, editor } = this;
    const range = this.around(from, to);
    if (range.from >= range.to) return [];
    const canvas = new Canvas(range.from, range.to);
    for (const layer of [buffer.providers.highlighter, this.added])
      for (const span of layer?.spans(range.from, range.to) ?? [])
        canvas.paint(span.from, span.to, span.face, 'yes');
    const lines = buffer.slice(range.from, range.to).split('\n');
    for (const { matcher } of this.active) {
      editor?.display.guarded(matcher, () => {
        let origin = range.from;
        for (const line of lines) {
          matcher.paint(canvas, line, origin);
          origin += line.length + 1;
        }
      });
    }
    return canvas.spans().filter((span) => span.to > from && span.from < to);
  }

  async ready(from: number, to: number): Promise<void> {
    const range = this.around(from, to);
    await this.buffer.providers.highlighter?.ready(range.from, range.to);
    await this.added?.ready(range.from, range.to);
  }

  private around(from: number, to: number): Range {
    const { text } = this.buffer;
    return {
      from: Math.max(text.lineStart(Math.min(from, text.length)), from - CONTEXT_UNITS),
      to: Math.min(text.lineEnd(Math.min(to, text.length)), to + CONTEXT_UNITS),
    };
  }
}

/** What supplies the syntax faces that a buffer shows. */
export function highlighterOf(editor: Editor, buffer: Buffer): Highlighter | undefined {
  const ofModes = editor.peek(ModeKeywords)?.rules;
  if (!ofModes && !buffer.peek(HighlightLayers)) return buffer.providers.highlighter;
  const layers = buffer.part(HighlightLayers);
  const lineage = modeLineage(buffer.mode);
  const applies = ({ mode }: Rule): boolean =>
    mode === undefined || lineage.includes(mode) || editor.modes.isOn(mode, buffer);
  layers.editor = editor;
  layers.active = [...(ofModes?.filter(applies) ?? []), ...layers.own];
  return layers.active.length > 0 || layers.added ? layers : buffer.providers.highlighter;
}

/** Declares a keyword for a major mode and those that descend from it, for a minor mode, or with no `mode` for every buffer. */
export function keywordRule(keyword: Keyword & { readonly mode?: string }): Installable {
  const { mode } = keyword;
  if (mode !== undefined && typeof mode !== 'string')
    throw new UserError("A keyword's `mode` must be the name of one");
  const rule = { matcher: new KeywordMatcher(keyword), mode };
  return {
    install(editor) {
      if (mode !== undefined) editor.registrations.expect('mode', mode, 'A keyword');
      const keywords = editor.part(ModeKeywords);
      const change = (rules: readonly Rule[]): void => {
        keywords.rules = rules;
        for (const buffer of editor.buffers.all()) buffer.touch();
      };
      change([...keywords.rules, rule]);
      return () => change(keywords.rules.filter((each) => each !== rule));
    },
  };
}

/** Adds keywords to one buffer, after those of its modes. The result takes them away. */
export function addKeywords(buffer: Buffer, keywords: readonly Keyword[]): Disposer {
  const layers = buffer.part(HighlightLayers);
  const added: Rule[] = keywords.map((keyword) => ({ matcher: new KeywordMatcher(keyword) }));
  const change = (rules: readonly Rule[]): void => {
    layers.own = rules;
    buffer.touch();
  };
  change([...layers.own, ...added]);
  return () => change(layers.own.filter((each) => !added.includes(each)));
}
