import type { CommentSyntax, Structure } from '../../buffer/providers';
import { commentEnd, commentStart } from '../../buffer/text-options';
import type { BufferSyntax } from '../buffer-syntax';
import { commentsOf } from '../table/entry';
import { unparsedEmbeds } from '../textmate/stand-ins';

/** Answers questions about a buffer's structure from its trees. */
export class TreeStructure implements Structure {
  constructor(private readonly syntax: BufferSyntax) {}

  async overExpression(pos: number, direction: 1 | -1, signal: AbortSignal): Promise<number | null> {
    return (await import('./expressions')).overExpression(this.syntax, pos, direction, signal);
  }

  /** Those of an embedded language that is not parsed, if `pos` is in one. */
  commentSyntaxesAt(pos: number): CommentSyntax[] | undefined {
    const { syntax } = this;
    const found = unparsedEmbeds(syntax.languages, syntax.parserAt(pos), { from: pos, to: pos + 1 }).find(
      ({ parts }) => parts.some(({ from, to }) => from <= pos && pos < to),
    );
    return found && commentsOf(found.entry);
  }

  commentSyntaxAt(pos: number): CommentSyntax | null {
    const { syntax } = this;
    const { buffer } = syntax;
    const embedded = this.commentSyntaxesAt(pos)?.at(0);
    if (embedded) return embedded;
    const language = syntax.languageAt(pos);
    const parser = syntax.parserAt(pos);
    const node = parser.language === language ? syntax.nodeAt(pos) : null;
    const special = node && parser.loaded?.rules.commentAt?.(node, pos);
    if (special) return special;
    // The options are the user's say in the mode's own language.
    const start = language === syntax.primary.language ? buffer.get(commentStart).trim() : '';
    return start ? { start, end: buffer.get(commentEnd).trim() } : (language.comments?.[0] ?? null);
  }
}
