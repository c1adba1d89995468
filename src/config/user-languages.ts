// The user's `languages.json`: rows that add languages to the table, or add to those that it has.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { describeError } from '../base/errors';
import type { Disposer } from '../base/registry';
import { unknownName } from '../base/suggest';
import { mismatch, type OptionSchema } from '../buffer/options';
import type { Editor } from '../editor/editor';
import { EditorSyntax } from '../editor/language-mode';
import type { Language } from '../syntax/language';
import { commentsOf, type LanguageEntry, wordsOf } from '../syntax/table/entry';
import { isObject, type JsonDocument, readConfigText } from './json-document';

const TEXT: OptionSchema = { type: 'string' };
const SWITCH: OptionSchema = { type: 'boolean' };
const LIST: OptionSchema = { type: 'array', items: TEXT };
const FIELDS: Readonly<Record<string, OptionSchema>> = {
  label: TEXT,
  aliases: LIST,
  files: LIST,
  interpreters: LIST,
  comments: LIST,
  brackets: TEXT,
  indent: {
    type: 'object',
    properties: {
      opens: TEXT,
      closes: TEXT,
      opensClause: TEXT,
      closesClause: TEXT,
      significant: SWITCH,
      lisp: SWITCH,
      ignoreCase: SWITCH,
    },
  },
  prose: SWITCH,
  textmate: TEXT,
  treeSitter: TEXT,
  highlights: TEXT,
};

interface Row extends Partial<Pick<LanguageEntry, 'label' | 'comments' | 'brackets' | 'indent' | 'prose'>> {
  readonly aliases?: string[];
  readonly files?: string[];
  readonly interpreters?: string[];
  readonly textmate?: string;
  readonly treeSitter?: string;
  readonly highlights?: string;
}

/** What is wrong with a field, if anything. */
function faultOf(field: string, value: unknown, folder: string): string | undefined {
  if (!Object.hasOwn(FIELDS, field)) return unknownName('field', field, Object.keys(FIELDS));
  const wanted = mismatch(FIELDS[field], value);
  if (wanted) return `\`${field}\` must be ${wanted}`;
  if (
    ['textmate', 'treeSitter', 'highlights'].includes(field) &&
    !existsSync(resolve(folder, value as string))
  )
    return `there is no file ${resolve(folder, value as string)}`;
  if (field === 'textmate' && /\.(?:ya?ml|cson)$/i.test(value as string))
    return 'a TextMate grammar must be JSON or a property list; convert this one first';
  if (field === 'brackets' && (value as string).length % 2 !== 0)
    return '`brackets` must be pairs, such as "()[]"';
  if (field === 'comments' && !(value as string[]).every((each) => /^\S+(?: \S+)?$/.test(each)))
    return 'a comment is a marker such as "#", or two such as "/* */"';
  try {
    if (isObject(value))
      for (const source of [value.opens, value.closes, value.opensClause, value.closesClause])
        RegExp((source as string | undefined) ?? '');
  } catch (error) {
    return describeError(error);
  }
  return undefined;
}

/** Reports a row's mistakes, and returns the rest of it. */
function checkedRow(document: JsonDocument, name: string): Row {
  const sound = document.entries(name).filter(([field, value]) => {
    const fault = faultOf(field, value, dirname(document.path));
    if (fault) document.report([name, field], fault, Object.hasOwn(FIELDS, field) ? 'value' : 'key');
    return !fault;
  });
  const row: Row = Object.fromEntries(sound);
  if (!row.treeSitter === !row.highlights) return row;
  document.report([name], '`treeSitter` and `highlights` go together', 'key');
  return { ...row, treeSitter: undefined };
}

/** Keeps an editor's table and parsed languages in step with the file. */
export class UserLanguages {
  /** What was last applied. While it is the same, the modes stay the objects that buffers have. */
  private applied = '[]';
  private disposers: Disposer[] = [];

  constructor(private readonly editor: Editor) {}

  apply(document: JsonDocument | undefined): void {
    const { modes, buffers } = this.editor;
    const rows = (document?.entries() ?? []).flatMap(([name]) => {
      if (/^[a-z\d][\w+#-]*$/.test(name) && name === name.toLowerCase()) return [this.read(document!, name)];
      if (name !== '$schema') document!.report([name], "a language's name is one word in lower case", 'key');
      return [];
    });
    if (JSON.stringify(rows) === this.applied) return;
    this.applied = JSON.stringify(rows);
    const chosen = buffers
      .all()
      .map((buffer) => ({ buffer, was: modes.forFile(buffer.file ?? buffer.name, buffer.text) }));
    const { languages } = this.editor.part(EditorSyntax);
    for (const dispose of this.disposers) dispose();
    modes.table.configure(rows.map(({ entry }) => entry));
    this.disposers = rows.flatMap(({ language }) => (language ? languages.define(language) : []));
    for (const { buffer, was } of chosen) {
      // A mode that the user chose by hand stays.
      const mode =
        buffer.mode.name === was.name ? modes.forFile(buffer.file ?? buffer.name, buffer.text) : was;
      if (mode !== was) modes.set(buffer, mode);
    }
  }

  private read(
    document: JsonDocument,
    name: string,
  ): { entry: LanguageEntry; language?: Language; query?: string } {
    const {
      aliases = [],
      files = [],
      interpreters = [],
      textmate,
      treeSitter,
      highlights,
      ...rest
    } = checkedRow(document, name);
    // With a grammar of its own, a name such as `vue` becomes a language apart from the one that has it as an alias.
    const shipped = this.editor.modes.table.shippedEntry(name, !textmate && !treeSitter);
    const path = (file: string): string => resolve(dirname(document.path), file);
    const joined = (own: string | undefined, more: string[]): string => [...wordsOf(own), ...more].join(' ');
    const entry: LanguageEntry = {
      ...(shipped ?? { name, label: name, textmate: null, indent: {} }),
      ...rest,
      ...(textmate && { textmate: path(textmate) }),
      aliases: joined(shipped?.aliases, aliases).toLowerCase(),
      files: joined(
        shipped?.files,
        files.map((each) => (/^\.[^*/]*$/.test(each) ? each.toLowerCase() : each)),
      ),
      interpreters: joined(shipped?.interpreters, interpreters),
    };
    if (!treeSitter || !highlights) return { entry };
    const rules: Language['rules'] = async () => ({
      highlights: [{ feature: 'definition', override: 'yes', query: readConfigText(path(highlights)) }],
    });
    const language = {
      name: entry.name,
      label: entry.label,
      aliases: wordsOf(entry.aliases),
      comments: commentsOf(entry),
      grammar: path(treeSitter),
      rules,
    };
    return { entry, language, query: highlights };
  }
}
