// Which program serves a buffer, and whether running it would run the project's own code.
import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { type Buffer, modeLineage, projectRoot } from '../../api';
import { languageServers, type ServerSetting } from './settings';

const SCRIPT_MODES = ['typescript-mode', 'tsx-mode', 'javascript-mode'];
const LANGUAGE_IDS: Readonly<Record<string, string>> = {
  'tsx-mode': 'typescriptreact',
  'sh-mode': 'shellscript',
};
/** Where typescript-language-server looks for a compiler to load, from the root upwards. */
const PROJECT_COMPILERS = [
  'node_modules/typescript',
  '.yarn/sdks/typescript',
  '.vscode/pnpify/typescript',
  '.pnpm/sdks/typescript',
];

/**
 * Left alone, both TypeScript servers fetch type packages from the network, and the older one answers from one
 * file alone while the project loads.
 */
const TYPESCRIPT_DEFAULTS = {
  initializationOptions: { disableAutomaticTypingAcquisition: true, tsserver: { useSyntaxServer: 'never' } },
  settings: {
    typescript: { disableAutomaticTypeAcquisition: true },
    'js/ts': { tsserver: { automaticTypeAcquisition: { enabled: false } } },
  },
};

/** A server that can be started. */
export interface ServerPlan extends ServerSetting {
  readonly name: string;
  readonly root: string;
  readonly needsTrust: boolean;
}

/** A plan; or why there is none, with `expected` false if the mode is not meant to have a server. */
export type Discovery =
  { readonly plan: ServerPlan } | { readonly problem: string; readonly expected: boolean };

function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

function inProject(name: string, directory: string): string | undefined {
  return ancestors(directory)
    .map((folder) => join(folder, 'node_modules', '.bin', name))
    .find(isProgram);
}

/** Whether a `tsc` is TypeScript 7 or later, which is its own language server. */
function servesItself(tsc: string): boolean {
  try {
    const { version } = JSON.parse(
      readFileSync(join(dirname(realpathSync(tsc)), '..', 'package.json'), 'utf8'),
    ) as { version: string };
    return parseInt(version) >= 7;
  } catch {
    return false;
  }
}

function typescriptCommand(directory: string): string[] | undefined {
  for (const find of [(name: string) => inProject(name, directory), onPath]) {
    const tsc = find('tsc');
    if (tsc && servesItself(tsc)) return [tsc, '--lsp', '--stdio'];
    const wrapper = find('typescript-language-server');
    if (wrapper) return [wrapper, '--stdio'];
  }
  return undefined;
}

function runsProjectCode([program, ...args]: readonly string[], root: string, directory: string): boolean {
  const folders = ancestors(directory);
  const owned = [root, ...folders.map((folder) => join(folder, 'node_modules'))];
  const isOwned = (path: string): boolean => owned.some((folder) => path.startsWith(folder + sep));
  if (isOwned(program) || isOwned(realpathSync(program))) return true;
  // As in `node tools/server.js`, and `npx`, which prefers the project's packages.
  if (
    args.some(
      (arg) =>
        isOwned(resolve(root, arg)) && statSync(resolve(root, arg), { throwIfNoEntry: false })?.isFile(),
    )
  )
    return true;
  if (/^(npx|npm|pnpm|yarn|bunx?)$/.test(basename(program))) return true;
  const loadsCompiler = basename(program) === 'typescript-language-server';
  return (
    loadsCompiler &&
    folders.some((folder) => PROJECT_COMPILERS.some((path) => existsSync(join(folder, path))))
  );
}

export function languageIdOf(buffer: Buffer, plan: ServerPlan): string {
  if (buffer.file?.endsWith('.jsx')) return 'javascriptreact';
  return plan.languageId ?? LANGUAGE_IDS[buffer.mode.name] ?? buffer.mode.name.replace(/-mode$/, '');
}

export function discover(buffer: Buffer): Discovery {
  const { directory } = buffer;
  const modes = modeLineage(buffer.mode);
  const setting = modes
    .map((mode) => buffer.get(languageServers)[mode])
    .find((each) => each?.command?.length);
  if (!setting && !modes.some((mode) => SCRIPT_MODES.includes(mode))) {
    return {
      problem: `No language server is set for ${buffer.mode.name}; name one in the option language-servers`,
      expected: false,
    };
  }
  const root = projectRoot(directory);
  if (!existsSync(root))
    return { problem: 'A language server needs the file to be saved first', expected: false };
  const planFor = (base: Omit<ServerSetting, 'command'>, command: string[]): Discovery => ({
    plan: {
      ...base,
      command,
      root,
      name: basename(command[0]),
      needsTrust: runsProjectCode(command, root, directory),
    },
  });
  if (!setting) {
    const command = typescriptCommand(directory);
    return command
      ? planFor(TYPESCRIPT_DEFAULTS, command)
      : {
          problem: 'For completion and errors, install a language server: npm install -g typescript',
          expected: true,
        };
  }
  const [name, ...args] = setting.command;
  const program = name.includes('/')
    ? [resolve(root, name)].find(isProgram)
    : (onPath(name) ?? inProject(name, directory));
  return program
    ? planFor(setting, [program, ...args])
    : { problem: `The language server ${name} was not found; install it on PATH`, expected: true };
}
