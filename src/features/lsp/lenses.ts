// Code lenses: the commands that a server attaches to lines, such as running a test or listing a function's uses.
import type * as Lsp from 'vscode-languageserver-protocol';
import { type Buffer, type CommandContext, type Overlay, propertize, type Window } from '../../api';
import { Asking } from './asking';
import { runCommand } from './client-commands';
import { Diagnostics } from './diagnostics';
import { answersOf, type Document } from './document';
import { atLineEnd } from './line-ends';
import { pick } from './picking';

/** Each may cost the server a search of the project. */
const MAX_LENSES = 60;

interface Lens {
  readonly line: number;
  readonly command: Lsp.Command;
}

/** The lenses nearest a line, in that order. With `own`, they are only that line's if it has any. */
async function lensesNear(
  document: Document,
  line: number,
  signal: AbortSignal,
  own = false,
): Promise<Lens[]> {
  const { server } = document;
  const distance = ({ range }: Lsp.CodeLens): number => Math.abs(range.start.line - line);
  const all = (await document.request<Lsp.CodeLens[] | null>('codeLens', {}, signal)) ?? [];
  const here = own ? all.filter((lens) => distance(lens) === 0) : [];
  const near = (here.length > 0 ? here : all).sort((a, b) => distance(a) - distance(b)).slice(0, MAX_LENSES);
  const resolved = await Promise.all(
    near.map(async (lens) =>
      lens.command || !server.capabilities.codeLensProvider?.resolveProvider
        ? lens
        : server.request<Lsp.CodeLens | null>('codeLens/resolve', lens, signal).catch(() => null),
    ),
  );
  return resolved.flatMap((lens) =>
    lens?.command?.title ? { line: lens.range.start.line, command: lens.command } : [],
  );
}

/** The titles of the lenses, at the ends of their lines. */
export class Lenses extends Asking {
  /** Goes up when they change. */
  revision = 0;
  private overlays: Overlay[] = [];

  constructor(private readonly buffer: Buffer) {
    super();
  }

  update(document: Document | undefined, window: Window): void {
    const { buffer } = this;
    const { text } = buffer;
    const height = Math.max(1, window.bounds.height);
    const width = window.viewport.geometry.text;
    const page = Math.floor(text.lineAt(Math.min(window.point, text.length)) / height);
    const key = document
      ? [buffer.version, document.server.revision, buffer.peek(Diagnostics)?.reports, page, width].join()
      : '';
    const changed = this.about(key, document, async (asked, signal) => {
      const lenses = await lensesNear(asked, (page + 0.5) * height, signal);
      if (buffer.text === text && !signal.aborted) this.show(lenses, width);
    });
    if (changed && !document) this.show([], width);
  }

  private show(lenses: readonly Lens[], width: number): void {
    const { buffer } = this;
    const titles = new Map<number, string[]>();
    for (const { line, command } of lenses) titles.set(line, [...(titles.get(line) ?? []), command.title]);
    for (const overlay of this.overlays) overlay.delete();
    this.revision++;
    this.overlays = [...titles].flatMap(([line, all]) => {
      const end = buffer.text.lineEnd(buffer.text.startOfLine(line));
      const shown = atLineEnd(buffer, end, width, all.join(' | '));
      if (!shown) return [];
      return buffer
        .makeOverlay(end, end, { frontAdvance: true, rearAdvance: true })
        .put('before-string', propertize(shown, { face: 'lsp-code-lens', cursor: true }));
    });
  }
}

export function runLens(context: CommandContext): Promise<void> {
  const { buffer } = context;
  const { text } = buffer;
  const at = text.lineAt(buffer.point);
  return pick(context, {
    ability: 'codeLensProvider',
    prompt: 'Code lens: ',
    none: 'This file has no code lenses',
    list: async (documents, signal) =>
      (
        await answersOf(documents, async (document) =>
          (await lensesNear(document, at, signal, true)).map(({ line, command }) => {
            const start = text.startOfLine(line);
            return {
              name: command.title,
              annotation: `${line + 1}: ${text.slice(start, Math.min(text.lineEnd(start), start + 200)).trim()}`,
              document,
              run: () => runCommand(document, command),
            };
          }),
        )
      ).flat(),
  });
}
