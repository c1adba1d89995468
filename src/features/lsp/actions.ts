// What the language server commands do. This is the feature's one lazily loaded entry.
import {
  type Buffer,
  type CommandContext,
  completer,
  type Editor,
  onHook,
  type Option,
  projectRoot,
  TrustedFolders,
  UserError,
} from '../../api';
import { Completion } from '../completion';
import { ServerFormatters } from '../formatting';
import { findServers, isInside } from '../tools';
import { annotations } from './annotations';
import { Client } from './client';
import { serverCompleter } from './completion';
import { Hover, showHover, showSignature } from './documentation';
import { serverFormatter } from './refactoring';
import { lspAutoComplete } from './settings';
import { Signatures } from './signatures';
import { formatTyped } from './typed-format';

export { Hover } from './documentation';
export { runLens } from './lenses';
export { followLink } from './links';
export { findCalls, findDefinitions, findReferences, findTypes, goBack } from './navigation';
export { goToDiagnostic, listDiagnostics, showProblems } from './problems';
export { Questions } from './questions';
export { codeActions, format, organizeImports, rename } from './refactoring';
export { documentSymbols, workspaceSymbols } from './symbols';

/** Ties the servers into the rest of an editor, once. */
export class Wiring {
  constructor(editor: Editor) {
    const client = editor.part(Client);
    editor.part(Signatures);
    editor.install(annotations(), completer(serverCompleter), onHook('post-command', formatTyped));
    editor
      .part(Completion)
      .automatic.push((buffer) => buffer.get(lspAutoComplete) && client.documentsOf(buffer).length > 0);
    editor.part(ServerFormatters).find = (buffer, region) =>
      serverFormatter(client.documentsOf(buffer), region);
  }
}

export function offer(editor: Editor, buffer: Buffer): Promise<void> {
  return editor.part(Client).offer(buffer);
}

export async function start({ editor, buffer }: CommandContext): Promise<void> {
  const client = editor.part(Client);
  const plans = await client.approvedPlans(buffer);
  // This is how a headless session is told to use servers, for the files that it opens later too.
  if (editor.options.get('lsp-auto-start') === 'terminal') editor.options.set('lsp-auto-start', 'always');
  editor.scheduler.spawn('starting a language server', async () => {
    const documents = await Promise.all(plans.map((plan) => client.connect(buffer, plan, { restart: true })));
    const names = plans.flatMap(({ name }, index) => (documents[index] ? name : []));
    if (names.length === plans.length)
      editor.message(`${names.join(' and ')} ${names.length > 1 ? 'are' : 'is'} serving ${plans[0].root}`);
    for (const other of names.length > 0 ? editor.buffers.all() : [])
      if (other.file && isInside(other.file, plans[0].project)) await client.offer(other, { quiet: true });
  });
}

export async function stop({ editor, buffer }: CommandContext): Promise<void> {
  const servers = editor
    .part(Client)
    .documentsOf(buffer)
    .map(({ server }) => server);
  if (servers.length === 0) throw new UserError('This buffer has no language server');
  await Promise.all(servers.map((server) => server.stop()));
  editor.message(
    `${servers.map(({ plan }) => plan.name).join(' and ')} ${servers.length > 1 ? 'have' : 'has'} stopped`,
  );
}

export async function distrust({ editor, buffer }: CommandContext): Promise<void> {
  const own = projectRoot(buffer.directory);
  const folders = new Set([own, ...findServers(buffer).plans.map(({ project }) => project)]);
  for (const folder of folders) editor.part(TrustedFolders).set(folder, false);
  for (const server of editor.part(Client).all)
    if (server.plan.needsTrust && folders.has(server.plan.project)) await server.stop();
  editor.message(`${own} is not trusted`);
}

export function showLog({ editor }: CommandContext): void {
  const { all } = editor.part(Client);
  if (all.length === 0) throw new UserError('No language server has been started');
  const logs = all.map(
    ({ plan, running, log }) =>
      `${plan.command.join(' ')}, in ${plan.root}${running ? '' : ', has stopped'}\n${log || 'It has logged nothing.\n'}`,
  );
  const buffer = editor.buffers.fill('*Language server log*', logs.join('\n'));
  editor.windows.display(buffer, { select: true }).point = buffer.length;
}

/** Turns an option on or off, everywhere. */
export function toggle({ editor, buffer }: CommandContext, option: Option<boolean>): void {
  const on = !buffer.get(option);
  editor.options.set(option, on);
  if (buffer.get(option) !== on) buffer.set(option, on);
  editor.message(`${option.name} is ${on ? 'on' : 'off'}`);
}

export function hover(context: CommandContext): Promise<void> | void {
  const { editor } = context;
  return editor.part(Hover).open
    ? editor.part(Hover).toWindow()
    : editor.part(Client).ask(context, 'hoverProvider', showHover);
}

export function signature(context: CommandContext): Promise<void> {
  return context.editor.part(Client).ask(context, 'signatureHelpProvider', async ([document], signal) => {
    if (!(await showSignature(document, signal))) throw new UserError('Point is not in a call');
  });
}
