import { type CommandContext, type Disposer, type Editor, identifierAround } from '../../api';
import { Client } from './client';
import { Completion } from './completion';
import type { Document } from './document';
import { showSignature } from './documentation';
import { lspAutoComplete } from './settings';

/** The server is asked once typing pauses for this long. */
const PAUSE_MS = 100;
/** A name this long brings up its completions unasked. */
const MIN_PREFIX = 2;

/** Brings up completions and signatures when typing pauses. */
export class AsYouType {
  private cancel: Disposer | null = null;
  /** Whether point was last known to be in a call's arguments. */
  private inCall = false;

  constructor(private readonly editor: Editor) {
    editor.hooks.add('post-command', (_, context) => this.afterCommand(context));
  }

  private afterCommand({ buffer, command }: CommandContext): void {
    const { editor } = this;
    this.cancel?.();
    this.cancel = null;
    const document = command.name === 'self-insert-command' && editor.part(Client).documentOf(buffer);
    if (
      !document ||
      !buffer.get(lspAutoComplete) ||
      // A key that took a completion while a macro was recorded would do something else when it runs.
      editor.loop.playing ||
      editor.modes.isOn('defining-kbd-macro') ||
      editor.modes.isOn('multiple-cursors-mode', buffer)
    )
      return;
    this.cancel = editor.scheduler.after(PAUSE_MS, 'suggesting', () => this.suggest(document));
  }

  private suggest(document: Document): void {
    const { buffer, server } = document;
    const { completionProvider, signatureHelpProvider } = server.capabilities;
    const completion = this.editor.part(Completion);
    const signal = this.editor.part(Client).untilNextKey();
    const typed = buffer.charBefore(buffer.point);
    const name = buffer.slice(identifierAround(buffer, buffer.point).from, buffer.point);
    const trigger =
      typed.trim() !== '' && completionProvider?.triggerCharacters?.includes(typed) ? typed : undefined;
    if (
      completionProvider &&
      !completion.complete &&
      (trigger || (name.length >= MIN_PREFIX && !/^\d/.test(name)))
    ) {
      server.background('completions', { quiet: true }, () =>
        completion.request(document, false, trigger, signal),
      );
    }
    this.inCall ||= !!signatureHelpProvider?.triggerCharacters?.includes(typed);
    if (this.inCall && signatureHelpProvider) {
      server.background(
        'a signature',
        { quiet: true },
        async () => void (this.inCall = await showSignature(document, signal)),
      );
    }
  }
}
