// The tutorial: a page to edit, whose exercises are ticked off as they are done.
import {
  type Buffer,
  concat,
  type Editor,
  keyHint,
  keymapsAt,
  keysFor,
  type Marker,
  type Overlay,
  propertize,
  type RichText,
  spellKeys,
  stringWidth,
  styled,
} from '../../api';
import { INTRODUCTION, LESSONS, MODAL_INTRODUCTION } from './lessons';

const NAME = 'Tutorial';
const MAX_WIDTH = 74;

/** An exercise lies between two markers that are outside its lines, so that cutting and pasting them all keeps it. */
interface Exercise {
  readonly from: Marker;
  readonly to: Marker;
  readonly given: string;
  readonly wanted: string;
  readonly tick: Overlay;
  touched: boolean;
  done: boolean;
}

/** A lesson's text with its keys filled in, broken into lines. */
function paragraph(editor: Editor, buffer: Buffer, template: string, width: number): RichText {
  const searching = ['find-field-mode', 'isearch-mode'].map((name) => editor.keymaps.get(name));
  const keymaps = keymapsAt(editor, buffer, 0);
  const keyOf = (names: string[]): string => {
    for (const maps of [keymaps, searching]) {
      const bound = names.find((name) => keysFor(editor, name, maps).length > 0);
      if (bound) return keyHint(editor, bound, maps);
    }
    return keyHint(editor, names[0], keymaps);
  };
  const parts: RichText[] = [];
  let used = 0;
  for (const [, names, keys, sought, plain] of template.matchAll(
    /(?:\{(.*?)\}|\[(.*?)\]|<(\w+)>)?(\S*) ?/g,
  ) as Iterable<(string | undefined)[]>) {
    const key = names ? keyOf(names.split(' ')) : keys ? spellKeys(editor, keys) : '';
    const lead = sought ? propertize('…', { display: `"${sought}"` }) : styled(key, 'help-key-binding');
    const word = concat(lead, plain ?? '');
    const cells = stringWidth((sought ? `"${sought}"` : key) + (plain ?? ''));
    if (cells === 0) continue;
    const breaks = used > 0 && used + 1 + cells > width;
    parts.push(used === 0 ? '' : breaks ? '\n' : ' ', word);
    used = used === 0 || breaks ? cells : used + 1 + cells;
  }
  return concat(...parts);
}

function check(editor: Editor, buffer: Buffer, exercises: readonly Exercise[]): void {
  const tidy = (text: string): string => text.replace(/\s*\n\s*/g, '\n').trim();
  for (const exercise of exercises) {
    const text = tidy(
      buffer.slice(exercise.from.position, Math.max(exercise.from.position, exercise.to.position)),
    );
    exercise.touched ||= text !== tidy(exercise.given);
    if (exercise.done || !exercise.touched || text !== exercise.wanted) continue;
    exercise.done = true;
    exercise.tick.put('after-string', styled('  ✓ done', 'success'));
    const done = exercises.filter((each) => each.done).length;
    editor.echo.show(
      done === exercises.length
        ? 'That was the last exercise. Well done!'
        : `Well done: ${done} of ${exercises.length} exercises`,
    );
  }
}

/** Shows the tutorial where it was left, or a new one if there is none or the keymap has changed. */
export function showTutorial(editor: Editor): void {
  const { buffers, windows, keymaps } = editor;
  const old = buffers.all().find((each) => each.peek(Written));
  if (old?.part(Written).keymap === keymaps.scheme.name) return windows.switchTo(old);
  if (old) buffers.kill(old);
  const buffer = buffers.create(NAME, { mode: 'tutorial-mode' });
  windows.switchTo(buffer);
  buffer.part(Written).keymap = keymaps.scheme.name;
  const modal = editor.modes.isOn('vim-mode', buffer);
  const width = Math.max(20, Math.min(MAX_WIDTH, windows.main.viewport.geometry.text - 2));
  const append = (...parts: RichText[]): number => (
    buffer.insert(buffer.length, concat(...parts)),
    buffer.length
  );
  const rule = styled('─'.repeat(width), 'shadow');
  const exercises: Exercise[] = [];
  buffer.history.enabled = false;
  append(styled('Quire in ten minutes', 'start-screen-heading'), '\n\n');
  append(paragraph(editor, buffer, modal ? MODAL_INTRODUCTION : INTRODUCTION, width), '\n');
  LESSONS.forEach((lesson, index) => {
    const headingEnd = append('\n', styled(`${index + 1}. ${lesson.heading}`, 'start-screen-heading'));
    append('\n', paragraph(editor, buffer, modal ? lesson.modal : lesson.text, width), '\n');
    if (!lesson.exercise) return;
    const [given, wanted] = lesson.exercise;
    const start = append(rule);
    const end = append('\n', styled(given, 'tutorial-exercise'), '\n');
    append(rule, '\n');
    const tick = buffer.makeOverlay(headingEnd - 1, headingEnd);
    const [from, to] = [buffer.makeMarker(start), buffer.makeMarker(end, { advance: true })];
    exercises.push({ from, to, given, wanted, tick, touched: false, done: false });
  });
  buffer.history.enabled = true;
  buffer.point = 0;
  // Practice is no work to be saved, so closing and quitting never ask about it.
  const settle = (): void => void (buffer.savedState = buffer.file ? buffer.savedState : buffer.state);
  settle();
  buffer.onChange(settle);
  buffer.part(Written).dispose = editor.hooks.add('post-command', () => {
    settle();
    check(editor, buffer, exercises);
  });
}

/** Marks the tutorial's buffer, with the keymap that it was written for. */
class Written {
  keymap = '';
  dispose = (): void => {};
}
