import type { CommentSyntax, Structure } from '../../buffer/providers';
import { commentEnd, commentStart } from '../../buffer/text-options';
import type { BufferSyntax } from '../buffer-syntax';

/** Answers questions about a buffer's structure from its trees. */
export class TreeStructure implements Structure {
  constructor(private readonly syntax: BufferSyntax) {}

  async overExpression(pos: number, direction: 1 | -1, signal: AbortSignal): Promise<number | null> {
    return (await import('./expressions')).overExpression(this.syntax, pos, direction, signal);
  }

  commentSyntaxAt(pos: number): CommentSyntax | null {
    const { syntax } = this;
    const { buffer } = syntax;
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
