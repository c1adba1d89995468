// Requests that nobody made: those for what is drawn in the text.
import type * as Lsp from 'vscode-languageserver-protocol';
import type { Disposer, Window } from '../../api';
import { Busy } from './connection';
import { Diagnostics } from './diagnostics';
import type { Document } from './document';
import { protocolRange } from './positions';

/** A server is asked once the buffer and point have rested for this long. */
const REST_MS = 300;
/** One that is not ready is asked again this often, after twice as long each time. */
const MAX_RETRIES = 7;
/** What is on screen is asked about in blocks of this many lines, so that scrolling seldom needs more. */
const BLOCK_LINES = 200;

/** One request at a time, made after a rest and given up when what it was about has changed. */
export class Asking {
  private key = '';
  private cancel: Disposer | null = null;

  /** Says whether `key` is new. With no document, nothing is asked. */
  protected about(
    key: string,
    document: Document | undefined,
    work: (document: Document, signal: AbortSignal) => Promise<void>,
  ): boolean {
    if (key === this.key) return false;
    this.key = key;
    this.cancel?.();
    if (!document) return true;
    const controller = new AbortController();
    const { server } = document;
    let stop: Disposer;
    const ask = (retries: number): void => {
      stop = server.editor.scheduler.after(REST_MS << retries, 'annotating', () =>
        server.background('annotations', { quiet: true }, () =>
          work(document, controller.signal).catch((error: unknown) => {
            if (controller.signal.aborted) return;
            if (error instanceof Busy && retries < MAX_RETRIES) ask(retries + 1);
            else server.write(`${String(error)}\n`);
          }),
        ),
      );
    };
    ask(0);
    this.cancel = () => (stop(), controller.abort());
    return true;
  }

  /** Asks about the lines in and near a window, whenever they or the server's view of them may have changed. */
  protected aboutScreen(
    document: Document | undefined,
    window: Window,
    work: (document: Document, range: Lsp.Range, signal: AbortSignal) => Promise<void>,
  ): boolean {
    const { buffer } = window;
    const { text } = buffer;
    const blockAt = (pos: number): number =>
      Math.floor(text.lineAt(Math.min(pos, text.length)) / BLOCK_LINES);
    const key =
      document &&
      [
        buffer.version,
        document.server.revision,
        buffer.peek(Diagnostics)?.reports,
        blockAt(window.point),
        blockAt(window.viewport.start),
      ].join();
    return this.about(key ?? '', document, async (asked, signal) => {
      if (buffer.text !== text) return;
      const top = blockAt(window.viewport.start);
      const range = protocolRange(text, {
        from: text.startOfLine(Math.max(0, top - 1) * BLOCK_LINES),
        to: text.startOfLine((top + 2) * BLOCK_LINES),
      });
      await work(asked, range, signal);
    });
  }

  dispose(): void {
    this.cancel?.();
  }
}
