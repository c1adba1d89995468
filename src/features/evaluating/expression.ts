// Finding the JavaScript expression that ends at point, in a buffer of any language.
import { Script } from 'node:vm';

/** How many places an expression is tried from. */
const MAX_TRIES = 400;

/** Whether text is one expression, which may use `await`. Nothing is run. */
export function isExpression(source: string): boolean {
  try {
    // Text such as `a) + (b` fits one pair of brackets, but not both.
    return Boolean(new Script(`async () => { (${source}\n); [${source}\n] }`));
  } catch {
    return false;
  }
}

/** Where the last line starts, or an earlier one if a bracket or a chain of calls leads there. */
function firstLineOf(text: string): number {
  const lines = text.split('\n');
  let [depth, start] = [0, text.length + 1];
  for (const line of lines.toReversed()) {
    start -= line.length + 1;
    const code = line.replace(/(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\/.*/g, '');
    for (const [bracket] of code.matchAll(/[()[\]{}]/g)) depth += ')]}'.includes(bracket) ? 1 : -1;
    if (depth <= 0 && !/^\s*\??\.\D/.test(line)) break;
  }
  return start;
}

/** The longest expression that ends where the text does, apart from blanks and a semicolon; null if there is none. */
export function expressionAtEnd(before: string): string | null {
  const text = before.trimEnd().replace(/;$/, '');
  const last = text.slice(firstLineOf(text));
  const starts = Array.from(last.matchAll(/[\p{L}\p{N}_$]+|\S/gu), ({ index }) => index).slice(0, MAX_TRIES);
  const start = starts.find((index) => isExpression(last.slice(index)));
  return start === undefined ? null : last.slice(start);
}
