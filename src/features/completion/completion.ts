// The pop-up of completions at point, with the selected item's documentation beside it.
import {
  type Buffer,
  type CommandContext,
  type CompletionItem,
  completersOf,
  type Disposer,
  type Editor,
  identifierAround,
  isMouseKey,
  plainText,
  Popup,
} from '../../api';
import { insertSnippet, replaceTargets, targetsOf } from '../snippets';
import { Offer } from './offer';
import { type Fit, rowOf } from './ranking';

export const POPUP_MODE = 'completion-in-region-mode';
export const AUTO_MODE = 'auto-complete-mode';
/** Completers are asked once typing pauses for this long. */
const PAUSE_MS = 100;
/** A name this long brings up its completions unasked. */
const MIN_PREFIX = 2;

export class Completion {
  /** Each says whether completions pop up unasked in a buffer. */
  readonly automatic: ((buffer: Buffer) => boolean)[] = [];
  private offer: Offer | null = null;
  private fits: Fit[] = [];
  private popup: Popup | null = null;
  private panel: Popup | null = null;
  /** The item that the user has moved to, which stays selected as the list changes. */
  private picked: CompletionItem | null = null;
  /** Whether the running command is one of the pop-up's own. */
  private own = false;
  /** The buffer's version before the running command. */
  private before = 0;
  private cancelPause: Disposer | null = null;

  constructor(private readonly editor: Editor) {
    editor.hooks.add('pre-command', (_, { buffer }) => (this.before = buffer.version));
    editor.hooks.add('post-command', (_, context) => this.afterCommand(context));
  }

  get hasSelection(): boolean {
    return (this.popup?.selected ?? -1) >= 0;
  }

  /** Asks every completer, for the user. */
  start(buffer: Buffer): void {
    this.close();
    this.own = true;
    this.before = buffer.version;
    this.offer = new Offer(this.editor, buffer, true);
    this.ask(this.offer);
  }

  move(step: number): void {
    this.own = true;
    this.popup?.move(step);
    this.pick();
  }

  scrollPanel(rows: number): void {
    this.own = true;
    this.panel?.scroll(rows);
  }

  /** Inserts the selected item, or the first. */
  async accept(): Promise<void> {
    const { editor, offer } = this;
    const item = this.fits.at(Math.max(0, this.popup?.selected ?? 0))?.item;
    const range = item && offer?.stands && offer.rangeOf(item);
    this.close();
    if (!range) return;
    const { buffer } = offer;
    const text = item.insert ?? item.label;
    // This throws if the buffer can't be edited.
    buffer.apply([]);
    if (item.onAccept) editor.scheduler.spawn('finishing a completion', () => item.onAccept?.());
    // Another cursor loses what was typed before point if it has that too, and else the start of its own name.
    const typed = buffer.slice(range.from, buffer.point);
    const targets = targetsOf(buffer, range, ({ point: { position: to } }) => {
      const from = Math.max(buffer.start, to - typed.length);
      return { from: buffer.slice(from, to) === typed ? from : identifierAround(buffer, to).from, to };
    });
    if (item.snippet) return insertSnippet(editor, buffer, targets, text);
    replaceTargets(
      buffer,
      targets,
      targets.map(() => text),
    );
    if (item.partial) this.start(buffer);
  }

  close(): void {
    this.hide();
    this.offer?.end();
    this.offer = this.picked = null;
  }

  private hide(): void {
    if (this.offer) this.editor.modes.toggle(POPUP_MODE, false, this.offer.buffer);
    this.popup?.close();
    this.panel?.close();
    this.popup = this.panel = null;
    this.fits = [];
  }

  private afterCommand({ buffer, command, event }: CommandContext): void {
    const { editor, offer, own, before } = this;
    this.own = false;
    this.cancelPause?.();
    const edited = buffer.version !== before;
    const typed = edited && command.role === 'type' ? buffer.charBefore(buffer.point) : '';
    // Typing at other cursors moves the text that the items point into, so they are asked for anew.
    const everywhere = typed !== '' && editor.modes.isOn('multiple-cursors-mode', buffer);
    if (offer?.explicit && everywhere && identifierAround(buffer, buffer.point).from < buffer.point) {
      this.start(buffer);
      this.own = false;
      return;
    }
    if (offer && !own) {
      const idleMouse = isMouseKey(event?.key ?? '') && !edited;
      if (!offer.stands || !(edited || idleMouse) || /\s/.test(typed)) this.close();
      else if (edited) this.show();
      // A sign that fits no item has ended the name.
      if (edited && !this.popup && identifierAround(buffer, buffer.point).from !== offer.from) this.close();
    }
    if (own || !edited || !(this.offer || (typed && this.isAutomatic(buffer)))) return;
    const { version } = buffer;
    this.cancelPause = editor.scheduler.after(PAUSE_MS, 'suggesting', () => {
      if (editor.buffer === buffer && buffer.version === version && !editor.loop.pendingKeys)
        this.suggest(buffer, typed);
    });
  }

