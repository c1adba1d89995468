import { concat, type Query, type Range, type RichText, styled } from '../../api';

/** An incremental search after one key. The search keeps all its steps, so that keys can be taken back. */
export interface Step {
  readonly text: string;
  readonly kind: Query['kind'];
  /** Null to go by the text's capitals. */
  readonly ignoreCase: boolean | null;
  readonly laxSpaces: boolean;
  /** Whether the text has just been added to, so that its last word may be incomplete. */
  readonly unfinished: boolean;
  readonly backward: boolean;
  readonly point: number;
  /** The last match found, which for a failing step is an earlier step's. */
  readonly match: Range | null;
  readonly failing: boolean;
  readonly wrapped: boolean;
  /** Where the search started or was last repeated. A match that grows or shrinks never passes it. */
  readonly barrier: number;
  /** Why the text is no regular expression yet. */
  readonly error: string | null;
}

/** The step's text, with the part that made it fail marked. */
function markedText(steps: readonly Step[]): RichText {
  const { text, failing } = steps[steps.length - 1];
  const shown = (part: string): string => part.replaceAll('\n', '^J').replaceAll('\t', '^I');
  if (!failing) return shown(text);
  const good =
    steps.findLast((step) => !step.failing && !step.error && text.startsWith(step.text))?.text ?? '';
  return concat(shown(good), styled(shown(text.slice(good.length)), 'isearch-fail'));
}

/** What the echo area says of a search, as in `Failing wrapped regexp I-search backward: a+`. */
export function describeSearch(steps: readonly Step[], name: string): RichText {
  const { kind, backward, failing, wrapped, point, ignoreCase, error } = steps[steps.length - 1];
  const origin = steps[0].point;
  const overwrapped = !failing && (backward ? point < origin : point > origin);
  const words = [
    failing && 'failing',
    wrapped && (overwrapped ? 'overwrapped' : 'wrapped'),
    ignoreCase !== null && (ignoreCase ? 'case-insensitive' : 'case-sensitive'),
    kind !== 'literal' && kind,
    name,
    backward && 'backward',
  ];
  const prompt = `${words.filter(Boolean).join(' ')}: `;
  return concat(
    styled(prompt[0].toUpperCase() + prompt.slice(1), 'minibuffer-prompt'),
    markedText(steps),
    error ? styled(` [${error}]`, 'shadow') : '',
  );
}
