import { createRequire } from 'node:module';
import type { Readable } from 'node:stream';
import {
  type Child,
  decodeStream,
  type Editor,
  type Query,
  Slicer,
  startProcess,
  UserError,
} from '../../api';

/** What makes a project's files: hidden ones count, and ignore files hold outside a repository too. */
const COMMON_ARGUMENTS = [
  '--no-config',
  '--no-messages',
  '--hidden',
  '--no-require-git',
  '--glob=!{.git,.hg,.jj,.svn}',
  '--sort=path',
  '--null',
];
/** A list of files stops here. */
const MAX_FILES = 1_000_000;

/** The bundled program, else whichever is on the path. Its package is an ES module, so it is resolved, not loaded. */
function ripgrepPath(): string {
  try {
    const wrapper = createRequire(`${__dirname}/`).resolve('@vscode/ripgrep');
    return createRequire(wrapper).resolve(`@vscode/ripgrep-${process.platform}-${process.arch}/bin/rg`);
  } catch {
    return 'rg';
  }
}

/** Starts ripgrep on a folder. Names come with `./` before them and NUL after. */
export async function startRipgrep(
  editor: Editor,
  root: string,
  args: readonly string[],
  signal: AbortSignal,
): Promise<Child> {
  const child = await startProcess(editor, [ripgrepPath(), ...COMMON_ARGUMENTS, ...args, '.'], {
    cwd: root,
    signal,
  });
  child.stdin.end();
  return child;
}

/** The arguments that look for a query. The second engine takes over for lookaround and backreferences. */
export function queryArguments({ text, kind, ignoreCase }: Query): string[] {
  return [
    '--engine=auto',
    '--crlf',
    ignoreCase ? '--ignore-case' : '--case-sensitive',
    ...(kind === 'regexp' ? [] : ['--fixed-strings']),
    // Words may have anything between them, so only the first is looked for.
    `--regexp=${kind === 'word' ? (/\w+/.exec(text)?.[0] ?? '') : text}`,
  ];
}

/** A stream's records, each as soon as its separator has come, with pauses for other work. */
export async function eachRecord(
  stream: Readable,
  separator: string,
  take: (record: string) => void,
): Promise<void> {
  const slicer = new Slicer();
  let rest = '';
  for await (const text of decodeStream(stream)) {
    const records = (rest + text).split(separator);
    rest = records.pop()!;
    for (const record of records) {
      take(record);
      if (slicer.due) await slicer.pause();
    }
  }
}

/** Resolves when ripgrep ends, with what it had against its arguments, if anything. */
export async function complaintOf(child: Child): Promise<string> {
  let last = '';
  await eachRecord(child.stderr, '\n', (line) => (last = /\w/.test(line) ? line.trim() : last));
  return (await child.exited).status === 2 ? last : '';
}

/** The names, relative to `root`, that ripgrep lists when given `args`. Aborting the signal cuts the list short. */
export async function listFiles(
  editor: Editor,
  root: string,
  args: readonly string[],
  signal: AbortSignal,
): Promise<string[]> {
  const child = await startRipgrep(editor, root, args, signal);
  const complaint = complaintOf(child);
  const names: string[] = [];
  await eachRecord(child.stdout, '\0', (name) => {
    if (names.length < MAX_FILES && names.push(name.slice(2)) === MAX_FILES) child.kill();
  });
  if (await complaint) throw new UserError(`ripgrep: ${await complaint}`);
  return names;
}
