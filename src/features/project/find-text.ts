// Finding text in the project's files while it is typed.
import { basename } from 'node:path';
import {
  type Candidate,
  type CommandContext,
  compilePattern,
  concat,
  type Editor,
  escapeRegExp,
  jumpTo,
  type Location,
  projectRoot,
  type Query,
  reveal,
  selectTemporarily,
  Slicer,
  styled,
  UserError,
} from '../../api';
import { FindState, hintRow, seedFrom, SWITCH_HINTS, switchChips } from '../find';
import { excerpt, grep, matchesByLine } from './grep';
import { ProjectSearch } from './project-search';

/** The list under the prompt stops here. The one that `RET` makes has them all. */
const MAX_OFFERED = 200;

interface Found extends Location {
  readonly source: string;
  readonly length: number;
}

/** The first lines that match. Each one's place goes into `places`, under its candidate's text. */
async function firstMatches(
  editor: Editor,
  root: string,
  query: Query,
  places: Map<string, Found>,
  signal: AbortSignal,
): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  const slicer = new Slicer(signal);
  for await (const file of (await ProjectSearch.start(editor, root, query, signal)).files())
    for await (const matches of matchesByLine(file)) {
      const { text } = file.search;
      const [{ from, to }] = matches;
      const [start, line] = [text.lineStart(from), text.lineAt(from)];
      // No input holds a NUL, so an answer that does is a chosen line.
      const key = `\0${file.name}:${line + 1}`;
      places.set(key, { source: file.path, line, column: from - start, length: to - from });
      const place = concat(
        styled(file.name, 'compilation-info'),
        styled(`:${line + 1}  `, 'compilation-line-number'),
      );
      if (candidates.push({ text: key, label: concat(place, excerpt(text, start, matches)) }) === MAX_OFFERED)
        return candidates;
      if (slicer.due) await slicer.pause();
    }
  return candidates;
}

async function goTo(editor: Editor, { source, line, column, length }: Found): Promise<void> {
  const buffer = await editor.visit(source);
  editor.windows.switchTo(buffer);
  await buffer.loading;
  const from = Math.min(buffer.length, buffer.text.startOfLine(line) + column);
  reveal(buffer, from);
  buffer.markActive = false;
  jumpTo(buffer, from + length);
  selectTemporarily(buffer, from);
}

export async function findText({ editor, buffer }: CommandContext): Promise<void> {
  const { minibuffer } = editor;
  const state = editor.part(FindState);
  const root = projectRoot(buffer.directory);
  const places = new Map<string, Found>();
  const seed = seedFrom(buffer) ?? '';
  let problem = '';
  const reading = minibuffer.read({
    prompt: `Find in ${basename(root) || root}: `,
    initial: state.regexp ? escapeRegExp(seed) : seed,
    history: 'search',
    mode: 'find-in-files-mode',
    async completion(input, signal) {
      problem = '';
      try {
        if (input !== '') compilePattern(state.query(input));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        problem = error.message;
      }
      const idle = input === '' || problem !== '';
      return {
        candidates: idle ? [] : await firstMatches(editor, root, state.query(input), places, signal),
        ranked: true,
      };
    },
    preview: (answer) => places.get(answer),
    status: () => concat(styled(problem, 'error'), ' ', switchChips(editor)),
    footer: () =>
      hintRow(editor, [
        ['minibuffer-complete-and-exit', prompt.selected < 0 ? 'list all' : 'open'],
        ['minibuffer-next-completion', 'choose'],
        ...SWITCH_HINTS,
        ['keyboard-quit', 'close'],
      ]),
    historyOfInput: true,
  });
  const prompt = minibuffer.active!;
  if (seed !== '') selectTemporarily(prompt.buffer, 0);
  state.onToggle = () => prompt.requery();
  prompt.buffer.onChange(() => (state.text = prompt.input));
  const answer = await reading.finally(() => (state.onToggle = null));
  const chosen = places.get(answer);
  if (chosen) return goTo(editor, chosen);
  if (answer === '' || problem) throw new UserError(problem || 'Nothing to search for');
  await grep(editor, root, state.query(answer));
}
