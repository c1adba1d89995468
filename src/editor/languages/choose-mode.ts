// Which major mode a file gets.
import { basename } from 'node:path';
import { modeLineage } from '../../buffer/mode';
import { type LanguageEntry, modeNameOf } from '../../syntax/table/entry';
import { declaredLanguage, interpreterOf } from '../../syntax/table/mode-lines';
import { fits } from '../../syntax/table/table';
import type { Text } from '../../text/text';
import type { MajorMode, Modes } from '../modes';

/** How much of each end of a text has a say. */
const START_UNITS = 8192;
const END_UNITS = 3000;

function isFor({ files = [] }: MajorMode, path: string): boolean {
  const name = basename(path);
  return files.some((pattern) =>
    typeof pattern !== 'string'
      ? pattern.test(path)
      : /[*/]/.test(pattern)
        ? fits(pattern, path)
        : pattern.startsWith('.')
          ? name.toLowerCase().endsWith(pattern)
          : name === pattern,
  );
}

/** The mode with a language's name or alias. A mode that code declares counts if it is for files of code or prose. */
export function modeNamed({ major, table }: Modes, name: string): MajorMode | undefined {
  const declared = major.defined().findLast((mode) => [name, `${name}-mode`].includes(mode.name));
  // Text must not be able to put itself in a mode that shows something else, as that of pictures does.
  if (declared?.files && modeLineage(declared).some((each) => ['prog-mode', 'text-mode'].includes(each)))
    return declared;
  const entry = table.named(name);
  return entry && major.find(modeNameOf(entry));
}

/** By a mode line, the name, the `#!` line, or a guess. At each step, modes that code declares come before the table. */
export function modeForFile(modes: Modes, path: string, text: string | Text): MajorMode | undefined {
  const { major, table } = modes;
  const start = text.slice(0, Math.min(text.length, START_UNITS));
  const language = declaredLanguage(start, text.slice(Math.max(0, text.length - END_UNITS)));
  const declared = major.defined();
  const interpreter = interpreterOf(start);
  const of = (entry: LanguageEntry | undefined): MajorMode | undefined =>
    entry && major.find(modeNameOf(entry));
  const byName = declared.findLast((mode) => isFor(mode, path)) ?? of(table.ofName(path, start));
  // The lines of a diff or of a commit message are quoted from other files, whose mode lines are not its own.
  const quotes = byName !== undefined && ['diff-mode', 'git-commit-mode'].includes(byName.name);
  return (
    (language && !quotes ? modeNamed(modes, language) : undefined) ??
    byName ??
    declared.findLast((mode) => mode.interpreters?.includes(interpreter)) ??
    of(table.ofInterpreter(interpreter) ?? table.guess(path, start))
  );
}
