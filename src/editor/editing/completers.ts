// What `completion-at-point` draws on. The pop-up is a feature; this is the part of it that extensions add to.
import { Registry } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import type { RichText } from '../../buffer/styled-text';
import type { Editor } from '../editor';
import type { Installable } from '../extension';

/** What a completer is asked. */
export interface CompletionRequest {
  readonly editor: Editor;
  readonly buffer: Buffer;
  readonly point: number;
  /** Where the name before point starts. */
  readonly from: number;
  /** Whether the user asked by a key, and did not only pause in typing. */
  readonly explicit: boolean;
  /** The character just typed, if it is one of the completer's `triggers`. */
  readonly trigger?: string;
  /** Aborted when the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

/** One thing to insert. Its positions are in the text as it was at the request. */
export interface CompletionItem {
  readonly label: string;
  /** By default, the label. */
  readonly insert?: string;
  /** Whether `insert` is a snippet, with tab stops such as `$1`. */
  readonly snippet?: boolean;
  /** What it replaces: by default, the name before point. It is shown only if it fits what is typed from `from` on. */
  readonly from?: number;
  readonly to?: number;
  /** What to match and to order by, in place of the label. */
  readonly filterText?: string;
  readonly sortText?: string;
  /** A word such as `function`, `variable` or `file`. */
  readonly kind?: string;
  /** A few words beside the label. */
  readonly note?: string;
  readonly deprecated?: boolean;
  /** Completing goes on after it, as after a folder's name. */
  readonly partial?: boolean;
  /** Called when the item is selected, for the panel beside the list. */
  readonly documentation?: () => RichText | null | Promise<RichText | null>;
  /** Called just before the item is inserted. It runs in the background, and may go on to make other edits. */
  readonly onAccept?: () => void | Promise<void>;
}

/** A completer's answer. It need not be filtered or in order. */
export interface CompletionList {
  readonly items: readonly CompletionItem[];
  /** Typing on may bring other items, so the completer is asked again. */
  readonly incomplete?: boolean;
}

/** A source of completions at point. */
export interface Completer {
  readonly name: string;
  /** Its items show only while no other completer has any. */
  readonly fallback?: boolean;
  /** Characters that bring up its completions when typed. */
  readonly triggers?: (buffer: Buffer, editor: Editor) => readonly string[];
  /** No key waits for a promise: its items join the list when they come. */
  readonly complete: (
    request: CompletionRequest,
  ) => CompletionList | null | undefined | Promise<CompletionList | null | undefined>;
}

class Completers extends Registry<Completer> {
  constructor(editor: Editor) {
    super('completer', editor.registrations);
  }
}

/** Declares a completer. */
export function completer(declaration: Completer): Installable {
  return { install: (editor) => editor.part(Completers).define(declaration) };
}

/** An editor's completers, oldest first. */
export function completersOf(editor: Editor): readonly Completer[] {
  return editor.part(Completers).all();
}
