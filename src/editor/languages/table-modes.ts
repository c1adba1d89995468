// Makes the major mode of a row of the table of languages, and its command, when either is first asked for.
import type { Disposer } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import { PatternIndenter } from '../../syntax/indent/by-patterns';
import { commentsOf, type LanguageEntry, modeNameOf, textMateOf } from '../../syntax/table/entry';
import type { Command } from '../command';
import type { Editor } from '../editor';
import type { Installable } from '../extension';
import { EditorSyntax, setUpColours, setUpParsing } from '../language-mode';
import type { MajorMode } from '../modes';
import { progMode, textMode } from '../standard-modes';

/** Gives a buffer what a row's language has: a tree if there is a grammar for one, and else patterns. */
export function setUpEntry(editor: Editor, buffer: Buffer, entry: LanguageEntry): Disposer {
  const language = entry.parser ?? entry.name;
  const parsed = editor.part(EditorSyntax).languages.find(language) !== undefined;
  const colours = parsed ? undefined : setUpColours(editor, buffer, textMateOf(entry));
  const dispose = colours?.dispose ?? setUpParsing(editor, buffer, { language });
  buffer.providers.highlighter ??= colours?.highlighter;
  if (entry.indent) buffer.providers.indenter ??= new PatternIndenter(buffer, entry);
  buffer.providers.structure ??= {
    overExpression: () => Promise.resolve(null),
    // The options say which marker is the usual one.
    commentSyntaxAt: () => null,
    commentSyntaxesAt: () => commentsOf(entry),
  };
  return dispose;
}

const modes = new WeakMap<LanguageEntry, MajorMode>();

function modeOf(entry: LanguageEntry): MajorMode {
  let mode = modes.get(entry);
  if (mode) return mode;
  const comment = commentsOf(entry).at(0);
  mode = {
    name: modeNameOf(entry),
    label: entry.label,
    doc: `Edit ${entry.label} files.`,
    parent: entry.prose ? textMode : progMode,
    options: {
      ...(comment && { 'comment-start': comment.start, 'comment-end': comment.end }),
      ...entry.options,
    },
    setup: (buffer, editor) => setUpEntry(editor, buffer, entry),
  };
  modes.set(entry, mode);
  return mode;
}

function commandOf(entry: LanguageEntry): Command {
  const { name, doc } = modeOf(entry);
  return { name, doc, run: ({ editor, buffer }) => editor.modes.set(buffer, name) };
}

/** Declares the shipped rows, as JSON that is not read until one is needed, and the modes of all rows. */
export function languageTable(json: string): Installable {
  let entries: readonly LanguageEntry[] | undefined;
  return {
    install({ modes: { major, table }, commands }) {
      table.ship(() => (entries ??= JSON.parse(json) as LanguageEntry[]));
      const catalogue = <T>(
        make: (entry: LanguageEntry) => T,
      ): { find(name: string): T | undefined; all(): T[] } => ({
        find(name) {
          const entry = table.ofMode(name);
          return entry && make(entry);
        },
        all: () => table.entries.map(make),
      });
      major.addCatalogue(catalogue(modeOf));
      commands.addCatalogue(catalogue(commandOf));
    },
  };
}
