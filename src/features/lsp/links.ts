// Following the links that a server finds: an include, an `href`, an import's page.
import { existsSync } from 'node:fs';
import type * as Lsp from 'vscode-languageserver-protocol';
import { type CommandContext, UserError } from '../../api';
import { Client } from './client';
import { answersOf } from './document';
import { Jumps, visitPlace } from './navigation';
import { pathOf, rangeOf } from './positions';

const REACH_UNITS = 2000;
const ADDRESS = /\bhttps?:\/\/(?:[^\s<>"'`()]|\([^\s<>()]*\))+(?<![.,;:!?\]}])/g;

export async function followLink(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const { text, point } = buffer;
  const browse = async (address: string): Promise<void> =>
    (await import('../markdown')).browseUrl(editor, address);
  // An address that is written out needs no server.
  const start = Math.max(0, point - REACH_UNITS);
  const written = [...text.slice(start, point + REACH_UNITS).matchAll(ADDRESS)].find(
    ({ 0: address, index }) => start + index <= point && point <= start + index + address.length,
  );
  if (written) return browse(written[0]);
  await editor.part(Client).ask(context, 'documentLinkProvider', async (documents, signal) => {
    const answers = await answersOf(documents, async (document) => {
      const links = await document.request<Lsp.DocumentLink[] | null>('documentLink', {}, signal);
      return (links ?? []).map((link) => ({ link, server: document.server, ...rangeOf(text, link.range) }));
    });
    const onLine = answers
      .flat()
      .filter(({ from, to }) => from <= text.lineEnd(point) && to >= text.lineStart(point));
    const found = onLine.sort((a, b) => a.from - b.from).find(({ to }) => to >= point) ?? onLine.at(-1);
    if (!found) throw new UserError('There is no link on this line');
    const { link, server } = found;
    const resolves = !link.target && server.capabilities.documentLinkProvider?.resolveProvider;
    const { target } = resolves
      ? await server.request<Lsp.DocumentLink>('documentLink/resolve', link, signal)
      : link;
    if (!target) throw new UserError('This link leads nowhere');
    if (!target.startsWith('file:')) return browse(target);
    if (!existsSync(pathOf(target))) throw new UserError(`There is no file ${pathOf(target)}`);
    // A place in the file is written as `#L3,5` or `#3,5`, counted from 1.
    const [, line = 1, column = 1] = /#L?(\d+)(?:,(\d+))?/.exec(target) ?? [];
    const place = { line: Math.max(0, Number(line) - 1), character: Number(column) - 1 };
    editor.part(Jumps).push(buffer);
    await visitPlace(server, { uri: target, range: { start: place, end: place } }, signal);
  });
}
