// Joins the syntax engine to an editor: declaring languages, their rules and their modes.
import { UserError } from '../base/errors';
import type { Range } from '../base/ranges';
import type { Disposer } from '../base/registry';
import type { Buffer } from '../buffer/buffer';
import type { Highlighter } from '../buffer/providers';
import type { Editor } from './editor';
import type { Installable } from './extension';
import { type MajorMode, majorMode } from './modes';
import { HighlightLayers } from './render/keywords';
import { progMode } from './standard-modes';
import { displayWarning } from './widgets/warnings';
import { BufferSyntax, syntaxOf } from '../syntax/buffer-syntax';
import { SyntaxChange } from '../syntax/edits';
import { FontLock } from '../syntax/highlight/font-lock';
import { TreePainter } from '../syntax/highlight/paint-trees';
import { createIndenter } from '../syntax/indent/indenter';
import { checkOverride, type HighlightRule, type Language, type RangeRule } from '../syntax/language';
import { Languages, type SyntaxHost } from '../syntax/languages';
import { treesitActivate } from '../syntax/options';
import type { BufferParser } from '../syntax/parser';
import { checkRangeRule, checkRanges } from '../syntax/ranges';
import { grammarObstacle, settingsObstacle } from '../syntax/readiness';
import { TreeStructure } from '../syntax/structure/provider';
import { textMateOf } from '../syntax/table/entry';
import { Colours } from '../syntax/textmate/colours';
import { TextMateHighlighter } from '../syntax/textmate/highlighter';

/** How the user hears that a buffer can't be parsed. */
export type Report = 'warning' | 'message' | 'silent';

function tell(editor: Editor, how: Report, text: string): void {
  if (how === 'silent') return;
  // Faults come to light while a frame is drawn, when the screen must not change.
  editor.scheduler.spawn('reporting', async () => {
    await Promise.resolve();
    if (how === 'message') editor.message(text);
    else displayWarning(editor, 'treesit', text);
  });
}

/** @internal An editor's parsed languages. */
export class EditorSyntax {
  readonly languages: Languages;
  readonly painter: TreePainter;

  constructor(editor: Editor) {
    const host: SyntaxHost = {
      scheduler: editor.scheduler,
      registrations: editor.registrations,
      isFace: (name) => editor.faces.find(name) !== undefined,
      faceRevision: () => editor.faces.revision,
      warn: (text) => tell(editor, 'warning', text),
    };
    this.languages = new Languages(host, editor.modes.table);
    this.painter = new TreePainter(this.languages);
  }
}

function reportObstacle(editor: Editor, buffer: Buffer, reason: string, how?: Report): void {
  const usual = ({ off: 'silent', on: 'message', demand: 'warning' } as const)[buffer.get(treesitActivate)];
  tell(editor, how ?? usual, `${buffer.name} is not parsed: ${reason}`);
}

/**
 * Whether a buffer can be parsed as a language, or as each of several: the user's setting allows it, the grammar is there
 * and the text is within the size limit. If not, the user is told as `report` says, by default
 * as `treesit-activate` does.
 */
export function syntaxReady(
  editor: Editor,
  buffer: Buffer,
  names: string | readonly string[],
  report?: Report,
): boolean {
  const obstacleOf = (name: string): string | null => {
    const found = editor.part(EditorSyntax).languages.named(name);
    return found ? grammarObstacle(found) : `there is no language \`${name}\``;
  };
  const reason = settingsObstacle(buffer) ?? [names].flat().map(obstacleOf).find(Boolean);
  if (reason) reportObstacle(editor, buffer, reason, report);
  return !reason;
}

/** Declares a language. A later one of the same name replaces it for buffers opened afterwards. */
export function language(declaration: Language): Language & Installable {
  if (!declaration.name) throw new UserError('A language needs a `name`');
  const declared = {
    ...declaration,
    install: (editor: Editor): Disposer => editor.part(EditorSyntax).languages.define(declared),
  };
  return declared;
}

/** Declares a highlighting rule that applies after a language's own. */
export function highlightRule(rule: HighlightRule & { readonly language: string }): Installable {
  for (const part of ['language', 'feature', 'query'] as const)
    if (!rule[part]) throw new UserError(`A highlighting rule needs a \`${part}\``);
  checkOverride(rule.override ?? 'no');
  return {
    install: (editor) =>
      editor.part(EditorSyntax).languages.extend({ language: rule.language, highlight: rule }),
  };
}

/** Declares where one language is embedded in another, its `host`. */
export function rangeRule(rule: RangeRule & { readonly host: string }): Installable {
  checkRangeRule(rule.host, rule);
  return {
    install: (editor) => editor.part(EditorSyntax).languages.extend({ language: rule.host, embed: rule }),
  };
}

