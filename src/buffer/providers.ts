// What a major mode can plug into a buffer. Display and commands use these without knowing any language.
import type { FaceSpan } from '../faces/face';

/** Supplies syntax faces. */
export interface Highlighter {
  /** The faces in a range, as far as they are known now: in order and disjoint. It is for a screen's worth of text. */
  spans(from: number, to: number): readonly FaceSpan[];
  /** Resolves when `spans` is exact for the present text in that range. */
  ready(from: number, to: number): Promise<void>;
}

/** Supplies a language's indentation. */
export interface Indenter {
  /**
   * Reindents the line that holds `pos`, blank or not. Point keeps its place in the text, or goes to the end
   * of the indentation if it was inside it. `again` says that TAB was pressed twice running: where several
   * columns are right, the line goes to the next.
   */
  indentLine(pos: number, signal: AbortSignal, again?: boolean): Promise<void>;
  /** Does all that RET does at point: breaks the line, trims blanks where they mean nothing and indents. */
  breakLine?(signal: AbortSignal): Promise<void>;
  /** Reindents the lines that start in a range. `onProgress` hears the share done, from 0 to 1. */
  indentRegion(
    from: number,
    to: number,
    signal: AbortSignal,
    onProgress?: (share: number) => void,
  ): Promise<void>;
  /** Whether the character just typed before `pos` calls for reindenting its line. */
  reindentsAfter(pos: number): boolean;
}

/** How comments are written. `end` is empty for those that run to the end of the line. */
export interface CommentSyntax {
  readonly start: string;
  readonly end: string;
}

/** Supplies a language's structure. */
export interface Structure {
  /** The far side of the expression after or before `pos`, or null to go by brackets alone. */
  overExpression(pos: number, direction: 1 | -1, signal: AbortSignal): Promise<number | null>;
  /** How comments are written at `pos`, which may be in an embedded language. */
  commentSyntaxAt(pos: number): CommentSyntax | null;
  /** Every way to write a comment at `pos`, for taking comments off. */
  commentSyntaxesAt?(pos: number): readonly CommentSyntax[] | undefined;
}

export interface Providers {
  highlighter?: Highlighter;
  indenter?: Indenter;
  structure?: Structure;
}
