// A row of the table of languages. It is plain data, the same in Quire's own table and in a user's `languages.json`.
import type { CommentSyntax } from '../../buffer/providers';

/** How a language with no tree is indented. Open brackets always count; the patterns add its keywords. */
export interface IndentPatterns {
  /** Matches a line that opens a block. It sees the line without its indentation, comments and strings' contents. */
  readonly opens?: string;
  /** Matches a line that closes a block. One such as `else` matches both. */
  readonly closes?: string;
  /** Matches a line that starts a clause, whose body goes a step in although nothing will close it. */
  readonly opensClause?: string;
  /** Matches a line that ends a clause. The next line goes back to the level of the block that holds it. */
  readonly closesClause?: string;
  /** Indentation has meaning, so lines that exist are never moved unasked. */
  readonly significant?: boolean;
  /** Lines are indented from the column of the open bracket, as in Lisp. */
  readonly lisp?: boolean;
  readonly ignoreCase?: boolean;
}

/** What is known of a language. A list of names is one string, with spaces between them. */
export interface LanguageFacts {
  /** Shown in the mode line. */
  readonly label: string;
  /** By default, the language's name and `-mode`. */
  readonly mode?: string;
  /** Other names for it in Markdown fences and in mode lines, in lower case. */
  readonly aliases?: string;
  /** Endings such as `.pl`, whole names such as `Makefile`, and patterns with `*`, which may take in folders. */
  readonly files?: string;
  /** Patterns for files that nothing else claims. */
  readonly otherwise?: string;
  /** The programs that name it in a `#!` line, without their versions. */
  readonly interpreters?: string;
  /** Matches the start of a text that its name says nothing about. */
  readonly starts?: string;
  /** Endings of other languages, whose files are this one's if `pattern` matches a line near their start. */
  readonly shares?: { readonly files: string; readonly pattern: string };
  /** The markers of comments, the usual one first. A space parts the two ends of a block comment. */
  readonly comments?: readonly string[];
  /** Each opening bracket followed by its closing one. By default `()[]{}`. */
  readonly brackets?: string;
  /** Without it, a new line is indented as the one above. */
  readonly indent?: IndentPatterns;
  /** The name of a shipped TextMate grammar, the path of another, or null for none. By default, the language's name. */
  readonly textmate?: string | null;
  /** The parsed language that its mode uses, if one of that name is installed. By default, the language's name. */
  readonly parser?: string;
  /** Its mode descends from `text-mode`, not `prog-mode`. */
  readonly prose?: boolean;
  readonly options?: Readonly<Record<string, unknown>>;
}

/** A language's facts, with its name. */
export interface LanguageEntry extends LanguageFacts {
  readonly name: string;
}

export function wordsOf(list: string | undefined): string[] {
  return list ? list.split(' ') : [];
}

export function modeNameOf({ name, mode }: LanguageEntry): string {
  return mode ?? `${name}-mode`;
}

export function commentsOf({ comments = [] }: LanguageFacts): CommentSyntax[] {
  return comments.map((markers) => {
    const [start, end = ''] = markers.split(' ');
    return { start, end };
  });
}

export function textMateOf(entry: LanguageEntry | undefined): string | null {
  return !entry || entry.textmate === null ? null : (entry.textmate ?? entry.name);
}
