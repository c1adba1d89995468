// Looks for a language server when a file is opened or saved. This is a feature of its own so that the client is read
// only if a server is installed.
import { afterHook, type Buffer, type Editor, option } from '../../api';

export const lspAutoStart = option<'terminal' | 'always' | 'never'>({
  name: 'lsp-auto-start',
  doc: 'When opening a file starts its language servers: in a terminal, in headless sessions too, or never. `lsp` always starts them.',
  enum: ['terminal', 'always', 'never'],
  default: 'terminal',
});

async function search(editor: Editor, buffer: Buffer): Promise<void> {
  await buffer.loading;
  if (!buffer.live || !buffer.file) return;
  const { findServers, hintOnce } = await import('../tools');
  const { plans, missing } = findServers(buffer);
  if (plans.length > 0) await (await import('../lsp')).offerServers(editor, buffer);
  for (const { name, install, named } of missing)
    if (named) hintOnce(editor, `The language server ${name} was not found; ${install}`);
  // Only code that belongs to a project gets advice. A script or a settings file is opened for a quick change.
  const wanted = plans.length === 0 && missing.find(({ named, rooted }) => rooted && !named);
  if (wanted)
    hintOnce(editor, `For completion and errors, get the language server ${wanted.name}: ${wanted.install}`);
}

async function offer(editor: Editor, buffer: Buffer): Promise<void> {
  const when = buffer.get(lspAutoStart);
  if (when === 'always' || (when === 'terminal' && editor.host.interactive)) await search(editor, buffer);
}

export const autoStart = [afterHook('find-file', offer), afterHook('after-save', offer)];
