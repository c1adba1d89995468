// How commands and decorations get at current trees.
import { type Buffer, type BufferSyntax, type Editor, syntaxOf, UserError } from '../../api';
import { catchUp } from '../../api/internal';

/** The buffer's syntax, current around a range. Throws a `UserError` that says why if there is none. */
export async function parsedSyntax(
  buffer: Buffer,
  signal: AbortSignal,
  from = buffer.point,
  to = from + 1,
): Promise<BufferSyntax> {
  const syntax = syntaxOf(buffer);
  if (!syntax) throw new UserError(`${buffer.name} has no syntax tree: ${buffer.mode.name} has no grammar`);
  if (await syntax.update(from, to, signal)) return syntax;
  throw new UserError(`${buffer.name} is not parsed: ${syntax.obstacle}`);
}

/** The buffer's syntax as it is, for drawing. If it is behind the text, another frame follows when it has caught up. */
export function syntaxToDraw(editor: Editor, buffer: Buffer, from: number, to: number): BufferSyntax | null {
  const syntax = syntaxOf(buffer);
  if (!syntax || syntax.obstacle) return null;
  if (syntax.stale) catchUp(editor, syntax, from, to);
  return syntax;
}