/** A major mode whose buffers are parsed. Its parent is `prog-mode` unless it names another. */
export interface LanguageMode extends MajorMode {
  /** A language, which is installed with the mode, or the name of one that is installed already. */
  readonly language: (Language & Installable) | string;
  /** The name of the language at a position. With no answer, the embedded ranges decide. */
  readonly languageAt?: (pos: number, syntax: BufferSyntax) => string | null | undefined;
}

/** @internal Gets a buffer ready for TextMate grammars. With one for all its text, it has a highlighter too. */
export function setUpColours(
  editor: Editor,
  buffer: Buffer,
  grammar: string | null,
): { colours: Colours; highlighter?: Highlighter; dispose: Disposer } {
  const colours = new Colours(buffer, (reason) =>
    tell(editor, 'message', `${buffer.name} is not coloured: ${reason}`),
  );
  const highlighter =
    grammar === null ? undefined : new TextMateHighlighter(buffer, grammar, colours, editor.scheduler);
  const stop = buffer.onChange((event) => {
    if (!colours.inUse) return;
    const change = new SyntaxChange(event);
    colours.follow(change);
    highlighter?.follow(change);
  });
  return { colours, highlighter, dispose: () => (stop(), colours.dispose()) };
}

/** @internal Gives a buffer its highlighting, indentation and structure from a parsed language. */
export function setUpParsing(
  editor: Editor,
  buffer: Buffer,
  mode: Pick<LanguageMode, 'language' | 'languageAt'>,
): Disposer {
  buffer.peek(AddedSyntax)?.dispose();
  syntaxOf(buffer)?.dispose();
  const { languages, painter } = editor.part(EditorSyntax);
  const syntax = new BufferSyntax(buffer, languages, {
    language: languages.require(typeof mode.language === 'string' ? mode.language : mode.language.name),
    languageAt: mode.languageAt,
    onObstacle: (reason) => reportObstacle(editor, buffer, reason),
  });
  const entry = languages.table.entries.findLast(({ name }) => name === syntax.primary.language.name);
  const textMate = setUpColours(editor, buffer, textMateOf(entry));
  const fontLock = new FontLock(syntax, painter, textMate.colours);
  // Text that can't be parsed is still coloured, unless the user has turned parsing off.
  const highlighter = (): Highlighter =>
    (syntax.refusal && buffer.get(treesitActivate) !== 'off' && textMate.highlighter) || fontLock;
  buffer.providers.highlighter = {
    spans: (from, to) => highlighter().spans(from, to),
    ready: (from, to) => highlighter().ready(from, to),
  };
  buffer.providers.indenter = createIndenter(syntax);
  buffer.providers.structure = new TreeStructure(syntax);
  return () => (fontLock.dispose(), textMate.dispose(), syntax.dispose());
}

/** The parsers of a buffer whose mode has none. */
class AddedSyntax {
  dispose: Disposer = () => {};
}

/**
 * Adds a parser to any buffer, and colours what it parses. No ranges means the whole buffer. It lasts until
 * `syntaxOf(buffer).removeParser` takes it away, or the buffer enters or leaves a mode that has a parser of its own.
 */
export function addParser(
  editor: Editor,
  buffer: Buffer,
  name: string,
  ranges: readonly Range[] = [],
): BufferParser {
  const present = syntaxOf(buffer);
  if (present) return present.addParser(name, ranges);
  checkRanges(ranges, buffer.length);
  const { languages, painter } = editor.part(EditorSyntax);
  const [added, layers] = [buffer.part(AddedSyntax), buffer.part(HighlightLayers)];
  const syntax = new BufferSyntax(buffer, languages, {
    language: languages.named(name) ?? languages.require(name),
    onObstacle: (reason) => reportObstacle(editor, buffer, reason),
    onLastRemoved: () => (added.dispose(), buffer.touch()),
  });
  const textMate = setUpColours(editor, buffer, null);
  const fontLock = (layers.added = new FontLock(syntax, painter, textMate.colours));
  added.dispose = () => {
    added.dispose = () => {};
    layers.added = undefined;
    for (const each of [fontLock, textMate, syntax]) each.dispose();
  };
  syntax.primary.setIncludedRanges(ranges);
  return syntax.primary;
}

/** Declares a major mode that has its highlighting, indentation and structure from a language. */
export function languageMode(declaration: LanguageMode): MajorMode & Installable {
  const own = typeof declaration.language === 'string' ? [] : [declaration.language];
  const comment = own.at(0)?.comments?.at(0);
  const mode = majorMode({
    parent: progMode,
    ...declaration,
    options: {
      'comment-start': comment?.start ?? '',
      'comment-end': comment?.end ?? '',
      ...declaration.options,
    },
    setup(buffer, editor) {
      const dispose = setUpParsing(editor, buffer, declaration);
      const disposeOwn = declaration.setup?.(buffer, editor);
      return () => (disposeOwn?.(), dispose());
    },
  });

  const installMode = { install: mode.install.bind(mode) };
  return Object.assign(mode, { install: (editor: Editor) => editor.install(...own, installMode) });
}
