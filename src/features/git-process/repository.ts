import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import {
  type Buffer as TextBuffer,
  findUpward,
  followLinks,
  Quit,
  runInTerminal,
  runProcess,
  TrustedFolders,
  UserError,
} from '../../api';
import { asText, exactCommandLine } from './bytes';
import { isOn, parseSettings, restraints, type Setting } from './programs';
import type { Task } from './task';

/** Quire may itself have been started by git, for another repository or index. Nothing waits for an editor. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    ['DIR', 'WORK_TREE', 'INDEX_FILE', 'COMMON_DIR', 'PREFIX', 'CONFIG', 'DIFF_OPTS', 'EXTERNAL_DIFF']
      .concat(['LITERAL', 'GLOB', 'NOGLOB', 'ICASE'].map((kind) => `${kind}_PATHSPECS`))
      .map((name) => [`GIT_${name}`, undefined]),
  ),
  GIT_EDITOR: ':',
  GIT_SEQUENCE_EDITOR: ':',
};
/** Keeps a partial clone from fetching a missing object, through a transport of its own choice. */
const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' };
/** What git, ssh, gpg and the shell say when they have a question and no terminal to ask it on. */
const WANTS_TERMINAL =
  /could not read (Username|Password)|\/dev\/tty|Permission denied \(|Host key verification failed|gpg failed|passphrase|pinentry/i;

type Environment = Readonly<Record<string, string | undefined>>;

export interface GitOptions {
  readonly input?: string | Uint8Array;
  /** Settings for this command alone. */
  readonly settings?: Readonly<Record<string, string>>;
}

export interface ReadOptions extends GitOptions {
  readonly maxBytes?: number;
  /** A status besides 0 that is no failure. */
  readonly alsoFine?: number;
}

/** Git has failed. The message is the line that says why, and `output` is all that it printed. */
export class GitError extends UserError {
  readonly output: string;

  constructor(name: string, printed: string) {
    // Colours and other terminal codes go, and of a progress line only its last state stays.
    const output = stripVTControlCharacters(printed)
      .replace(/^.*\r(?!\n)/gm, '')
      .replaceAll('\r', '')
      .trimEnd();
    const lines = output.split('\n').filter((line) => line.trim() !== '' && !line.startsWith('hint:'));
    const reason = lines.find((line) => /^(fatal|error|CONFLICT| ! )/.test(line)) ?? lines.at(-1);
    super(`git ${name} failed${reason ? `: ${reason.replace(/^(fatal|error): /, '').trim()}` : ''}`);
    this.output = output;
  }
}

/** The top of the working copy that a buffer's file or folder really is in. */
export function rootOf({ file, directory }: TextBuffer): string {
  const root = findUpward(file ? dirname(followLinks(file)) : followLinks(directory), ['.git']);
  if (!root) throw new UserError(`${file ?? directory} is not in a git repository`);
  return root;
}

/** A working copy as one task sees it. Its settings are read afresh for each task, as they decide what may run. */
export class Repository {
  /** The folder of git's own files for this working copy. */
  gitFolder = '';
  hookFolder = '';
  settings: readonly Setting[] = [];
  trusted: boolean;

  private constructor(
    readonly task: Task,
    readonly root: string,
  ) {
    this.trusted = task.editor.part(TrustedFolders).has(root);
  }

  /** Opens the working copy whose top is `root`. With `anyKind`, it may also be a repository with no working copy. */
  static async open(task: Task, root: string, { anyKind = false } = {}): Promise<Repository> {
    if (!existsSync(root)) throw new UserError(`${root} does not exist`);
    const repository = new Repository(task, root);
    const unrestrained = async (...args: string[]): Promise<string> =>
      asText(await repository.collect(['git', '--no-pager', '-C', root], args, {})).replace(/\n$/, '');
    const places = ['--absolute-git-dir', '--git-path', 'hooks', ...(anyKind ? [] : ['--show-toplevel'])];
    const [listing, found] = await Promise.all([
      unrestrained('config', '--list', '--show-scope', '-z'),
      unrestrained('rev-parse', ...places),
    ]);
    // The top's own name may hold a line feed.
    const [gitFolder, hooks, top] = found
      .replaceAll(root, '\0')
      .split('\n')
      .map((line) => line.replaceAll('\0', root));
    // Otherwise one folder's settings would act on another folder's files, or borrow its trust.
    if (!anyKind && top !== realpathSync(root))
      throw new UserError(`Git takes ${top} for the top of the working copy, and not ${root}`);
    return Object.assign(repository, {
      gitFolder,
      hookFolder: resolve(root, hooks),
      settings: parseSettings(listing),
    });
  }

  /** A setting's value. The first and last parts of `key` are in lower case. */
  setting(key: string): string | undefined {
    return this.settings.findLast((setting) => setting.key === key)?.value;
  }

  isOn(key: string): boolean {
    return isOn(this.setting(key));
  }

  /** The absolute name of a file that git names from the top. */
  pathOf(name: string): string {
    return join(this.root, name);
  }

  /** The argument that keeps a comparison out of submodules, whose own settings git would obey, unless they are trusted. */
  get submoduleArguments(): string[] {
    return this.trusted ? [] : ['--ignore-submodules=dirty'];
  }

  /** What a command prints. It takes names literally, and needs no trust. Throws a `GitError` if it fails. */
  read(args: readonly string[], options: ReadOptions = {}): Promise<Buffer> {
    const git = [...this.git(options), '--literal-pathspecs', '--no-optional-locks'];
    return this.collect(git, args, options);
  }

  /** As `read`, as text without its last line feed. */
  async text(args: readonly string[], options?: ReadOptions): Promise<string> {
    return asText(await this.read(args, options)).replace(/\n$/, '');
  }

  /** The fields that a command prints with `-z`. */
  async fields(args: readonly string[], options?: ReadOptions): Promise<string[]> {
    return asText(await this.read(args, options))
      .split('\0')
      .slice(0, -1);
  }

  /** The full name of a commit; null if there is none, as for `HEAD` before the first commit. */
  async commitOf(revision: string): Promise<string | null> {
    const args = ['rev-parse', '--quiet', '--verify', '--end-of-options', `${revision}^{commit}`];
    return (await this.text(args, { alsoFine: 1 })) || null;
  }

  /** The branch that is checked out; empty if the head is detached. */
  async branch(): Promise<string> {
    return (await this.text(['symbolic-ref', '--quiet', 'HEAD'], { alsoFine: 1 })).replace(
      /^refs\/heads\//,
      '',
    );
  }

  /** Stores bytes as they are, and gives their name. */
  store(bytes: Uint8Array): Promise<string> {
    return this.text(['hash-object', '-w', '--no-filters', '--stdin'], { input: bytes });
  }

  /**
   * Runs a command that may use hooks and the network, once `requireTrust` has passed it, and gives all that it printed.
   * If it fails for want of a terminal, it is run again on the real one.
   */
  async perform(args: readonly string[], options: GitOptions = {}): Promise<string> {
    const { editor, signal } = this.task;
    const commandLine = exactCommandLine([...this.git(options), ...args]);
    const common = { cwd: '/', input: options.input };
    const env = { ...ENVIRONMENT, ...this.withoutTerminal() };
    const first = await runProcess(editor, commandLine, { ...common, env, signal });
    let { status } = first;
    let output = asText(first.stdout) + asText(first.stderr);
    if (status !== 0 && editor.host.interactive && WANTS_TERMINAL.test(output)) {
      const again = await this.task.interact(async () => {
        // Someone who has gone on typing must not find that their words were taken for a password.
        const question = `git ${args[0]} has a question, such as for a password. Give it the terminal?`;
        if (this.task.typedSince && !(await editor.minibuffer.confirm(question, { destructive: true })))
          return null;
        const heading = `git ${args[0]} (Ctrl+C stops it and goes back to Quire)`;
        return runInTerminal(editor, commandLine, { ...common, env: ENVIRONMENT, heading });
      });
      if (again?.status === null) throw new Quit();
      if (again) [status, output] = [again.status, asText(again.output)];
    }
    if (status !== 0) throw new GitError(args[0], output);
    return output;
  }

  /** Keeps gpg from drawing over the editor, and ssh from trying empty passwords. */
  private withoutTerminal(): Environment {
    const { GIT_SSH, GIT_SSH_COMMAND, SSH_ASKPASS } = process.env;
    const chosen = GIT_SSH ?? GIT_SSH_COMMAND ?? SSH_ASKPASS ?? this.setting('core.sshcommand');
    return { GPG_TTY: undefined, ...(chosen === undefined && { GIT_SSH_COMMAND: 'ssh -o BatchMode=yes' }) };
  }

  private git({ settings = {} }: GitOptions): string[] {
    const pairs = [...Object.entries(settings), ...(this.trusted ? [] : restraints(this.settings))];
    // `-c` ends a key at its first `=`, and a filter's name may hold one.
    const variables = pairs.flatMap(([key, value], at) =>
      key.includes('=') ? [`QUIRE_GIT_${at}=${value}`] : [],
    );
    const options = pairs.flatMap(([key, value], at) =>
      key.includes('=') ? [`--config-env=${key}=QUIRE_GIT_${at}`] : ['-c', `${key}=${value}`],
    );
    return [
      ...(variables.length > 0 ? ['env', ...variables] : []),
      'git',
      '--no-pager',
      '-C',
      this.root,
      ...options,
    ];
  }

  private async collect(
    git: readonly string[],
    args: readonly string[],
    { input, maxBytes, alsoFine }: ReadOptions,
  ): Promise<Buffer> {
    const { editor, signal } = this.task;
    const env = { ...ENVIRONMENT, ...(this.trusted ? this.withoutTerminal() : OFFLINE) };
    // From the root folder, so that a relative entry in PATH can't find a `git` in the repository.
    const options = { cwd: '/', env, input, maxBytes, signal };
    const { status, stdout, stderr } = await runProcess(editor, exactCommandLine([...git, ...args]), options);
    if (status !== 0 && status !== alsoFine) throw new GitError(args[0], asText(stderr));
    return stdout;
  }
}
