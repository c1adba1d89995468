// How a mode tells filling where its paragraphs are. The commands and the breaking of lines are a feature.
import type { Range } from '../../base/ranges';
import { Registry } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import { modeLineage } from '../../buffer/mode';
import type { CommandContext } from '../command';
import type { Editor } from '../editor';
import type { Installable } from '../extension';
import type { Work } from './sliced-work';

/**
 * What filling may make of the gap between two words: a line break or the usual spacing if it is `free`, a line break
 * or exactly one space if it is a `space`, only the usual spacing if it is `glued`, and nothing else if it is `kept`.
 */
export type GapKind = 'free' | 'space' | 'glued' | 'kept';

/** Text to fill as one paragraph, from its first word to its last. */
export interface Paragraph extends Range {
  /** What each line after the first starts with. */
  readonly prefix: string;
  /** Matches what is margin, and not text, at the start of those lines as they are now. */
  readonly margin: RegExp;
  /** By default every gap is free. Between Chinese or Japanese characters a gap may be empty. */
  readonly gap?: (from: number, to: number) => GapKind;
}

/** What a filler is asked. */
export interface FillRequest {
  readonly context: CommandContext;
  /** The paragraphs that have a line in this range are wanted. */
  readonly range: Range;
  /** What lies outside this is cut off them afterwards. */
  readonly bounds: Range;
  /** The paragraphs or comments that would be found with no filler. */
  readonly usual: (range: Range, bounds: Range) => Work<Paragraph[]>;
}

/** Finds the paragraphs of some major modes, and of the modes that descend from them. */
export interface Filler {
  readonly name: string;
  readonly modes: readonly string[];
  /** The paragraphs, in order. Text that is in none is never changed. */
  readonly paragraphs: (request: FillRequest) => Work<Paragraph[]>;
}

class Fillers extends Registry<Filler> {
  constructor(editor: Editor) {
    super('filler', editor.registrations);
  }
}

/** Declares a filler. Of several for a mode, the last wins. */
export function filler(declaration: Filler): Installable {
  return { install: (editor) => editor.part(Fillers).define(declaration) };
}

/** The filler of a buffer's mode, if it has one. */
export function fillerOf(editor: Editor, buffer: Buffer): Filler | undefined {
  const fillers = editor.part(Fillers).all();
  return modeLineage(buffer.mode)
    .map((name) => fillers.findLast(({ modes }) => modes.includes(name)))
    .find(Boolean);
}
