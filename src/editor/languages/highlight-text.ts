import { Quit } from '../../base/errors';
import type { Disposer } from '../../base/registry';
import { Buffer } from '../../buffer/buffer';
import type { FaceSpan } from '../../faces/face';
import type { Editor } from '../editor';
import { EditorSyntax, setUpParsing } from '../language-mode';
import type { MajorMode } from '../modes';
import { modeForFile, modeNamed } from './choose-mode';
import { setUpEntry } from './table-modes';

/** A highlighter answers for about a screen at a time. */
const STEP_UNITS = 32 << 10;

function setUp(editor: Editor, buffer: Buffer, language: string): Disposer | undefined {
  const { modes } = editor;
  const declared = editor.part(EditorSyntax).languages.named(language);
  if (declared) return setUpParsing(editor, buffer, { language: declared.name });
  let mode =
    modes.major.find(language) ?? modeNamed(modes, language) ?? modeForFile(modes, language, buffer.text);
  // A mode's own set-up may do anything, so only its language is taken.
  for (; mode; mode = mode.parent) {
    const own = (mode as MajorMode & { language?: string | { name: string } }).language;
    if (own) return setUpParsing(editor, buffer, { language: typeof own === 'string' ? own : own.name });
    const entry = modes.table.ofMode(mode.name);
    if (entry) return setUpEntry(editor, buffer, entry);
  }
  return undefined;
}

/**
 * The syntax faces of a text, in order. `language` is a language's name or alias, as in a Markdown fence, or a mode's
 * name, or a file's. One that is unknown gives no faces. Throws `Quit` once the signal is aborted.
 */
export async function highlightText(
  editor: Editor,
  text: string,
  language: string,
  signal?: AbortSignal,
): Promise<FaceSpan[]> {
  const owner = {
    options: editor.options,
    textChanged() {},
    appearanceChanged() {},
    warn() {},
    checkProperty() {},
    reportError: (error: unknown) => editor.reportError(error),
  };
  const buffer = new Buffer(
    owner,
    'The text',
    editor.modes.major.require('fundamental-mode'),
    editor.host.cwd,
    text,
  );
  const dispose = setUp(editor, buffer, language);
  const release = editor.scheduler.hold('highlighting');
  const { highlighter } = buffer.providers;
  const spans: FaceSpan[] = [];
  try {
    for (let from = 0; highlighter && from < text.length; from += STEP_UNITS) {
      const to = Math.min(text.length, from + STEP_UNITS);
      await highlighter.ready(from, to);
      if (signal?.aborted) throw new Quit();
      spans.push(...highlighter.spans(from, to));
    }
    return spans;
  } finally {
    dispose?.();
    release();
  }
}
