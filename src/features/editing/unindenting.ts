// How far Backspace reaches in indentation.
import { type Buffer, columnAt, modeLineage, option, progMode, standardIndent } from '../../api';
import { adoptIndentHabit } from '../../api/internal';

/** Deeper indentation than this is deleted a character at a time. */
const INDENT_UNITS = 1000;

export const backspaceUnindents = option({
  name: 'backspace-unindents',
  doc: 'Whether `delete-backward-char` in the indentation of code deletes spaces back to the previous step.',
  type: 'boolean',
  default: true,
});

/** Where the spaces start that Backspace at `pos` takes as one step of indentation; null if it is not after any. */
export function indentStepStart(buffer: Buffer, pos: number): number | null {
  if (buffer.charBefore(pos) !== ' ' || !buffer.get(backspaceUnindents)) return null;
  if (buffer.minorModes.has('overwrite-mode') || !modeLineage(buffer.mode).includes(progMode.name))
    return null;
  const line = buffer.lineStart(pos);
  if (pos - line > INDENT_UNITS) return null;
  const blanks = buffer.slice(line, pos);
  if (/[^ \t]/.test(blanks)) return null;
  adoptIndentHabit(buffer);
  const spaces = blanks.length - blanks.lastIndexOf('\t') - 1;
  return pos - Math.min(spaces, ((columnAt(buffer, pos) - 1) % buffer.get(standardIndent)) + 1);
}
