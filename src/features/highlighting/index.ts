// Colouring the matches of a pattern until the user says otherwise. They are found as the screen is drawn.
import {
  activeRegion,
  type Buffer,
  command,
  type CommandContext,
  type Editor,
  face,
  type FaceSpan,
  ignoresCase,
  type Pattern,
  patternFor,
  type Query,
  type Range,
  readRegexp,
  searchIn,
  styled,
  symbolAt,
  UserError,
} from '../../api';

/** Each colour of highlight, with the theme's colour that it takes. */
const COLORS = { yellow: 'yellow', pink: 'magenta', green: 'green', blue: 'blue', salmon: 'red' };
const FACES = Object.keys(COLORS).map((color) => `hi-${color}`);
/** A search has a few milliseconds, which a busy machine can miss. A pattern that misses this many in a row is dropped. */
const MAX_TRIES = 6;
/** Of a long line, only this much on each side of what is shown is searched. */
const CONTEXT_UNITS = 1024;

interface Highlight {
  /** The pattern as it was typed. */
  readonly text: string;
  readonly pattern: Pattern;
  readonly face: string;
  readonly wholeLines: boolean;
}

class Highlights {
  all: Highlight[] = [];
}

function spansOf(editor: Editor, buffer: Buffer, highlight: Highlight, { from, to }: Range): FaceSpan[] {
  const start = Math.max(buffer.lineStart(from), from - CONTEXT_UNITS);
  const end = Math.min(buffer.lineEnd(to), to + CONTEXT_UNITS);
  const search = searchIn(editor, buffer, highlight.pattern);
  let matches = search.attempt(start, end);
  for (let tries = 1; !matches && tries < MAX_TRIES; tries++) matches = search.attempt(start, end);
  if (!matches) {
    remove(buffer, (each) => each === highlight);
    editor.message(`"${highlight.text}" takes too long to match, and is no longer highlighted`);
  }
  return (matches ?? []).map((match) =>
    highlight.wholeLines
      ? { from: buffer.lineStart(match.from), to: buffer.lineEnd(match.from), face: highlight.face }
      : { from: match.from, to: match.to, face: highlight.face },
  );
}

class Drawing {
  constructor(editor: Editor) {
    editor.display.decorators.define({
      name: 'highlighted patterns',
      priority: -5,
      spans: ({ buffer }, from, to) =>
        buffer.peek(Highlights)?.all.flatMap((each) => spansOf(editor, buffer, each, { from, to })) ?? [],
    });
  }
}

function remove(buffer: Buffer, unwanted: (highlight: Highlight) => boolean): void {
  const highlights = buffer.part(Highlights);
  highlights.all = highlights.all.filter((each) => !unwanted(each));
  buffer.touch();
}

/** Adds a highlight in the least used colour, or with an argument, in a face that is asked for. */
async function add(
  { editor, buffer, prefix }: CommandContext,
  query: Omit<Query, 'ignoreCase'>,
  wholeLines = false,
): Promise<void> {
  const { text, kind } = query;
  const ignoreCase = kind !== 'symbol' && ignoresCase(buffer, text, kind === 'regexp');
  const pattern = patternFor(buffer, { ...query, ignoreCase });
  const others = buffer.part(Highlights).all.filter((each) => each.text !== text);
  const uses = (name: string): number => others.filter((each) => each.face === name).length;
  const faces = FACES.toSorted((a, b) => uses(a) - uses(b));
  const completion = faces.map((name) => ({ text: name, label: styled(name, name) }));
  const chosen =
    prefix === null
      ? faces[0]
      : await editor.minibuffer.read({
          prompt: 'In face: ',
          completion,
          default: faces[0],
          requireMatch: true,
        });
  editor.part(Drawing);
  buffer.part(Highlights).all = [...others, { text, pattern, face: chosen, wholeLines }];
  buffer.touch();
}

export const highlighting = [
  ...Object.entries(COLORS).map(([color, themed]) =>
    face(`hi-${color}`, `Text that was highlighted in ${color}.`, {
      inherit: `ansi-color-${themed}`,
      inverse: true,
    }),
  ),
  command({
    name: 'highlight-regexp',
    doc: 'Colour the matches of a regular expression in this buffer. With an argument, choose the colour.',
    run: async (context) =>
      add(context, { text: await readRegexp(context.editor, 'Highlight regexp'), kind: 'regexp' }),
  }),
  command({
    name: 'highlight-lines-matching-regexp',
    doc: 'Colour the lines of this buffer that match a regular expression.',
    run: async (context) =>
      add(
        context,
        { text: await readRegexp(context.editor, 'Highlight lines that match'), kind: 'regexp' },
        true,
      ),
  }),
  command({
    name: 'highlight-phrase',
    doc: 'Colour some words wherever they are in this buffer, however many blanks are between them.',
    async run(context) {
      const text = await readRegexp(context.editor, 'Highlight phrase');
      await add(context, { text, kind: 'literal', laxSpaces: true });
    },
  }),
  command({
    name: 'highlight-symbol-at-point',
    doc: 'Colour the symbol at point, or the selected text, wherever it is in this buffer.',
    run(context) {
      const { buffer } = context;
      const region = activeRegion(buffer);
      const { from, to } = region ?? symbolAt(buffer, buffer.point);
      if (from === to) throw new UserError('There is no symbol at point');
      if (to - from > CONTEXT_UNITS) throw new UserError('The selection is too long to highlight');
      buffer.markActive = false;
      return add(context, { text: buffer.slice(from, to), kind: region ? 'literal' : 'symbol' });
    },
  }),
  command({
    name: 'unhighlight-regexp',
    doc: "Take away one of this buffer's highlights, or with an argument, all of them.",
    async run({ editor, buffer, prefix }) {
      const newest = buffer.part(Highlights).all.toReversed();
      if (newest.length === 0) throw new UserError('Nothing is highlighted here');
      if (prefix !== null) return remove(buffer, () => true);
      const text = await editor.minibuffer.read({
        prompt: `Stop highlighting (default ${newest[0].text}): `,
        default: newest[0].text,
        completion: newest.map((each) => ({ text: each.text, label: styled(each.text, each.face) })),
        requireMatch: true,
        history: null,
      });
      remove(buffer, (each) => each.text === text);
    },
  }),
];
