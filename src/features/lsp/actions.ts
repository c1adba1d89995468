// What the language server commands do. This is the feature's one lazily loaded entry.
import {
  type Buffer,
  type CommandContext,
  type Editor,
  projectRoot,
  TrustedFolders,
  UserError,
} from '../../api';
import { AsYouType } from './as-you-type';
import { Client } from './client';
import { Completion } from './completion';
import { showHover, showSignature } from './documentation';
import { lspAutoStart } from './settings';

export * from './navigation';
export * from './refactoring';

export function offer(editor: Editor, buffer: Buffer): Promise<void> {
  editor.part(AsYouType);
  return editor.part(Client).offer(buffer);
}

export async function start({ editor, buffer }: CommandContext): Promise<void> {
  const client = editor.part(Client);
  const plan = await client.approvedPlan(buffer);
  editor.part(AsYouType);
  // This is how a headless session is told to use servers, for the files that it opens later too.
  if (editor.options.get(lspAutoStart) === 'terminal') editor.options.set(lspAutoStart, 'always');
  editor.scheduler.spawn('starting a language server', async () => {
    if (!(await client.connect(buffer, plan, { restart: true }))) return;
    editor.message(`${plan.name} is serving ${plan.root}`);
    for (const other of editor.buffers.all())
      if (other.file?.startsWith(plan.root)) await client.offer(other, { quiet: true });
  });
}

export function stop({ editor, buffer }: CommandContext): Promise<void> {
  return editor.part(Client).stop(buffer);
}

export async function distrust(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const root = projectRoot(buffer.directory);
  editor.part(TrustedFolders).set(root, false);
  if (editor.part(Client).documentOf(buffer)?.server.plan.needsTrust) await stop(context);
  editor.message(`${root} is not trusted`);
}

export function hover(context: CommandContext): Promise<void> {
  return context.editor.part(Client).ask(context, 'hoverProvider', showHover);
}

export function signature(context: CommandContext): Promise<void> {
  return context.editor.part(Client).ask(context, 'signatureHelpProvider', async (document, signal) => {
    if (!(await showSignature(document, signal))) throw new UserError('Point is not in a call');
  });
}

export function complete(context: CommandContext): Promise<void> {
  const { editor } = context;
  return editor
    .part(Client)
    .ask(context, 'completionProvider', (document, signal) =>
      editor.part(Completion).request(document, true, undefined, signal),
    );
}

export function completionOf(editor: Editor): Completion {
  return editor.part(Completion);
}
