// The commands that code actions and lenses name. Servers leave some for the editor to carry out.
import type * as Lsp from 'vscode-languageserver-protocol';
import { UserError } from '../../api';
import { indentationOf } from '../formatting';
import type { Document } from './document';
import { Jumps, listPlaces } from './navigation';

type ToEdit = (
  args: readonly unknown[],
  document: Document,
) => Lsp.WorkspaceEdit | Promise<Lsp.WorkspaceEdit>;

const firstArgument: ToEdit = ([edit]) => edit as Lsp.WorkspaceEdit;

/** The edit that each stands for. */
export const CLIENT_COMMANDS: ReadonlyMap<string, ToEdit> = new Map<string, ToEdit>([
  ['java.apply.workspaceEdit', firstArgument],
  ['_typescript.applyWorkspaceEdit', firstArgument],
  ['_css.applyCodeAction', ([uri, , edits]) => ({ changes: { [uri as string]: edits as Lsp.TextEdit[] } })],
  [
    'json.sort',
    async (_, { server, uri, buffer }) => ({
      changes: {
        [uri]: await server.request<Lsp.TextEdit[]>('json/sort', { uri, options: indentationOf(buffer) }),
      },
    }),
  ],
]);

type Run = (args: readonly unknown[], document: Document) => Promise<void>;

const showReferences: Run = async ([, , places], { server, buffer }) => {
  if (!(places as Lsp.Location[] | null)?.length) throw new UserError('No references found');
  server.editor.part(Jumps).push(buffer);
  await listPlaces(server, 'reference', places as Lsp.Location[], server.attention!);
};

interface CargoRunnable {
  readonly kind: string;
  readonly args: {
    readonly cargoArgs: readonly string[];
    readonly executableArgs: readonly string[];
    readonly cwd?: string;
    readonly workspaceRoot?: string;
  };
}

const runCargo: Run = async ([runnable], { server }) => {
  const { kind, args } = runnable as CargoRunnable;
  if (kind !== 'cargo') throw new UserError(`Nothing was done: Quire runs only Cargo's targets`);
  const words = [
    'cargo',
    ...args.cargoArgs,
    ...(args.executableArgs.length > 0 ? ['--'] : []),
    ...args.executableArgs,
  ];
  const { compileWith } = await import('../project');
  await server.prompt(() =>
    compileWith(server.editor, words, args.workspaceRoot ?? args.cwd ?? server.plan.root),
  );
};

/** Those that edit nothing. */
const OTHER_COMMANDS: ReadonlyMap<string, Run> = new Map([
  ['editor.action.showReferences', showReferences],
  ['rust-analyzer.showReferences', showReferences],
  ['rust-analyzer.runSingle', runCargo],
]);

/** Runs a command here or in the server. If it only `follows` an edit, that edit is all that is reported. */
export async function runCommand(
  document: Document,
  { title, command, arguments: args }: Lsp.Command,
  follows = false,
): Promise<void> {
  const { server } = document;
  const { editor, plan, capabilities, editsHeard } = server;
  const own = OTHER_COMMANDS.get(command);
  if (own) return own(args ?? [], document);
  if (!capabilities.executeCommandProvider?.commands.includes(command)) {
    if (follows) return;
    throw new UserError(
      command
        ? `Nothing was done: "${title}" needs the command ${command}, which ${plan.name} leaves to the editor and Quire lacks`
        : `Nothing was done: "${title}" has no command`,
    );
  }
  server.action = title;
  await server
    .request('workspace/executeCommand', { command, arguments: args })
    .finally(() => (server.action = null));
  if (!follows && server.editsHeard === editsHeard && editor.echo.current === '')
    editor.message(`${plan.name} ran "${title}", and edited no buffer`);
}
