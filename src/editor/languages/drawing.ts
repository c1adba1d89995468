// What a frame shows of syntax trees, which it never waits for.
import { nextTurn } from '../../base/scheduler';
import { type BufferSyntax, syntaxOf } from '../../syntax/buffer-syntax';
import type { Editor } from '../editor';
import { modeLineSegment } from '../render/mode-line';

class CatchingUp {
  /** What the frames drawn since the update began want to know of it; null while none is running. */
  tests: (() => boolean)[] | null = null;
}

/** Brings the trees up to date after this frame, and asks for another if `matters` then says so. */
export function catchUp(
  editor: Editor,
  syntax: BufferSyntax,
  from: number,
  to: number,
  matters = () => true,
): void {
  const state = syntax.buffer.part(CatchingUp);
  if (state.tests) return void state.tests.push(matters);
  const tests = (state.tests = [matters]);
  editor.scheduler.spawn('parsing', async () => {
    await nextTurn();
    await syntax.update(from, to);
    state.tests = null;
    if (tests.some((test) => test())) syntax.buffer.touch();
  });
}

export const embeddedLanguageSegment = modeLineSegment({
  name: 'embedded-language',
  side: 'right',
  order: 11,
  render({ buffer, point }, editor) {
    const syntax = syntaxOf(buffer);
    if (!syntax) return null;
    const language = syntax.languageAt(point);
    if (language === syntax.primary.language) return null;
    // An edit that ends the embedding may change no colour, and then nothing else asks for a frame.
    if (syntax.stale && !syntax.primary.sluggish && !syntax.obstacle)
      catchUp(editor, syntax, point, point + 1, () => syntax.languageAt(point) !== language);
    return `[${language.label ?? language.name}]`;
  },
});
