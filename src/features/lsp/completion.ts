import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Change,
  clamp,
  concat,
  type Editor,
  fuzzyMatch,
  identifierAround,
  mapPosition,
  onHook,
  stringWidth,
  styled,
  type Text,
} from '../../api';
import type { Document } from './document';
import { drawPopup, type PopupRow } from './popup';
import { rangeOf } from './positions';
import { changeOf } from './workspace-edit';

const MAX_ROWS = 10;
/** More items than this are not ranked on each key: the list is cut, and asked for again as the word grows. */
const MAX_ITEMS = 2000;
const MODE = 'completion-in-region-mode';

interface Offer {
  readonly document: Document;
  /** The text and point that the server was asked about. */
  readonly text: Text;
  readonly point: number;
  readonly start: number;
  readonly items: readonly Lsp.CompletionItem[];
  readonly incomplete: boolean;
  /** Whether the user asked, so that RET takes the first item. */
  readonly explicit: boolean;
}

/** 0 for a prefix, 1 for one in another case, 2 for scattered letters that start alike; null for no match. */
function closenessOf(name: string, typed: string): number | null {
  if (name.startsWith(typed)) return 0;
  const [lower, sought] = [name.toLowerCase(), typed.toLowerCase()];
  if (lower.startsWith(sought)) return 1;
  return lower.includes(sought) || (lower[0] === sought[0] && fuzzyMatch(sought, name)) ? 2 : null;
}

function ranked(items: readonly Lsp.CompletionItem[], typed: string): Lsp.CompletionItem[] {
  const scored = [];
  for (const item of items) {
    // A member's filter text may start with the dot that its edit replaces.
    const name = (item.filterText ?? item.label).replace(/^\??\./, '');
    const closeness = closenessOf(name, typed);
    if (closeness !== null)
      scored.push({ item, key: `${closeness}${item.sortText ?? item.label}\0${item.label}` });
  }
  return scored.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ item }) => item);
}

/** The pop-up of completions at point. */
export class Completion {
  private offer: Offer | null = null;
  private shown: Lsp.CompletionItem[] = [];
  private selected = -1;

  constructor(private readonly editor: Editor) {
    editor.install(
      onHook(
        'draw',
        (_, grid) =>
          this.offer?.document.buffer === editor.buffer &&
          drawPopup(editor, grid, this.offer.start, (room) => this.rows(room)),
      ),
      onHook('post-command', (_, { command: { name } }) => {
        if (name === 'self-insert-command' || name.endsWith('delete-backward-char')) this.narrow();
        else if (!name.startsWith('completion-')) this.close();
      }),
    );
  }

  /** Whether the list on show is all that the server has for the word being typed. */
  get complete(): boolean {
    return this.offer !== null && !this.offer.incomplete;
  }

  get hasSelection(): boolean {
    return this.selected >= 0;
  }

  /** Asks for completions at point and shows them, if the user is still in the same word by then. */
  async request(
    document: Document,
    explicit: boolean,
    trigger?: string,
    signal?: AbortSignal,
  ): Promise<void> {
    const { buffer } = document;
    const { text, point } = buffer;
    const start = identifierAround(buffer, point).from;
    const context = trigger ? { triggerKind: 2, triggerCharacter: trigger } : { triggerKind: 1 };
    const answer = await document.request<Lsp.CompletionList | Lsp.CompletionItem[] | null>(
      'completion',
      { ...document.at(point), context },
      signal,
    );
    if (buffer.text !== text || buffer.point !== point || this.editor.buffer !== buffer) return;
    const items = ranked(Array.isArray(answer) ? answer : (answer?.items ?? []), buffer.slice(start, point));
    const incomplete = items.length > MAX_ITEMS || (!Array.isArray(answer) && !!answer?.isIncomplete);
    const asked = explicit || !!this.offer?.explicit;
    this.close();
    this.offer = {
      document,
      text,
      point,
      start,
      items: items.slice(0, MAX_ITEMS),
      incomplete,
      explicit: asked,
    };
    this.editor.modes.toggle(MODE, true, buffer);
    this.narrow();
    if (explicit && items.length === 0) this.editor.echo.show('No completions');
  }

  move(step: number): void {
    const { length } = this.shown;
    this.selected = this.selected < 0 && step < 0 ? length - 1 : (this.selected + step + length) % length;
  }

  /** Inserts the selected item, or the first. Its import follows as soon as the server gives it. */
  accept(): void {
    const { offer } = this;
    const item = this.shown.at(Math.max(0, this.selected));
    this.close();
    if (!offer || !item) return;
    const { buffer, server } = offer.document;
    const edit = item.textEdit;
    const { from, to } = edit
      ? rangeOf(offer.text, 'range' in edit ? edit.range : edit.insert)
      : { from: offer.start, to: offer.point };
    // The server resolves an item against the text that it has, so ask before changing that.
    const resolving = server.capabilities.completionProvider?.resolveProvider && !item.additionalTextEdits;
    const resolved = resolving ? server.request<Lsp.CompletionItem>('completionItem/resolve', item) : item;
    const before = buffer.text;
    const since: Change[] = [];
    const stopListening = buffer.onChange(({ edits }) => since.push(edits));
    server.background('an import', { quiet: true }, async () => {
      const { additionalTextEdits } = await Promise.resolve(resolved).finally(stopListening);
      const mapped = (pos: number): number => since.reduce((at, change) => mapPosition(at, change), pos);
      const change = changeOf(before, additionalTextEdits ?? []);
      const intact = change.every(
        (each) => buffer.slice(mapped(each.from), mapped(each.to)) === before.slice(each.from, each.to),
      );
      if (intact && since.length > 0)
        buffer.apply(change.map((each) => ({ ...each, from: mapped(each.from), to: mapped(each.to) })));
    });
    buffer.replace(
      Math.min(from, buffer.point),
      buffer.point + Math.max(0, to - offer.point),
      edit?.newText ?? item.insertText ?? item.label,
    );
  }

  close(): void {
    if (this.offer) this.editor.modes.toggle(MODE, false, this.offer.document.buffer);
    this.offer = null;
    this.shown = [];
    this.selected = -1;
  }

  /** Keeps the items that fit what has been typed since. */
  private narrow(): void {
    const { offer } = this;
    if (!offer) return;
    const { buffer } = offer.document;
    const inWord =
      this.editor.buffer === buffer &&
      buffer.point >= offer.point &&
      identifierAround(buffer, buffer.point).from === offer.start;
    this.shown = inWord ? ranked(offer.items, buffer.slice(offer.start, buffer.point)) : [];
    this.selected = offer.explicit ? 0 : -1;
    if (this.shown.length === 0) this.close();
  }

  private rows(room: number): PopupRow[] {
    const height = Math.min(room, MAX_ROWS);
    const first = clamp(this.selected - (height >> 1), 0, Math.max(0, this.shown.length - height));
    const items = this.shown.slice(first, first + height);
    const width = Math.max(0, ...items.map(({ label }) => stringWidth(label)));
    return items.map(({ label, labelDetails, detail }, index) => {
      const note = String(labelDetails?.description ?? detail ?? '').split('\n', 1)[0];
      const text = note
        ? concat(label + ' '.repeat(width - stringWidth(label) + 2), styled(note, 'italic'))
        : label;
      return { text, selected: first + index === this.selected };
    });
  }
}
