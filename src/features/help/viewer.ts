import {
  type Buffer,
  concat,
  type Editor,
  keyHint,
  keymapsAt,
  type RichText,
  showTemporaryBuffer,
  UserError,
} from '../../api';
import { helpMode, helpWindowSelect } from './help-mode';
import { joined, paragraphs, Subject } from './page';
import { namePage } from './pages';

const HELP_BUFFER = '*Help*';
/** How many pages can be gone back through. */
const MAX_TRAIL = 30;

interface Page {
  readonly subject: Subject;
  readonly text: RichText;
  /** Where the reader left it. */
  point: number;
}

/** The help window, and the trail of pages that it has shown. */
export class Viewer {
  private trail: Page[] = [];
  private index = -1;

  constructor(private readonly editor: Editor) {}

  subject(buffer: Buffer): Subject {
    const subject: Subject = new Subject(this.editor, buffer, (name) =>
      this.open(subject, namePage(subject, name)),
    );
    return subject;
  }

  /** Shows a new page. */
  open(subject: Subject, text: RichText, select?: boolean): void {
    this.leave();
    this.trail = [...this.trail.slice(0, this.index + 1), { subject, text, point: 0 }].slice(-MAX_TRAIL);
    this.show(this.trail.length - 1, select);
  }

  /** Goes back through the trail, or forward. */
  go(step: number): void {
    if (!this.trail[this.index + step])
      throw new UserError(`There is no ${step < 0 ? 'earlier' : 'later'} page of help`);
    this.leave();
    this.show(this.index + step);
  }

  private leave(): void {
    const { buffer } = this.editor;
    if (buffer.mode === helpMode && this.index >= 0) this.trail[this.index].point = buffer.point;
  }

  private show(index: number, wanted?: boolean): void {
    const { editor } = this;
    const { subject, text, point } = this.trail[(this.index = index)];
    const preference = editor.options.get(helpWindowSelect);
    const select =
      !editor.minibuffer.active &&
      (wanted ?? (preference === 'auto' ? editor.loop.isQuitKey('ESC') : preference));
    const ways = [
      ...(index > 0 ? [subject.button('[back]', 'The previous page', () => this.go(-1))] : []),
      ...(index < this.trail.length - 1
        ? [subject.button('[forward]', 'The next page', () => this.go(1))]
        : []),
    ];
    const window = showTemporaryBuffer(
      editor,
      HELP_BUFFER,
      concat(paragraphs(text, joined(ways, ' ')), '\n'),
      { mode: helpMode, select },
    );
    // A page that the user is sent to is what matters now, so it gets the room that it needs.
    if (wanted && editor.windows.isTemporary(window)) editor.windows.fit(window, editor.host.rows);
    window.point = point;
    const inside = (command: string): string =>
      keyHint(editor, command, keymapsAt(editor, window.buffer, window.buffer.end));
    const outside = (command: string): string => keyHint(editor, command);
    if (window === editor.window)
      editor.echo.show(
        `${inside('quit-window')} closes help, ${inside('forward-button')} goes to the next link`,
      );
    else if (!editor.minibuffer.active)
      editor.echo.show(
        `${outside('delete-other-windows')} closes help, ${outside('scroll-other-window')} scrolls it, ${outside('other-window')} goes there`,
      );
  }
}
