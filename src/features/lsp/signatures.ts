import { activeRegion, type Buffer, type CommandContext, type Disposer, type Editor } from '../../api';
import { Client } from './client';
import { showSignature } from './documentation';
import { lspAutoComplete } from './settings';

/** The server is asked once typing pauses for this long. */
const PAUSE_MS = 100;

/** Shows the signature of the call whose arguments are being typed. */
export class Signatures {
  private cancel: Disposer | null = null;
  /** The buffer and its version before the latest command, which may be one in a prompt. */
  private before: { readonly buffer: Buffer; readonly version: number } | null = null;
  /** Whether point was last known to be in a call's arguments. */
  private inCall = false;

  constructor(private readonly editor: Editor) {
    editor.hooks.add('pre-command', (_, { buffer }) => (this.before = { buffer, version: buffer.version }));
    editor.hooks.add('post-command', (_, context) => this.afterCommand(context));
  }

  private afterCommand({ buffer }: CommandContext): void {
    const { editor } = this;
    this.cancel?.();
    if (buffer !== this.before?.buffer) return void (this.inCall = false);
    if (buffer.version === this.before.version || !buffer.get(lspAutoComplete) || editor.loop.playing) return;
    const client = editor.part(Client);
    const document = client.documentsOf(buffer, 'signatureHelpProvider').at(0);
    if (!document) return;
    const triggers = document.server.capabilities.signatureHelpProvider?.triggerCharacters ?? [];
    // A snippet may have put in the bracket, and selected the first argument.
    this.inCall ||= triggers.includes(buffer.charBefore(activeRegion(buffer)?.from ?? buffer.point));
    if (!this.inCall) return;
    this.cancel = editor.scheduler.after(PAUSE_MS, 'asking for a signature', () =>
      document.server.background('a signature', { quiet: true }, async () => {
        this.inCall = await showSignature(document, client.untilNextKey());
      }),
    );
  }
}
