import { Slicer } from '../../base/scheduler';
import type { Buffer } from '../../buffer/buffer';
import type { PropertySpan, RichText } from '../../buffer/styled-text';
import { changedSpan, compareLines, wholeLines } from '../../files/difference';
import type { Text } from '../../text/text';
import type { Editor } from '../editor';

const DIFFERENCE_BUFFER = '*Difference*';
const CONTEXT_LINES = 3;
/** Of a difference too large to compare, this much of each side is shown. */
const EXCERPT_UNITS = 4096;

/** One side of a comparison. */
export interface Side {
  readonly label: string;
  readonly text: Text;
}

class Report {
  text = '';
  readonly spans: PropertySpan[] = [];

  add(prefix: string, lines: readonly string[], face?: string): void {
    const from = this.text.length;
    for (const line of lines)
      this.text += `${prefix}${line}${line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n'}`;
    if (face && lines.length > 0) this.spans.push({ from, to: this.text.length, properties: { face } });
  }
}

export async function describe(old: Side, fresh: Side, signal?: AbortSignal): Promise<RichText> {
  const slicer = new Slicer(signal);
  const span = await changedSpan(old.text, fresh.text, slicer);
  if (!span) return `The text is the same in ${old.label} and ${fresh.label}.\n`;
  const report = new Report();
  report.add('--- ', [`${old.label}\n`], 'error');
  report.add('+++ ', [`${fresh.label}\n`], 'success');
  const lines = wholeLines(old.text, span, CONTEXT_LINES);
  if (!lines) report.add('', ['Too much differs to compare. This is where it starts.\n'], 'warning');
  const { from, oldTo, newTo } = lines ?? {
    from: span.from,
    oldTo: span.from + EXCERPT_UNITS,
    newTo: span.from + EXCERPT_UNITS,
  };
  const runs = await compareLines(old.text.slice(from, oldTo), fresh.text.slice(from, newTo), slicer);
  let line = old.text.lineAt(from) + 1;
  const heading = (number: number): void => report.add('', [`@@ line ${number} @@\n`], 'shadow');
  heading(line);
  for (const [index, { kept, removed, added }] of runs.entries()) {
    line += kept.length;
    if (kept.length <= CONTEXT_LINES * 2) report.add(' ', kept);
    else {
      report.add(' ', kept.slice(0, CONTEXT_LINES));
      if (index === runs.length - 1) break;
      heading(line - CONTEXT_LINES);
      report.add(' ', kept.slice(-CONTEXT_LINES));
    }
    report.add('-', removed, 'error');
    report.add('+', added, 'success');
    line += added.length;
  }
  return report;
}

/** Shows how `fresh` differs from `old` in another window. */
export async function showDifference(
  editor: Editor,
  old: Side,
  fresh: Side,
  signal?: AbortSignal,
): Promise<Buffer> {
  const buffer = editor.buffers.fill(DIFFERENCE_BUFFER, await describe(old, fresh, signal));
  editor.windows.display(buffer);
  return buffer;
}

/** Asks for one of `choices`. `d` shows a difference meanwhile, and then each next page of it. */
export async function askWithDifference(
  editor: Editor,
  question: string,
  choices: string,
  sides: () => Promise<[Side, Side]>,
  destructive = '',
): Promise<string> {
  const { loop, minibuffer, windows } = editor;
  let shown: Buffer | null = null;
  const ask = async (): Promise<string> => {
    for (;;) {
      const answer = await minibuffer.readChoice(question, `${choices}d`, { destructive });
      if (answer !== 'd') return answer;
      const window = shown && windows.showing(shown);
      if (!window) shown = await showDifference(editor, ...(await sides()));
      else {
        const { text } = window.buffer;
        window.point =
          window.point === text.length
            ? 0
            : text.startOfLine(text.lineAt(window.point) + window.viewport.height);
      }
    }
  };
  return loop.withInput(() =>
    ask().finally(() => {
      const window = shown && windows.showing(shown);
      if (window) windows.quit(window);
    }),
  );
}
