// The row of tabs: a side window of one row, whose text is made again before a frame in which it would differ.
import {
  abbreviateFileName,
  type Buffer,
  concat,
  type Disposer,
  type Editor,
  plainText,
  propertize,
  type RichText,
  splitGraphemes,
  stringWidth,
  styled,
} from '../../api';

/** A longer name loses its middle. */
const MAX_NAME_CHARACTERS = 32;
/** The cells of the mark, such as ` ‹12 `, that stands for tabs out of sight. */
const MORE_WIDTH = 5;

function shortName({ name }: Buffer): string {
  const characters = splitGraphemes(name.replace(/\p{Cc}/gu, '?'));
  const half = MAX_NAME_CHARACTERS >> 1;
  return (
    characters.length > MAX_NAME_CHARACTERS
      ? [...characters.slice(0, half), '…', ...characters.slice(1 - half)]
      : characters
  ).join('');
}

function tabText(tab: Buffer, current: boolean): RichText {
  const own = current ? 'tab-line-tab-current' : 'tab-line-tab-inactive';
  const cross = propertize(tab.modified ? '●' : '×', {
    closes: true,
    face: tab.modified ? ['tab-line-tab-modified', own] : own,
    'help-echo': `Close ${tab.name}${tab.modified ? ', which has unsaved changes' : ''}`,
  });
  const help = tab.file ? abbreviateFileName(tab.file) : tab.name;
  return propertize(concat(` ${shortName(tab)} `, cross, ' '), {
    tab,
    face: own,
    pointer: 'hand',
    'help-echo': help,
  });
}

export class TabLine {
  private readonly bar: Buffer;
  private readonly stop: Disposer;
  /** It came on by itself, and so goes away while there is one file. */
  private readonly automatic: boolean;
  /** The index of the first tab in sight, and all that the text was made from. */
  private first = 0;
  private shown: readonly unknown[] = [];

  constructor(private readonly editor: Editor) {
    this.bar = editor.buffers.create(' *Tabs*', { mode: 'tab-line-bar-mode', hidden: true });
    this.automatic =
      editor.options.get<boolean>('tab-line-automatic') && editor.buffers.documents().length > 1;
    this.stop = editor.hooks.add('pre-redisplay', () => this.update());
  }

  dispose(): void {
    this.stop();
    this.hide();
  }

  private hide(): void {
    const { windows } = this.editor;
    const window = windows.showing(this.bar);
    if (window) windows.delete(window);
  }

  private update(): void {
    const { editor, bar } = this;
    const { windows } = editor;
    const tabs = editor.buffers.documents();
    if (this.automatic && tabs.length < 2) return this.hide();
    let window = windows.showing(bar);
    if (!window) {
      window = windows.displayInSide(bar, { side: 'top', size: 1, modeLine: false, selectable: false });
      window.viewport.framed = false;
    }
    const { width } = window.bounds;
    const current = windows.main.buffer;
    const now = [width, current, ...tabs.flatMap((tab) => [tab, tab.name, tab.modified])];
    if (now.length === this.shown.length && now.every((each, index) => each === this.shown[index])) return;
    this.shown = now;
    const text = concat(
      this.row(tabs, current, width - 1),
      styled('\n', { inherit: 'tab-line', extend: true }),
    );
    bar.withoutReadOnly(() => bar.replace(0, bar.length, text));
    window.point = window.viewport.start = 0;
  }

  /** As many tabs as fit, scrolled no more than it takes to show the current one. */
  private row(tabs: readonly Buffer[], current: Buffer, width: number): RichText {
    const texts = tabs.map((tab) => tabText(tab, tab === current));
    const widths = texts.map((text) => stringWidth(plainText(text)));
    const fits = (from: number, to: number): boolean =>
      widths.slice(from, to).reduce((sum, each) => sum + each, 0) <=
      width - MORE_WIDTH * (Number(from > 0) + Number(to < tabs.length));
    const index = tabs.indexOf(current);
    let first = Math.max(0, Math.min(this.first, index < 0 ? tabs.length - 1 : index));
    while (first < index && !fits(first, index + 1)) first++;
    while (first > 0 && fits(first - 1, tabs.length)) first--;
    let end = tabs.length;
    while (end > Math.max(first, index) + 1 && !fits(first, end)) end--;
    this.first = first;
    const more = (label: string, tab: Buffer): RichText =>
      propertize(label, { tab, face: 'tab-line', pointer: 'hand' });
    return concat(
      first > 0 ? more(` ‹${first} `, tabs[first - 1]) : '',
      ...texts.slice(first, end),
      end < tabs.length ? more(` ${tabs.length - end}› `, tabs[end]) : '',
    );
  }
}
