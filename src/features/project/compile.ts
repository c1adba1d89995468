import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  abbreviateFileName,
  type CommandContext,
  concat,
  confirmReplacingJob,
  counted,
  describeExit,
  type Editor,
  keyHint,
  LocationList,
  projectRoot,
  type RichText,
  saveBuffer,
  spansOf,
  startJob,
  styled,
  type StyledText,
  UserError,
} from '../../api';
import { ErrorFinder } from './error-locations';
import { buffersUnder } from './files';
import { compilationAskAboutSave, compilationEnvironment, compileCommand } from './options';

const BUFFER_NAME = '*compilation*';

/** The usual way to build, by the file that gives it away. */
const GUESSES = [
  ['tsconfig.json', 'npx tsc --noEmit'],
  ['Cargo.toml', 'cargo build'],
  ['go.mod', 'go build ./...'],
];

interface Compilation {
  readonly commandLine: string;
  readonly directory: string;
}

class LastCompilation {
  value: Compilation | null = null;
}

function hasBuildScript(root: string): boolean {
  try {
    const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
      scripts?: { build?: unknown };
    };
    return manifest.scripts?.build !== undefined;
  } catch {
    return false;
  }
}

function guessCommand(root: string): string {
  if (hasBuildScript(root)) return 'npm run build';
  return GUESSES.find(([file]) => existsSync(join(root, file)))?.[1] ?? 'make -k';
}

async function saveProject(editor: Editor, root: string): Promise<void> {
  for (const buffer of buffersUnder(editor, root).filter(({ modified }) => modified)) {
    const asks = editor.options.get(compilationAskAboutSave);
    if (!asks || (await editor.minibuffer.confirm(`Save ${abbreviateFileName(buffer.file!)}?`)))
      await saveBuffer(editor, buffer, buffer.file!);
  }
}

export async function start(editor: Editor, compilation: Compilation): Promise<void> {
  const { commandLine, directory } = compilation;
  await confirmReplacingJob(editor, BUFFER_NAME);
  await saveProject(editor, projectRoot(directory));
  editor.part(LastCompilation).value = compilation;
  const refresh = (): Promise<void> => start(editor, compilation);
  const list = LocationList.open(editor, BUFFER_NAME, { mode: 'compilation-mode', directory, refresh });
  list.show();
  list.append(
    concat(styled(`${abbreviateFileName(directory)}$ `, 'shadow'), styled(commandLine, 'bold'), '\n'),
    {
      following: true,
    },
  );
  const finder = new ErrorFinder(directory);
  let count = 0;
  const mark = (line: StyledText): RichText => {
    const found = finder.find(line.text);
    if (!found) return line;
    const { from, to, location, severity } = found;
    const button = spansOf(
      list.link(line.text.slice(from, to), location, { face: `compilation-${severity}` }),
    );
    count++;
    return { ...line, spans: [...line.spans, ...button.map((span) => ({ ...span, from, to }))] };
  };
  const variables = editor.options
    .get(compilationEnvironment)
    .map((entry) => /^([^=]*)=?(.*)$/s.exec(entry)!);
  await startJob(editor, list, commandLine, {
    env: Object.fromEntries(variables.map(([, name, value]) => [name, value])),
    mark,
    onExit(exit) {
      const outcome = `Compilation ${describeExit(exit)}`;
      list.append(styled(`\n${outcome}\n`, exit.status === 0 ? 'success' : 'error'), { following: true });
      editor.message(
        count > 0
          ? `${outcome}: ${counted(count, 'location')}; ${keyHint(editor, 'next-error')} goes to the next`
          : outcome,
      );
    },
  });
}

export async function compile({ editor, buffer }: CommandContext, directory: string): Promise<void> {
  const offered =
    editor.part(LastCompilation).value?.commandLine ??
    (buffer.get(compileCommand) || guessCommand(projectRoot(directory)));
  const prompt = `Compile command (default ${offered}): `;
  const commandLine = await editor.minibuffer.read({ prompt, default: offered, history: 'compile' });
  if (commandLine.trim() === '') throw new UserError('No command was given');
  await start(editor, { commandLine, directory });
}

export function compileProject(context: CommandContext): Promise<void> {
  return compile(context, projectRoot(context.buffer.directory));
}

export function recompile(context: CommandContext): Promise<void> {
  const { value } = context.editor.part(LastCompilation);
  return value ? start(context.editor, value) : compileProject(context);
}
