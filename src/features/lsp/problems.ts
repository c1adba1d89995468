// Walking through diagnostics, and listing those of the whole project.
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Buffer,
  type CommandContext,
  concat,
  type Editor,
  type Location,
  locationLabel,
  MAX_LOCATIONS,
  projectRoot,
  showLocations,
  UserError,
} from '../../api';
import { isInside } from '../tools';
import { Client } from './client';
import { Diagnostics, levelOf, summaryOf } from './diagnostics';
import { goTo, shownPath } from './navigation';
import { positionOf } from './positions';

export function goToDiagnostic({ editor, buffer }: CommandContext, count: number): void {
  const starts = [
    ...new Set(
      buffer
        .part(Diagnostics)
        .touching(0, buffer.length)
        .map(({ from }) => from),
    ),
  ];
  if (starts.length === 0) throw new UserError('No problems are known in this buffer');
  const passed = starts.filter((start) => (count < 0 ? start < buffer.point : start <= buffer.point)).length;
  goTo(editor, buffer, starts.at((passed + (count < 0 ? count : count - 1)) % starts.length)!);
}

/** Those of open files where their text is now, and those of the projects' other files where the servers said. */
function problemsOf(editor: Editor): { path: string; location: Location; diagnostic: Lsp.Diagnostic }[] {
  const open = editor.buffers.all().flatMap((buffer) =>
    (buffer.peek(Diagnostics)?.touching(0, buffer.length) ?? []).map(({ from, diagnostic }) => {
      const { line, character } = positionOf(buffer.text, from);
      return {
        path: buffer.file ?? buffer.name,
        location: { source: buffer, line, column: character },
        diagnostic,
      };
    }),
  );
  const closed = editor.part(Client).all.flatMap(({ reports, documents, plan }) =>
    [...reports].flatMap(([path, channels]) =>
      (documents.has(path) || !isInside(path, plan.project) ? [] : Object.values(channels).flat()).map(
        (diagnostic) => {
          const { line = 0, character = 0 } =
            (diagnostic.range as Partial<Lsp.Range> | undefined)?.start ?? {};
          return { path, location: { source: path, line, column: character }, diagnostic };
        },
      ),
    ),
  );
  return [...open, ...closed];
}

export async function showProblems(editor: Editor, directory: string, only?: Buffer): Promise<void> {
  const problems = problemsOf(editor).filter(({ location }) => !only || location.source === only);
  const worst = new Map<string, number>();
  for (const { path, diagnostic } of problems)
    worst.set(path, Math.min(worst.get(path) ?? Infinity, levelOf(diagnostic)));
  // Files with errors come first.
  problems.sort(
    (a, b) =>
      worst.get(a.path)! - worst.get(b.path)! ||
      Number(a.path > b.path) - Number(a.path < b.path) ||
      a.location.line - b.location.line,
  );
  if (problems.length === 0 && editor.buffer.name !== '*Diagnostics*')
    throw new UserError('No problems are known');
  const entries = problems.slice(0, MAX_LOCATIONS).map(({ path, location, diagnostic }) => ({
    location,
    label: concat(locationLabel(shownPath(path, directory), location), summaryOf(diagnostic)),
  }));
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  await showLocations(
    editor,
    '*Diagnostics*',
    `${counted(problems.length, 'problem')} in ${counted(worst.size, 'file')}`,
    entries,
    {
      select: true,
      directory,
      refresh: () => (only ? showProblems(editor, directory, only) : listDiagnostics(editor, directory)),
    },
  );
}

/** Shows what is known at once. Servers that must be asked about the whole project add theirs when they answer. */
export async function listDiagnostics(
  editor: Editor,
  directory = projectRoot(editor.buffer.directory),
): Promise<void> {
  const client = editor.part(Client);
  const asked = client.all.filter(
    ({ running, capabilities }) => running && capabilities.diagnosticProvider?.workspaceDiagnostics,
  );
  if (asked.length === 0 || problemsOf(editor).length > 0) await showProblems(editor, directory);
  const signal = client.untilNextKey();
  for (const server of asked) {
    server.background("the project's diagnostics", {}, async () => {
      const params = {
        identifier: server.capabilities.diagnosticProvider?.identifier,
        previousResultIds: [],
      };
      const report = await server.request<Lsp.WorkspaceDiagnosticReport | null>(
        'workspace/diagnostic',
        params,
        signal,
      );
      for (const each of report?.items ?? [])
        if (each.kind === 'full') server.report(each.uri, 'pulled', each.items, each.version);
      await showProblems(editor, directory);
    });
  }
}
