// The completions on offer at one place.
//
// Each completer is asked about the text as it is then, and answers at once or later. The user may type on meanwhile,
// so the offer follows the buffer: it stands for as long as every edit is at point, and point has not gone back past the
// start of the name. Text before that start and after point is then as the completers saw it, which is what keeps the
// positions in their items true.
import {
  type Buffer,
  type Change,
  type Completer,
  type CompletionItem,
  type CompletionList,
  type Editor,
  identifierAround,
  type Range,
} from '../../api';
import { type Fit, ranked } from './ranking';

/** More items than this are not ranked on each key: the list is cut, and asked for again as the name grows. */
const MAX_ITEMS = 2000;
const MAX_TYPED_UNITS = 1000;

interface Answer extends CompletionList {
  /** Where point was when the completer was asked, and what lay between the name's start and there. */
  readonly point: number;
  readonly typed: string;
}

export class Offer {
  /** Where the name before point started when the offer was made. */
  readonly from: number;
  private readonly answers = new Map<Completer, Answer>();
  private readonly asking = new Map<Completer, AbortController>();
  private readonly stopListening: () => void;
  /** How much text follows point, which typing does not change. */
  private readonly tail: number;
  private broken = false;

  constructor(
    private readonly editor: Editor,
    readonly buffer: Buffer,
    /** Whether the user asked, so that the first item is selected. */
    readonly explicit: boolean,
  ) {
    this.from = identifierAround(buffer, buffer.point).from;
    this.tail = buffer.length - buffer.point;
    const isTyping = (edits: Change, length: number): boolean =>
      edits.every(({ from, to }) => from >= this.from && to <= length - this.tail);
    this.stopListening = buffer.onChange(
      ({ edits, before }) => (this.broken ||= !isTyping(edits, before.length)),
    );
  }

  get stands(): boolean {
    const { buffer } = this;
    return !this.broken && this.editor.buffer === buffer && buffer.length - buffer.point === this.tail;
  }

  get waiting(): boolean {
    return this.asking.size > 0;
  }

  /** Whether a completer should be asked: it has not been, or its answer does not cover what is typed now. */
  wants(completer: Completer): boolean {
    const answer = this.answers.get(completer);
    if (!answer) return !this.asking.has(completer);
    const typed = this.buffer.slice(this.from, this.buffer.point);
    return answer.incomplete ? typed !== answer.typed : !typed.startsWith(answer.typed);
  }

  /** `onLate` hears of an answer that did not come at once. A completer that fails is reported and counts as empty. */
  ask(completer: Completer, trigger: string | undefined, onLate: () => void): void {
    const { editor, buffer, from, explicit } = this;
    const { point } = buffer;
    const typed = buffer.slice(from, point);
    const controller = new AbortController();
    const { signal } = controller;
    const take = (list: CompletionList | null | undefined): void => {
      const all = list?.items ?? [];
      const cut = all.length > MAX_ITEMS;
      const items = cut
        ? this.rank(all)
            .slice(0, MAX_ITEMS)
            .map(({ item }) => item)
        : all;
      const now = cut ? buffer.slice(from, buffer.point) : typed;
      this.answers.set(completer, {
        items,
        incomplete: list?.incomplete || (cut && items.length === MAX_ITEMS),
        point,
        typed: list?.incomplete ? typed : now,
      });
    };
    this.asking.get(completer)?.abort();
    this.asking.set(completer, controller);
    editor.scheduler.spawn(`completions from ${completer.name}`, async () => {
      let late = false;
      try {
        const answer = completer.complete({ editor, buffer, point, from, explicit, trigger, signal });
        late = answer instanceof Promise;
        const list = answer instanceof Promise ? await answer : answer;
        if (!signal.aborted) take(list);
      } catch (error) {
        if (signal.aborted) return;
        take(null);
        editor.reportError(error);
      }
      if (signal.aborted) return;
      this.asking.delete(completer);
      if (late) onLate();
    });
  }

  /** What to show. Fallbacks wait for the others, so that the list does not flicker. */
  fits(): Fit[] {
    const among = (fallback: boolean): Fit[] =>
      this.rank(
        [...this.answers].flatMap(([completer, { items }]) =>
          !!completer.fallback === fallback ? items : [],
        ),
      );
    const best = among(false);
    if (best.length > 0 || [...this.asking.keys()].some((each) => !this.answers.has(each))) return best;
    return among(true).filter(({ item, typed }) => item.label !== typed);
  }

  /** The text that an item replaces now. */
  rangeOf(item: CompletionItem): Range {
    const { point } = this.buffer;
    const asked = [...this.answers.values()].find(({ items }) => items.includes(item))?.point ?? point;
    return {
      from: Math.min(item.from ?? this.from, point),
      to: point + Math.max(0, (item.to ?? asked) - asked),
    };
  }

  end(): void {
    this.stopListening();
    for (const controller of this.asking.values()) controller.abort();
  }

  private rank(items: readonly CompletionItem[]): Fit[] {
    const { point } = this.buffer;
    const start = Math.max(0, point - MAX_TYPED_UNITS);
    const before = this.buffer.slice(start, point);
    return ranked(items, ({ from = this.from }) => before.slice(Math.max(0, from - start)));
  }
}