  private isAutomatic(buffer: Buffer): boolean {
    const { modes, loop, minibuffer } = this.editor;
    // A key that took a completion while a macro was recorded would do something else when the macro runs.
    const unwanted =
      loop.playing ||
      minibuffer.active ||
      modes.isOn('defining-kbd-macro') ||
      modes.isOn('multiple-cursors-mode', buffer);
    return !unwanted && (modes.isOn(AUTO_MODE) || this.automatic.some((isOn) => isOn(buffer)));
  }

  private suggest(buffer: Buffer, typed: string): void {
    const { editor } = this;
    const name = buffer.slice(identifierAround(buffer, buffer.point).from, buffer.point);
    const isName = name.length >= MIN_PREFIX && !/^\d/.test(name);
    const triggered = completersOf(editor).filter(
      (each) => typed.trim() !== '' && each.triggers?.(buffer, editor).includes(typed),
    );
    if (triggered.length > 0 && this.isAutomatic(buffer)) {
      this.close();
      const offer = (this.offer = new Offer(editor, buffer, false));
      for (const each of triggered) offer.ask(each, typed, () => this.show());
      this.show();
    } else if (this.offer?.explicit || isName) this.ask((this.offer ??= new Offer(editor, buffer, false)));
    else if (this.offer && name === '') this.close();
  }

  private ask(offer: Offer): void {
    const { editor } = this;
    // Words are no help in a pop-up that a server brought up unasked, say in a comment.
    const withFallbacks = offer.explicit || editor.modes.isOn(AUTO_MODE);
    for (const each of completersOf(editor))
      if (offer.wants(each) && (withFallbacks || !each.fallback))
        offer.ask(each, undefined, () => this.show());
    this.show();
  }

  private show(): void {
    const { editor, offer } = this;
    if (!offer) return;
    if (!offer.stands) return this.close();
    const fits = offer.fits();
    if (fits.length === 0) {
      const unanswered = offer.explicit && !offer.waiting && !this.popup && this.isUntouched(offer);
      if (unanswered && editor.echo.current === '') editor.echo.show('No completions');
      return offer.explicit && !offer.waiting ? this.close() : this.hide();
    }
    this.fits = fits;
    const rows = fits.map(rowOf);
    const { from } = offer.rangeOf(fits[0].item);
    const at = from + (/^\??\./.exec(fits[0].typed)?.[0].length ?? 0);
    this.popup ??= new Popup(editor, {
      at,
      content: [],
      onChoose: () => this.accept(),
      onSelect: () => this.pick(),
    });
    this.popup.show(rows, at);
    const kept = fits.findIndex(({ item }) => item.label === this.picked?.label);
    this.popup.selected = offer.explicit ? Math.max(0, kept) : kept;
    editor.modes.toggle(POPUP_MODE, true, offer.buffer);
    this.document();
  }

  private isUntouched({ buffer }: Offer): boolean {
    return buffer.version === this.before;
  }

  private pick(): void {
    this.picked = this.selectedItem() ?? null;
    this.document();
  }

  private selectedItem(): CompletionItem | undefined {
    return this.hasSelection ? this.fits[this.popup!.selected].item : undefined;
  }

  private document(): void {
    const { editor, popup } = this;
    const item = this.selectedItem();
    this.panel?.close();
    this.panel = null;
    if (!popup || !item?.documentation) return;
    editor.scheduler.spawn("fetching a completion's documentation", async () => {
      const content = await item.documentation!();
      if (!content || plainText(content) === '' || this.popup !== popup || this.selectedItem() !== item)
        return;
      this.panel?.close();
      this.panel = new Popup(editor, { at: popup, content, maxWidth: 60, maxHeight: 14 });
    });
  }
}
